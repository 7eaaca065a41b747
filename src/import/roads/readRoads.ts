import { countOf, formatCount, shortList } from "../../domain/format";
import { InputError, isInputError } from "../../domain/inputError";
import type { RoadNetwork } from "../../domain/roadNetwork";
import { joinStretches } from "../../roads/build/joinStretches";
import { stitch } from "../../roads/build/stitch";
import { stretchesOf } from "../../roads/closures";
import { describeNetwork, OFF_ROAD_REASONS } from "../../roads/roadSummary";
import { offRoadSitesOf } from "../../roads/route/routeSites";
import { expandArchives } from "../decode/expandArchives";
import type { KindOfFile } from "../drop/draft";
import type { OnProgress } from "../drop/preview";
import { FILE_LIMITS, refuseIfLarger } from "../fileLimits";
import type { Layer } from "../layers/layer";
import { groupParts, HEAD_BYTES, openLayer } from "../layers/openLayers";
import { optionsOf } from "../question";
import { baseName, headOf, type SourceFile, totalSize } from "../sourceFile";
import { isOsmPbf, readOsmPbf } from "./osmPbf";
import { type OnShare, RoadCollector, readGeoJsonRoads } from "./roadCollector";

/** Enough to see past the first few features of a GeoJSON file. */
const PEEK_BYTES = 2 ** 18;
const FORMATS = "Use an OpenStreetMap extract (.osm.pbf), GeoJSON from Overpass, or a zip of Census TIGER roads.";

/** A coordinate system other than plain longitude and latitude. */
const PROJECTED = /"crs"\s*:\s*\{(?![^}]*(CRS:?8[34]|4326|4269))/;

interface Source {
  isTiger: boolean;
  read(collector: RoadCollector, onProgress: OnShare): Promise<void>;
}

