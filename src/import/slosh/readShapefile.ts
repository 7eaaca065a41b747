import type { SurgeBasin, SurgeGrid } from "../../domain/hazards";
import { InputError } from "../../domain/inputError";
import { mostOf, sumOf } from "../../domain/sums";
import { greatCircleMiles } from "../../domain/travel";
import { fieldsOf, isDeleted, recordStarts } from "../layers/dbf";
import { projectionOf } from "../layers/projection";
import { eachShape, type ShapefileParts, unlessDamaged } from "../layers/shapefile";
import { listSome } from "../reading";
import { baseName, headOf, readBytes, textOf } from "../sourceFile";
import type { GridFile, Skip } from "./gridFile";
import { decimalAt, gridName, LEVEL_ADVICE, NAMING_ADVICE, waterLevel, whyUnused } from "./gridFile";

type ShapeCells = Pick<SurgeBasin, "latitudes" | "longitudes" | "cellMiles">;

/** NOAA's largest basin has an 86 MB .shp, and its .dbf may hold many storms. */
const MOST_PART_BYTES = 500_000_000;
/** The header with its bounds, and the first few hundred cells. */
const TELLING_BYTES = 65_536;
const TOPOGRAPHY = /^topo(graphy)?$/i;
/** Such as "nw415" or "cat3", but not "Poly_id" or "Shape_Area". */
const LIKE_A_STORM = /\d\d\d|^c(at)?_?\d/i;
/** Within what tenths of a foot can be stored. */
const MOST_TOPOGRAPHY_FT = 3000;

/** Each polygon's centre, and the width of a square that reaches as far as its farthest corner. */
async function shapeCells(parts: ShapefileParts, count: number, system: string): Promise<ShapeCells> {
  const { name } = parts.shp;
  const projection = system ? await projectionOf(name, system) : null;
  const [latitudes, longitudes, cellMiles] = [0, 1, 2].map(() => new Float32Array(count));
  const measure = ([ring = []]: number[][][], cell: number): void => {
    if (ring.length < 4)
      throw new InputError(`${name}, shape ${cell + 1}: it is not a polygon. Export the basin's cells as polygons.`);
    // The last corner repeats the first.
    const corners = ring.slice(1).map((corner) => {
      const point = projection?.inverse(corner) ?? corner;
      return { longitude: point[0], latitude: point[1] };
    });
    const longitude = sumOf(corners, (corner) => corner.longitude) / corners.length;
    const latitude = sumOf(corners, (corner) => corner.latitude) / corners.length;
    if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360))
      throw new InputError(`${name} is not in degrees of latitude and longitude. Add its .prj file.`);
    const reach = mostOf(corners, (corner) => greatCircleMiles({ latitude, longitude }, corner));
    latitudes[cell] = latitude;
    longitudes[cell] = longitude > 180 ? longitude - 360 : longitude;
    cellMiles[cell] = Math.SQRT2 * reach;
  };
  await eachShape(parts, count, measure, MOST_PART_BYTES);
  return { latitudes, longitudes, cellMiles };
}

/** The columns are read as numbers straight from the bytes, since an object for each of 600,000 records is too slow. */
function readColumns(fileName: string, bytes: Uint8Array, skip: Skip): Pick<GridFile, "grids" | "topography"> {
  const [starts, fields] = [recordStarts(bytes), fieldsOf(fileName, bytes)];
  if (starts.some((start) => isDeleted(bytes, start)))
    throw new InputError(
      `${fileName} has cells that are marked as deleted, and they cannot count as dry. Export it again.`,
    );
  const numbersOf = ({ from, to }: (typeof fields)[number]): Float64Array => {
    const numbers = new Float64Array(starts.length);
    for (let record = 0; record < starts.length; record++) {
      const [first, end] = [starts[record] + from, starts[record] + to];
      const plain = decimalAt(bytes, first, end);
      numbers[record] = Number.isNaN(plain)
        ? Number.parseFloat(String.fromCharCode(...bytes.subarray(first, end)))
        : plain;
    }
    return numbers;
  };
  const storms = fields.filter(({ name }) => gridName(name) || whyUnused(name) || LIKE_A_STORM.test(name));
  if (storms.length === 0) {
    throw new InputError(
      `${baseName(fileName)} is not SLOSH surge: no column is named like "n305i2" or "c3_high". Its columns are: ${listSome(
        fields.map(({ name }) => name),
        15,
      )}.`,
    );
  }
  const grids = storms.flatMap((column): SurgeGrid[] => {
    const name = gridName(column.name);
    if (!name) skip(`${fileName}, column ${column.name}`, whyUnused(column.name) ?? NAMING_ADVICE);
    if (!name) return [];
    const levels = numbersOf(column).map((value, record) => {
      const level = waterLevel(value);
      if (level !== null) return level;
      const said = Number.isNaN(value) ? "blank" : value;
      throw new InputError(`${fileName}, record ${record + 1}: "${column.name}" is ${said}. ${LEVEL_ADVICE}`);
    });
    return [{ ...name, levels: new Int16Array(levels) }];
  });
  const [ground] = fields.filter(({ name }) => TOPOGRAPHY.test(name)).map(numbersOf);
  // A depth over ground that is not known everywhere is safer taken as it stands.
  if (!ground || ground.includes(Number.NaN)) return { grids };
  const tenthsOf = (feet: number): number =>
    Math.round(Math.max(-MOST_TOPOGRAPHY_FT, Math.min(MOST_TOPOGRAPHY_FT, feet)) * 10);
  return { grids, topography: new Int16Array(ground.map(tenthsOf)) };
}

/** Returns a reader of MEOW and MOM shapefiles. A basin repeats its polygons for each storm, so it reads them once. */
export function shapefileReader(skip: Skip): (parts: ShapefileParts) => Promise<GridFile | null> {
  let last: { signature: string; cells: ShapeCells } | undefined;
  return async (parts) => {
    const { shp, dbf, prj } = parts;
    const columns = await readBytes(dbf, MOST_PART_BYTES).then((bytes) =>
      unlessDamaged(dbf, () => readColumns(dbf.name, bytes, skip)),
    );
    if (columns.grids.length === 0) return null;
    const [count, system] = [columns.grids[0].levels.length, prj ? (await textOf(prj)).trim() : ""];
    const signature = `${count} ${shp.size} ${system} ${(await headOf(shp, TELLING_BYTES)).join()}`;
    if (last?.signature !== signature) last = { signature, cells: await shapeCells(parts, count, system) };
    const { cells } = last;
    return { ...cells, cellMiles: () => cells.cellMiles, says: system, ...columns };
  };
}
