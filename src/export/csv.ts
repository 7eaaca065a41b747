import Papa from "papaparse";

/** A number stays a number in the spreadsheet, negative or not; null is an empty cell. */
export type Cell = string | number | null;

export const CSV_TYPE = "text/csv;charset=utf-8";

/** Without it Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = "\uFEFF";

/** Papa's own pattern misses text with a line break, leading spaces and the full-width signs. */
const STARTS_LIKE_FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Where the list separator is a semicolon, Excel would start a new cell, and perhaps a formula, at an unquoted one. */
const OTHER_SEPARATOR = /[;\t]/;

/** A table for spreadsheets. Text that starts like a formula gets a leading apostrophe, and so stays text. */
export function writeCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): Uint8Array<ArrayBuffer> {
  const text = Papa.unparse([header, ...rows], {
    escapeFormulae: STARTS_LIKE_FORMULA,
    quotes: (cell: unknown): boolean => typeof cell === "string" && OTHER_SEPARATOR.test(cell),
    newline: "\r\n",
  });
  return new TextEncoder().encode(`${BYTE_ORDER_MARK}${text}\r\n`);
}
