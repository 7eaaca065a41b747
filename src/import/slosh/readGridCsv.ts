import { InputError } from "../../domain/inputError";
import type { Position } from "../../domain/site";
import { greatCircleMiles } from "../../domain/travel";
import { Cells } from "../cells";
import { field, findColumns } from "../columns";
import { decodeText } from "../decode/decodeText";
import { decodeTables } from "../decode/readTables";
import { parseNumber } from "../parseNumber";
import { Remarks, refuseSkippedRows } from "../reading";
import { baseName } from "../sourceFile";
import type { TableRow } from "../table";
import { HEIGHT_UNITS } from "../units";
import type { Centres, GridFile, GridName } from "./gridFile";
import { decimalAt, gridName, LEVEL_ADVICE, waterLevel } from "./gridFile";

const GRID_FIELDS = {
  i: field("I", "i, i index"),
  j: field("J", "j, j index"),
  latitude: field("Lat", "lat, latitude"),
  longitude: field("Lon", "lon, longitude, long, lng"),
  level: field("Depth", "depth, surge, level, water level, height", HEIGHT_UNITS),
};
const GRID_KEYS = Object.keys(GRID_FIELDS) as (keyof typeof GRID_FIELDS)[];
const WIDTH = GRID_KEYS.length;
const PLAIN_HEADER = /^ *i *, *j *, *lat *, *lon *, *depth *\r?$/i;
const [NEWLINE, COMMA, SPACE] = [10, 44, 32];

/** A grid file's numbers: for each row, one for each of GRID_KEYS in that order. */
interface GridNumbers {
  values: Float64Array;
  feetPerUnit: number;
  says?: string;
  /** The file's line for a row, for messages. */
  lineOf(row: number): number;
}

/** A grid is known by its header, or by a storm's bare name, so that a damaged one is not passed over. */
export function looksLikeSurge(name: string, head: Uint8Array): boolean {
  if (`${gridName(baseName(name))?.name}.csv` === baseName(name).toLowerCase()) return true;
  const lines = decodeText(head).text.split(/[\r\n]+/, 12);
  return lines.some((line) => Object.keys(findColumns(line.split(/[,;\t|]/, 12), GRID_FIELDS)).length === WIDTH);
}

/**
 * Reads a grid laid out exactly as SLOSH writes it, straight from its bytes: a basin is 200 MB of these, and a general
 * CSV parser is many times slower. Anything else, a fault included, gives null and is left to that parser.
 */
export function scanPlainGrid(bytes: Uint8Array): GridNumbers | null {
  const headerEnd = bytes.indexOf(NEWLINE);
  if (headerEnd < 0 || !PLAIN_HEADER.test(new TextDecoder().decode(bytes.subarray(0, Math.min(headerEnd, 200)))))
    return null;
  let end = bytes.length;
  while (end > headerEnd && bytes[end - 1] <= SPACE) end--;

  let rows = 0;
  for (let at = headerEnd; at >= 0 && at < end; at = bytes.indexOf(NEWLINE, at + 1)) rows++;
  // The shortest row is ten bytes; this keeps a file of blank lines from claiming memory.
  if (rows * 10 > bytes.length) return null;
  const values = new Float64Array(rows * WIDTH);
  for (let index = 0, start = headerEnd + 1; index < values.length; index++) {
    const closer = index % WIDTH === WIDTH - 1 ? NEWLINE : COMMA;
    let stop = start;
    while (stop < end && bytes[stop] !== closer) stop++;
    values[index] = decimalAt(bytes, start, stop);
    if (Number.isNaN(values[index])) return null;
    start = stop + 1;
  }
  return { values, feetPerUnit: 1, lineOf: (row) => row + 2 };
}

/** Reads a grid that has been through a spreadsheet, or says which cell is wrong. */
export async function readSavedGrid(fileName: string, bytes: Uint8Array): Promise<GridNumbers> {
  const [table] = await decodeTables(fileName, bytes);
  const [cells, remarks] = [new Cells(table, GRID_FIELDS).require(...GRID_KEYS), new Remarks()];
  const values: number[] = [];
  const readRow = (row: TableRow): void => {
    for (const key of GRID_KEYS) {
      const value = parseNumber(cells.text(row, key), table.decimalMark);
      if (value === null) throw cells.fault(row, key, ", which is not a number. Export the file again.");
      values.push(value);
    }
  };
  remarks.eachRow(table, () => "", readRow);
  refuseSkippedRows(fileName, remarks.skipped);
  const feetPerUnit = cells.unit("level").factor;
  const says = `${table.title ?? ""} ${cells.header("level")}`.replace(feetPerUnit === 1 ? "" : /met(er|re)s?/gi, "");
  return { values: Float64Array.from(values), feetPerUnit, says, lineOf: (row) => table.rows[row].line };
}

