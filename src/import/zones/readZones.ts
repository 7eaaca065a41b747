import type { ZoneMap } from "../../domain/floodMaps";
import { CATEGORIES } from "../../domain/forecast";
import { countOf, formatCount, formatList, shortList } from "../../domain/format";
import { groupBy } from "../../domain/groupBy";
import { InputError } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { packArea } from "../../storm/zones/area";
import { describeCategory, siteZones, zoneRulesOf } from "../../storm/zones/siteZones";
import { WHOSE_WORD } from "../../storm/zones/zoneNames";
import type { Card, KindOfFile } from "../drop/draft";
import { followFloodData } from "../drop/outlook";
import type { Layer } from "../layers/layer";
import { openLayers } from "../layers/openLayers";
import { baseName } from "../sourceFile";
import { type Rings, zoneCover } from "./zoneCover";
import { distinctZones, isZoneLayer, openZoneLayer, type Piece } from "./zoneLayer";

const zonesOf = (pieces: readonly Piece[]): string[] => distinctZones(pieces.map(({ zone }) => zone));

async function zoneMapOf(pieces: readonly Piece[]): Promise<{ map: ZoneMap; notes: (string | false)[] }> {
  const fileName = shortList([...new Set(pieces.map(({ source }) => source))], 2);
  const polygonsOf = (name: string | null): Rings[] =>
    pieces.flatMap((each) => (each.zone === name ? each.polygons : []));
  const zones = zonesOf(pieces).map((name) => packArea(name, polygonsOf(name)));
  const [named, unnamed] = [pieces.flatMap(({ zone, polygons }) => (zone ? polygons : [])), polygonsOf(null)];
  const { hull, counties } = await zoneCover(named, unnamed);
  const gap =
    pieces.find((each) => each.gap)?.gap ??
    (hull ? undefined : `${fileName} has polygons with no zone name that overlap.`) ??
    (zones.length === 1 && `${fileName} has only Zone ${zones[0].name}. If there are others, import them with it.`);
  const stated = zones.flatMap(({ name }) => {
    const category = CATEGORIES.find((one) => pieces.some((each) => each.zone === name && each.category === one));
    return category ? [[name, category] as const] : [];
  });
  const categories = stated.length > 0 && { categories: Object.fromEntries(stated) };
  return {
    map: { fileName, zones, counties, hull: (!gap && hull) || packArea("", named), ...categories },
    notes: [
      gap && `${gap} A site outside its polygons is not assessed.`,
      unnamed.length > 0 &&
        `${fileName} has ${countOf(unnamed.length, "polygon")} with no zone name. A site in one is not assessed.`,
    ],
  };
}

function describeZones(zoning: Inputs, card: Card): string {
  const [maps, rules] = [zoning.zoneMaps, zoneRulesOf(zoning)];
  const inZones = [...siteZones(zoning).values()].flatMap(({ rule }) => rule ?? []);
  card.showRows(["Zone", "Empties from", "Basis", "Sites"], rules, (rule) => [
    maps.length > 1 ? `${rule.zone} of ${formatList(rule.files)}` : rule.zone,
    describeCategory(rule),
    WHOSE_WORD[rule.from],
    formatCount(inZones.filter(({ zone, category }) => zone === rule.zone && category === rule.category).length),
  ]);
  const counties = [...new Set(maps.flatMap((map) => map.counties.map(({ name }) => name)))];
  const cover =
    counties.length > 0 ? ` of ${shortList(counties)} ${counties.length === 1 ? "County" : "counties"}` : "";
  return `${countOf(rules.length, "zone")}${cover}, with ${countOf(inZones.length, "site")} in them.`;
}

/** Counties zip their evacuation routes with their zones, and those few roads are no network to drive on. */
const isRoutes = ({ name, shape }: Layer): boolean => shape === "lines" && /\.zip\/.*evac[^/]*$/i.test(name);

export const ZONES_KIND: KindOfFile = {
  id: "zones",
  label: "Evacuation zones",
  together: true,
  isLayer: async (layer) => isRoutes(layer) || (await isZoneLayer(layer)),
  insist: openLayers,
  async apply({ layers, once }, card) {
    const { draft } = card;
    const hasPolygons = layers.some(({ shape }) => shape === "polygons");
    const drawn = layers.filter((layer) => (hasPolygons ? layer.shape === "polygons" : !isRoutes(layer)));
    if (drawn.length === 0)
      throw new InputError(
        "It holds evacuation routes, and no zones. To use the routes as roads, unpack the zip first.",
      );
    const opened = await once("layers", () => Promise.all(drawn.map(openZoneLayer)));
    const fields = opened.flatMap(({ question }) => card.ask(question) ?? []);
    if (fields.length < opened.length) return;
    const read = await once(JSON.stringify(fields), () => {
      const pieces = opened.map((layer, place) => layer.piecesBy(fields[place]));
      // A file makes one map, but files that hold one zone apiece are parts of the same one.
      const parts = groupBy(pieces, (own) => (zonesOf(own).length > 1 ? own[0].source : ""));
      return Promise.all(parts.map((same) => zoneMapOf(same.flat())));
    });
    const zoneMaps = read.map(({ map }) => map);
    // A file imported again takes the place of its first copy.
    const others = draft.inputs.zoneMaps.filter((old) => !zoneMaps.some(({ fileName }) => fileName === old.fileName));
    draft.supply("zoneMaps", [...others, ...zoneMaps]);
    card.say(...read.flatMap(({ notes }) => notes));
    for (const { name, shape } of layers.filter((layer) => !drawn.includes(layer)))
      card.say(`${baseName(name)} holds ${shape ?? "no shapes"}, not zones, and is left out.`);
    return describeZones({ ...draft.inputs, zoneMaps }, card);
  },
  finish: (draft) => followFloodData(draft, "zones"),
};
