import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import type { SurgeBasin } from "../../domain/hazards";
import { fileAt, filesUnder } from "../../library/disk";
import { bundledInputs } from "../../region/bundledInputs";
import { assessThreat } from "../../storm/assessThreat";
import { certainOf, floodedIds } from "../../storm/testing/madeUp";
import { fileOfText } from "../sourceFile";
import { readAs, readSitesFile } from "../testing/readOne";
import { readSurge } from "./readSurge";
import { gridText, shapefile } from "./testing/madeUpFiles";

const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const bundled = bundledInputs();
const { value: sites } = await readSitesFile(
  await fileAt(fixture("sites.csv")),
  bundled.bedShares,
  bundled.settings.classes,
);

async function read(folder: string, measuredFrom?: SurgeBasin["measuredFrom"]) {
  const reading = await readSurge(await filesUnder(fixture(folder)), { measuredFrom });
  const flooded = (storm: string) =>
    floodedIds(assessThreat({ ...bundled, sites, surge: reading.value, forecast: certainOf(storm) }));
  return { ...reading, flooded };
}

test("a foot of water over a cell at 9 ft floods a site at 8 ft, and not one at 35 ft", async () => {
  const { flooded, notes } = await read("agl", "ground");
  expect([flooded("nw415i2"), notes]).toEqual([["H1"], []]);
});

test("depths are not taken for a surface, and the name raises the doubt", async () => {
  await expect(readAs("surge", await filesUnder(fixture("agl")), {})).rejects.toThrow(
    /basinMOM_AGL\.\w+ suggests above the ground/,
  );
  await expect(read("agl", "datum")).rejects.toThrow(/its figures are depths.*--surge-above ground/);
  const csv = [fileOfText("MEOW_AGL/nw415i2.csv", gridText([1, 2]))];
  await expect(readAs("surge", csv, {})).rejects.toThrow(/suggests above the ground/);
  expect((await readSurge(csv, { measuredFrom: "datum" })).notes).toEqual([
    expect.stringContaining("its name suggests"),
  ]);
});

test("a surface taken for depths is doubted", async () => {
  const topography = Array.from({ length: 100 }, (_, cell) => 5 + cell / 10);
  const files = shapefile("mom", { topography, c5_high: topography.map(() => 20) });
  expect((await readSurge(files, { measuredFrom: "ground" })).notes).toEqual([
    expect.stringContaining("figures suggest above the datum"),
  ]);
  expect((await readSurge(files, { measuredFrom: "datum" })).notes).toEqual([]);
});

test("88.8 is dry", async () => {
  expect((await read("dry-88")).flooded("nw415i2")).toEqual([]);
});

test("a tropical storm and a track along the coast are named for what they are", async () => {
  const { flooded, skipped } = await read("cat0");
  expect(flooded("nw415i2")).toEqual(["H1"]);
  expect(skipped).toMatchObject([
    { subject: "cat0/nw015i2.csv", reason: expect.stringContaining("tropical storm") },
    { subject: "cat0/par415i2.csv", reason: expect.stringContaining("parallel to the coast") },
  ]);
  const columns = { Poly_id: [1], c0_high: [1], par310i2: [2], nw415: [3], c1_high: [4] };
  expect(
    (await readSurge(shapefile("mom", columns), { measuredFrom: "datum" })).skipped.map(({ subject }) => subject),
  ).toEqual(["c0_high", "par310i2", "nw415"].map((column) => `mom.dbf, column ${column}`));
});

test("a tide of 3 ft is high tide", async () => {
  const { flooded } = await read("tide-i3-shp", "datum");
  expect([flooded("nw415i0"), flooded("nw415i2")]).toEqual([[], ["H1"]]);
});

test("what a grid's title or header says of its water is heeded", async () => {
  const grid = gridText([1, 2]);
  const notesOf = async (text: string) => (await readSurge([fileOfText("nw415i2.csv", text)])).notes;
  await expect(notesOf(`Feet above ground\n${grid}`)).rejects.toThrow("says that its water is above the ground");
  expect(await notesOf(`Surge in feet NGVD 29\n${grid}`)).toEqual([expect.stringContaining("NGVD 29")]);
  expect(await notesOf(`Surge in meters\n${grid}`)).toEqual([expect.stringContaining("metres")]);
  expect(await notesOf(grid.replace("Depth", "Depth (meters)"))).toEqual([]);
});