/** A cell's key is J times this, plus I. */
const KEYS_IN_A_ROW = 100_000;
/** For a cell with no neighbour to measure from; the sample basins' cells are 0.05 to 1.7 miles wide. */
const ASSUMED_CELL_MILES = 1;

/** A cell is as wide as the way to its farthest neighbour. */
function cellWidths(keys: Float64Array, { latitudes, longitudes }: Centres): Float32Array {
  const cellOf = new Map<number, number>();
  for (const [cell, key] of keys.entries()) cellOf.set(key, cell);
  const centre = (cell: number): Position => ({ latitude: latitudes[cell], longitude: longitudes[cell] });
  const widths = new Float32Array(keys.length);
  for (const [cell, key] of keys.entries()) {
    for (const neighbour of [cellOf.get(key + 1), cellOf.get(key + KEYS_IN_A_ROW)]) {
      if (neighbour === undefined) continue;
      const miles = greatCircleMiles(centre(cell), centre(neighbour));
      widths[cell] = Math.max(widths[cell], miles);
      widths[neighbour] = Math.max(widths[neighbour], miles);
    }
  }
  return widths.map((miles) => miles || ASSUMED_CELL_MILES);
}

/** Cells come out in order of J, then I, however the rows were sorted. */
export async function readGridCsv(fileName: string, bytes: Uint8Array, name: GridName): Promise<GridFile> {
  const { values, feetPerUnit, says = "", lineOf } = scanPlainGrid(bytes) ?? (await readSavedGrid(fileName, bytes));
  const count = values.length / WIDTH;
  if (count === 0) throw new InputError(`${fileName} has no rows below its column names. Export it again.`);
  const fault = (row: number, cause: string): Error => new InputError(`${fileName}, row ${lineOf(row)}: ${cause}`);

  const keyOf = (row: number): number => values[row * WIDTH + 1] * KEYS_IN_A_ROW + values[row * WIDTH];
  const order = new Uint32Array(count).map((_, row) => row);
  if (order.some((row) => row > 0 && keyOf(row) < keyOf(row - 1))) order.sort((a, b) => keyOf(a) - keyOf(b) || a - b);

  const keys = new Float64Array(count);
  const centres = { latitudes: new Float32Array(count), longitudes: new Float32Array(count) };
  const levels = new Int16Array(count);
  for (let cell = 0; cell < count; cell++) {
    const row = order[cell];
    const latitude = values[row * WIDTH + 2];
    const longitude = values[row * WIDTH + 3];
    const value = values[row * WIDTH + 4];
    keys[cell] = keyOf(row);
    if (!Number.isInteger(values[row * WIDTH]) || !Number.isInteger(values[row * WIDTH + 1]))
      throw fault(row, "I and J must be whole numbers. Export the file again.");
    if (cell > 0 && keys[cell] === keys[cell - 1]) {
      throw fault(row, `it repeats the I and J of row ${lineOf(order[cell - 1])}. Keep one storm in each file.`);
    }
    if (Math.abs(latitude) > 72 || longitude < -180 || longitude > 360 || (latitude === 0 && longitude === 0)) {
      throw fault(row, `${latitude}, ${longitude} is not a place on a coast. Check that Lat and Lon are not swapped.`);
    }
    const level = waterLevel(value, feetPerUnit);
    if (level === null) throw fault(row, `the water level is ${value}. ${LEVEL_ADVICE}`);
    centres.latitudes[cell] = latitude;
    // SLOSH counts longitude westward, right round the globe; a file that has been converted has minus signs.
    centres.longitudes[cell] = longitude > 180 ? 360 - longitude : -Math.abs(longitude);
    levels[cell] = level;
  }
  return { ...centres, cellMiles: () => cellWidths(keys, centres), says, grids: [{ ...name, levels }] };
}
