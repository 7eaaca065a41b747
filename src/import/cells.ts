import { formatCount, formatList } from "../domain/format";
import { InputError } from "../domain/inputError";
import { SIZE_LIMITS } from "../domain/limits";
import { type Column, type ColumnChoices, type Columns, type Fields, findColumns } from "./columns";
import { AMBIGUOUS_NUMBER, type DecimalMark, isErrorCell, isUnknown, measureIn, parseQuantity } from "./parseNumber";
import { RowProblem, someOf } from "./reading";
import type { Table, TableRow } from "./table";
import { phraseOf, type Unit, wordsOf } from "./units";

const NO_RESULT = "a formula with no result. Open the file in a spreadsheet, and save it again.";
const FOOTNOTE_OR_ESTIMATE = /^~ ?| ?([*†‡]+|\((est|approx)\w*\.?\))$/gi;

/** `said` quotes the cell for a message. Only an average may be a fraction. */
export function readCount(text: string, said: string, decimalMark: DecimalMark, isAverage = false): number {
  const quantity = parseQuantity(text.replace(FOOTNOTE_OR_ESTIMATE, ""), decimalMark);
  const fault = (cause: string): RowProblem => new RowProblem(`${said}, ${cause}`);
  if (text.startsWith("=")) throw fault(NO_RESULT);
  if (!quantity || !/^(|beds?|patients?|pts?|people|residents?)$/.test(quantity.unit)) {
    throw fault("which is not a count. Write a whole number.");
  }
  if (quantity.value < 0) throw fault("and a count cannot be negative. Write 0 or more.");
  if (!Number.isInteger(quantity.value) && !isAverage) {
    const thousands = AMBIGUOUS_NUMBER.test(text) ? ` If it means ${text.replace(/\D/, "")}, write that.` : "";
    throw fault(`a fraction. Patients and beds are whole numbers.${thousands}`);
  }
  if (quantity.value > SIZE_LIMITS.patientsAtSite) {
    throw fault(`past the limit of ${formatCount(SIZE_LIMITS.patientsAtSite)} at one site.`);
  }
  return quantity.value;
}

/** Two columns of one name cannot both be right, so reading the first would be a guess. */
export function twoColumns({ fileName, headers }: Table, first: number, second: number): InputError {
  return new InputError(
    `${fileName} has two columns named "${headers[second]}" (${first + 1} and ${second + 1}), and they differ. Keep one.`,
  );
}

/** Reads a table's cells by field. A value that is not known is undefined, and a wrong one throws a RowProblem. */
export class Cells<Key extends string> {
  readonly columns: Columns<Key>;

  constructor(
    readonly table: Table,
    readonly fields: Fields<Key>,
    private readonly choices: ColumnChoices = {},
  ) {
    this.columns = findColumns(table.headers, fields, choices);
  }

  /** Refuses a table that lacks one of these columns, or has two of one name that differ. */
  require(...needed: Key[]): this {
    const { fileName, headers, rows } = this.table;
    const missing = needed
      .filter((key) => !this.columns[key])
      .map((key) => `"${this.fields[key].names[0].replaceAll(" ", "_")}"`);
    const present = someOf(headers.filter(Boolean), 15).join(", ");
    if (missing.length > 0)
      throw new InputError(`${fileName} has no column for ${formatList(missing)}. Its columns are: ${present}.`);
    const spellings = headers.map((header) => wordsOf(header).join(""));
    for (const [key, { index }] of Object.entries(this.columns as Record<Key, Column>) as [Key, Column][]) {
      const twin = spellings.lastIndexOf(spellings[index]);
      if (!this.choices[key] && rows.some(({ cells }) => cells[twin] !== cells[index]))
        throw twoColumns(this.table, index, twin);
    }
    return this;
  }

  header(key: Key): string {
    return this.table.headers[this.columns[key]?.index ?? -1] || this.fields[key].label;
  }

  /** The places of the columns that were found. */
  get taken(): Set<number> {
    return new Set(Object.values<Column>(this.columns as Record<Key, Column>).map(({ index }) => index));
  }

  /** A cell that must be filled in. `advice` says so. */
  filled(row: TableRow, key: Key, advice: string): string {
    this.refuseError(row, key);
    if (this.text(row, key) === "") throw this.fault(row, key, `. ${advice}`);
    return this.text(row, key);
  }

  known(row: TableRow, key: Key): string | undefined {
    return isUnknown(this.text(row, key)) ? undefined : this.text(row, key);
  }

  text(row: TableRow, key: Key): string {
    return row.cells[this.columns[key]?.index ?? -1] ?? "";
  }

  unit(key: Key): Unit {
    const units = this.fields[key].units ?? [];
    return units.find(({ label }) => label === this.columns[key]?.unit) ?? units[0];
  }

  /** The start of a message, in the file's own words: `"Lat" is "abc"`. */
  quote(row: TableRow, key: Key): string {
    const text = this.text(row, key);
    return `"${this.header(key)}" is ${text ? `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"` : "blank"}`;
  }

  /** `rest` goes on from the quotation of the cell. */
  fault(row: TableRow, key: Key, rest: string): RowProblem {
    return new RowProblem(this.quote(row, key) + rest);
  }

  measure(row: TableRow, key: Key, decimalMark = this.table.decimalMark): number | undefined {
    const text = this.known(row, key);
    const value =
      text === undefined ? text : measureIn(text, decimalMark, this.fields[key].units ?? [], this.unit(key));
    if (value !== null) return value;
    throw this.fault(row, key, `, which is not a number in ${this.unit(key).label}.`);
  }

  count(row: TableRow, key: Key): number | undefined {
    const text = this.known(row, key);
    return text === undefined ? text : readCount(text, this.quote(row, key), this.table.decimalMark);
  }

  /** For a cell that decides who is moved, where a failed formula must not pass for a blank. */
  refuseError(row: TableRow, key: Key): void {
    const text = this.text(row, key);
    if (this.table.formulas?.has(text)) throw this.fault(row, key, `, ${NO_RESULT}`);
    if (isErrorCell(text))
      throw this.fault(row, key, ", a spreadsheet's error. Correct the formula, or write the value.");
  }

  /** `meanings` gives the spellings of each value, and its own name is the one that the message offers. */
  keyword<Value extends string>(row: TableRow, key: Key, meanings: Record<Value, string[]>): Value | undefined {
    const text = this.text(row, key);
    this.refuseError(row, key);
    if (isUnknown(text)) return undefined;
    const spelling = phraseOf(text);
    const values = Object.keys(meanings) as Value[];
    const found = values.find((value) => value === spelling || meanings[value].includes(spelling));
    if (found) return found;
    throw this.fault(row, key, `. Write ${values.slice(0, -1).join(", ")} or ${values.at(-1)}.`);
  }
}
