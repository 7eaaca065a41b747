import { isHeaderOf } from "../columns";
import { countLabel, isCountHeader } from "../counts/countLabel";
import { CLASS_FIELDS, DISTANCE_FIELDS, SCENARIO_FIELDS, SITE_FIELDS } from "../fields";
import { momentIn } from "../layout/moments";
import { isLabelHeader } from "../layout/oneRowEach";
import type { TableRow } from "../table";
import { cached, UNITS, wordsOf } from "../units";

export const HEADER_SEARCH_ROWS = 30;
const CELLS_SEARCHED = 60;
const KNOWN_FIELDS = [SITE_FIELDS, SCENARIO_FIELDS, DISTANCE_FIELDS].flatMap((fields) => Object.values(fields));

export const isFieldHeader = (cell: string): boolean => isHeaderOf(cell, KNOWN_FIELDS);
export const isFigure = (cell: string): boolean =>
  /^[-\d.,%]*\d[-\d.,%]*$/.test(cell) && !/^\d{4}-\d\d-\d\d$/.test(cell);

const isClassHeader = (cell: string): boolean => isHeaderOf(cell, Object.values(CLASS_FIELDS));
const HEADER_TESTS = [isFieldHeader, isCountHeader, isLabelHeader, isClassHeader];
const isKnownHeader = cached((cell) => /\p{L}/u.test(cell) && HEADER_TESTS.some((test) => test(cell)));

export function countKnownHeaders(cells: readonly string[]): number {
  return new Set(cells.slice(0, CELLS_SEARCHED).filter(isKnownHeader)).size;
}

/** Which of these non-empty rows names the columns: what stands above it is a title. */
function findHeader(rows: readonly string[][]): number {
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const width = Math.max(...top.map((cells) => cells.findLastIndex(Boolean) + 1));
  // A matrix has no known names and may leave its corner blank.
  const firstFull = top.findIndex(
    (cells) => cells.filter(Boolean).length >= Math.max(2, width - 1) && cells[width - 1],
  );
  const firstData = top.findIndex(
    (cells, index) => cells.some(isFigure) && top.slice(0, index).some((above) => countKnownHeaders(above) > 2),
  );
  const known = top.map((cells, index) => {
    // Below a full row, a row with numbers in it is data that happens to hold words such as "Hospital".
    const isData =
      firstFull >= 0 && index > firstFull && (cells.some(isFigure) || countKnownHeaders(top[firstFull]) > 1);
    return isData || (firstData >= 0 && index >= firstData) ? 0 : countKnownHeaders(cells);
  });
  const most = Math.max(...known);
  return most >= 2 ? known.indexOf(most) : Math.max(0, firstFull);
}

const isHeading = (cell: string): boolean => isCountHeader(cell) || momentIn(cell)?.rest.trim() === "";

/**
 * The one row that two rows of column names make, as "ICU" over "Available" and "Occupied" do; null if `upper` is a
 * title or `lower` is data. A CSV file keeps a merged heading only in its first cell.
 */
function joinHeaders(upper: readonly string[], lower: readonly string[]): string[] | null {
  if ([...upper, ...lower].some(isFigure) || (lower[0] && !isFieldHeader(lower[0]) && !isLabelHeader(lower[0])))
    return null;
  // Under "name" stands a name, though it be "Intensive care".
  const isValue = (cell: string, index: number): boolean =>
    !!cell && !isFieldHeader(cell) && /^(id|name)$/i.test(upper[index] ?? "");
  if (lower.some(isValue)) return null;
  if (lower.filter(isKnownHeader).length < 2 && lower.filter(isHeading).length < 2) return null;
  if (!upper.some((cell, index) => index > 0 && isHeading(cell) && lower[index])) return null;
  const isFilledIn = upper.some((cell, index) => cell && cell === upper[index + 1]);
  let heading = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, index) => {
    const [over = "", under = ""] = [upper[index], lower[index]];
    const hasOwnMeasure = !!countLabel(under).measure && !!countLabel(heading).measure;
    heading = over || (isFilledIn || !isHeading(under) || hasOwnMeasure ? "" : heading);
    if (!under || under === over) return over;
    return isHeading(heading) && !isFieldHeader(under) ? `${heading} ${under}` : under;
  });
}

const MEASURE_WORDS = new Set([...UNITS.flatMap((unit) => unit.words), "west"]);
const UNIT_WORDS = new Set([...MEASURE_WORDS, "patients", "beds", "count", "number", "text", "unit", "units"]);

function isUnitsRow({ cells }: TableRow): boolean {
  return cells.every((cell) => /^[([]\D*[)\]]$/.test(cell) || wordsOf(cell).every((word) => UNIT_WORDS.has(word)));
}

/** The column names with their units, where the first of the rows gives those. It is then taken out of them. */
export function withUnits(names: readonly string[], rows: TableRow[], notes: string[]): string[] {
  if (rows.length < 2 || !isUnitsRow(rows[0])) return [...names];
  const [{ line, cells }] = rows.splice(0, 1);
  notes.push(`Row ${line} was read as the units of the columns.`);
  const foreign = cells.find((cell) => wordsOf(cell).some((word) => !UNIT_WORDS.has(word)));
  if (foreign) notes.push(`The unit "${foreign}" in row ${line} is not known, and was ignored.`);
  const units = cells.map((cell) =>
    wordsOf(cell)
      .filter((word) => MEASURE_WORDS.has(word))
      .join(" "),
  );
  return names.map((name, index) => (units[index] ? `${name} (${units[index]})`.trim() : name));
}

/** The column names, which may take up to three rows, with the title above them and the rest below. */
export function cutAtHeader(filled: readonly TableRow[]): { above: TableRow[]; header: TableRow; below: TableRow[] } {
  let first = findHeader(filled.map(({ cells }) => cells));
  let [last, names] = [first, filled[first].cells];
  while (last - first < 2) {
    const next = filled[last + 1];
    const isUnderNames = (cell: string, index: number): unknown =>
      !cell || (names[index] && names[index] !== names[index - 1]);
    const isUnits = next && isUnitsRow(next) && next.cells.every(isUnderNames);
    const down = next && !isUnits ? joinHeaders(names, next.cells) : null;
    const up = !down && first > 0 ? joinHeaders(filled[first - 1].cells, names) : null;
    if (down) [last, names] = [last + 1, down];
    else if (up) [first, names] = [first - 1, up];
    else break;
  }
  const header = { line: filled[first].line, cells: names };
  return { above: filled.slice(0, first), header, below: filled.slice(last + 1) };
}
