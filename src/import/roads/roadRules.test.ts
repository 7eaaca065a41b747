import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { Inputs } from "../../domain/inputs";
import { findRoad } from "../../roads/roadNames";
import { closed, routed, siteAt } from "../../roads/testing/roadCases";
import { fileOfBytes, fileOfText, type SourceFile } from "../sourceFile";
import { readRoads } from "./readRoads";

// Two ways join the sites: a short one, to which each case does something, and a long one round it.
const [SHORT, LONG] = ["5.9", "19.7"];
const sites = [siteAt("H", [-94.999, 29.5]), siteAt("R", [-94.901, 29.5])];
// biome-ignore format: a line reads best on one line
const LINES = [
  [[-94.99, 29.5], [-94.95, 29.5], [-94.91, 29.5]],
  [[-95, 29.5], [-94.99, 29.5], [-94.99, 29.6], [-94.91, 29.6], [-94.91, 29.5], [-94.9, 29.5]],
];

const fixture = (name: string) => fileOfBytes(name, readFileSync(new URL(`fixtures/${name}.osm.pbf`, import.meta.url)));

function roadsWith(fields: object, point?: object, said: object = {}): SourceFile {
  const features = LINES.map((coordinates, line): object => ({
    properties: { highway: "primary", ...(line === 0 && fields) },
    geometry: { type: "LineString", coordinates },
  }));
  if (point) features.push({ properties: point, geometry: { type: "Point", coordinates: LINES[0][1] } });
  return fileOfText("roads.json", JSON.stringify({ type: "FeatureCollection", features, ...said }));
}

async function milesOn(file: SourceFile, change: Partial<Inputs> = {}): Promise<string> {
  const roadNetwork = (await readRoads([file])).value;
  return routed({ roadNetwork, sites, ...change })
    .roads.miles(sites[0], sites[1])
    .toFixed(1);
}

test.each([
  ["wall", LONG],
  ["wall-plain-nodes", LONG],
  ["bollard", LONG],
  ["impassable", LONG],
  ["oneway-motor", LONG],
  ["locations-on-ways", SHORT],
])("the extract %s gives %s miles", async (name, miles) => {
  expect(await milesOn(fixture(name))).toBe(miles);
});

test.each([
  [{ other_tags: '"oneway"=>"-1","ref"=>"TX 87"' }, LONG],
  [{ other_tags: '"note"=>"a \\"b\\"","oneway"=>"yes"' }, SHORT],
  [{ other_tags: '{"access":"private"}' }, LONG],
  [{ tags: { smoothness: "impassable" } }, LONG],
  [{ ONEWAY: "T" }, LONG],
  [{ motor_vehi: "no" }, LONG],
  [{ oneway: "-1", oneway_motor_vehicle: "no" }, SHORT],
  [{ "motor_vehicle:forward": "no" }, LONG],
  [{ "motor_vehicle:backward": "no" }, SHORT],
  [{ access: "agricultural;forestry" }, LONG],
  [{ access: "permit" }, LONG],
  [{ emergency: "no" }, LONG],
  [{ "4wd_only": "yes" }, LONG],
  [{ ONE_WAY: "TF" }, LONG],
  [{ oneway: "FT" }, SHORT],
  [{ oneway: "-1.0" }, LONG],
  [{ "oneway:motor_vehicle": "reversible" }, LONG],
  [{ highway: ["primary", "secondary"] }, SHORT],
  [{ highway: "['primary', 'secondary']" }, SHORT],
])("a road with %j gives %s miles", async (fields, miles) => {
  expect(await milesOn(roadsWith(fields))).toBe(miles);
});

test.each([
  [{ barrier: "block" }, LONG],
  [{ barrier: "gate", locked: "yes" }, LONG],
  [{ barrier: "gate", access: "private" }, LONG],
  [{ access: "no" }, LONG],
  [{ barrier: "gate" }, SHORT],
  [{ barrier: "toll_booth" }, SHORT],
  [{ barrier: "bollard", emergency: "yes" }, SHORT],
])("a point with %j gives %s miles", async (point, miles) => {
  expect(await milesOn(roadsWith({}, point))).toBe(miles);
});

