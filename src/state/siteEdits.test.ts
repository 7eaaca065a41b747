import { beforeEach, expect, test } from "vitest";
import { workedPlan } from "../analysis/testing/workedPlan";
import type { Inputs } from "../domain/inputs";
import type { Site } from "../domain/site";
import { editInputs, editSettings, useInputs } from "./inputsStore";
import { resetControls } from "./settingEdits";
import { addSite, editBedShares, editSite, editSites, removeSite, roleChange, setCount } from "./siteEdits";

const inputs = (): Inputs => useInputs.getState().inputs;
const site = (id: string): Site | undefined => inputs().sites.find((each) => each.id === id);

beforeEach(() => useInputs.setState({ inputs: workedPlan().inputs }));

test("assumed counts follow the beds and the shares until one is typed", () => {
  editSite("E", { beds: 200 });
  expect(site("E")?.counts).toEqual({ critical: 4, nonCritical: 76 });
  editBedShares({ patients: 0.5 });
  expect(site("E")?.counts).toEqual({ critical: 5, nonCritical: 95 });
  setCount("E", "critical", 9);
  editBedShares({ patients: 0.1 });
  expect(site("E")?.counts).toEqual({ critical: 9, nonCritical: 95 });
  expect(site("E")).not.toHaveProperty("countsAssumed");
});

test("patients never turn into free beds, and an order does not outlive its role", () => {
  editSite("F", { order: "evacuate" });
  editSites(["F"], (site) => roleChange(site, "receiving"));
  expect(site("F")?.counts).toEqual({});
  expect(site("F")).not.toHaveProperty("order");
  editSites(["E"], (site) => roleChange(site, "receiving"));
  expect(site("E")).toMatchObject({ counts: { critical: 2, nonCritical: 26 }, countsAssumed: true });
});

test.each([40, 0])("a site that is not known stays so after one count, until the other is typed as %i", (ward) => {
  editSite("F", { counts: {}, countsUnknown: true });
  setCount("F", "critical", 5);
  expect(site("F")).toMatchObject({ counts: { critical: 5 }, countsUnknown: true });
  setCount("F", "nonCritical", ward);
  expect(site("F")).not.toHaveProperty("countsUnknown");
});

test("an added site gets an ID of its own", () => {
  const fields = { name: "Yard", role: "staging", latitude: 30, longitude: -95, counts: {} } as const;
  expect([addSite(fields), addSite(fields)]).toEqual(["added-1", "added-2"]);
});

test("a removed site leaves the imported tables too", () => {
  editInputs({
    distances: [
      { from: "A", to: "E", miles: 1 },
      { from: "A", to: "R", miles: 2 },
    ],
    scenarioTable: {
      fileName: "s.csv",
      scenarios: [{ id: "s", probability: 1, flooded: [{ site: "E" }, { site: "F" }] }],
    },
    river: { fileName: "r.csv", names: ["r"], sites: [{ site: "E", stagesFt: [1] }] },
  });
  removeSite("E");
  expect(JSON.stringify(inputs())).not.toContain('"E"');
  expect(inputs().distances).toHaveLength(1);
  expect(inputs().scenarioTable?.scenarios[0].flooded).toEqual([{ site: "F" }]);
});

test("resetting the controls keeps the sites and their typed counts", () => {
  editSettings({ qMin: 1 });
  editBedShares({ patients: 1 });
  resetControls();
  expect(inputs().settings.qMin).toBe(50);
  expect(site("E")?.counts.nonCritical).toBeLessThan(40);
  expect(site("F")?.counts.critical).toBe(4);
});
