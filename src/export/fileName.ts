const LONGEST_PART = 40;

function plainPart(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .toLowerCase()
    .replaceAll("đ", "d")
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, LONGEST_PART)
    .replace(/^-|-$/g, "");
}

/** Joins users' text into a name that is safe on any file system and in any mail program. */
export function fileName(parts: readonly string[], ending: string): string {
  return `${["highground", ...parts.map(plainPart).filter(Boolean)].join("-")}.${ending}`;
}