test.each([
  [{}, 0],
  [{ access: "yes" }, 0],
  [{ ferry: "footway" }, 0],
  [{ motorcar: "no", motor_vehicle: "yes" }, 0],
  [{ motor_vehicle: "yes" }, 1],
  [{ ferry: "primary" }, 1],
])("a ferry with %j makes %i for vehicles", async (fields, count) => {
  const { value, notes } = await readRoads([roadsWith({ highway: null, route: "ferry", ...fields })]);
  expect(value.roads.filter(({ roadClass }) => roadClass === "ferry")).toHaveLength(count);
  expect(notes).toEqual([expect.stringContaining("1 ferry")]);
});

test("closing a route closes its toll lanes, but not the other way round, nor its business route", async () => {
  const milesWithout = async (file: SourceFile, typed: string): Promise<string> =>
    milesOn(file, { closures: [closed(findRoad((await readRoads([file])).value, typed))] });
  expect(await milesWithout(fixture("toll"), "SH 99")).toBe(LONG);
  expect(Number(await milesWithout(fixture("toll"), "TX 99 Toll"))).toBeLessThan(10);
  expect(await milesWithout(roadsWith({ ref: "I 10 Express;I 10 HOV" }), "I-10")).toBe(LONG);
  expect(await milesOn(roadsWith({ ref: "TX 99 Business" }), { closures: [closed("SH 99")] })).toBe(SHORT);
});

test("ArcGIS's own JSON gives roads", async () => {
  const features = LINES.map((path, line) => ({
    attributes: { HIGHWAY: "primary", ONEWAY: line === 0 ? "-1" : null },
    geometry: { paths: [path] },
  }));
  expect(await milesOn(fileOfText("roads.json", JSON.stringify({ features })))).toBe(LONG);
});

test("turn restrictions are counted, since the drives do not heed them", async () => {
  const file = fileOfBytes("turns.osm.pbf", readFileSync(new URL("fixtures/turns.osm.pbf", import.meta.url)));
  expect((await readRoads([file])).notes).toEqual(["The drives do not heed 1 turn restriction."]);
});

test.each([
  [{ other_tags: '"lanes"=>"2","onew' }, "tags of 1 road are cut off"],
  [
    { "oneway:conditional": "-1 @ (16:00-19:00)", maxheight: "9'" },
    /change with the hour.*height or weight \(1 road\)/,
  ],
  [{ oneway: "northbound" }, "Driven both ways.*1 road"],
  [{ bridge: "movable", tidal: "yes", surface: "sand" }, /flooding.*bridges that open.*sand/],
])("what is not heeded in %j is reported", async (fields, note) => {
  expect((await readRoads([roadsWith(fields)])).notes).toEqual([expect.stringMatching(note)]);
});

test.each([{ exceededTransferLimit: true }, { properties: { exceededTransferLimit: true } }, { totalFeatures: 3 }])(
  "roads followed by %j are refused",
  async (said) => {
    await expect(readRoads([roadsWith({}, undefined, said)])).rejects.toThrow("roads.json is incomplete");
  },
);

test("a ford that is marked on a point of the road is reported", async () => {
  expect((await readRoads([roadsWith({}, { ford: "yes" })])).notes).toEqual([expect.stringContaining("fords")]);
});

test.each([
  [300, ["marks no road as one-way"]],
  [1000, ["exactly 1,000 features", "marks no road as one-way"]],
])("%i roads with a freeway and no field for one-way streets are doubted", async (count, notes) => {
  const features = Array.from({ length: count }, (_, road) => ({
    properties: { highway: road > 0 ? "residential" : "motorway" },
    geometry: { type: "LineString", coordinates: LINES[0] },
  }));
  const read = await readRoads([fileOfText("roads.json", JSON.stringify({ features })), fixture("toll")]);
  expect(read.notes).toEqual(notes.map((note) => expect.stringContaining(note)));
});
