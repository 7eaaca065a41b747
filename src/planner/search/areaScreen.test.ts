import { expect, test } from "vitest";
import { madeUpCase } from "../../../scripts/bench/madeUpCase";
import { Crew } from "../crew";
import { loadSolver } from "../highs";
import { planEvacuation } from "../planEvacuation";
import { buildNetwork, sitesByRole } from "../problem/network";
import { AreaScreen } from "./areaScreen";
import { Memory } from "./memory";
import { problemOf } from "./problem";
import { Study } from "./study";

const AREAS = [0, 1, 2, 3, 4, 5, 6];
const SETS = Array.from({ length: 127 }, (_, index) => AREAS.filter((area) => ((index + 1) >> area) & 1));

test.each([
  { seed: 1, ambuses: 3 },
  { seed: 2, ambuses: 16, tMax: 600, handoverMinutes: 10, ambulanceLoadMinutes: 5 },
  { seed: 3, ambuses: 2, tMax: 330, ambusLoadMinutes: 1 },
])("with seven candidates, bounds hold for every set and the best is found: %o", async ({ seed, ...settings }) => {
  const madeUp = madeUpCase({ seed, sites: 40, scenarios: 4, stagingAreas: AREAS.length });
  const sites = madeUp.sites.map((site) => ({ ...site, openingCost: 1500 }));
  const request = { ...madeUp, sites, settings: { ...madeUp.settings, ...settings, gap: 0.001 } };
  const places = sitesByRole(sites);
  const tools = {
    memory: new Memory(buildNetwork(places, request)),
    crew: new Crew(await loadSolver(), []),
    checkpoint() {},
  };
  const screen = new AreaScreen(new Study(problemOf(request, places, tools), { cost: 1, left: [1e5, 1e5] }, new Map()));
  for (const open of [AREAS, [1, 4], [0, 2, 3, 6], [5]]) await screen.screen(open);

  const costs = [];
  for (const open of SETS) {
    const ids = open.map((area) => places.staging[area].id);
    const forced = sites.map((site) =>
      site.role === "staging" ? { ...site, forced: ids.includes(site.id) ? "open" : "closed" } : site,
    );
    const plan = await planEvacuation({ ...request, sites: forced });
    if (plan.status === "shortfall") continue;
    costs.push(plan.expectedCost);
    expect(screen.bound(open, []).bound + 1500 * open.length).toBeLessThanOrEqual(plan.expectedCost + 0.01);
    expect(screen.bound([], AREAS).bound).toBeLessThanOrEqual(plan.expectedCost + 0.01);
  }
  const plan = await planEvacuation(request);
  expect(costs.length).toBeGreaterThan(10);
  expect(plan.lowerBound).toBeLessThanOrEqual(Math.min(...costs) + 0.01);
  expect(plan.expectedCost).toBeLessThanOrEqual(Math.min(...costs) * 1.001);
});
