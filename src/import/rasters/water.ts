import { MILES_PER_DEGREE } from "../../domain/flatEarth";
import type { WaterRaster } from "../../domain/floodMaps";
import { CATEGORIES, type Category } from "../../domain/forecast";
import { countOf, formatList } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import type { Position, Site } from "../../domain/site";
import { formatFeet } from "../../storm/floodSource";
import { nearestTidalWater } from "../../storm/landfall/coastline";
import type { Card, Summary } from "../drop/draft";
import { optionsOf } from "../question";
import { FEET, type Unit } from "../units";
import type { Raster, RasterCard } from "./openRaster";
import { agreed, askUnitOf, coversNoSite, isInside, valueAt } from "./openRaster";

type Water = Pick<WaterRaster["samples"][number], "water" | "range">;

/** One of NHC's maps of water above the ground, whose values are classes. */
interface NhcMap {
  label: string;
  fileName: RegExp;
  /** By value. Any other is not assessed. */
  classes: Record<number, Water>;
  /** It maps the worst of a whole category, so land that it leaves blank is dry. */
  blankIsDry?: boolean;
}

/** A class with no top is given that of the risk maps' scale. */
const OPEN_TOP_FT = 21;

const RISK_MAP: NhcMap = {
  label: "NHC's storm surge risk map",
  fileName: /category[1-5]_mom_inundation/i,
  blankIsDry: true,
  classes: {
    ...Object.fromEntries(Array.from({ length: 20 }, (_, below) => [below + 1, { water: below + 1 }])),
    21: { water: OPEN_TOP_FT, range: "over 20 ft" },
    99: { water: "levee" },
  },
};

/** 15 is the ground between the tides, for which it gives no depth. */
const FLOODING_MAP: NhcMap = {
  label: "NHC's Potential Storm Surge Flooding Map",
  fileName: /result(mask)?raster|tidalmask|_adv\d+[a-z]?_e\d+|potential.*(surge|flood)/i,
  classes: {
    1: { water: 1, range: "under 1 ft" },
    2: { water: 3, range: "1 to 3 ft" },
    3: { water: 6, range: "3 to 6 ft" },
    4: { water: 9, range: "6 to 9 ft" },
    5: { water: OPEN_TOP_FT, range: "over 9 ft" },
    7: { water: "levee" },
    15: { water: "uncovered" },
  },
};

export const NHC_MAPS: Record<string, NhcMap> = { risk: RISK_MAP, flooding: FLOODING_MAP };

export const nhcMapNamed = (name: string): string | undefined =>
  Object.keys(NHC_MAPS).find((key) => NHC_MAPS[key].fileName.test(name));

/** The flooding map is often renamed, and its classes would pass for a few feet of water. */
export const looksLikeFloodingMap = (values: readonly number[]): boolean =>
  values.every((value) => value === 0 || value in FLOODING_MAP.classes) &&
  values.includes(15) &&
  values.some((value) => value > 0 && value < 15);

/** Rasters made from NHC's risk maps mark a leveed area and no data with these. Neither is a possible depth. */
const [LEVEE, NO_DEPTH] = [99, 255];
/** SLOSH's mark for dry, which rasters made from it keep. */
const DRY_MARK = 99.9;
const DEEPEST_FT = 70;
/** The bundled coastline is this coarse. */
const SHORE_MILES = 6;
/** A search reads this many rows, and a survey this many short runs along each. */
const LINES = 9;
const RUN_PIXELS = 32;

const spread = (first: number, end: number): number[] =>
  Array.from({ length: LINES }, (_, line) => Math.floor(first + ((line + 0.5) / LINES) * (end - first)));

const isData = (value: number | null): value is number => value !== null && !Number.isNaN(value) && value !== NO_DEPTH;

/** Some of its values, from all over it. */
export async function survey(raster: Raster): Promise<number[]> {
  const values: number[] = [];
  for (const row of spread(0, raster.height)) {
    for (const column of spread(0, raster.width)) {
      values.push(...(await raster.values(row, column, Math.min(raster.width, column + RUN_PIXELS))));
    }
  }
  return values.filter(isData);
}

/** Whether there is no water at all around a point of the shore, which every surge wets. */
async function isBlankShore(raster: Raster, { latitude, longitude }: Position): Promise<boolean> {
  const [column, row] = raster.pixelAt({ latitude, longitude });
  const north = raster.pixelAt({ latitude: latitude + SHORE_MILES / MILES_PER_DEGREE, longitude });
  const reach = Math.ceil(Math.hypot(north[0] - column, north[1] - row));
  if (!isInside(raster, [column, row]) || 2 * reach >= Math.max(raster.width, raster.height)) return false;
  const [first, end] = [Math.max(0, column - reach), Math.min(raster.width, column + reach)];
  for (const line of spread(Math.max(0, row - reach), Math.min(raster.height, row + reach))) {
    if ((await raster.values(line, first, end)).some(isData)) return false;
  }
  return true;
}

/** What a water raster's values mean. */
interface WaterScale extends Pick<WaterRaster, "measuredFrom"> {
  unit: Unit;
  classes?: NhcMap["classes"];
}

function waterOf(value: number, { measuredFrom, unit, classes }: WaterScale): Water {
  if (classes) return classes[value] ?? { water: "uncovered" };
  const isDepth = measuredFrom === "ground";
  if (isDepth && value === LEVEE) return { water: "levee" };
  const isDry = Math.abs(value - DRY_MARK) < 1e-4 || (isDepth && value <= 0);
  return { water: isDry ? "dry" : Number((value * unit.factor).toFixed(2)) };
}

