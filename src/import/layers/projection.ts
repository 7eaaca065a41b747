import type { Geometry, Position } from "geojson";
import { InputError } from "../../domain/inputError";
import type { MapFeature } from "./layer";

/** From degrees of WGS 84 to a map's coordinates, and back. */
export type Projection = Record<"forward" | "inverse", (position: number[]) => number[]>;

/** Its codes and names. Files describe it with the earth's ellipsoid though it is drawn on a sphere, 13 miles away. */
const WEB_MERCATOR =
  /^(3857|3785|900913|102100|102113)$|auxiliary.sphere|web.mercator|pseudo.mercator|popular.visuali[sz]ation/i;
/** The first that a definition names applies. Each has its mean shift to WGS 84, without which it lies 30 to 400 m out. */
const OLD_DATUMS: [name: RegExp, shift: string][] = [
  [/old.hawaiian/i, "61,-285,-181"],
  [/DATUM\["(D_)?Puerto.Rico/i, "11,72,-101"],
  [/clrk66|clarke.1866/i, "-8,160,176"],
];
/** The library would put these miles from where GDAL does, with no error. */
const MISPLACED = [
  /\+proj=eqc|equidistant.cylindrical|equirectangular/i,
  /\+proj=stere |stereographic.(north|south)|polar.stereographic/i,
  // Mercator that is true to scale away from the equator.
  /\+proj=merc .*\+lat_1=-?[1-9]|"Mercator(_2SP)?"\].*standard_parallel_1",\s*-?[1-9]/is,
  // Longitudes that are not counted from Greenwich.
  /\+pm=-?[1-9]|PRIMEM\["[^"]*",\s*-?[1-9]/i,
];
const EXPORT_AGAIN = "Export it again in WGS 84 (longitude and latitude).";

/** A copy with every position moved. The positions themselves may be shared, as TopoJSON's are along a border. */
function moved(geometry: Geometry, move: (position: Position) => Position): Geometry {
  if (geometry.type === "GeometryCollection")
    return { ...geometry, geometries: (geometry.geometries ?? []).map((part) => moved(part, move)) };
  const within = (nested: unknown): unknown =>
    !Array.isArray(nested) ? nested : typeof nested[0] === "number" ? move(nested) : nested.map(within);
  return { type: geometry.type, coordinates: within(geometry.coordinates) } as Geometry;
}

export function positionsOf(geometry: Geometry | null): Position[] {
  const positions: Position[] = [];
  if (geometry) moved(geometry, (position) => positions[positions.push(position) - 1]);
  return positions;
}

export const isWebMercator = (codeOrName: string | number): boolean => WEB_MERCATOR.test(String(codeOrName));

async function definitionOf(code: number): Promise<string> {
  const { toProj4 } = await import("geotiff-geokeys-to-proj4");
  const known = [toProj4({ ProjectedCSTypeGeoKey: code }), toProj4({ GeographicTypeGeoKey: code })];
  return known.find(({ errors }) => !errors.CRSNotSupported)?.proj4 ?? "";
}

/** `system` is an EPSG code, a PROJ string or the text of a .prj file. Null if it is longitude and latitude already. */
export async function projectionOf(name: string, system: string | number): Promise<Projection | null> {
  if (system === 4326 || system === 4269) return null;
  const given = isWebMercator(system) ? "EPSG:3857" : typeof system === "number" ? await definitionOf(system) : system;
  // Only the horizontal part places a map.
  const flat = given.replace(/^COMPD_CS\["[^"]*",(.*),\s*VERT_CS\[.*$/s, "$1").replace(/,\s*VERTCS\[.*$/s, "");
  const unknown = new InputError(`${name} is in a map projection that is not known. ${EXPORT_AGAIN}`);
  if (MISPLACED.some((sign) => sign.test(flat))) throw unknown;
  const shift = /towgs84/i.test(flat) ? undefined : OLD_DATUMS.find(([datum]) => datum.test(flat))?.[1];
  if (!shift && /^GEO[GD]C(RS|S)/i.test(flat)) return null;
  const shifted = flat.startsWith("+")
    ? `${flat} +towgs84=${shift}`
    : flat.replace(/DATUM\["[^"]*",\s*(SPHEROID\[[^[\]]*(\[[^\]]*\])?\])/, `DATUM["old",$1,TOWGS84[${shift}]`);
  const { default: proj4 } = await import("proj4");
  try {
    return proj4("WGS84", shift ? shifted : flat);
  } catch {
    throw unknown;
  }
}

/** The features with their positions in degrees. Map metres or feet that name no `system` are refused. */
export async function inDegrees(
  name: string,
  features: MapFeature[],
  system: string | number | undefined,
  fix = EXPORT_AGAIN,
): Promise<MapFeature[]> {
  const projection = system ? await projectionOf(name, system) : null;
  if (projection) {
    const move = ([x, y]: Position): Position => {
      if (!Number.isFinite(x + y)) throw new InputError(`${name} has a broken position. ${EXPORT_AGAIN}`);
      return projection.inverse([x, y]);
    };
    return features.map((feature) => ({ ...feature, geometry: feature.geometry && moved(feature.geometry, move) }));
  }
  // One stray feature is left for its reader to name.
  const firsts = features.slice(0, 50).flatMap(({ geometry }) => positionsOf(geometry)[0]?.[0] ?? []);
  if (firsts.length === 0 || firsts.some((east) => Math.abs(east) <= 360)) return features;
  throw new InputError(`${name} has map metres or feet for positions, and names no projection. ${fix}`);
}
