import type { Geometry } from "geojson";
import { groupedBy } from "../../domain/groupBy";
import { InputError } from "../../domain/inputError";
import { findColumns } from "../columns";
import { isCountHeader } from "../counts/countLabel";
import { decodeText } from "../decode/decodeText";
import { expandArchives } from "../decode/expandArchives";
import { cleanCell } from "../decode/tableOfGrid";
import { SITE_FIELDS } from "../fields";
import { FILE_LIMITS } from "../fileLimits";
import { someOf } from "../reading";
import { headOf, readBytes, type SourceFile, stemOf } from "../sourceFile";
import type { Table } from "../table";
import { openJsonMap, parseJson } from "./jsonMaps";
import { openKml } from "./kml";
import type { Layer } from "./layer";
import { positionsOf } from "./projection";
import { openShapefile, SHAPEFILE_PART } from "./shapefile";

const STORM_FIELD = /^(stormname|stormtype|advisnum|advisorynum|stormnum|fcstprd|atcfid)$/i;
const STORM_NAME =
  /(^|[^a-z])((al|ep|cp)\d{6}.*\.km[lz]|5day_(pgn|lin|pts)|best[ _]?track|forecast (track|cone)|cone of uncertainty)|_(track|cone|ww)\.km[lz]/i;

/** Refuses NHC's maps of a storm, which would otherwise pass for roads, zones or sites. */
function refuseStormMap({ name, title = "", fields, shape }: Layer): void {
  if (!fields.some((field) => STORM_FIELD.test(field)) && !STORM_NAME.test(name) && !STORM_NAME.test(title)) return;
  const what = /radii|swath|wsp|(^|[^a-z])ww|wwlin/i.test(`${name} ${title}`)
    ? "a map of a storm's winds or warnings"
    : shape === "polygons"
      ? "a storm's forecast cone, which shows where its centre may go and not what floods"
      : "a storm's track";
  throw new InputError(
    `${name.replace(/(\.(kmz|zip))\/.*/i, "$1")} is ${what}. Use the text of the storm's Forecast Advisory, from the National Hurricane Center.`,
  );
}

export const HEAD_BYTES = 4096;
/** The icons and styles that a KMZ packs beside its document. */
const KMZ_EXTRA = /\.kmz\/.*\.(png|jpe?g|gif|bmp|xsl|dae)$/i;

