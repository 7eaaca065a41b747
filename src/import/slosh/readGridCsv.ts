import { InputError } from "../../domain/inputError";
import type { Position } from "../../domain/site";
import { greatCircleMiles } from "../../domain/travel";
import { GRID_KEYS } from "./gridColumns";
import { type Centres, eastLongitude, type GridFile } from "./gridFile";
import type { GridName } from "./gridName";
import { readSavedGrid } from "./readSavedGrid";
import { scanPlainGrid } from "./scanPlainGrid";
import { LEVEL_ADVICE, waterLevel } from "./waterLevel";

const WIDTH = GRID_KEYS.length;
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
  const { values, feetPerUnit, lineOf } = scanPlainGrid(bytes) ?? (await readSavedGrid(fileName, bytes));
  const count = values.length / WIDTH;
  if (count === 0) throw new InputError(`${fileName} has no rows below its column names. Export it again.`);
  const fault = (row: number, message: string): InputError =>
    new InputError(`${fileName}, row ${lineOf(row)}: ${message}`);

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
    if (!Number.isInteger(values[row * WIDTH]) || !Number.isInteger(values[row * WIDTH + 1])) {
      throw fault(row, "I and J must be whole numbers. Export the file again.");
    }
    if (cell > 0 && keys[cell] === keys[cell - 1]) {
      throw fault(row, `it repeats the I and J of row ${lineOf(order[cell - 1])}. Keep one storm in each file.`);
    }
    if (Math.abs(latitude) > 72 || longitude < -180 || longitude > 360 || (latitude === 0 && longitude === 0)) {
      throw fault(row, `${latitude}, ${longitude} is not a place on a coast. Check that Lat and Lon are not swapped.`);
    }
    const level = waterLevel(value, feetPerUnit);
    if (level === null) throw fault(row, `the water level is ${value}. ${LEVEL_ADVICE}`);
    centres.latitudes[cell] = latitude;
    centres.longitudes[cell] = eastLongitude(longitude);
    levels[cell] = level;
  }
  return { ...centres, cellMiles: () => cellWidths(keys, centres), grids: [{ ...name, levels }] };
}
