import { InputError } from "../../domain/inputError";
import type { Site } from "../../domain/site";
import type { Distance } from "../../domain/travel";
import { measure } from "../cells";
import { isUnknown, parseNumber, parseQuantity } from "../parseNumber";
import { type Reading, RowNotes, RowProblem, readRows, type SkippedRow } from "../reading";
import { matchSites } from "../siteMatcher";
import type { Table } from "../table";
import { DISTANCE_UNITS } from "../units";
import { DistanceList } from "./distanceList";
import { distanceUnitOf } from "./readDistances";

/** The origins are the first column, unless that holds figures and the last one holds the sites. */
function withOriginsFirst(table: Table): Table {
  const last = table.headers.length - 1;
  const hasFigures = (index: number): boolean =>
    table.rows.some(({ cells }) => parseQuantity(cells[index], table.decimalMark));
  const origins = new Set(table.rows.map(({ cells }) => cells[last]));
  if (last < 1 || !hasFigures(0) || !table.headers.some((header) => /\p{L}/u.test(header) && origins.has(header)))
    return table;
  const turn = (cells: string[]): string[] => [cells[last], ...cells.toSpliced(last, 1)];
  return {
    ...table,
    headers: turn(table.headers),
    rows: table.rows.map(({ line, cells }) => ({ line, cells: turn(cells) })),
  };
}

/** Its column names are sites: those of the plan, or at least those down its own first column. */
export function looksLikeMatrix(table: Table, sites: readonly Site[]): boolean {
  const matcher = matchSites(sites);
  const down = new Set(table.rows.map(({ cells }) => cells[0]));
  const across = table.headers.slice(1, 50).filter(Boolean);
  const named = across.filter((header) => down.has(header) || matcher.find({ id: header }).site);
  return named.length > 0 && named.length >= across.length / 2;
}

/** Origins down the first column, destinations across. A blank cell is estimated, so half a matrix will do. */
export function readDistanceMatrix(given: Table, sites: readonly Site[], unitLabel?: string): Reading<Distance[]> {
  const table = withOriginsFirst(given);
  const label = unitLabel ?? distanceUnitOf(table);
  if (
    !label &&
    /(^|[^a-z])(minutes|mins?|hours|times?)([^a-z]|$)/i.test(`${table.headers[0]} ${table.fileName.split("/").at(-1)}`)
  ) {
    throw new InputError(
      `${table.fileName} seems to be a matrix of times, and a matrix holds distances. Give times as a table of from, to, miles, minutes.`,
    );
  }
  const unit = DISTANCE_UNITS.find((each) => each.label === label) ?? DISTANCE_UNITS[0];
  const matcher = matchSites(sites);
  const notes = new RowNotes();
  const list = new DistanceList();
  const faults: SkippedRow[] = [];
  const destinations = table.headers.map((header, index) => {
    if (index === 0) return undefined;
    const match = matcher.find({ id: header });
    if (match.site) return match.site;
    const line = table.headerLine ?? 1;
    const hasFigures = table.rows.some(({ cells }) => parseNumber(cells[index], table.decimalMark) !== null);
    if (hasFigures) faults.push({ line, subject: `column ${index + 1}`, reason: match.problem });
    else if (header)
      notes.add(`The column "${header}" is no site and holds no distances, so it was not used`, { line });
    return undefined;
  });

  const skipped = readRows(
    table,
    ({ cells }) => cells[0],
    (row) => {
      const match = matcher.find({ id: row.cells[0] });
      if (!match.site) throw new RowProblem(match.problem);
      if (match.note) notes.add(match.note, row);
      for (const [index, to] of destinations.entries()) {
        const cell = row.cells[index];
        if (!to || cell === "" || (to === match.site && !/\d/.test(cell))) continue;
        try {
          const miles = measure(parseQuantity(cell, table.decimalMark), DISTANCE_UNITS, unit);
          if (isUnknown(cell)) notes.add(`"${cell}" was read as not known, and that distance is estimated`, row);
          else if (miles === null) throw new RowProblem(`"${cell}" is not a number in ${unit.label}.`);
          else list.add(match.site, to, miles);
        } catch (error) {
          if (!(error instanceof RowProblem)) throw error;
          faults.push({ line: row.line, subject: `${row.cells[0]} to ${table.headers[index]}`, reason: error.message });
        }
      }
    },
  );
  return {
    value: list.distances(),
    notes: [...table.notes, ...list.doubts(!!label), ...notes.list()],
    skipped: [...faults, ...skipped].sort((a, b) => a.line - b.line),
  };
}
