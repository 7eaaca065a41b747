import { expect, test } from "vitest";
import { writeSiteTable } from "../../cli/tableCommands";
import { dispatchRequest } from "../../dispatch/request";
import type { Inputs } from "../../domain/inputs";
import { MIXED_CLASSES } from "../../domain/mixedFleet";
import { buildNetwork, CUT_OFF_MINUTES, sitesByRole } from "../../planner/problem/network";
import { assessThreat } from "../../storm/assessThreat";
import { fileOfText } from "../sourceFile";
import { dropFiles } from "../testing/dropFiles";
import { countsOf, faultFiles, inputsWith } from "../testing/polls";
import { readSitesFile } from "../testing/readOne";

const empty: Inputs = { ...(await inputsWith()), sites: [] };
const countiesByName = { galveston: "evacuating", montgomery: "receiving" } as const;
const listed = async (folder: string, ...names: string[]) =>
  dropFiles(empty, faultFiles(folder, ...names), { countiesByName });
const requestOf = (inputs: Inputs) =>
  dispatchRequest({ inputs: { ...inputs, operation: { ...inputs.operation, stations: [] } } });

test("a hospital with no beds stays, marked, until polls have given all its counts", async () => {
  const { after, items } = await listed("unknown-beds-drops-hospital", "list.csv");
  expect(items[0].summary).toContain("40 assumed patients (not known at 1)");
  const warning = expect.stringMatching(/Patients are not known at 1 site.*GULL POINT/);
  expect(assessThreat(after).warnings).toContainEqual(warning);
  expect(requestOf(after).warnings).toContainEqual(warning);
  const { value: readBack } = await readSitesFile(fileOfText("sites.csv", writeSiteTable(after)));
  expect(readBack[2]).toMatchObject({ id: "2", countsUnknown: true });

  const half = await dropFiles(after, { "poll.csv": "id,ICU census\n2,8" });
  expect(half.after.sites[2]).toMatchObject({ counts: { critical: 8 }, countsUnknown: true });
  for (const poll of ["id,Ward census\n2,110", "id,Licensed beds\n2,100"]) {
    const next = await dropFiles(poll.includes("Ward") ? half.after : after, { "poll.csv": poll });
    expect(assessThreat(next.after).warnings).not.toContainEqual(warning);
  }
  const both = await listed("unknown-beds-drops-hospital", "list.csv", "poll.csv");
  expect([both.totals?.[0].after, both.after.sites.some((site) => site.countsUnknown)]).toEqual([171, false]);
});

test.each(["", "0", "NOT AVAILABLE", "#N/A", "<Null>", ".", "-1", "9999", "see note"])(
  "beds of %j are not known",
  async (beds) => {
    const { after } = await dropFiles(empty, {
      "list.csv": `name,lat,lon,beds\nTern,29.3,-94.8,${beds}\nGull,29.4,-94.8,100`,
    });
    expect(after.sites.map((site) => site.countsUnknown)).toEqual([true, undefined]);
  },
);

test("a blank in a planner's own table is asked about, unless a poll fills it in", async () => {
  const sites = { "sites.csv": "id,role,lat,lon,critical,non_critical\nE,evacuating,29.3,-94.8,,60" };
  const siteAfter = async (answer: string) =>
    (await dropFiles(empty, sites, { answers: { "blank-counts": answer } })).after.sites[0];
  expect((await dropFiles(empty, sites)).items[0].questions).toMatchObject([{ id: "blank-counts", answer: undefined }]);
  expect(await siteAfter("unknown")).toMatchObject({ counts: { nonCritical: 60 }, countsUnknown: true });
  expect(await siteAfter("zero")).not.toHaveProperty("countsUnknown");
  const { items, after } = await dropFiles(empty, { ...sites, "poll.csv": "id,ICU census\nE,4" });
  expect([items[0].questions, countsOf(after.sites)]).toEqual([[], "E 4/60"]);
});

