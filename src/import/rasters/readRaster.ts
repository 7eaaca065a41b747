import { countOf, shortList } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import type { Site } from "../../domain/site";
import { formatFeet, groundSourceOf } from "../../storm/floodSource";
import { sampleKey } from "../../storm/rasters/rasterSurge";
import type { Card, KindOfFile, Summary } from "../drop/draft";
import { followFloodData } from "../drop/outlook";
import { optionsOf } from "../question";
import { HEIGHT_UNITS, phraseOf, type Unit } from "../units";
import { datumWarning, USGS_ELEVATION } from "./bandFacts";
import type { Raster, RasterCard } from "./openRaster";
import { agreed, askUnitOf, coversNoSite, isTiff, openBands, valueAt } from "./openRaster";
import { applyWater, categoryIn, looksLikeFloodingMap, NHC_MAPS, nhcMapNamed, survey } from "./water";

/** Lower ground is mostly the error of either source. */
const LEAST_COMPARED_FT = 3;
/** Two fair sources seldom differ by more. */
const DISAGREEMENT_FT = 5;

const ownHeightFt = (site: Site): number | undefined => (groundSourceOf(site) ? undefined : site.groundFt);

/** Gives the raster's height to each site in it that has none of its own, or to all if the user says so. */
async function applyGround(file: RasterCard): Promise<Summary> {
  const [{ card, once }, [raster]] = [file, file.bands];
  const { sites } = card.draft.inputs;
  const values = await once("ground", async () => {
    const found = [];
    for (const site of sites) found.push((await valueAt(raster, site)) ?? Number.NaN);
    return found;
  });
  const covered = sites.flatMap((site, at) =>
    Number.isNaN(values[at]) ? [] : { site, value: values[at], own: ownHeightFt(site) },
  );
  if (covered.length === 0) throw coversNoSite(file);
  const ratios = covered.flatMap(({ value, own = 0 }) => (own >= LEAST_COMPARED_FT ? value / own : []));
  const agrees = ({ factor }: Unit): boolean =>
    ratios.filter((ratio) => Math.abs(ratio * factor - 1) < 0.3).length > ratios.length / 2;
  const unit = askUnitOf(file, "--ground-unit", HEIGHT_UNITS.find(agrees));
  if (!unit) return;

  const label = "Replace the sites' own ground heights with the raster's";
  const replaces = covered.some(({ own }) => own !== undefined) && card.draft.offer("replaceHeights", label, false);
  const note = `from ${raster.name}${raster.otherDatum ? `, above ${raster.otherDatum}` : ""}`;
  const [given, differing] = [new Map<Site, Site>(), [] as string[]];
  for (const { site, value, own } of covered) {
    const groundFt = Number((value * unit.factor).toFixed(1));
    if (own === undefined || replaces) given.set(site, { ...site, groundFt, groundSource: { groundFt, note } });
    if (own !== undefined && Math.abs(own - groundFt) > DISAGREEMENT_FT)
      differing.push(`${site.name} (${formatFeet(own)} against ${formatFeet(groundFt)})`);
  }
  card.draft.edit({ sites: sites.map((site) => given.get(site) ?? site) });
  card.say(
    differing.length > 0 &&
      `The sites' own heights ${replaces ? "are replaced" : "are kept"}, and ${raster.name} differs from these by over ${DISAGREEMENT_FT} ft: ${shortList(differing)}.`,
  );
  card.showRows(["Site", "Ground in the raster"], covered, ({ site, value }) => [
    site.name,
    formatFeet(value * unit.factor),
  ]);
  return `It covers ${countOf(covered.length, "site")} of ${sites.length}, and gives ${countOf(given.size, "ground height")}.`;
}

// What a GeoTIFF does not say about itself is asked. An answer is presumed only where the file or its name gives it.

