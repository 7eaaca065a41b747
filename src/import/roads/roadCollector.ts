import { countOf, formatList } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import { type RoadNetwork, UNITS_PER_DEGREE } from "../../domain/roadNetwork";
import { Segments } from "../../roads/build/segments";
import { FILE_LIMITS, refuseIfMore } from "../fileLimits";
import { listOf, objectOf, parseJson, refuseIfCutShort } from "../layers/jsonMaps";
import { gapOfCount, type MapFeature } from "../layers/layer";
import { type SourceFile, slicesOf } from "../sourceFile";
import type { TaggedRoad, Tags } from "./roadTags";
import { isBarrier, oneWayOf, roadOfTags, tagsOfFields, UNHEEDED } from "./roadTags";

const SMALLER = "Use an extract of your region alone, or one of its main roads.";
export function refuseManyPoints(fileName: string, points: number): void {
  refuseIfMore(`With ${fileName} the roads have`, points, "points", FILE_LIMITS.roadPoints, SMALLER);
}

const inUnits = (degrees: number): number => Math.round(degrees * UNITS_PER_DEGREE);
const isOnGlobe = (point: number[]): boolean =>
  [180, 90].every((most, axis) => typeof point?.[axis] === "number" && Math.abs(point[axis]) <= most);

/** Any town has a one-way street or a ramp among this many roads. */
const ROADS_WITH_A_ONE_WAY = 200;

/** What is said of the things that are counted, if there are any. */
const NOTES = {
  cutOff: (count: number) =>
    `The tags of ${countOf(count, "road")} are cut off, so a one-way street or a closed road may be missed. Use the .osm.pbf file, or GeoJSON.`,
  oddOneWay: (count: number) =>
    `Driven both ways, since "oneway" is none of yes, no, -1, FT and TF: ${countOf(count, "road")}.`,
  footFerry: (count: number) =>
    `Left out, since nothing says that vehicles may board: ${countOf(count, "ferry", "ferries")}.`,
  lostPoint: (count: number) =>
    `The file lacks ${countOf(count, "point")} of its roads, which end there. That is usual at the edge of an extract.`,
};

/** The roads of every file as they are read, with counts of what is worth telling about them. */
export class RoadCollector {
  readonly segments = new Segments();
  /** Sentences on single files. */
  readonly said: (string | false | undefined)[] = [];
  private readonly counts: Record<string, number> = {};

  /** `thing` is a key of NOTES, the words of a row of UNHEEDED, or one that a note here compares. */
  count(thing: string): void {
    this.counts[thing] = (this.counts[thing] ?? 0) + 1;
  }

  roadOf(tags: Tags): TaggedRoad | null {
    const road = roadOfTags(tags);
    if (!road && tags.route === "ferry") this.count("footFerry");
    if (!road || tags.mtfcc) return road;
    this.count("road");
    const oneWay = oneWayOf(tags);
    if (oneWay === "odd") this.count("oddOneWay");
    if (oneWay && oneWay !== "both") this.count("markedRoad");
    if (tags.cutOff) this.count("cutOff");
    this.countUnheeded(tags);
    return road;
  }

  /** A point that may be on a road, in UNITS_PER_DEGREE. */
  addPoint(tags: Tags, longitude: number, latitude: number): void {
    if (isBarrier(tags)) this.segments.barriers.add(this.segments.points.add(longitude, latitude));
    else this.countUnheeded(tags);
  }

  addRelation({ type }: Tags): undefined {
    if (type?.startsWith("restriction")) this.count("turn");
  }

  private countUnheeded(tags: Tags): void {
    for (const [words, applies] of UNHEEDED) if (applies(tags)) this.count(words);
  }

  /** A converter that drops the field leaves freeways and roundabouts one-way, so only marked roads count. */
  endFile(name: string): void {
    const { road = 0, markedRoad = 0 } = this.counts;
    const advice = 'so its streets are driven both ways. Export it with the field "oneway".';
    if (road >= ROADS_WITH_A_ONE_WAY && markedRoad === 0) this.said.push(`${name} marks no road as one-way, ${advice}`);
    Object.assign(this.counts, { road: 0, markedRoad: 0 });
  }

