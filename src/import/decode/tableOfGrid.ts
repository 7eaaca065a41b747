import { withoutFormulaGuard } from "../../domain/delimited";
import { formatCount } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import { sumOf } from "../../domain/sums";
import { hintOf } from "../counts/countLabel";
import { FILE_LIMITS } from "../fileLimits";
import { withPositionColumns, withSitesDown } from "../layout/reshape";
import { AMBIGUOUS_NUMBER, type DecimalMark } from "../parseNumber";
import { quoteSome } from "../reading";
import type { Table, TableRow } from "../table";
import { countKnownHeaders, cutAtHeader, isFieldHeader, isFigure, withUnits } from "./findHeader";

const SAYS_INCOMPLETE =
  /truncat|incomplete|partial (data|export|list|results?)|(may|might) (have been|be) (omitted|missing)|exceed\w* the|(row|export) limit|limited to \d|\b(first|top) [\d,]+ (rows|records|results)|(sample|test) data|do not use|superseded|applied filters|filtered (by|to|on)\b/i;
const SAYS_SCALED =
  /\b((figures|values|counts|beds|census|numbers)( are)? ((in|as) (percent|%|thousands|hundreds|tens)|\(%\))|units?: (percent|%|thousands))/i;
const PART_OF =
  /(?:\bpage|showing|displaying|rows|records|results)\D*(?:\d+ ?(?:-|–|to) ?)?(\d+)(?: \w+)? (?:of|out of) (\d+)/i;
/** Portals cut a download at a round number of rows, and say nothing. */
const USUAL_ROW_LIMITS = [1000, 2000, 5000, 10_000, 50_000, 65_535];

