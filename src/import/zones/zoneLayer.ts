import type { GeoJsonProperties, Geometry } from "geojson";
import type { Category } from "../../domain/forecast";
import { shortList } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import { categoryByName, NO_ZONE, zoneName } from "../../storm/zones/zoneNames";
import { type Layer, shapeOf } from "../layers/layer";
import type { Question } from "../question";
import { someOf } from "../reading";
import { baseName } from "../sourceFile";
import { statedCategory } from "./statedCategory";
import type { Rings } from "./zoneCover";

/** A field with more names than this holds IDs or places. */
const MOST_ZONES = 40;

interface ZoneField {
  field: string;
  /** The zone of each feature; null where it has none. */
  names: (string | null)[];
  /** How surely it is the one; 0 if nothing speaks for it. */
  score: number;
}

function scoreOfHeader(field: string): number {
  if (/time|utm|fips|zoning|fld|flood|shape|date|area|acre|pop/i.test(field)) return 0;
  const score = [/level|^cat|_cat|surge/i, /zone|zn/i, /evac|hurr/i].findLastIndex((words) => words.test(field)) + 1;
  return /id$/i.test(field) ? Math.min(score, 1) : score;
}

/** Letters outweigh numbers, which any row number resembles. */
function scoreOf(field: string, texts: readonly string[], distinct: readonly string[]): number {
  const ranked = distinct.filter((name) => categoryByName(name) !== null);
  const header = scoreOfHeader(field);
  const saysZone = texts.some((text) => /zone|level|\bcat/i.test(text));
  if (ranked.length * 2 <= distinct.length) return header >= 2 && /zone/i.test(field) ? 0.5 : 0;
  const lettered = ranked.some((name) => /^[A-J]\b/.test(name)) && (header > 0 || ranked.length > 1);
  return header + (lettered || saysZone ? 2 : 0);
}

export function distinctZones(names: readonly (string | null)[]): string[] {
  return [...new Set(names)].flatMap((name) => (name && name !== NO_ZONE ? [name] : []));
}

const textIn = (row: GeoJsonProperties, field: string): string =>
  /string|number/.test(typeof row?.[field]) ? String(row?.[field]) : "";

/** The fields that could name the zones. */
function zoneFields(fields: readonly string[], rows: readonly GeoJsonProperties[]): ZoneField[] {
  return fields.flatMap((field) => {
    const texts = rows.map((row) => textIn(row, field));
    const names = texts.map(zoneName);
    const distinct = distinctZones(names);
    const isPossible = distinct.length > 0 && distinct.length <= MOST_ZONES;
    return isPossible ? { field, names, score: scoreOf(field, texts, distinct) } : [];
  });
}

/** The likeliest field, unless another is as likely and ranks the zones differently. */
function evidentField([first, ...others]: readonly ZoneField[]): ZoneField | undefined {
  const ranks = ({ names }: ZoneField): string => names.map((name) => name && categoryByName(name)).join();
  const isRival = (other: ZoneField): boolean => other.score === first.score && ranks(other) !== ranks(first);
  return first?.score > 0 && !others.some(isRival) ? first : undefined;
}

function describeField({ field, names }: ZoneField): string {
  const shown = distinctZones(names).map((name) => name.slice(0, 20));
  return `${field}: ${someOf(shown.sort(), 6).join(", ")}`;
}

/** The polygons of one feature, with the zone that they are of and the file that they came in. */
export interface Piece {
  polygons: Rings[];
  zone: string | null;
  category?: Category;
  source: string;
  /** A sentence, if the file shows that it lacks some of its zones. */
  gap?: string;
}

/** Which field of a layer names its zones, and its pieces once that is answered. */
interface ZoneLayer {
  question: Question;
  piecesBy(field: string): Piece[];
}

const FLOOD_INSURANCE_FIELD = /^(fld_zone|sfha_tf|dfirm_id)$/i;
const SITE_FIELD = /^(role|beds|critical)$/i;
const FILE_NAME = "the file's name";

function polygonsIn(geometry: Geometry | null): Rings[] {
  if (geometry?.type === "GeometryCollection") return (geometry.geometries ?? []).flatMap(polygonsIn);
  if (geometry?.type !== "Polygon" && geometry?.type !== "MultiPolygon") return [];
  const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  return polygons.filter(([outline]) => outline?.length >= 3).map((rings) => rings.filter((ring) => ring.length >= 3));
}

