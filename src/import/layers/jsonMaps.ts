import type { Geometry, Position } from "geojson";
import { MILES_PER_DEGREE } from "../../domain/flatEarth";
import { formatCount } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import { cleanCell } from "../decode/tableOfGrid";
import { type Layer, layerOf, type MapFeature, nestRings, withFolder } from "./layer";
import { inDegrees } from "./projection";

export type Json = Record<string, unknown>;
export const objectOf = (value: unknown): Json => (typeof value === "object" && value !== null ? (value as Json) : {});
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

const [WGS_84, NAD_27] = [4326, 4267];
/** Wider than a hospital's campus. */
const [COARSE_FT, FEET_PER_MILE] = [300, 5280];
const DOWNLOAD_AGAIN = "Download it as GeoJSON or a shapefile.";

export function parseJson(fileName: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${fileName} is not valid JSON (${cleanCell((error as Error).message)}). Export it again.`);
  }
}

/** How each kind of map server says that it sent only a part. Each returns the words for it, or nothing. */
const MARKS_OF_A_PART: ((said: Json, sent: number) => string | false)[] = [
  // ArcGIS
  ({ exceededTransferLimit }, sent) =>
    /^(true|1)$/i.test(String(exceededTransferLimit)) &&
    `the server stopped at its limit of ${formatCount(sent)} (exceededTransferLimit)`,
  ({ error }) => !!objectOf(error).message && `the server answered "${objectOf(error).message}"`,
  // WFS and OGC API Features
  ({ numberMatched, totalFeatures, numberReturned }, sent) => {
    const whole = [numberMatched, totalFeatures, numberReturned].map(Number).find((count) => count > sent);
    return !!whole && `it holds ${formatCount(sent)} of ${formatCount(whole)} features`;
  },
  ({ links, numberMatched }) =>
    typeof numberMatched !== "number" &&
    listOf(links).some((link) => /^(next|prev(ious)?)$/.test(String(objectOf(link).rel))) &&
    "it links to a previous or next page",
  // Overpass
  ({ remark }) => /error|timed out/i.test(String(remark)) && `the server remarked "${remark}"`,
];

/** What is missing from a download would pass for dry land, no hospital or no road. */
export function refuseIfCutShort(fileName: string, collection: Json): void {
  const said = { ...objectOf(collection.metadata), ...objectOf(collection.properties), ...collection };
  for (const mark of MARKS_OF_A_PART) {
    const words = mark(said, listOf(collection.features).length);
    if (!words) continue;
    throw new InputError(
      `${fileName} is incomplete: ${words}. Download the whole layer from the publisher's page, or ask for a smaller area.`,
    );
  }
}

/** GeoJSON's own, or one of ArcGIS's. */
function geometryOf(fileName: string, given: Json): Geometry | null {
  const { type, x, y, points, paths, rings, curveRings, curvePaths } = given;
  if (curveRings || curvePaths) throw new InputError(`${fileName} has true curves. ${DOWNLOAD_AGAIN}`);
  if (type) return given as unknown as Geometry;
  if (typeof x === "number" && typeof y === "number") return { type: "Point", coordinates: [x, y] };
  if (Array.isArray(points)) return { type: "MultiPoint", coordinates: points };
  if (Array.isArray(paths)) return { type: "MultiLineString", coordinates: paths };
  return Array.isArray(rings) ? nestRings(rings.map(listOf) as Position[][]) : null;
}

/** One of ArcGIS's fields may hold codes, whose names it lists, or dates as milliseconds. */
function decoded(value: unknown, { type, domain }: Json = {}): unknown {
  if (type === "esriFieldTypeDate" && typeof value === "number") return new Date(value).toISOString();
  const coded = listOf(objectOf(domain).codedValues).map(objectOf);
  return coded.find(({ code }) => code === value)?.name ?? value;
}

/** The EPSG code or the definition in GeoJSON's "crs" or ArcGIS's "spatialReference"; undefined if it is not known. */
function systemOf(crs: unknown): string | number | undefined {
  const [{ latestWkid, wkid, wkt, wkt2 }, text] = [objectOf(crs), JSON.stringify(crs ?? "CRS84")];
  const code = /(?:EPSG|ESRI|"code")\D*(?:\d[\d.]*[:/])?(\d{4,6})/i.exec(text)?.[1];
  const named = /CRS:?8[34]/.test(text) ? WGS_84 : /CRS:?27/.test(text) ? NAD_27 : Number(code);
  return Number(latestWkid ?? wkid) || [wkt, wkt2].find((each) => typeof each === "string") || named || undefined;
}

