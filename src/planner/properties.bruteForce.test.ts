import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { planEvacuation } from "./planEvacuation";
import { aimsOf } from "./testing/aims";
import { bruteForce } from "./testing/bruteForce";
import { expectSameAims, runs, tinyRequests } from "./testing/properties";
import { tinyCase } from "./testing/referenceCases";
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
        expectSameAims(aimsOf(plan, request.settings.objective), best);
        expect(plan.lowerBound).toBeCloseTo(best.cost, 2);
      }),
      runs(20),
    );
  });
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
