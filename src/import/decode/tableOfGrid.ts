import { formatCount } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import { FILE_LIMITS } from "../fileLimits";
import { AMBIGUOUS_NUMBER } from "../parseNumber";
import type { Table, TableRow } from "../table";
import { DEGREES, DISTANCE_UNITS, DOLLARS, HEIGHT_UNITS, PROBABILITY_UNITS, TIME_UNITS, wordsOf } from "../units";
import { findHeader } from "./findHeader";

const UNITS = [...HEIGHT_UNITS, ...DISTANCE_UNITS, ...TIME_UNITS, ...PROBABILITY_UNITS, DEGREES, DOLLARS];
const MEASURE_WORDS = new Set([...UNITS.flatMap((unit) => unit.words), "west"]);
const UNIT_WORDS = new Set([...MEASURE_WORDS, "patients", "beds", "count", "number", "text", "unit", "units"]);

/** One line of composed text, without the apostrophe that keeps a spreadsheet from running it as a formula. */
export function cleanCell(cell: string): string {
  const plain = /[^ -~]/.test(cell)
    ? cell
        .normalize("NFC")
        // biome-ignore lint/suspicious/noControlCharactersInRegex: terminal colour codes start with one
        .replace(/\x1b\[[\d;]*m|[\u200b\ufeff\u202a-\u202e]/g, "")
        .replace(/[\s\p{Cc}]+/gu, " ")
    : cell;
  return plain
    .trim()
    .replace(/^="(.*)"$/, "$1")
    .replace(/^'(?=[=+\-@])/, "");
}

function isUnitsRow({ cells }: TableRow): boolean {
  return cells.every((cell) => /^[([]\D*[)\]]$/.test(cell) || wordsOf(cell).every((word) => UNIT_WORDS.has(word)));
}

function isTotalsRow({ cells }: TableRow): boolean {
  const words = cells.filter((cell) => /\p{L}/u.test(cell) && !/^[-\d.,]+e[-+]?\d+$/i.test(cell));
  return words.length === 1 && /^((grand )?totals?|sum):?$/i.test(words[0]);
}

/** Goes by the numbers that can be read only one way, and says so where there are none. */
function decimalMarkOf(rows: readonly TableRow[], separator: string, notes: string[]): Table["decimalMark"] {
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

/** `separator` is empty for a workbook, whose cells cannot spill into the next column. */
export function tableOfGrid(fileName: string, grid: readonly string[][], separator: string): Table {
  if (grid.length > FILE_LIMITS.rows + 1 || grid.some((cells) => cells.length > FILE_LIMITS.columns)) {
    throw new InputError(
      `${fileName} has more than ${formatCount(FILE_LIMITS.rows)} rows or ${formatCount(FILE_LIMITS.columns)} columns. Keep only what your region needs.`,
    );
  }
  const filled = grid
    .map((cells, index) => ({ line: index + 1, cells: cells.map(cleanCell) }))
    .filter(({ cells }) => cells.some(Boolean));
  if (filled.length === 0) throw new InputError(`${fileName} is empty. Save or export it again.`);

  const notes: string[] = [];
  const headerAt = findHeader(filled.map(({ cells }) => cells));
  const header = filled[headerAt];
  const above = filled.slice(0, headerAt).flatMap(({ cells }) => cells.filter(Boolean));
  if (headerAt > 0)
    notes.push(`The column names are in row ${header.line}; what stands above them was read as a title.`);

  const repeatsHeader = ({ cells }: TableRow): boolean => header.cells.every((name, index) => name === cells[index]);
  const rows = filled.slice(headerAt + 1).filter((row) => !repeatsHeader(row));
  const units = rows.length > 1 && isUnitsRow(rows[0]) ? rows.shift() : undefined;
  if (units) notes.push(`Row ${units.line} was read as the units of the columns.`);
  const foreign = units?.cells.find((cell) => wordsOf(cell).some((word) => !UNIT_WORDS.has(word)));
  if (foreign) notes.push(`The unit "${foreign}" in row ${units?.line} is not known, and was ignored.`);
  const totals = rows.length > 1 && isTotalsRow(rows[rows.length - 1]) ? rows.pop() : undefined;
  if (totals) notes.push(`Row ${totals.line} holds totals, and was left out.`);

  const headers = header.cells.map((name, index) => {
    const unit = wordsOf(units?.cells[index] ?? "").filter((word) => MEASURE_WORDS.has(word));
    return unit.length > 0 ? `${name} (${unit.join(" ")})`.trim() : name;
  });
  for (const { cells } of rows) {
    while (cells.length > headers.length && cells.at(-1) === "") cells.pop();
    while (cells.length < headers.length) cells.push("");
  }
  const decimalMark = decimalMarkOf(rows, separator, notes);
  return { fileName, title: above.join(" "), headers, headerLine: header.line, rows, decimalMark, notes };
}
