import { isHeaderOf } from "../columns";
import { DISTANCE_FIELDS } from "../distances/distanceFields";
import { SCENARIO_FIELDS } from "../scenarios/scenarioFields";
import { SITE_UPDATE_FIELDS } from "../sites/siteFields";

export const HEADER_SEARCH_ROWS = 30;
const CELLS_SEARCHED = 60;
const KNOWN_FIELDS = [SITE_UPDATE_FIELDS, SCENARIO_FIELDS, DISTANCE_FIELDS].flatMap((fields) => Object.values(fields));
const verdicts = new Map<string, boolean>();

function isKnownHeader(cell: string): boolean {
  if (!/\p{L}/u.test(cell)) return false;
  if (verdicts.size > 10_000) verdicts.clear();
  if (!verdicts.has(cell)) verdicts.set(cell, isHeaderOf(cell, KNOWN_FIELDS));
  return verdicts.get(cell) === true;
}

export function countKnownHeaders(cells: readonly string[]): number {
  return new Set(cells.slice(0, CELLS_SEARCHED).filter(isKnownHeader)).size;
}

/** Which of these non-empty rows names the columns: what stands above it is a title. */
export function findHeader(rows: readonly string[][]): number {
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const width = Math.max(...top.map((cells) => cells.findLastIndex(Boolean) + 1));
  // A matrix has no known names and may leave its corner blank.
  const firstFull = top.findIndex(
    (cells) => cells.filter(Boolean).length >= Math.max(2, width - 1) && cells[width - 1],
  );
  const known = top.map((cells, index) => {
    // Below a full row, a row with numbers in it is data that happens to hold words such as "Hospital".
    const isData = firstFull >= 0 && index > firstFull && cells.some((cell) => /^[-\d.,]+$/.test(cell));
    return isData ? 0 : countKnownHeaders(cells);
  });
  const most = Math.max(...known);
  return most >= 2 ? known.indexOf(most) : Math.max(0, firstFull);
}