function askBand(all: readonly Raster[], card: Card): string | undefined {
  if (all.length === 1) return "1";
  const options = all.map(({ description }, band) => ({
    value: String(band + 1),
    label: `Band ${band + 1}${description ? `: ${description}` : ""}`,
  }));
  const categories = new Set(all.flatMap(({ description }) => categoryIn(description) ?? []));
  if (categories.size === all.length) options.push({ value: "each", label: "Each, for the category that it names" });
  const [{ name }] = all;
  return card.ask({ id: `band of ${name}`, text: `${name} has ${all.length} bands. Which is to be read?`, options });
}

function contentByName(name: string): string | undefined {
  const words = phraseOf(name);
  const isSurface = /\b(water (surface|level|elev)|wse|wsel|bfe|swel|stillwater|above datum)/.test(words);
  const isDepth = /depth|above ground|\bagl\b/.test(words) || nhcMapNamed(name);
  if (isSurface || isDepth) return isSurface && isDepth ? undefined : isDepth ? "depth" : "surface";
  if (/water|surge|flood|inund|slosh|\bcat/.test(words)) return undefined;
  return /\b(ground|dem|dtm|terrain|elev|topo|3dep)/.test(words) || USGS_ELEVATION.test(name) ? "ground" : undefined;
}

function askContent({ name, description }: Raster, card: Card): string | undefined {
  return card.ask({
    id: `content of ${name}`,
    text: `What does ${name} hold?`,
    options: optionsOf({
      ground: "Ground heights above NAVD 88",
      depth: "Water, as its depth above the ground",
      surface: "Water, as its surface above NAVD 88",
    }),
    presumed: agreed(contentByName(name), contentByName(description)),
    flag: "--water-above ground for depths, or --water-above datum for the water's surface",
  });
}

/** "figures", or the key of one of NHC's maps. Only a raster that shows signs of holding classes is asked about. */
async function askValues({ card, bands: [raster], once }: RasterCard, isDepth: boolean): Promise<string | undefined> {
  const { name, hasLegend } = raster;
  const named = nhcMapNamed(name);
  if (!hasLegend && !named && !(isDepth && looksLikeFloodingMap(await once("survey", () => survey(raster)))))
    return "figures";
  const maps = Object.entries(isDepth ? NHC_MAPS : {}).map(([value, { label }]) => ({
    value,
    label: `The classes of ${label}`,
  }));
  const sign = named ? "is named as one of NHC's maps" : "may hold classes, which can be read only if they are NHC's";
  return card.ask({
    id: `values of ${name}`,
    text: `${name} ${sign}. What are its values?`,
    options: [...maps, { value: "figures", label: "Feet or metres" }],
    presumed: isDepth ? named : undefined,
  });
}

export const RASTER_KIND: KindOfFile = {
  id: "raster",
  label: "Raster",
  isFile: (_, head) => isTiff(head),
  async insist([{ name }]) {
    throw new InputError(`${name.split("/")[0]} holds no GeoTIFF. Export the raster as one (.tif).`);
  },
  async apply({ files, once }, card) {
    const all = await once("bands", () => openBands(files[0]));
    const band = askBand(all, card);
    if (!band) return;
    const bands = band === "each" ? all : [all[Number(band) - 1]];
    const [{ name, otherDatum, otherUnit }] = bands;
    // The pixels are read again only when the sites change.
    const places = card.draft.inputs.sites.map((site) => `${site.id} ${sampleKey(site)}`).join();
    const file: RasterCard = { bands, card, once: (key, read) => once(`${key} ${band} ${places}`, read) };
    const content = askContent(bands[0], card);
    if (content === "ground" && card.choices.isWater)
      throw new InputError(`By its name, ${name} holds ground heights. Give it to --ground, or add --water-above.`);
    const values = content && (await askValues(file, content === "depth"));
    if (!values) return;
    if (content !== "depth") card.say(datumWarning(name, otherDatum));
    card.say(
      otherUnit && `${name} gives its unit as "${otherUnit}", which is not feet or metres. Check what it holds.`,
    );
    return content === "ground"
      ? applyGround(file)
      : applyWater(file, content === "depth" ? "ground" : "datum", values);
  },
  finish(draft) {
    if (draft.supplied.has("waterRasters")) followFloodData(draft, "rasters");
  },
};
