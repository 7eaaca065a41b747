import { expect, test } from "vitest";
import { diskFile } from "../../../scripts/fitSurge/sampleBasins";
import { hasReferenceData, referencePath } from "../../../scripts/referenceData";
import { bundledInputs } from "../../region/bundledInputs";
import { siteInCell } from "../../storm/testing/madeUp";
import { dropFiles } from "../testing/dropFiles";
import { readRiverFile, readSitesFile } from "../testing/readOne";

const sites = [siteInCell("a", 0, { handFt: 3 }), siteInCell("b", 1), siteInCell("c", 2)];
async function drop(text: string, name = "river-feet.csv", choices = {}) {
  const { items, after } = await dropFiles({ ...bundledInputs(), sites, roadNetwork: null }, { [name]: text }, choices);
  return { ...items[0], value: after.river };
}
const EXPECTED = {
  names: ["low", "high"],
  sites: [
    { site: "a", stagesFt: [0, 10] },
    { site: "b", stagesFt: [2.5, null] },
  ],
};

test.each([
  ["a column for each scenario", "site,low,high\n,-,-\na,0,10\nb,2.5,\n"],
  ["a row for each site and scenario", "Site;Scenario;Stage\na;low;0\nb;low;2,5\na;high;10\n"],
  [
    "names, and columns that are not stages",
    ",Hospital,City,HAND,low,high\n0,Site a,Ames,3,0,10\n1,SITE B,Ames,4,2.5,-999\n",
  ],
])("stages are read from %s", async (_, text) => {
  const { value, skipped, notes } = await drop(text);
  expect([value, skipped]).toMatchObject([EXPECTED, []]);
  expect(notes.filter((note) => note.startsWith("Not assessed"))).toHaveLength(3);
});

test("the unit comes from the cell, the header, the name or the user, and is never guessed", async () => {
  const stages = async (...given: Parameters<typeof drop>) => (await drop(...given)).value?.sites[0].stagesFt;
  const ten = expect.closeTo(10, 9);
  expect(await stages("site,r1\na,3.048", "stage-metres.csv")).toEqual([ten]);
  expect(await stages("site,r1 (m),r2 (ft)\na,3.048,10", "stage-feet.csv")).toEqual([ten, ten]);
  expect(await stages("site,r1\na,3.048 m", "stage-feet.csv")).toEqual([ten]);
  expect(await stages("site,r1\na,3", "river.csv", { answers: { "stage-unit": "feet" } })).toEqual([3]);
  expect(await drop("site,r1\na,3", "river 6 a.m.csv")).toMatchObject({
    value: null,
    questions: [{ id: "stage-unit" }],
  });
});

test.each([
  ["site,r1 (ft NAVD88),r2\na,1,2", /"navd", but its figures are read as heights above the stream bed/],
  ["site,flow 1 (cfs),flow 2\na,1,2", /"flow"/],
  ["site,scenario,stage,unit\na,low,1,m\na,high,9,m", /not read as stages: unit/],
])("what %j says of its figures is not passed over", async (text, words) => {
  const { notes, questions } = await drop(text);
  expect([...notes, ...questions.map((each) => each.text)].join()).toMatch(words);
});

test("rows that cannot be used are listed with their cause", async () => {
  const { skipped } = await drop("site,r1,r2\na,1,2\na,3,4\nb,1,deep\nc,450,1\nz,1,1\n");
  expect(skipped).toMatchObject([
    { line: 3, reason: expect.stringContaining("Row 2 already") },
    { line: 4, reason: expect.stringContaining('"r2" is "deep"') },
    { line: 5, reason: expect.stringContaining('"r1" is "450"') },
    { line: 6, reason: expect.stringContaining("Unknown site") },
  ]);
});

test.each([
  ["gauge,r1\na,1", /no column for "site"/],
  ["site,city\na,Ames", /no river stages/],
  ["site,r1,r1\na,1,2", /two columns named "r1"/],
  [`site,${Array.from({ length: 2501 }, (_, index) => `r${index}`)}\na${",1".repeat(2501)}`, /the limit is 2,500/],
])("a table that cannot be read is refused (%#)", async (text, message) => {
  expect((await drop(text, undefined, { kind: "river" })).error).toMatch(message);
});

test.skipIf(!hasReferenceData)("the sample stages are read for every site", async () => {
  const file = (name: string): ReturnType<typeof diskFile> => diskFile(referencePath("setx-nursing-homes", name));
  const { value: all } = await readSitesFile(await file("sites.csv"));
  const { value } = await readRiverFile(await file("river-stage-metres.csv"), all);
  expect([value.names.length, value.sites.length]).toEqual([25, 842]);
  expect(value.sites.flatMap(({ stagesFt }) => stagesFt)).not.toContain(null);
});
