export interface TableRow {
  /** As a spreadsheet would number it, for messages. */
  line: number;
  /** Trimmed text, one for each header; more means that the row spills past the last column. */
  cells: string[];
}

/** A CSV, TSV, xlsx or GeoJSON file after decoding, without its titles and empty rows. */
export interface Table {
  fileName: string;
  /** The text above the header, which may name a unit. */
  title?: string;
  headers: string[];
  /** The row that holds the headers, if not the first. */
  headerLine?: number;
  rows: TableRow[];
  /** Pass it to `parseNumber` with each cell. */
  decimalMark: "." | ",";
  /** What was assumed while decoding. */
  notes: string[];
}
