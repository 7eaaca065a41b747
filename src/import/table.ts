import { type DecimalMark, parseQuantity } from "./parseNumber";
import { fileOfTable } from "./sourceFile";
import { type Unit, unitNamedIn } from "./units";

export interface TableRow {
  /** As a spreadsheet would number it, for messages. */
  line: number;
  /** Trimmed text, one for each header; more means that the row spills past the last column. */
  cells: string[];
  /** Where several rows of the file were made into this one: the row of each cell. */
  cellLines?: number[];
}

/** A CSV, TSV, xlsx or GeoJSON file after decoding, without its titles and empty rows. */
export interface Table {
  fileName: string;
  /** The text above the header, which may name a unit. */
  title?: string;
  /** The name of its sheet in a workbook. */
  sheet?: string;
  headers: string[];
  /** The row that holds the headers, if not the first. */
  headerLine?: number;
  rows: TableRow[];
  /** Hidden or filtered out in a workbook, and not among `rows`. */
  hiddenRows?: TableRow[];
  /** The cells of a workbook that show a formula, since it has no result. Any other "=" is only text. */
  formulas?: ReadonlySet<string>;
  /** Pass it to `parseNumber` with each cell. */
  decimalMark: DecimalMark;
  /** Signs that rows are missing from it, which the user must confirm. */
  doubts?: string[];
  /** What was assumed while decoding. */
  notes: string[];
}

/** Where a table may say what it holds, the surest first: its title, its sheet's name and its file's. */
export function namesOf({ title = "", sheet = "", fileName }: Pick<Table, "title" | "sheet" | "fileName">): string[] {
  return [title, sheet, fileOfTable(fileName)];
}

/** The unit that the first of these texts names. */
export function unitAmong(texts: readonly string[], units: readonly Unit[]): Unit | undefined {
  return texts.map((text) => unitNamedIn(text, units)).find(Boolean);
}

export function holdsNumbers({ rows, decimalMark }: Table, column: number): boolean {
  return rows.some(({ cells }) => parseQuantity(cells[column], decimalMark));
}

/** The places of the columns that pass the test. */
export function columnsWhere({ headers }: Table, test: (header: string, column: number) => unknown): number[] {
  return [...headers.keys()].filter((column) => test(headers[column], column));
}
