import { InputError } from "../../domain/inputError";
import { findColumns } from "../columns";
import { SITE_FIELDS } from "../sites/siteFields";
import type { Table } from "../table";
import { cleanCell } from "./tableOfGrid";

type Json = Record<string, unknown>;
const objectOf = (value: unknown): Json => (typeof value === "object" && value !== null ? (value as Json) : {});
const textOf = (value: unknown): string => (typeof value === "object" ? "" : cleanCell(String(value ?? "")));

/** A point's own coordinates, or the middle of an outline such as a building's. */
function pointOf(geometry: unknown): [string, string] | null {
  const { type, coordinates } = objectOf(geometry);
  if (!Array.isArray(coordinates) || coordinates.length === 0) return null;
  if (type === "Point") return [textOf(coordinates[0]), textOf(coordinates[1])];
  const corners = (list: unknown[]): unknown[][] =>
    Array.isArray(list[0]) ? list.filter(Array.isArray).flatMap(corners) : [list];
  const middle = (axis: number): string => {
    const values = corners(coordinates).map((corner) => Number(corner[axis]));
    return String((values.reduce((a, b) => Math.min(a, b)) + values.reduce((a, b) => Math.max(a, b))) / 2);
  };
  return [middle(0), middle(1)];
}

function featuresOf(fileName: string, text: string): { features: Json[]; mercator: boolean } {
  let root: Json;
  try {
    root = objectOf(JSON.parse(text));
  } catch (error) {
    throw new InputError(`${fileName} is not valid JSON (${cleanCell((error as Error).message)}). Export it again.`);
  }
  const features = root.type === "Feature" ? [root] : root.features;
  if (!Array.isArray(features)) {
    throw new InputError(
      `${fileName} is JSON, but not GeoJSON: it has no "features". Export the sites as GeoJSON or CSV.`,
    );
  }
  return { features: features.map(objectOf), mercator: /3857|900913|102100/.test(JSON.stringify(root.crs ?? "")) };
}

/** A row for each feature, numbered from 1. Its geometry outranks any position among its properties. */
export function readGeoJson(fileName: string, text: string): Table {
  const { features, mercator } = featuresOf(fileName, text);
  const properties = features.map((feature) => objectOf(feature.properties));
  const keys = [...new Set(properties.flatMap((values) => Object.keys(values)))];
  const own = findColumns(keys, SITE_FIELDS);
  const [longitudeKey, latitudeKey] = [own.longitude, own.latitude].map((column) => keys[column?.index ?? -1]);
  const kept = keys.filter((key) => key !== longitudeKey && key !== latitudeKey);
  const withIds = !own.id && features.some((feature) => feature.id !== undefined);
  const unit = mercator ? " (Mercator)" : "";
  const rows = features.map((feature, index) => {
    const cell = (key: string): string => textOf(properties[index][key]);
    const position = pointOf(feature.geometry) ?? [cell(longitudeKey), cell(latitudeKey)];
    return { line: index + 1, cells: [...position, ...(withIds ? [textOf(feature.id)] : []), ...kept.map(cell)] };
  });
  const outlines = features.some(({ geometry }) => geometry && objectOf(geometry).type !== "Point");
  return {
    fileName,
    headers: [`longitude${unit}`, `latitude${unit}`, ...(withIds ? ["id"] : []), ...kept.map(cleanCell)],
    rows,
    decimalMark: ".",
    notes: outlines ? ["A feature that is not a point was placed at the middle of its outline."] : [],
  };
}
