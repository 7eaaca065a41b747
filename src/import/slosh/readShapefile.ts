import type { GeoJsonProperties, Geometry } from "geojson";
import type { SurgeGrid } from "../../domain/hazards";
import { InputError } from "../../domain/inputError";
import { readBytes } from "../decode/readTables";
import { baseName, type SourceFile } from "../sourceFile";
import type { GridFile } from "./gridFile";
import { gridName } from "./gridName";
import { type ShapeCells, shapeCells } from "./shapeCells";
import { LEVEL_ADVICE, waterLevel } from "./waterLevel";

export interface Shapefile {
  shp: SourceFile;
  dbf: SourceFile;
  prj?: SourceFile;
}

/** The library's published types describe an older version. */
interface Shpjs {
  parseShp(shp: Uint8Array, prj?: string): (Geometry | null)[];
  parseDbf(dbf: Uint8Array): NonNullable<GeoJsonProperties>[];
}

function unlessDamaged<Value>(file: SourceFile, parse: () => Value): Value {
  try {
    return parse();
  } catch {
    throw new InputError(`${file.name} is damaged or cut short. Export the shapefile again.`);
  }
}

/** The parser trusts the header's count, and would make up blank records for those that are not there. */
function holdsItsRecords(dbf: Uint8Array): boolean {
  const header = new DataView(dbf.buffer, dbf.byteOffset, dbf.length);
  const [records, start, recordBytes] = [
    header.getUint32(4, true),
    header.getUint16(8, true),
    header.getUint16(10, true),
  ];
  return records > 0 && recordBytes > 0 && start + records * recordBytes <= dbf.length;
}

function gridsOf(dbf: SourceFile, records: NonNullable<GeoJsonProperties>[]): SurgeGrid[] {
  const columns = Object.keys(records[0]);
  const grids = columns.flatMap((column) => {
    const name = gridName(column);
    if (!name) return [];
    const levels = Int16Array.from(records, (record, index) => {
      const value = Number.parseFloat(record[column]);
      const level = waterLevel(value);
      if (level !== null) return level;
      const shown = Number.isNaN(value) ? "blank" : value;
      throw new InputError(`${dbf.name}, record ${index + 1}: "${column}" is ${shown}. ${LEVEL_ADVICE}`);
    });
    return [{ ...name, levels }];
  });
  if (grids.length > 0) return grids;
  throw new InputError(
    `${baseName(dbf.name)} is not SLOSH surge: no column is named like "n305i2" or "c3_high". Its columns are: ${columns.slice(0, 15).join(", ")}. A list of sites must be CSV, xlsx or GeoJSON.`,
  );
}

/** Returns a reader of MEOW and MOM shapefiles. A basin repeats its polygons for each storm, so it parses them once. */
export function shapefileReader(): (shapefile: Shapefile) => Promise<GridFile> {
  let last: { bytes: Uint8Array; projection: string | undefined; cells: ShapeCells } | undefined;
  return async ({ shp, dbf, prj }) => {
    const { parseShp, parseDbf } = (await import("shpjs")) as unknown as Shpjs;
    const table = await readBytes(dbf);
    const records = unlessDamaged(dbf, () => {
      if (!holdsItsRecords(table)) throw new RangeError("Too few records");
      return parseDbf(table);
    });
    const grids = gridsOf(dbf, records);

    const bytes = await readBytes(shp);
    const projection = prj && new TextDecoder().decode(await readBytes(prj));
    const known = last?.bytes;
    if (
      !last ||
      last.projection !== projection ||
      known?.length !== bytes.length ||
      bytes.some((byte, at) => byte !== known[at])
    ) {
      const shapes = unlessDamaged(shp, () => parseShp(bytes, projection));
      last = { bytes, projection, cells: shapeCells(shp.name, shapes) };
    }
    const { latitudes, longitudes, cellMiles } = last.cells;
    if (latitudes.length !== records.length) {
      throw new InputError(
        `${shp.name} has ${latitudes.length} shapes, but its .dbf has ${records.length} records. Export the shapefile again.`,
      );
    }
    return { latitudes, longitudes, cellMiles: () => cellMiles, grids };
  };
}
