import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { planEvacuation } from "./planEvacuation";
import { aimsOf } from "./testing/aims";
import { bruteForce } from "./testing/bruteForce";
import { expectSameAims, runs, tinyRequests } from "./testing/properties";
import { paperFleet, tinyCase } from "./testing/referenceCases";
import { TWIST_NAMES, type TwistName } from "./testing/twists";
import { verifyPlan } from "./verify/verifyPlan";

const FEATURES: [name: string, always: TwistName[], sometimes?: TwistName[]][] = [
  ["the paper's rules", []],
  ["a limited fleet and Q_min", ["limitedFleet"]],
  ["stationing costs", ["stationingCosts"], ["limitedFleet"]],
  ["second trips", ["secondTrips"], ["limitedFleet", "stationingCosts", "loadingAndHandover"]],
  ["finishing soonest", ["finishSoonest"], ["limitedFleet", "secondTrips", "fastBuses"]],
  ["congestion, loading and hand-over", ["congestion", "loadingAndHandover"], ["secondTrips", "limitedFleet"]],
  ["flooded receivers and counts by scenario", ["floodedReceiversAndAreas"], ["countsByScenario"]],
  ["too few beds", ["scarceBeds"], ["limitedFleet", "fastBuses"]],
  ["too little time", ["scarceTime"], ["limitedFleet", "fastBuses", "scarceBeds"]],
  ["forced areas", ["forcedAreas"], ["limitedFleet", "scarceTime"]],
  ["fixed staging", ["fixedStaging"], ["stationingCosts", "secondTrips"]],
  ["zero and tiny probabilities", ["zeroAndTinyProbabilities"], ["scarceTime", "limitedFleet"]],
  ["a distance table", ["distanceTable"], ["secondTrips"]],
  ["closed roads", ["roadClosures"], ["secondTrips", "limitedFleet", "distanceTable"]],
  ["three or four vehicle types and classes", ["otherTables"]],
  ["other tables and a scarce fleet", ["otherTables", "limitedFleet"], ["stationingCosts", "secondTrips"]],
  ["other tables and too few shared beds", ["otherTables", "scarceBeds"], ["scarceTime", "limitedFleet"]],
  ["aircraft over congested and closed roads", ["otherTables", "congestion", "roadClosures"], ["finishSoonest"]],
  ["other tables and any mix of settings", ["otherTables"], TWIST_NAMES],
  ["any mix of these", [], TWIST_NAMES],
];

describe("the planner equals brute force on tiny cases with", () => {
  it.each(FEATURES)("%s", async (_name, always, sometimes) => {
    await fc.assert(
      fc.asyncProperty(tinyRequests(always, sometimes), async (request) => {
        const best = bruteForce(request);
        if (!best) {
          await expect(planEvacuation(request)).rejects.toMatchObject({ name: "InputError" });
          return;
        }
        const plan = await planEvacuation(request);
        expect(verifyPlan(request, plan)).toEqual([]);
        expectSameAims(aimsOf(plan, request.settings), best);
        // A storm rarer than one in a million is searched at that chance, which the bound then pays for in cents.
        const hasRareStorm = request.scenarios.some(({ probability }) => probability > 0 && probability < 1e-6);
        expect(plan.lowerBound).toBeLessThan(best.cost + 0.005);
        expect(plan.lowerBound).toBeGreaterThan(best.cost - (hasRareStorm ? 0.5 : 0.005));
      }),
      runs(20),
    );
  });
});

it("opens exactly one area, with every vehicle, for a fleet smaller than Q_min", async () => {
  const plan = await planEvacuation(await tinyCase("two-yards", paperFleet({ count: 2 }, { count: 40 })));
  expect(plan.staging.map(({ vehicles }) => vehicles)).toEqual([{ ambulance: 40, ambus: 2 }]);
  expect(plan.scenarios[0].unserved).toEqual([]);
});

it("opens an area for patients whose only storm has a probability of one in a billion", async () => {
  const request = await tinyCase("one-hospital");
  const scenarios = [
    { ...request.scenarios[0], probability: 1e-9 },
    { id: "calm", probability: 1 - 1e-9, flooded: [] },
  ];
  const plan = await planEvacuation({ ...request, scenarios });
  expect(plan.staging.map(({ id }) => id)).toEqual(["A"]);
  expect(plan.scenarios[0].unserved).toEqual([]);
});
