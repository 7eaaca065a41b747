import Papa from "papaparse";
import { extractText } from "unpdf";

export type CsvRow = Record<string, string>;

export function csvRows(bytes: Uint8Array): CsvRow[] {
  return Papa.parse<CsvRow>(new TextDecoder().decode(bytes), { header: true, delimiter: ",", skipEmptyLines: true })
    .data;
}

export function columnSum(rows: readonly CsvRow[], column: string): number {
  return rows.reduce((sum, row) => sum + Number(row[column]), 0);
}

/** Each page's text on one line, as another library reads it. */
export async function pdfPages(bytes: Uint8Array): Promise<string[]> {
  // The reader takes the buffer that it is given.
  const { text } = await extractText(new Uint8Array(bytes));
  return text.map((page) => page.replace(/\s+/g, " "));
}
