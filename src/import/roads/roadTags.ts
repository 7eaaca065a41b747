import type { RoadClass } from "../../domain/roadNetwork";

/** OpenStreetMap's tags, or TIGER's fields in lower case. */
export type Tags = Record<string, string | undefined>;

/** A line that an ambulance may drive. */
export interface TaggedRoad {
  names: string[];
  roadClass: RoadClass;
  /** 1 only in the order of its points, -1 only against it, 0 both ways. */
  direction: -1 | 0 | 1;
}

const OSM_CLASSES = new Map<string | undefined, RoadClass>([
  ["motorway", "freeway"],
  ["trunk", "highway"],
  ["primary", "mainRoad"],
  ["secondary", "minorRoad"],
  ["tertiary", "minorRoad"],
  ["motorway_link", "ramp"],
  ["trunk_link", "ramp"],
  ["primary_link", "minorRoad"],
  ["secondary_link", "minorRoad"],
  ["tertiary_link", "minorRoad"],
  ["unclassified", "street"],
  ["residential", "street"],
  ["road", "street"],
  ["living_street", "serviceRoad"],
  ["service", "serviceRoad"],
]);

/** By MAF/TIGER feature class code. Trails, walkways, stairs, car parks and private roads have other codes. */
const TIGER_CLASSES = new Map<string, RoadClass>([
  ["S1100", "freeway"],
  ["S1200", "highway"],
  ["S1400", "street"],
  ["S1630", "ramp"],
  ["S1640", "minorRoad"],
  ["S1730", "serviceRoad"],
]);

/** What an ambulance counts as, the narrowest first. The first of these that has a tag decides. */
const VEHICLES = ["motorcar", "motor_vehicle", "vehicle"];
const ACCESS_KEYS = [...VEHICLES, "access"];
const ONE_WAY_KEYS = [...VEHICLES.map((vehicle) => `oneway:${vehicle}`), "oneway"];
const [FORWARD_KEYS, BACKWARD_KEYS] = ["forward", "backward"].map((way) => ACCESS_KEYS.map((key) => `${key}:${way}`));
const NAME_KEYS = ["ref", "name", "bridge:name", "tunnel:name", "alt_name", "official_name"];
const BARRED = /^((no|private|agricultural|forestry|military|restricted|permit)(; ?|$))+$/;

/** A way is not driven if any of these keys has such a value. */
const NOT_DRIVEN: [keys: string[], value: RegExp][] = [
  [["area", "impassable", "disused", "abandoned", "construction", "proposed", "4wd_only"], /^(yes|true)$/i],
  [["service"], /^(parking_aisle|driveway|drive-through|slipway)$/i],
  [["smoothness", "status"], /^(impassable|very_horrible|horrible)$/i],
  [["emergency"], /^no$/i],
];

/** OpenStreetMap's words, Geofabrik's F, T and B, and ArcGIS's FT and TF. A reversible lane changes by the hour. */
const ONE_WAYS = {
  forward: /^(yes|y|true|1|f|ft)$/,
  backward: /^(-1|reverse|t|tf)$/,
  both: /^(no|n|false|0|b|alternating)$/,
  neither: /^reversible$/,
};

/** These open or are driven through, unless their tags bar them. Every other barrier stops a vehicle. */
const OPEN_BARRIERS =
  /^(no|(lift_|swing_|sliding_|bump_)?gate|toll_booth|cattle_grid|border_control|checkpoint|sally_port|entrance|arch|height_restrictor|kerb)$/;

const CONDITIONAL_KEYS = [...ACCESS_KEYS, "oneway"].map((key) => `${key}:conditional`);
const LIMIT_KEYS = ["maxheight", "maxheight:physical", "maxweight", "maxwidth", "maxlength"];
const saysSo = (tags: Tags, keys: string[]): boolean => keys.some((key) => tags[key] && tags[key] !== "no");

/** What the tags of a road, or of a point on it, may say that the drives do not heed. */
export const UNHEEDED: [words: string, applies: (tags: Tags) => boolean][] = [
  [
    "rules that change with the hour or the season",
    (tags) => saysSo(tags, CONDITIONAL_KEYS) || saysSo(tags, ["seasonal"]),
  ],
  [
    "fords and marks of flooding",
    (tags) => saysSo(tags, ["ford", "flood_prone", "tidal"]) || /flood/.test(`${tags.hazard}`),
  ],
  ["bridges that open", (tags) => tags.bridge === "movable" || saysSo(tags, ["bridge:movable"])],
  ["surfaces of sand, mud or grass", ({ surface = "" }) => /^(sand|mud|grass)$/.test(surface)],
  ["limits of height or weight", (tags) => LIMIT_KEYS.some((key) => /\d/.test(tags[key] ?? "")) || tags.hgv === "no"],
];

function firstOf(tags: Tags, keys: readonly string[]): string {
  for (const key of keys) if (tags[key]) return tags[key].toLowerCase();
  return "";
}

