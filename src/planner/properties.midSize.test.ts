import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { madeUpCase } from "../../scripts/bench/madeUpCase";
import type { PlanRequest } from "../domain/plan";
import type { Settings } from "../domain/settings";
import { planEvacuation } from "./planEvacuation";
import { type Aims, aimsOf } from "./testing/aims";
import { expectSameAims, runs } from "./testing/properties";
import { solveWholeModel } from "./testing/solveWholeModel";

const GAP = 0.0001;

/** Up to a few hundred patients: far past brute force, yet one programme for HiGHS. */
function midSizeCase(seed: number, change: Partial<Settings>): PlanRequest {
  const request = madeUpCase({ seed, sites: 13, scenarios: 3, stagingAreas: 2 });
  return { ...request, settings: { ...request.settings, ambuses: 4, gap: GAP, ...change } };
}

describe("the planner equals the exported model on mid-sized cases with", () => {
  it.each<[string, Partial<Settings>]>([
    ["the paper's rules", {}],
    ["too little time", { tMax: 240 }],
    ["a limited fleet", { ambulances: 120, ambulanceStationingCost: 50 }],
    ["second trips", { ambulances: 90, multiTrip: true, tMax: 600 }],
    ["congestion", { congestion: [{ hoursBeforeLandfall: 45, factor: 1.5 }], handoverMinutes: 15 }],
    ["finishing soonest", { objective: "time", ambusSeats: 6, ambusMph: 45, gap: 0 }],
  ])("%s", async (_name, change) => {
    await fc.assert(
      fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
        const request = midSizeCase(seed, change);
        const best = (await solveWholeModel(request)) as Aims;
        const plan = await planEvacuation(request);
        expectSameAims({ ...aimsOf(plan, request.settings.objective), cost: 0 }, { ...best, cost: 0 });
        expect(plan.lowerBound).toBeLessThanOrEqual(best.cost + 0.01);
        expect(plan.expectedCost).toBeGreaterThanOrEqual(best.cost - 0.01);
        expect(plan.expectedCost * (1 - GAP)).toBeLessThanOrEqual(best.cost + 0.01);
      }),
      runs(1),
    );
  });
});
