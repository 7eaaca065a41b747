import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { withWorkspaceFile } from "../../../scripts/bench/workspaceFile";
import { readFiles } from "../../import/readFiles";
import { fileOfText } from "../../import/sourceFile";
import { dropFiles } from "../../import/testing/dropFiles";
import { NATIONAL_LIST, SITES_CSV } from "../../import/testing/examples";
import { bundledInputs } from "../../region/bundledInputs";
import type { InputFlags } from "../flags";
import { tellTo } from "../listener";
import { withDeskFlags } from "./givenFiles";
import { readInputs } from "./readInputs";

const box = [
  [-83, 27.8],
  [-82.7, 27.8],
  [-82.7, 28.1],
  [-83, 28.1],
  [-83, 27.8],
];
const zone = { type: "Feature", properties: { ZONE: "A" }, geometry: { type: "Polygon", coordinates: [box] } };
const FILES = {
  "list.csv": NATIONAL_LIST.replace("-999", "20"),
  "zones.json": JSON.stringify({ type: "FeatureCollection", features: [zone] }),
  "poll.csv": "Facility,ICU,Med/Surg\nGulf Shore General,4,60\nLakeside Regional,9,90",
  "sites.csv": SITES_CSV,
  "storms.csv": "scenario,probability,site\na,1,H1",
  "near.csv": "from,to,miles\n007,H1,60\nH1,R1,90",
  "far.csv": "from,to,miles\nH1,R1,95",
  "river.csv": "site,river-1 (ft),river-2 (ft)\nH1,1,9",
  "classes.csv": "id,name,beds\ncritical,Critical,critical\nstretcher,Stretcher,general\nseated,Can sit,general",
  "news.csv": "time,report,subject,count\n130,waiting,H1,77",
  "units.csv": "unit,type,staging,team\nM1,ambulance,007,Red",
  "README.txt": "Sent by the county.",
};
type Name = keyof typeof FILES;
const folder = mkdtempSync(join(tmpdir(), "highground-"));
const at = (name: Name): string => join(folder, name);
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
const warn = vi.fn();
tellTo({ warn, note() {}, progress() {} });
afterAll(() => rmSync(folder, { recursive: true }));

const onPage = (names: Name[], ...choices: [Parameters<typeof dropFiles>[2]?, Record<string, boolean>?]) =>
  dropFiles(bundledInputs(), Object.fromEntries(names.map((name) => [name, FILES[name]])), ...choices);
const byCommand = async (flags: InputFlags) => (await readInputs(flags)).inputs;

test.each<Name[]>([
  ["storms.csv", "near.csv", "far.csv", "river.csv", "sites.csv"],
  ["classes.csv", "sites.csv", "storms.csv"],
  ["classes.csv"],
])("the page and the command line get the same inputs from %s and the rest", async (...names) => {
  const { after, changed } = await onPage(names);
  expect(changed).toContain("sites");
  expect(await byCommand({ files: names.map(at) })).toEqual(after);
});

test("a list gets the same staging areas, clock and zones both ways, with or without flags", async () => {
  const { after } = await onPage(["list.csv", "zones.json"], {
    countyRoles: { "FL|PINELLAS": "evacuating", "FL|POLK": "receiving" },
  });
  const county = { pinellas: "evacuating", "polk county, fl": "receiving" } as const;
  expect(after).toMatchObject({ incident: { timeZone: "America/New_York" }, zoneMaps: [{ fileName: "zones.json" }] });
  expect(after.sites[0]).toMatchObject({ id: "staging-at-0021", role: "staging" });
  expect(await byCommand({ files: [at("zones.json"), at("list.csv")], county })).toEqual(after);
  const flagged = await byCommand({ sites: at("list.csv"), zones: [at("zones.json")], county });
  expect(flagged).toEqual({ ...after, incident: { ...after.incident, name: "Hurricane evacuation" } });
  expect(warn.mock.calls.join()).toContain("--answer suggest-staging=no");

  const polled = { sites: at("list.csv"), update: [at("poll.csv")], county, printsTable: true };
  await expect(byCommand(polled)).rejects.toThrow("--answer counts=patients");
  await expect(byCommand({ ...polled, answer: { counts: "patient" } })).rejects.toThrow('"patient" is not an answer');
  const { sites } = await byCommand({ ...polled, answer: { counts: "by-role", "suggest-staging": "no" } });
  expect(sites[0]).toMatchObject({ id: "0011", counts: { critical: 4, nonCritical: 60 } });
  expect(sites.filter(({ order }) => order)).toEqual([]);
  await expect(byCommand({ ...polled, county: { ...county, pinelas: "evacuating" } })).rejects.toThrow(
    'no county "pinelas"',
  );
});

test("--distances replaces a workspace's table, and a file with no flag adds to it", async () => {
  await withWorkspaceFile(await byCommand({ sites: at("sites.csv"), distances: at("near.csv") }), async (workspace) => {
    const miles = async (flags: InputFlags) =>
      (await byCommand({ workspace, ...flags })).distances.map((one) => one.miles);
    expect(await miles({ distances: at("far.csv") })).toEqual([95]);
    expect(await miles({ files: [at("far.csv")] })).toEqual([60, 95]);
  });
});

test("a stray file is passed over in a folder, and refused on its own", async () => {
  const files = (["sites.csv", "README.txt"] as const).map((name) => fileOfText(name, FILES[name]));
  expect((await readFiles(bundledInputs(), [{ files }])).inputs.sites).toHaveLength(3);
  await expect(byCommand({ files: [at("sites.csv"), at("README.txt")] })).rejects.toThrow("README.txt");
});

test("reading reports its progress", async () => {
  const files = (["sites.csv", "README.txt"] as const).map((name) => fileOfText(name, FILES[name]));
  const onProgress = vi.fn();
  await readFiles(bundledInputs(), [{ files }], { onProgress });
  expect(onProgress.mock.calls.flat()).toEqual(files.map(({ name }, done) => ({ done, total: 2, name })));
});

test("reports and a roster with no flag reach the operation, and are never passed over", async () => {
  const files = (["news.csv", "sites.csv", "units.csv"] as const).map(at);
  expect(await withDeskFlags({ files })).toEqual({ files: [files[1]], reports: [files[0]], roster: files[2] });
  await expect(byCommand({ files })).rejects.toThrow("--reports FILE");
});
