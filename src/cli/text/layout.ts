import { printable } from "../terminal";

/** Fixed, so that the same input gives the same bytes on any terminal. */
const LINE_WIDTH = 100;

/** Wraps at spaces. `lead` starts the first line, and the others are indented to match. */
export function paragraph(text: string, lead = ""): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(/ +/)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < LINE_WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push((last === undefined ? lead : " ".repeat(lead.length)) + word);
  }
  return lines;
}

export function bullet(text: string): string[] {
  return paragraph(text, "  - ");
}

/** `alignment` has a letter for each column: "l" or "r". */
export function columns(alignment: string, rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(cell).normalize("NFC")));
  const widths = [...alignment].map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0));
  const padded = (cell: string, column: number): string =>
    alignment[column] === "r" ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => `  ${row.map(padded).join("   ")}`.trimEnd());
}

/** A titled block after an empty line; nothing if it has no lines. */
export function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ["", ...paragraph(title), ...lines] : [];
}
