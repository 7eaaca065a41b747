import { sumOf } from "../../domain/sums";

/** A number stays a number in a spreadsheet, negative or not; null is an empty cell. */
export type Cell = string | number | null;

/** One column of a table, for the screen, the PDF, the CSV file and the terminal alike. */
export interface Column<Row> {
  /** Its name in the CSV file, which other programs rely on. Without one it is not in the file. */
  csv?: string;
  /** Its heading on the screen and in print. Without one it is only in the file. */
  title?: string;
  /** What the file holds, and what the screen sorts by. */
  value(row: Row): Cell;
  /** What people read, where that is not the value itself. It may have several lines. */
  text?(row: Row): string;
  /** The foot of the column. */
  total?(rows: readonly Row[]): string;
  numeric?: boolean;
  /** It stands at the very end of the file, since other programs may read the older columns by their place. */
  isAdded?: boolean;
  /** Its lines are items, which a printout runs together to save room. */
  isList?: boolean;
  /** Points in print. Columns without one share what is left. */
  width?: number;
}

export interface Table<Row> {
  columns: Column<Row>[];
  rows: readonly Row[];
}

export type Heading = Pick<Column<never>, "csv" | "title" | "width">;

export function textOf<Row>(column: Partial<Column<Row>>, row: Row): string {
  return column.text?.(row) ?? String(column.value?.(row) ?? "");
}

export function titled<Each extends Heading>(columns: readonly Each[]): (Each & { title: string })[] {
  return columns.filter((column): column is Each & { title: string } => column.title !== undefined);
}

/** Columns that only the file has, by their names there. */
export function inFile<Row>(values: Record<string, (row: Row) => Cell>): Column<Row>[] {
  return Object.entries(values).map(([csv, value]) => ({ csv, value }));
}

export function added<Row>(columns: Column<Row>[]): Column<Row>[] {
  return columns.map((column) => ({ ...column, isAdded: true }));
}

/** `round` is for the file. With `summed`, the foot of the column holds the sum. */
export function figure<Row>(
  { round = summable, summed, ...heading }: Heading & { round?: (value: number) => number; summed?: boolean },
  of: (row: Row) => number,
  format: (value: number) => string,
): Column<Row> {
  return {
    ...heading,
    numeric: true,
    value: (row) => round(of(row)),
    text: (row) => format(of(row)),
    ...(summed && { total: (rows: readonly Row[]) => format(sumOf(rows, of)) }),
  };
}

function roundTo(value: number, places: number): number {
  // `|| 0` turns −0 into 0.
  return Number(value.toFixed(places)) || 0;
}

/** Cents, and hundredths of a minute or a mile. */
export function hundredths(value: number): number {
  return roundTo(value, 2);
}

/** Weighted figures keep more places than cents, so that thousands of rows still add up to the screen's total. */
export function summable(value: number): number {
  return roundTo(value, 6);
}

/** Drops the noise of multiplying, so that 0.30000000000000004 reads 0.3, and keeps a tiny chance from becoming 0. */
export function tidyProbability(probability: number): number {
  return Number(probability.toPrecision(12));
}

export function yesOrNo(value: boolean | undefined): string {
  return value ? "yes" : "no";
}

/** What the `scenario` column holds when the figures are over all scenarios. */
export const EXPECTED = "expected";