/** Counties that publish a file for each zone may name it nowhere else. */
function fieldOfName({ name, title }: Layer, count: number): ZoneField[] {
  const zone = [baseName(name).replace(/\.\w+$/, ""), title ?? ""]
    .map((text) => (/zone|level/i.test(text) ? zoneName(text) : null))
    .find((each) => each && categoryByName(each));
  return zone ? [{ field: FILE_NAME, names: Array(count).fill(zone), score: 0.75 }] : [];
}

export async function openZoneLayer(layer: Layer): Promise<ZoneLayer> {
  const file = baseName(layer.name);
  const fault = (cause: string): InputError => new InputError(`${file} ${cause}`);
  if (layer.fields.some((field) => FLOOD_INSURANCE_FIELD.test(field)))
    throw fault(
      "holds FEMA's flood insurance zones, whose letters say nothing of hurricanes. Use the county's hurricane evacuation zones.",
    );
  const all = (await layer.features()).map((feature) => ({ ...feature, polygons: polygonsIn(feature.geometry) }));
  const features = all.filter(({ polygons }) => polygons.length > 0);
  if (features.length === 0)
    throw fault(
      `holds ${layer.shape ?? "no shapes"}, and evacuation zones are polygons. Use the county's map of its zones.`,
    );
  const rings = features.flatMap(({ polygons }) => polygons.flat());
  const stray = rings.find((ring) =>
    ring.some(([x, y]) => !(Math.abs(x ?? Number.NaN) <= 180 && Math.abs(y ?? Number.NaN) <= 72)),
  );
  if (stray)
    throw fault(
      `has a polygon near ${stray[0].slice(0, 2).join(", ")}, which is not a longitude and latitude on a coast. Export it again in WGS 84.`,
    );
  const rows = features.map(({ properties }) => properties);
  const fields = [...zoneFields(layer.fields, rows), ...fieldOfName(layer, rows.length)];
  if (fields.length === 0)
    throw fault("has no field that names its zones. Export it again with the zone's letter as a field.");
  const names = fields.sort((a, b) => b.score - a.score).map(({ field }) => field);
  const question: Question = {
    id: `zone field of ${file} among ${names.join(", ")}`,
    text:
      fields[0].score > 0
        ? `Which field of ${file} names the zone?`
        : `${file} does not look like evacuation zones. If it is, which field names the zone?`,
    options: fields.map((each) => ({ value: each.field, label: describeField(each) })),
    presumed: evidentField(fields)?.field,
    flag: `--zone-field with one of ${names.join(", ")}`,
  };
  // What the user dropped: the zip or KMZ, where the layer was inside one.
  const source = baseName(/^.*?\.(zip|kmz)(?=\/)/i.exec(layer.name)?.[0] ?? layer.name);
  // Points are labels. Anything else that bears a zone's name may be a part of it, drawn as a line or lost.
  const undrawn = all.filter(({ polygons, geometry }) => polygons.length === 0 && shapeOf(geometry) !== "points");
  const piecesBy = (field: string): Piece[] => {
    const zones = fields[names.indexOf(field)].names;
    const lost = distinctZones(
      undrawn.map(({ properties }) => (field === FILE_NAME ? zones[0] : zoneName(textIn(properties, field)))),
    ).filter((name) => categoryByName(name) || zones.includes(name));
    const gap = lost.length > 0 ? `${file} has a part of Zone ${shortList(lost)} that is no polygon.` : layer.gap;
    return features.map(({ polygons }, at) => ({
      polygons,
      zone: zones[at],
      category: statedCategory(rows[at]),
      source,
      gap,
    }));
  };
  return { question, piecesBy };
}

/** Polygons that speak of zones, in their name or their fields, and are not the outlines of sites. */
export async function isZoneLayer(layer: Layer): Promise<boolean> {
  if (layer.shape !== "polygons" || layer.fields.some((field) => SITE_FIELD.test(field))) return false;
  if (/evac|zone/i.test([baseName(layer.name), layer.title, ...layer.fields].join(" "))) return true;
  const rows = (await layer.features()).map(({ properties }) => properties);
  return zoneFields(layer.fields, rows).some(({ score }) => score > 0);
}
