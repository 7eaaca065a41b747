/** National lists shout. Text that has any small letters is left as it is. */
export function titleCase(text: string): string {
  if (text !== text.toUpperCase()) return text;
  return text.toLowerCase().replace(/(?<=^|[\s\-.(/])\p{L}/gu, (letter) => letter.toUpperCase());
}