/** "odd" for a value that is not known, and undefined for none. */
export function oneWayOf(tags: Tags): string | undefined {
  const value = firstOf(tags, ONE_WAY_KEYS).replace(/\.0+$/, "");
  return value ? (Object.entries(ONE_WAYS).find(([, words]) => words.test(value))?.[0] ?? "odd") : undefined;
}

const letsAmbulancesIn = ({ emergency }: Tags): boolean => emergency === "yes" || emergency === "designated";

/** A ferry carries vehicles only if it says so. */
function classOf(tags: Tags): RoadClass | undefined {
  const roadClass = OSM_CLASSES.get(tags.highway?.toLowerCase());
  if (tags.route !== "ferry") return roadClass;
  return firstOf(tags, VEHICLES) || tags.hgv === "yes" || roadClass || OSM_CLASSES.has(tags.ferry)
    ? "ferry"
    : undefined;
}

function osmRoad(tags: Tags): TaggedRoad | null {
  const roadClass = classOf(tags);
  if (!roadClass || NOT_DRIVEN.some(([keys, value]) => keys.some((key) => tags[key] && value.test(tags[key]))))
    return null;
  if (BARRED.test(firstOf(tags, ACCESS_KEYS)) && !letsAmbulancesIn(tags)) return null;
  const isImplied = tags.highway === "motorway" || tags.junction === "roundabout" || tags.junction === "circular";
  const oneWay = oneWayOf(tags) ?? (isImplied ? "forward" : "both");
  const forward = !/backward|neither/.test(oneWay) && !BARRED.test(firstOf(tags, FORWARD_KEYS));
  const backward = !/forward|neither/.test(oneWay) && !BARRED.test(firstOf(tags, BACKWARD_KEYS));
  if (!forward && !backward) return null;
  const names = NAME_KEYS.flatMap((key) => tags[key]?.split(";") ?? []);
  return { names, roadClass, direction: forward && backward ? 0 : forward ? 1 : -1 };
}

/** Null for a footpath, a private road or anything else. */
export function roadOfTags(tags: Tags): TaggedRoad | null {
  if (!tags.mtfcc) return osmRoad(tags);
  const roadClass = TIGER_CLASSES.get(tags.mtfcc);
  return roadClass ? { names: [tags.fullname ?? ""], roadClass, direction: 0 } : null;
}

/** Whether a point on a road stops an ambulance. */
export function isBarrier(tags: Tags): boolean {
  if (letsAmbulancesIn(tags)) return false;
  const access = firstOf(tags, ACCESS_KEYS);
  if (BARRED.test(access) || (tags.barrier && tags.locked === "yes")) return true;
  // On a bollard, a bare "access" is meant for those who can pass it.
  return !OPEN_BARRIERS.test(tags.barrier ?? "no") && !firstOf(tags, VEHICLES);
}

/** GIS programs write "_" for ":" in a field's name, and a shapefile keeps only its first ten letters. */
const KEY_OF_FIELD = new Map<string, string>([
  ...[...ONE_WAY_KEYS, ...FORWARD_KEYS, ...BACKWARD_KEYS, ...CONDITIONAL_KEYS, ...NAME_KEYS].map(
    (key) => [key.replaceAll(":", "_"), key] as const,
  ),
  ["motor_vehi", "motor_vehicle"],
  ["oneway_mot", "oneway:motor_vehicle"],
  ["constructi", "construction"],
  ["one_way", "oneway"],
  ["fclass", "highway"],
]);
/** Converters keep the tags that have no field of their own in one of these. */
const TAG_LISTS = /^(other_|all_)?tags$/;
const LISTED_TAG = /"((?:[^"\\]|\\.)*)"\s*(?:=>|:)\s*"((?:[^"\\]|\\.)*)"/g;

/** OSMnx joins ways into one line, and lists their values, at times as the text "['a', 'b']". */
const firstIn = (value: unknown): string =>
  Array.isArray(value)
    ? String(value[0])
    : String(value)
        .replace(/^\[\s*["']?([^"',\]]*).*\]$/, "$1")
        .trim();

/** A feature's tags, wherever its converter put them. `cutOff` is set if the list of them ends halfway. */
export function tagsOfFields(fields: object | null | undefined): Tags {
  const tags: Tags = {};
  for (const [field, value] of Object.entries(fields ?? {})) {
    const key = field.toLowerCase();
    if (value === null || value === undefined || value === "") continue;
    if (!TAG_LISTS.test(key)) tags[KEY_OF_FIELD.get(key) ?? key] = firstIn(value);
    else if (typeof value === "object") Object.assign(tags, tagsOfFields(value));
    else {
      const list = String(value);
      for (const [, name, text] of list.matchAll(LISTED_TAG)) tags[name] = text.replace(/\\(.)/g, "$1");
      if (/[^\s,{}]/.test(list.replace(LISTED_TAG, ""))) tags.cutOff = "yes";
    }
  }
  return tags;
}
