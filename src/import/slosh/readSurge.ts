import type { Chance, Forecast } from "../../domain/forecast";
import { CATEGORIES } from "../../domain/forecast";
import { countOf, formatCount, formatList } from "../../domain/format";
import type { SurgeBasin } from "../../domain/hazards";
import { InputError } from "../../domain/inputError";
import { sumOf } from "../../domain/sums";
import { likelyStorms } from "../../storm/likelyStorms";
import { missingStorms } from "../../storm/surge/surgeCoverage";
import type { Draft, KindOfFile } from "../drop/draft";
import { followFloodData } from "../drop/outlook";
import type { OnProgress } from "../drop/preview";
import { groupParts, HEAD_BYTES } from "../layers/openLayers";
import { partsOf, SHAPEFILE_PART } from "../layers/shapefile";
import { optionsOf } from "../question";
import type { SkippedRow } from "../reading";
import { baseName, headOf, readBytes, type SourceFile } from "../sourceFile";
import { addToFolder, basinsOf, type Folder, mergeBasins } from "./basins";
import type { GridFile, Reference, Skip } from "./gridFile";
import { doubtsAbout, gridName, NAMING_ADVICE, referenceInName, whyUnused } from "./gridFile";
import { looksLikeSurge, readGridCsv } from "./readGridCsv";
import { shapefileReader } from "./readShapefile";

export interface SurgeReading {
  value: SurgeBasin[];
  notes: string[];
  skipped: SkippedRow[];
}

/** NOAA's CSV grids are above the datum, unless a name casts doubt on it. */
const isInDoubt = ({ name }: SourceFile): boolean => SHAPEFILE_PART.test(name) || referenceInName(name) === "ground";

/** Reads SLOSH grids and shapefiles one at a time, so that memory holds one file's text and the compact levels. */
export async function readSurge(
  files: readonly SourceFile[],
  { measuredFrom = "datum", onProgress }: { measuredFrom?: Reference; onProgress?: OnProgress } = {},
): Promise<SurgeReading> {
  const skipped: SkippedRow[] = [];
  const skip: Skip = (subject, reason) => skipped.push({ line: 0, subject, reason, expected: true });
  const readShapefile = shapefileReader(skip);
  const readCsv = async (file: SourceFile): Promise<GridFile | null> => {
    const [name, isGrid] = [gridName(baseName(file.name)), looksLikeSurge(file.name, await headOf(file, HEAD_BYTES))];
    if (isGrid && name) return readGridCsv(file.name, await readBytes(file), name);
    if (isGrid) skip(file.name, whyUnused(baseName(file.name)) ?? NAMING_ADVICE);
    else skip(file.name, "It is not a SLOSH grid, whose columns are I, J, Lat, Lon and Depth.");
    return null;
  };
  const withShapefiles = files.some(({ name }) => SHAPEFILE_PART.test(name));
  const groups = groupParts(files.toSorted((a, b) => a.name.localeCompare(b.name, "en")));
  const [folders, doubts, notes]: [Folder[], string[], string[]] = [[], [], []];
  for (const [done, group] of groups.entries()) {
    const parts = SHAPEFILE_PART.test(group[0].name) ? partsOf(group) : null;
    const file = parts?.shp ?? group[0];
    onProgress?.({ done, total: groups.length, name: file.name });
    const grid = await (parts ? readShapefile(parts) : readCsv(file));
    if (!grid) continue;
    const reference = withShapefiles && !isInDoubt(file) ? "datum" : measuredFrom;
    const own = doubtsAbout(file.name, grid, reference);
    // A basin's files are alike, so the first speaks for all.
    if (doubts.length === 0) doubts.push(...own);
    notes.push(...addToFolder(folders, file.name, grid, reference));
  }

  if (folders.length > 0) return { value: basinsOf(folders), notes: [...doubts, ...notes], skipped };
  const why = skipped.length > 0 ? `${skipped[0].subject}: ${skipped[0].reason}` : "There are no files.";
  throw new InputError(`No SLOSH grid was found. ${why}`);
}

export const SURGE_KIND: KindOfFile = {
  id: "surge",
  label: "SLOSH surge",
  together: true,
  isFile: ({ name }, head) => looksLikeSurge(name, head),
  isLayer: ({ format, fields }) =>
    format === "shapefile" && fields.some((field) => gridName(field) ?? whyUnused(field)),
  async apply({ files, once, onProgress }, card) {
    const telling = files.find(({ name }) => referenceInName(name));
    const hint = telling ? ` The name ${telling.name} suggests above the ${referenceInName(telling.name)}.` : "";
    const measuredFrom = card.ask({
      id: "surge-above",
      text: `SLOSH exports its water both ways. What are these levels measured from?${hint}`,
      options: optionsOf({
        datum: "Above datum: the water's surface, as in NOAA's CSV grids",
        ground: "Above ground: the water's depth",
      }),
      presumed: files.some(isInDoubt) ? undefined : "datum",
      flag: "--surge-above datum or ground",
    }) as Reference | undefined;
    if (!measuredFrom) return;
    const read = await once(measuredFrom, () => readSurge(files, { measuredFrom, onProgress }));
    const basins = read.value;
    card.say(...read.notes);
    card.skipped.push(...read.skipped);
    card.draft.supply("surge", mergeBasins(card.draft.inputs.surge, basins));
    card.showRows(["Basin", "Storm grids", "Categories", "Directions", "Cells"], basins, (basin) => [
      basin.name,
      formatCount(basin.grids.length),
      CATEGORIES.filter((category) => basin.grids.some(({ storm }) => storm.category === category)).join(", "),
      [...new Set(basin.grids.map(({ storm }) => storm.direction?.toUpperCase() ?? "all (MOM)"))].join(", "),
      formatCount(basin.latitudes.length),
    ]);
    const grids = sumOf(basins, (basin) => basin.grids.length);
    return `${countOf(grids, "storm grid")} in ${countOf(basins.length, "basin")}: ${formatList(basins.map((basin) => basin.name))}.`;
  },
  finish: followSurge,
};

function evenly<Value>(values: readonly Value[]): Chance<Value>[] {
  const distinct = [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
  return distinct.map((value) => ({ value, probability: 1 / distinct.length }));
}

/** Every direction and speed that has a file, at high tide where there is a choice; null for MOM grids alone. */
function tracksOf(basins: readonly SurgeBasin[]): Pick<Forecast, "directions" | "speedTides"> | null {
  const storms = basins.flatMap(({ grids }) => grids.map(({ storm }) => storm));
  const tide = storms.some((storm) => storm.tide === "high") ? "high" : "mean";
  const directions = evenly(storms.flatMap(({ direction }) => direction ?? []));
  const speeds = storms.flatMap((storm) => (storm.tide === tide ? (storm.speedMph ?? []) : [])).sort((a, b) => a - b);
  return speeds.length > 0 ? { directions, speedTides: evenly(speeds.map((speedMph) => ({ speedMph, tide }))) } : null;
}

function followSurge(draft: Draft): void {
  if (!followFloodData(draft, "grids")) return;
  const { forecast, surge } = draft.inputs;
  const tracks = tracksOf(surge);
  const likely = likelyStorms(forecast).length;
  if (tracks && missingStorms(forecast, surge).some(({ storms }) => storms.length > likely / 2)) {
    const names = tracks.directions.map(({ value }) => value.toUpperCase()).join(", ");
    const label = `Most storms of the present forecast have no file: spread it evenly over the directions (${names}) and speeds that do`;
    draft.propose("spreadForecast", label, false, { forecast: { ...forecast, ...tracks } });
  }
}
