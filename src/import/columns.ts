import { formatList } from "../domain/format";
import { InputError } from "../domain/inputError";
import type { Table } from "./table";
import { type Unit, unitNamedIn, wordsOf } from "./units";

export interface Field {
  label: string;
  /** The headers that mean it, the best first. Case, spaces, punctuation and a unit do not matter. */
  names: readonly string[];
  /** The first is the default. */
  units?: readonly Unit[];
}

export type Fields<Key extends string = string> = Record<Key, Field>;

export interface Column {
  index: number;
  /** A unit's label; absent where neither the header nor the user names one. */
  unit?: string;
}

export type Columns<Key extends string = string> = Partial<Record<Key, Column>>;
/** The user's corrections; null takes a column away. */
export type ColumnChoices = Record<string, Column | null>;

const FILLER = new Set(["in", "of", "the", "number", "no", "num", "count", "decimal", "navd", "88", "navd88", "wgs84"]);

/** The spellings under which a header is looked up, the most literal first. */
function spellingsOf(header: string, field: Field): string[] {
  const words = wordsOf(header);
  const unitWords = field.units?.flatMap((unit) => unit.words) ?? [];
  const bare = (list: string[]): string =>
    list.filter((word) => !unitWords.includes(word) && !FILLER.has(word)).join("");
  // A remark in brackets may go only if it does not change the meaning, as "Beds (ICU)" would.
  const unbracketed = field.units ? [bare(wordsOf(header.replace(/[([].*[)\]]/, "")))] : [];
  return [words.join(""), bare(words), ...unbracketed];
}

function rankOf(header: string, field: Field): number {
  const spellings = spellingsOf(header, field);
  const rank = field.names.findIndex((name) => spellings.includes(name.replaceAll(" ", "")));
  return rank < 0 ? Number.POSITIVE_INFINITY : rank;
}

export function isHeaderOf(header: string, fields: readonly Field[]): boolean {
  return header.length < 60 && fields.some((field) => Number.isFinite(rankOf(header, field)));
}

export function findColumns<Key extends string>(
  headers: readonly string[],
  fields: Fields<Key>,
  choices: ColumnChoices = {},
): Columns<Key> {
  const columns: Columns<Key> = {};
  const taken = new Set(Object.values(choices).map((column) => column?.index));
  for (const key of Object.keys(fields) as Key[]) {
    const field = fields[key];
    const chosen = choices[key];
    if (chosen === null) continue;
    const ranks = headers.map((header, index) => (taken.has(index) ? Number.POSITIVE_INFINITY : rankOf(header, field)));
    const index = chosen?.index ?? ranks.indexOf(Math.min(...ranks, Number.MAX_VALUE));
    if (headers[index] === undefined) continue;
    taken.add(index);
    const unit = chosen?.unit ?? unitNamedIn(headers[index], field.units ?? [])?.label;
    columns[key] = { index, ...(unit && { unit }) };
  }
  return columns;
}

export function requireColumns<Key extends string>(
  table: Table,
  fields: Fields<Key>,
  columns: Columns<Key>,
  needed: readonly NoInfer<Key>[],
): void {
  const missing = needed.filter((key) => !columns[key]).map((key) => `"${fields[key].names[0].replaceAll(" ", "_")}"`);
  if (missing.length === 0) return;
  const present = table.headers.filter(Boolean);
  throw new InputError(
    `${table.fileName} has no column for ${formatList(missing)}. Its columns are: ${present.slice(0, 15).join(", ")}${present.length > 15 ? ", …" : ""}.`,
  );
}

/** Two columns of one name cannot both be right, so reading the first would be a guess. */
export function refuseRepeatedColumns(table: Table, columns: Columns, choices: ColumnChoices = {}): void {
  const spellings = table.headers.map((header) => wordsOf(header).join(""));
  for (const [key, column] of Object.entries(columns)) {
    if (!column || choices[key]) continue;
    const twin = spellings.lastIndexOf(spellings[column.index]);
    if (table.rows.every(({ cells }) => cells[twin] === cells[column.index])) continue;
    throw new InputError(
      `${table.fileName} has two columns named "${table.headers[twin]}" (${column.index + 1} and ${twin + 1}), and they differ. Keep one.`,
    );
  }
}
