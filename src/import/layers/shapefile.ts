import type { Geometry, Position } from "geojson";
import { formatList, shorten } from "../../domain/format";
import { InputError, isInputError } from "../../domain/inputError";
import { FILE_LIMITS } from "../fileLimits";
import { baseName, headOf, readBytes, type SourceFile, textOf } from "../sourceFile";
import { DBF_HEADER_BYTES, fieldsOf, recordsOf, viewOf } from "./dbf";
import { gapOfCount, type Layer, type MapFeature, nestRings, type Shape } from "./layer";
import { inDegrees } from "./projection";

export const SHAPEFILE_PART = /\.(shp|dbf|prj|shx|cpg|sbn|sbx|qix|qmd|qpj|shp(\.(ea\.)?iso)?\.xml)$/i;
/** By the last digit of a shape's type; the tens add heights and measures. */
const [POINT, LINE, POLYGON, POINTS] = [1, 3, 5, 8];
const SHAPES: Record<number, Shape> = { [POINT]: "points", [POINTS]: "points", [LINE]: "lines", [POLYGON]: "polygons" };
const [FILE_CODE, HEADER_BYTES, SHAPE_TYPE, MULTIPATCH] = [9994, 100, 32, 31];

export function unlessDamaged<Value>(file: SourceFile, parse: () => Value): Value {
  try {
    return parse();
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(`${file.name} is damaged or cut short. Export the shapefile again.`);
  }
}

export type ShapefileParts = Record<"shp" | "dbf", SourceFile> &
  Partial<Record<"prj" | "shx" | "cpg" | "xml", SourceFile>>;

/** Names the files of one group of `groupParts`. */
export function partsOf(files: readonly SourceFile[]): ShapefileParts {
  const parts = Object.fromEntries(files.map((file) => [file.name.slice(-3).toLowerCase(), file]));
  if (parts.shp && parts.dbf) return parts as ShapefileParts;
  const { name } = parts.shp ?? files[0];
  const missing = baseName(name).replace(SHAPEFILE_PART, parts.shp ? ".dbf" : ".shp");
  throw new InputError(`${name} needs ${missing} beside it. Import them together, or as a zip.`);
}

/** Where each record begins. The index is surest, since an edit may leave a shape's old record behind. */
function recordsIn(shp: DataView, shx: DataView): number[] {
  if (shp.getInt32(0) !== FILE_CODE) throw new RangeError("Not a shapefile");
  const starts: number[] = [];
  for (let at = HEADER_BYTES; at < shx.byteLength; at += 8) starts.push(2 * shx.getUint32(at));
  if (starts.length > 0) return starts;
  for (let at = HEADER_BYTES; at + 8 <= shp.byteLength; at += 8 + 2 * shp.getUint32(at + 4)) starts.push(at);
  return starts;
}

/** The points of each part of one shape: its rings, or its lines. */
function shapeAt(shp: DataView, record: number): Position[][] {
  const whole = (at: number): number => shp.getInt32(record + 8 + at, true);
  const points = (at: number, from: number, to: number): Position[] => {
    const list: Position[] = [];
    for (let byte = record + 8 + at + 16 * from; list.length < to - from; byte += 16)
      list.push([shp.getFloat64(byte, true), shp.getFloat64(byte + 8, true)]);
    return list;
  };
  const type = shp.getUint32(record + 4) && whole(0) % 10;
  if (type === POINT || type === POINTS) return [type === POINT ? points(4, 0, 1) : points(40, 0, whole(36))];
  const [count, parts]: [number, Position[][]] = [type ? whole(36) : 0, []];
  for (let part = 0; part < count; part++)
    parts.push(points(44 + 4 * count, whole(44 + 4 * part), whole(part + 1 < count ? 48 + 4 * part : 40)));
  return parts;
}

/** Visits one shape at a time, in the map's own coordinates, so that a file of 600,000 is never held as arrays. */
export async function eachShape(
  { shp, shx }: ShapefileParts,
  expected: number,
  visit: (parts: Position[][], place: number) => void,
  mostBytes: number = FILE_LIMITS.mapBytes,
): Promise<void> {
  const [view, index] = [await readBytes(shp, mostBytes), (await shx?.bytes()) ?? new Uint8Array()].map(viewOf);
  unlessDamaged(shp, () => {
    const records = recordsIn(view, index);
    const mismatch = `${shp.name} has ${records.length} shapes, but its .dbf has ${expected} records.`;
    if (records.length !== expected) throw new InputError(`${mismatch} Export the shapefile again.`);
    for (const [place, record] of records.entries()) visit(shapeAt(view, record), place);
  });
}

function geometryOf(shape: Shape | null, parts: Position[][]): Geometry | null {
  if (!parts[0]?.length) return null;
  if (shape !== "points") return shape === "lines" ? { type: "MultiLineString", coordinates: parts } : nestRings(parts);
  return parts[0][1] ? { type: "MultiPoint", coordinates: parts[0] } : { type: "Point", coordinates: parts[0][0] };
}

/** A description is prose, and cannot be heeded, so its date, its progress and its limits of use are passed on. */
async function describedIn(file: SourceFile): Promise<string> {
  const xml = await textOf(file);
  const said = ["pubdate|pubDate", "progress", "useconst|useLimit"].flatMap((name) => {
    const words = RegExp(`<(?:${name})>([^<]+)`)
      .exec(xml)?.[1]
      .replace(/&lt;.*?&gt;/gs, " ")
      .trim();
    return words && !/^(none|unknown|required:)/i.test(words) ? `"${shorten(words.replace(/\s+/g, " "), 160)}"` : [];
  });
  return `${baseName(file.name)} describes the map, and changes nothing in how it is read.${said.length > 0 ? ` It says ${formatList(said)}.` : ""}`;
}

export async function openShapefile(files: SourceFile[]): Promise<Layer> {
  const parts = partsOf(files);
  const { shp, dbf, prj, shx, cpg, xml } = parts;
  // The index repeats the header, and is far quicker to unpack.
  const [header, head] = [await headOf(shx ?? shp, HEADER_BYTES), await headOf(dbf, DBF_HEADER_BYTES)];
  const type = unlessDamaged(shx ?? shp, () => viewOf(header).getInt32(SHAPE_TYPE, true));
  if (type === MULTIPATCH) throw new InputError(`${shp.name} holds solids. Export it again as points or polygons.`);
  const [shape, fields] = [SHAPES[type % 10] ?? null, unlessDamaged(dbf, () => fieldsOf(dbf.name, head))];
  const notes = xml ? [await describedIn(xml)] : [];
  const readFeatures = async (): Promise<MapFeature[]> => {
    const [system, label] = await Promise.all(
      [prj, cpg].map(async (file) => (file ? (await textOf(file)).trim() : "")),
    );
    const table = await readBytes(dbf, FILE_LIMITS.mapBytes);
    const records = unlessDamaged(dbf, () => recordsOf(table, fields, label, notes));
    const all: MapFeature[] = [];
    await eachShape(parts, records.length, (own, place) => {
      if (records[place]) all.push({ type: "Feature", geometry: geometryOf(shape, own), properties: records[place] });
    });
    return inDegrees(shp.name, all, system, "Import its .prj file with it.");
  };
  let read: Promise<MapFeature[]> | undefined;
  const [names, gap] = [fields.map(({ name }) => name), gapOfCount(shp.name, viewOf(head).getUint32(4, true))];
  return {
    name: shp.name,
    format: "shapefile",
    shape,
    fields: names,
    gap,
    notes,
    features: () => (read ??= readFeatures()),
  };
}