/** The features of a GeoJSON collection or of one of ArcGIS's feature sets. */
async function featuresOf(fileName: string, set: Json, notes: string[]): Promise<MapFeature[]> {
  refuseIfCutShort(fileName, set);
  if (set.transform) throw new InputError(`${fileName} has positions rounded to a screen's pixels. ${DOWNLOAD_AGAIN}`);
  const fields = new Map(listOf(set.fields).map((field) => [objectOf(field).name, objectOf(field)]));
  // A feature or its geometry may name a coordinate system of its own.
  const systems = new Set<ReturnType<typeof systemOf>>();
  const features = listOf(set.features).map((feature): MapFeature => {
    const { id, geometry, properties, attributes, crs } = objectOf(feature);
    const shape = objectOf(geometry);
    if (geometry) systems.add(systemOf(shape.crs ?? shape.spatialReference ?? crs ?? set.crs ?? set.spatialReference));
    const named = Object.entries(objectOf(attributes)).map(([key, value]) => [key, decoded(value, fields.get(key))]);
    return {
      type: "Feature",
      id: typeof id === "string" || typeof id === "number" ? id : undefined,
      geometry: geometryOf(fileName, shape),
      properties: attributes ? Object.fromEntries(named) : objectOf(properties),
    };
  });
  if (systems.size > 1) throw new InputError(`${fileName} mixes coordinate systems. Export it again in WGS 84.`);
  if (systems.has(undefined))
    notes.push("The coordinate system that it names is not known, so it was read as WGS 84. Check it on the map.");
  return inDegrees(fileName, features, [...systems][0]);
}

async function setsOfTopology(fileName: string, { transform, ...root }: Json, notes: string[]): Promise<Json[]> {
  const { feature } = await import("topojson-client");
  type Given = Parameters<typeof feature>;
  const step = Math.max(...listOf(objectOf(transform).scale).map(Number)) * MILES_PER_DEGREE * FEET_PER_MILE;
  if (!root.crs && step > COARSE_FT)
    notes.push(`Its positions are rounded to about ${formatCount(step)} ft. Check the sites that are near a border.`);
  try {
    return Object.entries(objectOf(root.objects)).map(([name, object]) => {
      const read = feature({ ...root, transform } as unknown as Given[0], object as Given[1]);
      return { ...root, name, features: "features" in read ? read.features : [read] };
    });
  } catch {
    throw new InputError(`${fileName} is TopoJSON, but its shapes do not match its arcs. Export it again.`);
  }
}

/** Each layer of the file. TopoJSON and ArcGIS's feature collections may hold several. */
async function setsOf(fileName: string, root: Json, notes: string[]): Promise<Json[]> {
  if (root.type === "Topology") return setsOfTopology(fileName, root, notes);
  if (root.type === "Feature") return [{ features: [root] }];
  if (root.coordinates || root.geometries) return [{ features: [{ geometry: root }] }];
  const { layers } = objectOf(root.featureCollection ?? root);
  if (root.features || !Array.isArray(layers)) return [root];
  const shared = { spatialReference: root.spatialReference, exceededTransferLimit: root.exceededTransferLimit };
  return layers
    .map(objectOf)
    .map((layer) => ({ ...shared, ...layer, ...objectOf(layer.layerDefinition), ...objectOf(layer.featureSet) }));
}

/** GeoJSON, TopoJSON or ArcGIS's own JSON; null for any other JSON. */
export async function openJsonMap(name: string, json: unknown, notes: string[]): Promise<Layer | null> {
  const sets = await setsOf(name, objectOf(json), notes);
  const all: MapFeature[][] = [];
  for (const set of sets) all.push(await featuresOf(name, set, notes));
  const absent = sets.filter(({ features }) => !Array.isArray(features));
  if (absent.length === sets.length) return null;
  const filter = sets.map(({ definitionExpression }) => definitionExpression).find((each) => each && each !== "1=1");
  const lack = filter ? `holds only the features where ${filter}` : absent[0] && "lists a layer that it does not hold";
  const title = sets.flatMap((set) => (typeof set.name === "string" ? set.name : [])).join(", ") || undefined;
  const features = all.flatMap((own, at) => own.map((each) => withFolder(each, sets.length > 1 && sets[at].name)));
  return layerOf({ name, format: "geojson", title, gap: lack && `${name} ${lack}.`, notes }, features);
}