/** `isBlank` marks a site on no data behind a coast that the raster maps, which is dry if its publisher leaves dry land blank. */
async function sampleWater(
  raster: Raster,
  sites: Site[],
  scale: WaterScale,
): Promise<(Water & { isBlank: boolean })[]> {
  const blankShores = new Map<string, boolean>();
  const samples = [];
  for (const site of sites) {
    const value = await valueAt(raster, site);
    const isBlank = value !== null && (!isData(value) || (!!scale.classes && value === 0));
    // A raster cut to a state or county is padded to a rectangle with the same no data that it has on dry land.
    const shore = isBlank && nearestTidalWater(site);
    const key = shore ? `${Math.round(shore.latitude * 50)} ${Math.round(shore.longitude * 50)}` : "";
    if (shore && !blankShores.has(key)) blankShores.set(key, await isBlankShore(raster, shore));
    const found: Water = value === null || isBlank ? { water: "uncovered" } : waterOf(value, scale);
    if (scale.measuredFrom === "ground" && Number(found.water) > DEEPEST_FT) {
      throw new InputError(
        `${raster.name} would put ${Math.round(Number(found.water))} ft of water over ${site.name}, so it is not a depth in ${scale.unit.label}. Check what it holds, and its unit.`,
      );
    }
    samples.push({ ...found, isBlank: isBlank && !blankShores.get(key) });
  }
  return samples;
}

export function categoryIn(text: string): string | undefined {
  const [, long, short] = /cat(?:egory)?[ _-]?([1-5])(?!\d)|(?<![a-z])c([1-5])_(?:high|mean)/i.exec(text) ?? [];
  return long ?? short;
}

const WATER_WORDS = { dry: "dry", levee: "behind a levee", uncovered: "not assessed" };

const describeWater = ({ water, range }: Water): string =>
  range ?? (typeof water === "number" ? formatFeet(water) : WATER_WORDS[water]);

function askCategory(card: Card, { name, description }: Raster): string | undefined {
  return card.ask({
    id: `category of ${name}`,
    text: `Which storm is the water of ${name} for?`,
    options: CATEGORIES.map((category) => ({ value: String(category), label: `Category ${category}` })),
    presumed: agreed(categoryIn(description), categoryIn(name)),
    flag: `--water CATEGORY=FILE, such as --water 3=${name}`,
  });
}

/** `values` is the key of one of NHC's maps, or any other word for plain figures. */
export async function applyWater(
  file: RasterCard,
  measuredFrom: WaterRaster["measuredFrom"],
  values: string,
): Promise<Summary> {
  const { bands, card, once } = file;
  const [{ name }, { sites, waterRasters }] = [bands[0], card.draft.inputs];
  const { classes, blankIsDry = false } = NHC_MAPS[values] ?? {};
  const unit = classes ? FEET : askUnitOf(file, "--water-unit");
  const categories =
    bands.length > 1 ? bands.map(({ description }) => categoryIn(description)) : [askCategory(card, bands[0])];
  if (!unit || !categories[0]) return;
  const read = await once(`${measuredFrom} ${unit.label} ${values}`, () =>
    Promise.all(bands.map((band) => sampleWater(band, sites, { measuredFrom, unit, classes }))),
  );
  const question = {
    id: `blanks of ${name}`,
    text: `${name} has no data at some sites. What does its publisher mean by that?`,
    options: optionsOf({ unmapped: "Not mapped, so they are not assessed", dry: "Dry land" }),
    presumed: blankIsDry ? "dry" : "unmapped",
  };
  const blanks = read.flat().some(({ isBlank }) => isBlank) && card.ask(question);
  const added = read.map((waters, band): WaterRaster => {
    const samples = sites.map(({ latitude, longitude }, site) => {
      const { isBlank, ...water } = waters[site];
      return { latitude, longitude, ...(isBlank && blanks === "dry" ? { water: "dry" as const } : water) };
    });
    return { fileName: name, category: Number(categories[band]) as Category, measuredFrom, samples };
  });
  const rows = sites.map((site, at) => ({ name: site.name, waters: added.map(({ samples }) => samples[at]) }));
  const covered = rows.filter(({ waters }) => waters.some(({ water }) => water !== "uncovered"));
  if (covered.length === 0 && !blanks) throw coversNoSite(file);
  // A file imported again takes the place of its first copy for that category.
  const others = waterRasters.filter((old) => old.fileName !== name || !categories.includes(String(old.category)));
  card.draft.supply("waterRasters", [...others, ...added]);

  const wet = covered.filter(({ waters }) => waters.some(({ water }) => typeof water === "number"));
  const what = measuredFrom === "ground" ? "Depth" : "Water's surface";
  const headers = ["Site", ...categories.map((category) => (bands.length > 1 ? `Category ${category}` : what))];
  card.showRows(headers, [...new Set([...wet, ...covered, ...rows])], (row) => [
    row.name,
    ...row.waters.map(describeWater),
  ]);
  return `${bands.length > 1 ? "Categories" : "Category"} ${formatList(categories.map(String))}: it covers ${countOf(covered.length, "site")} of ${sites.length}, with water at ${wet.length}.`;
}
