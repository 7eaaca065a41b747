import { unzlibSync } from "fflate";
import { PbfReader } from "pbf";
import { InputError } from "../../domain/inputError";
import { UNITS_PER_DEGREE } from "../../domain/roadNetwork";
import { PairIndex } from "../../roads/build/pairIndex";
import { IntList } from "../../roads/intList";
import { type SourceFile, slicesOf } from "../sourceFile";
import { type OnShare, type RoadCollector, refuseManyPoints } from "./roadCollector";
import type { Tags } from "./roadTags";

// The field numbers are those of fileformat.proto and osmformat.proto, in OpenStreetMap's repository OSM-binary.

const [MOST_HEADER_BYTES, MOST_BLOCK_BYTES] = [2 ** 16, 2 ** 25];
const KNOWN_FEATURES = ["OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"];
const NANODEGREES_PER_UNIT = 1e9 / UNITS_PER_DEGREE;

/** The file's first block is named just after its length. */
export function isOsmPbf(head: Uint8Array): boolean {
  return head[0] === 0 && head[1] === 0 && new TextDecoder().decode(head.subarray(4, 40)).includes("OSMHeader");
}

/** The fields of a message that hold bytes, and those that hold a number. */
function fieldsOf(message: Uint8Array): { bytes: Uint8Array[][]; numbers: number[] } {
  const [bytes, numbers]: [Uint8Array[][], number[]] = [[], []];
  new PbfReader(message).readFields((field, _, pbf) => {
    if (pbf.type === 0) numbers[field] = pbf.readVarint(true);
    else if (pbf.type === 2 && !bytes[field]?.push(pbf.readBytes())) bytes[field] = [pbf.readBytes()];
  }, null);
  return { bytes, numbers };
}

const decoder = new TextDecoder();
const textsOf = (list: Uint8Array[] = []): string[] => list.map((bytes) => decoder.decode(bytes));

function unpack(blob: Uint8Array, fileName: string): Uint8Array {
  const { bytes, numbers } = fieldsOf(blob);
  const [raw, size, packed] = [bytes[1]?.[0], numbers[2], bytes[3]?.[0]];
  if (size > MOST_BLOCK_BYTES) throw new RangeError("A block is too large.");
  if (raw || packed) return raw ?? unzlibSync(packed, size > 0 ? { out: new Uint8Array(size) } : undefined);
  throw new InputError(`${fileName} is not compressed with zlib. Write it again with osmium's default settings.`);
}

/** Each block of map data in turn, still packed, with the share of the file that is behind it. */
async function* blobsOf(file: SourceFile): AsyncGenerator<{ share: number; blob: Uint8Array }> {
  const slice = await slicesOf(file);
  let at = 0;
  const next = async (length: number, most: number): Promise<Uint8Array> => {
    if (!(length > 0) || length > most || at + length > file.size) throw new RangeError("A block is cut short.");
    at += length;
    return slice(at - length, length);
  };
  while (at < file.size) {
    const headerBytes = (await next(4, 4)).reduce((length, byte) => length * 256 + byte, 0);
    const header = fieldsOf(await next(headerBytes, MOST_HEADER_BYTES));
    const [[type], blob] = [textsOf(header.bytes[1]), await next(header.numbers[3], MOST_BLOCK_BYTES)];
    if (type === "OSMData") yield { share: at / file.size, blob };
    const required = type === "OSMHeader" ? textsOf(fieldsOf(unpack(blob, file.name)).bytes[4]) : [];
    const unknown = required.find((feature) => !KNOWN_FEATURES.includes(feature));
    if (unknown)
      throw new InputError(`${file.name} is a special kind of extract (${unknown}). Download an ordinary one.`);
  }
}

/** A node, a list of dense nodes, a way with its nodes, or a relation. Keys and values are numbers of strings. */
type Element = Record<"keys" | "values" | "pairs" | "ids" | "norths" | "easts", number[]>;
const [NODE, DENSE_NODES, WAY, RELATION] = [1, 2, 3, 4];
const LIST_OF_FIELD: Record<number, Record<number, keyof Element>> = {
  [NODE]: { 1: "ids", 2: "keys", 3: "values", 8: "norths", 9: "easts" },
  [DENSE_NODES]: { 1: "ids", 8: "norths", 9: "easts", 10: "pairs" },
  [WAY]: { 2: "keys", 3: "values", 8: "ids", 9: "norths", 10: "easts" },
  [RELATION]: { 2: "keys", 3: "values" },
};
/** Tags are put together only for what has one of these. */
const WANTED_KEYS = ["highway", "route", "type", "barrier", "ford", "access"];

/** `tagsOf` takes the numbers of keys and of their values. */
type Visit = (kind: number, element: Element, tagsOf: (keys: number[], values: number[]) => Tags | undefined) => void;

