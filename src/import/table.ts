export interface TableRow {
  /** As a spreadsheet would number it, for messages. */
  line: number;
  /** Trimmed text, at least one for each header. */
  cells: string[];
}

/** A CSV, TSV, xlsx or GeoJSON file after decoding, without its titles and empty rows. */
export interface Table {
  fileName: string;
  headers: string[];
  rows: TableRow[];
  /** Pass it to `parseNumber` with each cell. */
  decimalMark: "." | ",";
  /** What was assumed while decoding. */
  notes: string[];
}
