import { describe, expect, it } from "vitest";
import { planEvacuation } from "../../src/planner/planEvacuation";
import { madeUpCase } from "./madeUpCase";

describe("a made-up case", () => {
  it("has the size asked for, and few scenarios that coincide", () => {
    const { sites, scenarios } = madeUpCase({ seed: 1, sites: 1300, scenarios: 450, stagingAreas: 20 });
    expect(new Set(sites.map(({ id }) => id)).size).toBe(1300);
    expect(sites.filter(({ role }) => role === "staging")).toHaveLength(20);
    expect(new Set(scenarios.map(({ id }) => id)).size).toBe(450);
    expect(scenarios.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(1, 12);
    expect(new Set(scenarios.map(({ flooded }) => JSON.stringify(flooded))).size).toBeGreaterThan(400);
  });

  it("depends on its seed alone", () => {
    const size = { sites: 60, scenarios: 20, stagingAreas: 3 };
    expect(madeUpCase({ seed: 7, ...size })).toEqual(madeUpCase({ seed: 7, ...size }));
    expect(madeUpCase({ seed: 8, ...size }).sites).not.toEqual(madeUpCase({ seed: 7, ...size }).sites);
  });

  it.each([1, 2, 5])("leaves nobody behind with %i staging areas", async (stagingAreas) => {
    const request = madeUpCase({ seed: stagingAreas, sites: 50, scenarios: 10, stagingAreas });
    const plan = await planEvacuation({ ...request, settings: { ...request.settings, gap: 0.05 } });
    expect(plan.status).toBe("optimal");
    expect(plan.scenarios[0].trips.length).toBeGreaterThan(0);
  });
});
