import { polygonArea } from "d3-polygon";
import type { Feature, Geometry, MultiPolygon, Position } from "geojson";
import type { Point } from "../../domain/basemap";
import type { Area } from "../../domain/floodMaps";
import { formatCount } from "../../domain/format";
import { isInArea, packArea } from "../../storm/zones/area";

export type MapFeature = Feature<Geometry | null>;
export type Shape = "points" | "lines" | "polygons";

/** A shapefile, a KML document or a map in JSON. What it is can be told without reading its features. */
export interface Layer {
  /** The path of its main file, through any zip. */
  name: string;
  format: "shapefile" | "kml" | "geojson";
  /** That of most of its features, or null if none has one. KML and GeoJSON may mix them. */
  shape: Shape | null;
  fields: string[];
  /** The name that the document gives itself. */
  title?: string;
  /** What it shows but does not hold, as a sentence. Where it has no shape, there may then still be one. */
  gap?: string;
  /** What else it says of itself that is not heeded, and what was assumed while decoding. */
  notes: string[];
  /** In degrees of longitude and latitude, whatever the file's projection. */
  features(): Promise<MapFeature[]>;
}

export function shapeOf(geometry: Geometry | null | undefined): Shape | null {
  if (geometry?.type === "GeometryCollection") return commonestShape(geometry.geometries ?? []);
  const type = String(geometry?.type);
  if (type.endsWith("Polygon")) return "polygons";
  if (type.endsWith("LineString")) return "lines";
  return type.endsWith("Point") ? "points" : null;
}

/** A tie goes to polygons, since maps often give each area a point for its label. */
function commonestShape(geometries: readonly (Geometry | null)[]): Shape | null {
  const counts = { polygons: 0, lines: 0, points: 0 };
  for (const shape of geometries.map(shapeOf)) if (shape) counts[shape] += 1;
  const [[shape, count]] = Object.entries(counts).sort((a, b) => b[1] - a[1]);
  return count > 0 ? (shape as Shape) : null;
}

/** A map may name an area only by the folder or layer that holds it, so a polygon keeps that name. */
export function withFolder(feature: MapFeature, folder: unknown): MapFeature {
  const isArea = folder && shapeOf(feature.geometry) === "polygons";
  return isArea ? { ...feature, properties: { ...feature.properties, folder } } : feature;
}

/** Map servers stop at these counts, and their mark that they did is lost when the download is converted. */
export function gapOfCount(name: string, count: number): string | undefined {
  if (count !== 1000 && count !== 2000) return undefined;
  return `${name} has exactly ${formatCount(count)} features, which is where map servers cut a download short.`;
}

/** The layer of features that have already been parsed. */
export function layerOf(said: Omit<Layer, "shape" | "fields" | "features">, features: MapFeature[]): Layer {
  const fields = new Set<string>();
  for (const { properties } of features) for (const key of Object.keys(properties ?? {})) fields.add(key);
  const shape = commonestShape(features.map(({ geometry }) => geometry));
  const gap = said.gap ?? gapOfCount(said.name, features.length);
  return { ...said, gap, shape, fields: [...fields], features: async () => features };
}

/**
 * Shapefiles and ArcGIS list a shape's rings in any order, and mark a hole only by turning it the other way. Each goes
 * to the smallest outline that holds it. One that lies in none is an outline itself.
 */
export function nestRings(given: readonly Position[][]): MultiPolygon {
  const rings = given.flatMap((corners) =>
    corners.length < 3 ? [] : { corners, area: polygonArea(corners as Point[]) },
  );
  rings.sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const outlines: { polygon: Position[][]; inside: Area }[] = [];
  for (const { corners, area } of rings) {
    // A hole may touch its outline at a corner, so the middles of three edges vote.
    const votes = [0, 1, 2].map((third) => {
      const at = Math.floor((third * (corners.length - 1)) / 3);
      const [longitude, latitude] = [0, 1].map((axis) => (corners[at][axis] + corners[at + 1][axis]) / 2);
      return { longitude, latitude };
    });
    const isHole = area * rings[0].area < 0;
    const home = isHole && outlines.findLast(({ inside }) => votes.filter((vote) => isInArea(inside, vote)).length > 1);
    if (home) home.polygon.push(corners);
    else outlines.push({ polygon: [corners], inside: packArea("", [[corners]]) });
  }
  return { type: "MultiPolygon", coordinates: outlines.map(({ polygon }) => polygon) };
}