test("a census by bed type gives residents, and a code that is not known is asked about once", async () => {
  expect(countsOf((await listed("bed-type-codes", "census.csv")).after.sites)).toBe("1 0/110, 2 0/45");
  const text = new TextDecoder().decode(faultFiles("bed-type-codes", "census.csv")["census.csv"]);
  const files = { "homes.csv": text.replaceAll("NHBEDSAV", "RHCF").replace("ADHCPSLOTSAV", "XQ") };
  const { questions } = (await dropFiles(empty, files, { countiesByName })).items[0];
  expect(questions.map(({ id }) => id)).toEqual(["rhcf total capacity", "xq total capacity"]);
  const answers = { "rhcf total capacity": "non_critical", "xq total capacity": "ignore" };
  expect(countsOf((await dropFiles(empty, files, { countiesByName, answers })).after.sites)).toBe("1 0/110, 2 0/45");
});

test("residents on ventilators are pointed out where no column counts the critical", async () => {
  const saidOf = async (type) => {
    const text = `id,Bed Type,Total Capacity,Available Capacity,lat,lon\n1,NHBEDSAV,140,30,29,-95\n1,${type},20,5,29,-95\n2,NHBEDSAV,200,45,30,-95`;
    return JSON.stringify((await dropFiles(empty, { "homes.csv": text }, { role: "evacuating" })).items[0]);
  };
  expect(await saidOf("VENTBEDSAV")).toContain("Ventilated patients are not counted as critical");
  expect(await saidOf("TBIBEDSAV")).not.toContain("Ventilated");
});

test("a short census by bed type is no class table, and types that go by number are asked about", async () => {
  const census = (ward: string, icu: string) => ({
    "a.csv": `id,Bed Type,Capacity,Available,lat,lon\n1,${ward},140,30,29,-95\n1,${icu},20,5,29,-95\n2,${ward},200,45,30,-95`,
  });
  const { after } = await dropFiles(empty, census("MS", "ICU"));
  expect([countsOf(after.sites), after.sites[1].countsUnknown]).toEqual(["1 15/110, 2 0/155", true]);
  const answers = { "01 capacity": "non_critical", "02 capacity": "critical" };
  expect(countsOf((await dropFiles(empty, census("01", "02"), { answers })).after.sites)).toContain("1 15/110");
});

test("no ordinary beds are assumed at a specialist hospital, and reported ones stand", async () => {
  const folder = "icu-beds-at-psychiatric-receiver";
  expect(countsOf((await inputsWith(folder)).sites)).toBe("E 4/76, P 0/0, R 17/193");
  expect(countsOf((await inputsWith(folder, MIXED_CLASSES)).sites)).toContain("P 0/0/70/0");
  const rows = [
    "C,Tern,CHILDREN,,",
    "H,Tern,REHABILITATION,,",
    "B,Oaks Behavioral,,,",
    "N,Tern,Nursing Home,,",
    "P,Tern,PSYCHIATRIC,2,9",
  ];
  const text = [
    "id,name,kind,critical,non_critical,role,lat,lon,beds",
    ...rows.map((row) => `${row},receiving,30,-95,100`),
  ];
  expect(countsOf((await readSitesFile(fileOfText("a.csv", text.join("\n")))).value)).toBe(
    "C 0/0, H 0/0, B 0/0, N 0/35, P 2/9",
  );
});

test("a nursing home's assumed beds take residents, and no hospital's patients", async () => {
  const text = `id,kind,role,lat,lon,beds,order
E1,general,evacuating,29.3,-94.8,50,evacuate
E2,nursing home,evacuating,29.3,-94.8,50,evacuate
N,nursing home,receiving,29.9,-95,200,`;
  const { after } = await dropFiles(empty, { "sites.csv": text });
  expect(countsOf(after.sites)).toBe("E1 1/19, E2 0/20, N 0/70");
  const barred = (inputs: Inputs) => [
    requestOf(inputs).sites.flatMap((site) => (site.forbiddenReceivers?.includes("N") ? [site.id] : [])),
    [...buildNetwork(sitesByRole(inputs.sites), inputs).drives[0].carry].map((minutes) => minutes === CUT_OFF_MINUTES),
  ];
  expect(barred(after)).toEqual([["E1"], [true, false]]);
  expect(barred((await dropFiles(after, { "poll.csv": "id,Free beds\nN,40" })).after)).toEqual([[], [false, false]]);
});