/** Visits a block's elements of these kinds, with positions in UNITS_PER_DEGREE. Tells whether it holds others. */
function eachElement(block: Uint8Array, kinds: number[], visit: Visit): boolean {
  const { bytes, numbers } = fieldsOf(block);
  const { 17: granularity = 100, 19: northOffset = 0, 20: eastOffset = 0 } = numbers;
  const strings = textsOf(fieldsOf(bytes[1][0]).bytes[1]);
  const tagsOf: Parameters<Visit>[2] = (keys, values) =>
    keys.some((key) => WANTED_KEYS.includes(strings[key]))
      ? Object.fromEntries(keys.map((key, at) => [strings[key], strings[values[at]]]))
      : undefined;
  const inUnits = (offset: number) => (value: number) =>
    Math.round((offset + granularity * value) / NANODEGREES_PER_UNIT);
  const readElement = (kind: number, _: null, outer: PbfReader): void => {
    const element: Element = { keys: [], values: [], pairs: [], ids: [], norths: [], easts: [] };
    const { ids, norths, easts } = element;
    outer.readMessage((field, _, pbf) => {
      const list = element[LIST_OF_FIELD[kind][field]];
      if (list === ids || list === norths || list === easts) pbf.readPackedSVarint(list);
      else if (list) pbf.readPackedVarint(list);
    }, null);
    // Each is stored as its difference from the one before.
    for (const list of [ids, norths, easts]) for (let at = 1; at < list.length; at++) list[at] += list[at - 1];
    visit(
      kind,
      { ...element, norths: norths.map(inUnits(northOffset)), easts: easts.map(inUnits(eastOffset)) },
      tagsOf,
    );
  };
  // A group holds one kind of element, so its first field tells which.
  const groups = bytes[2] ?? [];
  const wanted = groups.filter((group) => kinds.includes(group[0] >> 3));
  for (const group of wanted) new PbfReader(group).readFields(readElement, null);
  return wanted.length < groups.length;
}

/** A node's ID has more than 32 bits, and `| 0` keeps the rest. */
const upperBits = (id: number): number => Math.floor(id / 2 ** 32);

/** Goes through the file twice: once for the roads, and once for the positions of their nodes alone. */
export async function readOsmPbf(file: SourceFile, collector: RoadCollector, onProgress: OnShare): Promise<void> {
  const { segments } = collector;
  /** The nodes of the roads, and the point of each, or -1 until it is found. */
  const [nodes, pointOf] = [new PairIndex(), new IntList()];
  /** For each road: its label, 1 if it is one-way, its number of nodes, and then those. */
  const roads = new IntList();
  const addWay: Visit = (kind, { keys, values, ids, easts, norths }, tagsOf) => {
    const tags = tagsOf(keys, values);
    const road = tags && (kind === WAY ? collector.roadOf(tags) : collector.addRelation(tags));
    if (!road) return;
    const own = ids.map((id, at) => {
      const node = nodes.add(upperBits(id), id | 0);
      if (node === pointOf.length) pointOf.push(-1);
      // A way may place its own nodes. One that the writer could not find is put beyond the pole.
      if (Math.abs(norths[at]) <= 90 * UNITS_PER_DEGREE)
        pointOf.values[node] = segments.points.add(easts[at], norths[at]);
      return node;
    });
    if (road.direction < 0) own.reverse();
    for (const value of [segments.label(road), Math.abs(road.direction), own.length, ...own]) roads.push(value);
  };
  const placeNodes: Visit = (_, { keys, values, pairs, ids, easts, norths }, tagsOf) => {
    for (let at = 0, pair = 0; at < ids.length; at++, pair++) {
      // A 0 ends the pairs of each dense node.
      for (; pairs[pair]; pair += 2) values[keys.push(pairs[pair]) - 1] = pairs[pair + 1];
      const tags = keys.length > 0 && tagsOf(keys.splice(0), values.splice(0));
      const node = nodes.find(upperBits(ids[at]), ids[at] | 0);
      if (node >= 0) pointOf.values[node] = segments.points.add(easts[at], norths[at]);
      if (node >= 0 && tags) collector.addPoint(tags, easts[at], norths[at]);
    }
  };

  const hasNodes: boolean[] = [];
  for await (const { share, blob } of blobsOf(file)) {
    hasNodes.push(eachElement(unpack(blob, file.name), [WAY, RELATION], addWay));
    refuseManyPoints(file.name, nodes.size);
    onProgress(0.6 * share);
  }
  for await (const { share, blob } of blobsOf(file)) {
    if (hasNodes.shift()) eachElement(unpack(blob, file.name), [NODE, DENSE_NODES], placeNodes);
    refuseManyPoints(file.name, segments.points.size);
    onProgress(0.6 + 0.4 * share);
  }

  const [points, { values, length }] = [pointOf.trimmed(), roads];
  for (const point of points) if (point < 0) collector.count("lostPoint");
  for (let road = 0; road < length; road += 3 + values[road + 2]) {
    for (let at = road + 4; at < road + 3 + values[road + 2]; at++) {
      const [from, to] = [points[values[at - 1]], points[values[at]]];
      // A road that leaves the extract names nodes that are not in it.
      if (from >= 0 && to >= 0) segments.add(from, to, values[road], values[road + 1] === 1);
    }
  }
}