/** For the files that are read a part at a time, and those that are known as roads but cannot be read. */
async function streamOf(file: SourceFile, head: Uint8Array): Promise<Source | "unreadable" | null> {
  if (isOsmPbf(head)) return { isTiger: false, read: (...into) => readOsmPbf(file, ...into) };
  const start = new TextDecoder().decode(head);
  const isRawOsm = /^\s*<.*<osm[\s>]|^\s*\{.*"osm3s"\s*:.*"elements"\s*:/s.test(start);
  if (isRawOsm || /\.(pbf|o5m|osm\.(bz2|gz))$/i.test(file.name)) return "unreadable";
  const peek = /^\s*\{/.test(start) ? new TextDecoder().decode(await headOf(file, PEEK_BYTES)) : "";
  const isPlain = /"features"\s*:/.test(peek) && peek.includes('LineString"') && !PROJECTED.test(peek);
  const isTiger = /"mtfcc"\s*:\s*"S/i.test(peek);
  if (!isPlain || !(isTiger || /"highway"\s*:/i.test(peek))) return null;
  return { isTiger, read: (...into) => readGeoJsonRoads(file, ...into) };
}

const isRoadLayer = ({ shape, fields }: Layer): boolean =>
  shape === "lines" && fields.some((field) => /^(highway|fclass|mtfcc|all_tags)$/i.test(field));

async function sourceOf(parts: SourceFile[]): Promise<Source & { name: string; size: number }> {
  const [[file], size] = [parts, totalSize(parts)];
  const stream = parts.length === 1 ? await streamOf(file, await headOf(file, HEAD_BYTES)) : null;
  if (stream && stream !== "unreadable") return { ...stream, name: file.name, size };
  const layer = stream ? null : await openLayer(parts);
  if (!layer) throw new InputError(`${file.name} cannot be read as roads. ${FORMATS}`);
  const { name, fields, gap, notes, features } = layer;
  if (!isRoadLayer(layer)) throw new InputError(`${name} has no lines with a "highway" or "MTFCC" field. ${FORMATS}`);
  const read: Source["read"] = async (collector) => {
    collector.addFeatures(name, await features());
    collector.said.push(gap, ...notes);
  };
  return { name, size, isTiger: fields.some((field) => /^mtfcc$/i.test(field)), read };
}

/** Joins road files into one network, or to an `earlier` one. */
export async function readRoads(
  given: readonly SourceFile[],
  earlier?: RoadNetwork,
  onProgress?: OnProgress,
): Promise<{ value: RoadNetwork; notes: string[] }> {
  const subject = given.length === 1 ? `${given[0].name} is` : "The road files come to";
  refuseIfLarger(subject, totalSize(given), FILE_LIMITS.roadBytes);
  const files = await expandArchives(given);
  const sources = [];
  for (const parts of groupParts(files)) sources.push(await sourceOf(parts));
  if (sources.length === 0) throw new InputError(`${given[0]?.name ?? "The folder"} holds no roads. ${FORMATS}`);

  const collector = new RoadCollector();
  const { segments } = collector;
  if (earlier) collector.addNetwork(earlier);
  const tiger = sources.filter((source) => source.isTiger);
  let bytesRead = 0;
  for (const survey of [sources.filter((source) => !source.isTiger), tiger]) {
    const before = segments.ends.size;
    for (const { name, size, read } of survey) {
      const added = segments.added;
      const tell: OnShare = (share) =>
        onProgress?.({ done: Math.floor((100 * (bytesRead + share * size)) / totalSize(files)), total: 100, name });
      await read(collector, tell).catch((error) => {
        throw isInputError(error) ? error : new InputError(`${name} is damaged or cut short. Download it again.`);
      });
      if (segments.added === added)
        throw new InputError(`${name} holds no road that an ambulance may drive. ${FORMATS}`);
      collector.endFile(baseName(name));
      bytesRead += size;
    }
    if (before > 0 && survey.length > 0) stitch(segments, before);
  }
  segments.partAtBarriers();

  const names = [...(earlier?.files ?? []), ...sources.map(({ name }) => baseName(name))];
  const network = { ...joinStretches(segments), files: [...new Set(names)], schematic: null };
  const ferries = network.roads.filter((road) => road.roadClass === "ferry").length;
  collector.said.push(
    tiger.length > 0 && "TIGER does not mark one-way streets, so its roads are driven both ways.",
    ferries > 0 && `The roads include ${countOf(ferries, "ferry", "ferries")}, left out unless ferries are allowed.`,
  );
  return { value: network, notes: collector.notes() };
}

export const ROADS_KIND: KindOfFile = {
  id: "roads",
  label: "Road network",
  together: true,
  isFile: async (file, head) => (await streamOf(file, head)) !== null,
  isLayer: isRoadLayer,
  async apply({ files, once, onProgress }, card) {
    const { draft } = card;
    const { roadNetwork: present, sites, closures, useFerries } = draft.inputs;
    const joins =
      present &&
      !present.schematic &&
      card.ask({
        id: "joinRoads",
        text: `What becomes of the roads from ${shortList(present.files, 3)}?`,
        options: optionsOf({ join: "Join these to them", replace: "Replace them" }),
        presumed: files.some(({ name }) => present.files.includes(baseName(name))) ? "replace" : "join",
      }) === "join";
    const earlier = joins ? present : undefined;
    const { value: network, notes } = await once(`joined ${!!joins}`, () => readRoads(files, earlier, onProgress));
    draft.supply("roadNetwork", network);

    const places = JSON.stringify([joins, sites.map((site) => [site.id, site.latitude, site.longitude])]);
    const offRoad = await once(places, async () => offRoadSitesOf({ network, sites, useFerries, closures: [] }));
    if (offRoad.length > 0) {
      const names = new Map(sites.map(({ id, name }) => [id, name]));
      card.say(`${countOf(offRoad.length, "site is", "sites are")} off these roads, and will have estimated drives.`);
      card.showRows(["Site with estimated drives", "Why"], offRoad, ({ site, reason }) => [
        names.get(site) ?? site,
        OFF_ROAD_REASONS[reason],
      ]);
    }
    card.say(...notes);
    if (present?.schematic)
      draft.consequences.set("roadNetwork", "These roads take the place of the bundled highways.");
    const lost = closures.flatMap((each) =>
      stretchesOf(network, each).length > 0 ? [] : each.name || "an unnamed road",
    );
    const effect = `These roads lack ${shortList(lost)}, so closing or slowing there stops having any effect. Choose the road again after the import.`;
    if (lost.length > 0) draft.consequences.set("closures", effect);
    return `${describeNetwork(network)}, reaching ${formatCount(sites.length - offRoad.length)} of ${countOf(sites.length, "site")}.`;
  },
};