/** Text pasted from a chat or a script may keep its fences and comments. */
export const unfenced = (text: string): string => text.replace(/^(```|\/\/ ).*$/gm, "");

/** The parts of each shapefile together, and every other file on its own. */
export function groupParts(files: readonly SourceFile[]): SourceFile[][] {
  const wanted = files.filter(({ name }) => !KMZ_EXTRA.test(name));
  const stems = new Set(files.filter(({ name }) => SHAPEFILE_PART.test(name)).map(stemOf));
  const isPart = (file: SourceFile): boolean =>
    SHAPEFILE_PART.test(file.name) || (/\.xml$/i.test(file.name) && stems.has(stemOf(file)));
  // The description goes last, so that the first part always shows what the group is.
  wanted.sort((a, b) => Number(/\.xml$/i.test(a.name)) - Number(/\.xml$/i.test(b.name)));
  return [...groupedBy(wanted, (file) => (isPart(file) ? stemOf(file) : file)).values()];
}

/** The layer that one group of `groupParts` holds; null if it is some other kind of file. */
export async function openLayer(parts: SourceFile[], head?: Uint8Array): Promise<Layer | null> {
  const layer = await (SHAPEFILE_PART.test(parts[0].name) ? openShapefile(parts) : openText(parts[0], head));
  if (layer) refuseStormMap(layer);
  return layer;
}

async function openText(file: SourceFile, head?: Uint8Array): Promise<Layer | null> {
  const start = unfenced(decodeText(head ?? (await headOf(file, HEAD_BYTES))).text);
  const isKml = /^\s*</.test(start) && /<(\w+:)?kml[\s>]/.test(start);
  if (!isKml && !/^\s*\{/.test(start)) return null;
  const { text, notes, doubts } = decodeText(await readBytes(file, FILE_LIMITS.mapBytes));
  const said = [...notes, ...doubts];
  return isKml ? openKml(file.name, text, said) : openJsonMap(file.name, parseJson(file.name, unfenced(text)), said);
}

/** Every layer of these files, with zips and KMZ files opened. Other files are passed over, but one layer is needed. */
export async function openLayers(files: readonly SourceFile[]): Promise<Layer[]> {
  const layers: Layer[] = [];
  for (const parts of groupParts(await expandArchives(files))) {
    const layer = await openLayer(parts);
    if (layer) layers.push(layer);
  }
  if (layers.length > 0) return layers;
  throw new InputError(
    `${files[0]?.name ?? "The folder"} holds no map. Use GeoJSON, TopoJSON, ArcGIS JSON, KML, KMZ or a shapefile.`,
  );
}

const cellOf = (value: unknown): string =>
  typeof value === "object" || Number.isNaN(value) ? "" : cleanCell(String(value ?? ""));

/** A point's own coordinates, or the middle of an outline such as a building's. */
function pointOf(geometry: Geometry | null): string[] | null {
  if (geometry?.type === "Point" && geometry.coordinates?.length)
    return [0, 1].map((axis) => cellOf(geometry.coordinates[axis]));
  const corners = positionsOf(geometry);
  const sides = [0, 1].map((axis) => corners.map((corner) => corner[axis]).sort((a, b) => a - b));
  return corners.length > 0 ? sides.map((side) => String((side[0] + side[side.length - 1]) / 2)) : null;
}

const DOCUMENTED = ["non_critical", ...Object.values(SITE_FIELDS).map(({ names }) => names[0].replaceAll(" ", "_"))];

/** A shapefile keeps only the first ten letters of a field's name. */
function inFull(field: string): string {
  const [whole, other] = DOCUMENTED.filter((name) => field.length === 10 && name.startsWith(field.toLowerCase()));
  return whole && !other ? whole : field;
}

/** A row for each feature, numbered from 1. Its geometry outranks any position among its properties. */
export async function tableOfLayer({ name, shape, fields, title, gap, notes, features: read }: Layer): Promise<Table> {
  const own = findColumns(fields, SITE_FIELDS);
  const areBuildings =
    own.role ||
    fields.some(isCountHeader) ||
    /hospital|facilit|nursing|staging|receiv|sites/i.test(`${name} ${title} ${fields}`);
  if (shape === "lines" || (shape === "polygons" && !areBuildings)) {
    const uses = shape === "lines" ? "Lines are read as roads" : "Areas are read as evacuation zones or SLOSH surge";
    throw new InputError(
      `${name} is a map of ${shape}, and sites are points. ${uses}, if their fields say so. Its fields are: ${someOf(fields, 12).join(", ") || "none"}.`,
    );
  }
  const features = await read();
  const [longitudeKey, latitudeKey] = [own.longitude, own.latitude].map((column) => fields[column?.index ?? -1]);
  const kept = fields.filter((key) => key !== longitudeKey && key !== latitudeKey);
  const withIds = !own.id && features.some((feature) => feature.id !== undefined);
  const rows = features.map((feature, index) => {
    const cell = (key: string): string => cellOf(feature.properties?.[key]);
    const position = pointOf(feature.geometry) ?? [cell(longitudeKey), cell(latitudeKey)];
    return { line: index + 1, cells: [...position, ...(withIds ? [cellOf(feature.id)] : []), ...kept.map(cell)] };
  });
  const outlines = features.some(({ geometry }) => geometry && geometry.type !== "Point");
  return {
    fileName: name,
    title,
    headers: ["longitude", "latitude", ...(withIds ? ["id"] : []), ...kept.map((key) => cleanCell(inFull(key)))],
    rows,
    decimalMark: ".",
    notes: [notes, gap ?? [], outlines ? "A feature that is not a point is placed at its middle." : []].flat(),
  };
}
