import { expect, test } from "vitest";
import { PATIENT_TYPES, ROLES } from "../domain/site";
import { assessThreat } from "../storm/assessThreat";
import { bundledInputs } from "./bundledInputs";

const inputs = bundledInputs();
const threat = assessThreat(inputs);
const sites = new Map(inputs.sites.map((site) => [site.id, site]));

test("the region has 171 hospitals, 20 of them receivers, and 4 staging areas", () => {
  expect(ROLES.map((role) => inputs.sites.filter((site) => site.role === role).length)).toEqual([4, 151, 20]);
  expect(sites.size).toBe(175);
  expect(inputs.sites.filter((site) => site.countsAssumed)).toHaveLength(171);
});

test("Case 3 moves about 1,000 patients, by an estimate", () => {
  const expected = threat.scenarios
    .flatMap(({ probability, flooded }) => flooded.map(({ site }) => ({ probability, ...sites.get(site) })))
    .reduce((sum, { probability, critical = 0, nonCritical = 0 }) => sum + probability * (critical + nonCritical), 0);
  expect(Math.abs(expected - 1000)).toBeLessThan(50);
  expect(threat).toMatchObject({ estimated: true, warnings: [] });
});

test.each(PATIENT_TYPES)("no receiver floods, and every storm finds beds for its %s patients", (type) => {
  const beds = inputs.sites.reduce((sum, site) => sum + (site.role === "receiving" ? site[type] : 0), 0);
  for (const { flooded } of threat.scenarios) {
    expect(flooded.filter(({ site }) => sites.get(site)?.role !== "evacuating")).toEqual([]);
    expect(flooded.reduce((sum, { site }) => sum + (sites.get(site)?.[type] ?? 0), 0)).toBeLessThan(beds);
  }
});

test("every site without a ground height is listed as not assessed", () => {
  const unknown = inputs.sites.filter((site) => site.groundFt === undefined).map(({ id }) => id);
  expect(unknown).toHaveLength(38 + 4);
  expect(threat.notAssessed.map(({ site }) => site).sort()).toEqual(unknown.sort());
});
