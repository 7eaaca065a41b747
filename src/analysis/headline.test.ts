import { expect, test } from "vitest";
import { formatExpected } from "../domain/format";
import { alertsOf } from "./alerts";
import { assumptionsOf, warningsOf } from "./assumptions";
import { headlineOf } from "./headline";
import { workedPlan } from "./testing/workedPlan";

const solved = workedPlan();

test("ignores a scenario with no chance, and ranks patients left above cost", () => {
  expect(headlineOf(solved)).toEqual({
    expectedCost: 3770,
    worstCost: 3080 + 1500,
    worstScenarioId: "cruel",
    expectedPatients: 16,
    mostPatients: 32,
    longestTripMinutes: 200,
    expectedLastArrivalMinutes: 77,
    latestArrivalMinutes: 160,
    expectedLeft: 0.8,
    expectedLeftByClass: { critical: 0.8, nonCritical: 0 },
    mostLeft: 4,
    chanceOfShortfall: 0.2,
    overruns: 0,
  });
});

test("alerts name the shortfall, the open area that may flood, and the receiver", () => {
  const [shortfall, staging, receivers, ...rest] = alertsOf(solved, headlineOf(solved));
  expect(shortfall.title).toBe("In some scenario, not everyone can be moved.");
  expect(shortfall.detail).toContain("20%: 0.8 expected, 0.8 of them critical. Why: trip too long.");
  expect(staging.detail).toMatch(/^Stadium \(20% chance\)\./);
  expect(receivers.title).toBe("1 receiver may flood:");
  expect(rest).toEqual([]);
});

test("an unproven shortfall is not called unavoidable", () => {
  const unproven = { ...solved, plan: { ...solved.plan, shortfallProven: undefined } };
  expect(alertsOf(unproven, headlineOf(unproven))[0].title).toBe("The best plan found falls short in some scenario.");
});

test("a small expected count never reads as none", () => {
  expect([0, 0.004, 0.06, 2, 9.44, 1234.5].map(formatExpected)).toEqual(["0", "<0.1", "0.1", "2", "9.4", "1,235"]);
});

test("assumed and estimated figures are flagged, and only those", () => {
  const flags = (of: typeof solved): string[] =>
    assumptionsOf(of).flatMap(({ label, flag }) => (flag ? [`${label}: ${flag}`] : []));
  expect(flags(solved)).toEqual(["Patients and free beds: assumed", "Flooding: estimate", "Road miles: estimate"]);
  const sites = solved.inputs.sites.map((site) => ({ ...site, countsAssumed: false }));
  const reported = { ...solved, inputs: { ...solved.inputs, sites }, threat: { ...solved.threat, estimated: false } };
  expect(flags(reported)).toEqual(["Road miles: estimate"]);
  expect(warningsOf(solved)).toEqual(["Twice.", "Once."]);
});