  addFeatures(fileName: string, features: Partial<MapFeature>[]): void {
    const { segments } = this;
    for (const { geometry, properties } of features) {
      const tags = tagsOfFields(properties);
      if (geometry?.type === "Point")
        this.addPoint(tags, inUnits(geometry.coordinates[0]), inUnits(geometry.coordinates[1]));
      this.addRelation(tags);
      if (geometry?.type !== "LineString" && geometry?.type !== "MultiLineString") continue;
      const road = this.roadOf(tags);
      if (!road) continue;
      for (const line of geometry.type === "LineString" ? [geometry.coordinates] : geometry.coordinates) {
        if (!Array.isArray(line) || !line.every(isOnGlobe)) {
          const which = road.names[0] ? `"${road.names[0]}"` : "A road";
          throw new InputError(
            `${fileName}: ${which} has a position that is not a longitude and a latitude, in that order. Export the file again in WGS 84.`,
          );
        }
        const units: number[] = [];
        for (const [east, north] of road.direction < 0 ? line.toReversed() : line)
          units.push(inUnits(east), inUnits(north));
        segments.addLine(units, segments.label(road), road.direction !== 0);
      }
    }
    refuseManyPoints(fileName, segments.points.size);
  }

  addNetwork({ roads, roadOf, firstPoints, points }: RoadNetwork): void {
    const labels = roads.map((road) => this.segments.label(road));
    for (const [stretch, road] of roadOf.entries()) {
      const line = points.subarray(2 * firstPoints[stretch], 2 * firstPoints[stretch + 1]);
      this.segments.addLine(line, labels[road], roads[road].oneWay);
    }
  }

  notes(): string[] {
    const { counts } = this;
    const unheeded = UNHEEDED.flatMap(([words]) =>
      counts[words] ? `${words} (${countOf(counts[words], "road")})` : [],
    );
    if (counts.turn) unheeded.push(countOf(counts.turn, "turn restriction"));
    const counted = Object.entries(NOTES).map(([thing, note]) => counts[thing] > 0 && note(counts[thing]));
    const last = unheeded.length > 0 && `The drives do not heed ${formatList(unheeded)}.`;
    return [...this.said, ...counted, last].flatMap((note) => note || []);
  }
}

/** Hears what share of a file has been read. */
export type OnShare = (share: number) => void;

const PART_BYTES = 2 ** 20;
/** A brace, or a text, which the end of a part may cut. */
const TOKEN = /[{}]|"(?:[^"\\]+|\\.)*"?/gs;

/**
 * Reads the features of a GeoJSON collection a batch at a time, since a state's roads parsed whole would fill the memory.
 * What the collection says of itself may follow them, so it is checked at the end.
 */
export async function readGeoJsonRoads(file: SourceFile, collector: RoadCollector, onProgress: OnShare): Promise<void> {
  const [slice, decoder] = [await slicesOf(file), new TextDecoder()];
  // `frame` is the text that has been read, with a 0 in the place of each feature, and `rest` is what follows it.
  let [frame, rest, depth] = ["", "", 0];
  for (let at = 0; at < file.size; at += PART_BYTES) {
    rest += decoder.decode(await slice(at, Math.min(PART_BYTES, file.size - at)), { stream: true });
    const features: object[] = [];
    let [done, start] = [0, 0];
    depth = frame ? 1 : 0;
    for (const { 0: token, index } of rest.matchAll(TOKEN)) {
      if (token === "{" && ++depth === 2) start = index;
      if (token !== "}" || --depth !== 1) continue;
      const object = objectOf(parseJson(file.name, rest.slice(start, index + 1)));
      const isFeature = "geometry" in object || object.type === "Feature";
      if (isFeature) features.push(object);
      frame += isFeature ? `${rest.slice(done, start)}0` : rest.slice(done, index + 1);
      done = index + 1;
    }
    rest = rest.slice(done);
    collector.addFeatures(file.name, features);
    onProgress(Math.min(1, (at + PART_BYTES) / file.size));
  }
  if (depth !== 0) throw new InputError(`${file.name} is cut short. Export it again.`);
  const collection = objectOf(parseJson(file.name, frame + rest));
  refuseIfCutShort(file.name, collection);
  collector.said.push(gapOfCount(file.name, listOf(collection.features).length));
}
