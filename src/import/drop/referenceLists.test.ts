import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { hasReferenceData, referencePath } from "../../../scripts/referenceData";
import { totalOf } from "../../domain/counts";
import { sum } from "../../domain/sums";
import { bundledInputs } from "../../region/bundledInputs";
import { dropFiles } from "../testing/dropFiles";
import type { ItemChoices } from "./preview";

const texas = bundledInputs();
const filesOf = (folder: string, ...names: string[]): Record<string, Uint8Array> =>
  Object.fromEntries(names.map((name) => [name, new Uint8Array(readFileSync(referencePath(folder, name)))]));
const MOBILE: ItemChoices = {
  countyRoles: { "AL|MOBILE": "evacuating", "AL|MONTGOMERY": "receiving", "MS|FORREST": "receiving" },
};

describe.skipIf(!hasReferenceData)("lists as planners download them", () => {
  test.each(["hifld-2020.csv", "hifld-mercator-xy.csv", "hifld-shapefile.zip", "covidcaremap.csv"])(
    "%s gives Mobile its hospitals",
    async (name) => {
      const { items, after } = await dropFiles(texas, filesOf("hospitals", name), MOBILE);
      const evacuating = after.sites.filter(({ role }) => role === "evacuating");
      expect(evacuating.length).toBeGreaterThanOrEqual(6);
      for (const site of evacuating) {
        expect(site).toMatchObject({
          latitude: expect.closeTo(30.7, 0),
          longitude: expect.closeTo(-88.1, 0),
          order: "evacuate",
        });
        expect(site.countsUnknown || (site.beds ?? 0) > 0).toBe(true);
        expect(site.address).toMatch(/\w/);
        if (name.startsWith("hifld"))
          expect(site).toMatchObject({ id: expect.stringMatching(/^0\d{9}$/), countsAssumed: true });
      }
      expect(items[0].skipped.filter(({ fix }) => fix !== "keepClosed")).toEqual([]);
      expect(after.sites.some(({ role }) => role === "staging")).toBe(true);
    },
  );

  test("the Texas GeoJSON keeps the staging areas and the heights that the plan has", async () => {
    const countyRoles = { "TX|GALVESTON": "evacuating", "TX|MONTGOMERY": "receiving" } as const;
    const { after } = await dropFiles(texas, filesOf("hospitals", "hifld-texas.geojson"), { countyRoles });
    expect(after.sites.filter(({ role }) => role === "staging")).toEqual(texas.sites.slice(0, 4));
    expect(
      after.sites.filter(({ role, groundFt }) => role === "evacuating" && groundFt !== undefined).length,
    ).toBeGreaterThan(1);
    expect(after.incident).toBe(texas.incident);
  });

  test("the state's register has no positions, so it updates licensed beds and lists the rest", async () => {
    const { items, after, changed } = await dropFiles(texas, filesOf("hospitals", "texas-hhsc-2024.xlsx"));
    const matched = items[0].understood?.total ?? 0;
    expect(items[0].kind).toBe("update");
    expect(matched).toBeGreaterThan(60);
    expect(matched + items[0].skipped.length).toBe(654);
    expect(after.sites.every(({ role, countsAssumed }) => role === "staging" || countsAssumed)).toBe(true);
    expect(changed).toEqual(["sites", "sitesSource"]);
  });

  test("CMS's list gives the plan's hospitals their addresses and phones, and nothing else", async () => {
    const { after } = await dropFiles(texas, filesOf("hospitals", "cms-no-positions.csv"));
    expect(
      after.sites.filter(({ address, phone }) => address && /^\(\d{3}\) /.test(phone ?? "")).length,
    ).toBeGreaterThan(30);
    expect(after.sites.map(({ address: _address, phone: _phone, ...rest }) => rest)).toEqual(texas.sites);
  });

  test("HHS's averages update the plan's hospitals, each to its own total", async () => {
    const { items, after } = await dropFiles(texas, filesOf("hospitals", "hhs-capacity-2022.csv"));
    expect(items[0].questions.map(({ options }) => options.length)).toEqual([1]);
    const text = readFileSync(referencePath("hospitals", "hhs-capacity-2022.csv"), "utf8");
    const rows = Papa.parse<Record<string, string>>(text, { header: true }).data.filter(({ state }) => state === "TX");
    const errors = after.sites.flatMap(({ name, role, counts, countsAssumed }) => {
      const [row, namesake] = rows.filter((each) => each.hospital_name === name.toUpperCase());
      const used = Number(row?.inpatient_beds_used_7_day_avg);
      return role === "evacuating" && !countsAssumed && !namesake && used >= 0
        ? [Math.abs(totalOf(counts) - used)]
        : [];
    });
    expect(errors.length).toBeGreaterThan(25);
    expect(Math.max(...errors)).toBeLessThan(2);
  });

  test("Florida's poll gives the patients and free beds of its own row of totals", async () => {
    const text = readFileSync(referencePath("hospitals", "florida-bed-poll.csv"), "utf8");
    const [all, ...rows] = Papa.parse<Record<string, string>>(text.trim(), { header: true }).data;
    for (const [role, column] of [
      ["evacuating", "Bed Census"],
      ["receiving", "Available"],
    ] as const) {
      const sites = rows.map((row) => ({
        id: row.FileNumber,
        name: row.ProviderName,
        role,
        latitude: 28,
        longitude: -82,
        counts: {},
      }));
      const { totals } = await dropFiles({ ...texas, sites }, { "poll.csv": text });
      expect(Math.max(...(totals ?? []).map(({ after }) => after))).toBe(Number(all[column].replace(",", "")));
    }
  });

  test("New York's census by bed type gives each home its residents", async () => {
    const files = filesOf("polls", "new-york-nursing-homes.csv");
    const choices: ItemChoices = { countiesByName: { nassau: "evacuating" } };
    const { totals } = await dropFiles(texas, files, choices);
    const rows = Papa.parse<Record<string, string>>(new TextDecoder().decode(Object.values(files)[0]), {
      header: true,
    }).data;
    // The other types are parts of this one: a children's home has the same beds under three.
    const beds = rows.filter((row) => row.County === "Nassau" && row["Bed Type"] === "NHBEDSAV");
    const residents = beds.map((row) => Math.max(0, Number(row["Total Capacity"]) - Number(row["Available Capacity"])));
    expect(totals?.[0].after).toBe(sum(residents));
  });

  test.each([
    ["past-storms", "nhc-cone-shapefile.zip", /forecast cone.*Forecast Advisory/],
    ["roads/matrices", "google_distance_matrix.json", /8 origins and 5 destinations.*Perth/],
    ["roads/matrices", "mapbox_3x3.json", /not the plan's sites/],
  ])("%s/%s is refused with its cause", async (folder, name, cause) => {
    expect((await dropFiles(texas, filesOf(folder, name))).items.map(({ error }) => error)).toEqual([
      expect.stringMatching(cause),
    ]);
  });

  test("the large case imports whole, with its scenarios and rivers", async () => {
    const { items, after } = await dropFiles(
      texas,
      filesOf("setx-nursing-homes", "river-stage-metres.csv", "scenarios.csv", "sites.csv"),
    );
    expect(items.flatMap(({ skipped, error }) => error ?? skipped)).toEqual([]);
    expect([after.sites.length, after.scenarioTable?.scenarios.length, after.river?.sites.length]).toEqual([
      847, 75, 842,
    ]);
  });
});