/** One line of composed text, without the apostrophe that keeps a spreadsheet from running it as a formula. */
export function cleanCell(cell: string): string {
  const plain = /[^ -~]/.test(cell)
    ? cell
        .normalize("NFC")
        // biome-ignore lint/suspicious/noControlCharactersInRegex: terminal colour codes start with one
        .replace(/\x1b\[[\d;]*m|[\u200b\ufeff\u202a-\u202e]/g, "")
        .replace(/[\s\p{Cc}]+/gu, " ")
    : cell;
  return withoutFormulaGuard(plain.trim().replace(/^="(.*)"$/, "$1"));
}

/** Whether the last row is called a total, or has no name and holds the sums of the others. */
function endsInTotals(rows: readonly TableRow[]): boolean {
  const { cells } = rows[rows.length - 1];
  const addedUp = (index: number): number => sumOf(rows.slice(0, -1), (row) => Number(row.cells[index]) || 0);
  if (rows.length > 2 && !cells[0] && cells.every((cell, index) => !cell || Number(cell) === addedUp(index)))
    return true;
  const words = cells.filter((cell) => /\p{L}/u.test(cell) && !/^[-\d.,]+e[-+]?\d+$/i.test(cell));
  return words.length === 1 && /^((grand )?totals?|sum):?$/i.test(words[0]);
}

/** Goes by the numbers that can be read only one way, and says so where there are none. */
function decimalMarkOf(rows: readonly TableRow[], separator: string | undefined, notes: string[]): DecimalMark {
  const votes = { ".": 0, ",": 0 };
  let doubtful: { cell: string; line: number } | undefined;
  for (const { cells, line } of rows) {
    for (const cell of cells) {
      const number = /^[-−(]?(\d*([.,])\d+)\)?\s*[a-z%°]{0,3}$/i.exec(cell);
      if (number && AMBIGUOUS_NUMBER.test(number[1])) doubtful ??= { cell, line };
      else if (number) votes[number[2] as "." | ","] += 1;
    }
  }
  const undecided = votes["."] === votes[","];
  const comma = undecided ? separator === ";" && !!doubtful?.cell.includes(",") : votes[","] > votes["."];
  const unsure = undecided || (votes["."] > 0 && votes[","] > 0);
  if (doubtful && unsure) {
    notes.push(
      `"${doubtful.cell}" (row ${doubtful.line}) can be read two ways. The ${comma ? "comma" : "point"} was taken as the decimal mark.`,
    );
  }
  return comma ? "," : ".";
}

/** A file or a sheet as rows of text. Rows and columns count from 0. */
export interface Grid extends Pick<Table, "sheet" | "formulas" | "notes"> {
  cells: readonly string[][];
  /** A workbook has none, and its cells cannot spill into the next column. */
  separator?: string;
  /** The text has no line end after its last row. */
  isUnended?: boolean;
  doubts: string[];
  hiddenRows?: ReadonlySet<number>;
  hiddenColumns?: ReadonlySet<number>;
}

/** The rows that hold anything, numbered as a spreadsheet numbers them. */
export const filledRows = (grid: readonly string[][]): TableRow[] =>
  grid
    .map((cells, index) => ({ line: index + 1, cells: cells.map(cleanCell) }))
    .filter(({ cells }) => cells.some(Boolean));

const titleOf = (rows: readonly TableRow[]): string =>
  [...new Set(rows.flatMap(({ cells }) => cells.filter(Boolean)))].join(" ");

/** Where a further table starts on the same sheet: under other column names, or the same ones under another title. */
function nextTableIn(fileName: string, header: TableRow, below: readonly TableRow[]): number {
  const isTitle = (row?: TableRow): boolean => row?.cells.filter(Boolean).length === 1 && /\p{L}/u.test(row.cells[0]);
  const at = below.findIndex(({ cells }, index) => {
    const startsAlike = index > 0 && cells[0] && cells[0] === header.cells[0];
    if (!startsAlike || cells.some(isFigure) || countKnownHeaders(cells) < 2) return false;
    const title = isTitle(below[index - 1]) ? below[index - 1].cells[0] : "";
    const differs = cells.some((name, column) => name && !header.cells[column]?.includes(name));
    return differs || hintOf({ fileName, title })?.from === "its title";
  });
  return at > 0 && isTitle(below[at - 1]) ? at - 1 : at;
}

export function hiddenNote(part: "sheet" | "column", names: string[]): string[] {
  const note = `Hidden in the workbook, and so not read: the ${part}${names.length > 1 ? "s" : ""} ${quoteSome(names)}.`;
  return names.length > 0 ? [note] : [];
}

/** A hidden ID or position is only out of the way, but a hidden count may be anybody's working. */
function blankHiddenColumns({ headers, rows, notes }: Table, hidden: ReadonlySet<number> = new Set()): void {
  const isShown = (name: string): boolean => headers.some((other, index) => other === name && !hidden.has(index));
  const gone = [...hidden].filter((at) => headers[at] && (!isFieldHeader(headers[at]) || isShown(headers[at])));
  const names = gone.map((index) => headers[index]);
  notes.push(...hiddenNote("column", names));
  for (const index of gone) for (const cells of [headers, ...rows.map((row) => row.cells)]) cells[index] = "";
}

/** One table, unless several stand one below another. */
export function tablesOfGrid(fileName: string, grid: Grid): Table[] {
  if (grid.cells.length > FILE_LIMITS.rows + 1 || grid.cells.some((cells) => cells.length > FILE_LIMITS.columns)) {
    throw new InputError(
      `${fileName} has more than ${formatCount(FILE_LIMITS.rows)} rows or ${formatCount(FILE_LIMITS.columns)} columns. Keep only what your region needs.`,
    );
  }
  let rest = filledRows(grid.cells);
  if (rest.length === 0) throw new InputError(`${fileName} is empty. Save or export it again.`);
  const tables: Table[] = [];
  while (rest.length > 0) {
    const { above, header, below } = cutAtHeader(rest);
    const next = nextTableIn(fileName, header, below);
    const name = tables.length > 0 ? `${fileName}, from row ${rest[0].line}` : fileName;
    const table = withPositionColumns(tableOf(name, above, header, next < 0 ? below : below.slice(0, next), grid));
    const isHidden = ({ line }: TableRow): boolean => !!grid.hiddenRows?.has(line - 1);
    const hiddenRows = table.rows.filter(isHidden);
    const rows = table.rows.filter((row) => !isHidden(row));
    tables.push(hiddenRows.length > 0 ? { ...table, rows, hiddenRows } : withSitesDown(table));
    rest = next < 0 ? [] : below.slice(next);
  }
  return tables;
}

/** Exports that stop early say so above or below their rows, or end in the middle of one. */
function doubtsAbout(above: TableRow[], header: TableRow, below: TableRow[], { isUnended }: Grid): string[] {
  const remarks = [...above, ...below.filter(({ cells }) => cells.filter(Boolean).length === 1)];
  const doubts = remarks.flatMap((row) => {
    const text = titleOf([row]);
    const says = `Row ${row.line} says "${text.slice(0, 120)}"`;
    if (SAYS_SCALED.test(text)) return [`${says}, but its figures are read as they stand.`];
    const [, shown, all] = PART_OF.exec(text.replace(/(?<=\d),(?=\d)/g, ""))?.map(Number) ?? [];
    const isPage = (each: TableRow): boolean => /\bpage \d/i.test(titleOf([each]));
    const isPart = (isPage(row) ? below.filter(isPage).length + 1 : shown) < all;
    return isPart || SAYS_INCOMPLETE.test(text) ? [`${says}, so rows may be missing, or may not be today's.`] : [];
  });
  const [before, last] = below.slice(-2).map(({ cells }) => cells.length);
  const isCut = isUnended && last > 1 && last < before && before === header.cells.length;
  return isCut ? [...doubts, "The file ends in the middle of a row, so it may have been cut short."] : doubts;
}

function tableOf(fileName: string, above: TableRow[], header: TableRow, below: TableRow[], grid: Grid): Table {
  const { separator, sheet, formulas } = grid;
  const doubts = [...grid.doubts, ...doubtsAbout(above, header, below, grid)];
  const notes = [...grid.notes];
  if (USUAL_ROW_LIMITS.includes(below.length))
    notes.push(`It has exactly ${formatCount(below.length)} rows, which is where downloads are often cut short.`);
  const title = titleOf(above);
  const where = `The column names are in row ${header.line}`;
  if (title) notes.push(`${where}; what stands above them was read as a title: "${title.slice(0, 200)}".`);

  const repeatsHeader = ({ cells }: TableRow): boolean =>
    header.cells.every((name, index) => name === (cells[index] ?? ""));
  const rows = below.filter((row) => !repeatsHeader(row));
  const headers = withUnits(header.cells, rows, notes);
  const totals = rows.length > 1 && endsInTotals(rows) ? rows.pop() : undefined;
  if (totals) notes.push(`Row ${totals.line} holds totals, and was left out.`);

  // A sheet's rows end at their last value, and a remark may stand past the last column name.
  const width = separator ? 0 : rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  while (headers.length < width) headers.push("");
  const named = headers.findLastIndex(Boolean) + 1;
  const short = separator ? rows.filter(({ cells }) => cells.length < named && cells.length > 1) : [];
  if (short.length > 0)
    notes.push(`Row ${short[0].line} has fewer values than there are columns. Check that it lacks only the last ones.`);
  for (const { cells } of rows) {
    while (cells.length > headers.length && cells.at(-1) === "") cells.pop();
    while (cells.length < headers.length) cells.push("");
  }
  const decimalMark = decimalMarkOf(rows, separator, notes);
  const table = { fileName, title, sheet, headers, headerLine: header.line, rows, decimalMark, notes };
  blankHiddenColumns(table, grid.hiddenColumns);
  return { ...table, formulas, doubts };
}
