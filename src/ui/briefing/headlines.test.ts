import { expect, it } from "vitest";
import { cautionsOf } from "../../analysis/alerts";
import { smallPlan } from "../../analysis/testing/scenes";
import { formatDollars } from "../../domain/format";
import { comparisonHeadline, flowsHeadline, risksHeadline, threatHeadline } from "./headlines";

const [solved, short] = [await smallPlan(), await smallPlan({ ambulances: 0 })];

it("counts those who must move as the threat, whether or not they can be moved", () => {
  expect(threatHeadline(solved)).toBe("2 sites may have to evacuate: up to 26 patients at once.");
  expect(threatHeadline(short)).toBe(threatHeadline(solved));
  const unknown = {
    ...solved.inputs.sites[0],
    id: "new",
    role: "evacuating",
    counts: {},
    countsUnknown: true,
  } as const;
  const scenarios = solved.threat.scenarios.map((each) => ({ ...each, flooded: [...each.flooded, { site: "new" }] }));
  const inputs = { ...solved.inputs, sites: [...solved.inputs.sites, unknown] };
  expect(threatHeadline({ ...solved, inputs, threat: { ...solved.threat, scenarios } })).toBe(
    "3 sites may have to evacuate: up to 26 patients at once, and those not known at 1 site.",
  );
});

it("tells expected flows from one scenario's", () => {
  expect(flowsHeadline(solved, null)).toBe(
    "If each storm were known in time, expect to move 23 patients, 20 of them by AmBus.",
  );
  expect(flowsHeadline(solved, "strong")).toBe("This scenario moves 26 patients, 20 of them by AmBus.");
});

it("gives no all-clear while anyone is left or any site is not assessed", () => {
  expect(risksHeadline(solved)).toBe("The plan has no shortfall in any of the 2 scenarios.");
  expect(risksHeadline(short)).toBe("The plan falls short by up to 6 patients; the chance of a shortfall is 100%.");
  const threat = { ...solved.threat, notAssessed: [{ site: "Hill", reason: "no ground height" }] };
  expect(risksHeadline({ ...solved, threat })).toMatch(/but 1 site is not assessed\.$/);
});

it("does not call a plan cheaper without saying that it leaves more patients", () => {
  const saving = formatDollars(solved.plan.expectedCost - short.plan.expectedCost);
  expect(comparisonHeadline(short, { ...solved, id: "pin", name: "Full fleet" })).toBe(
    `Against “Full fleet”, this plan leaves 3 more expected patients unmoved and costs ${saving} less.`,
  );
});

it("warns of a staging area and a receiver that may flood", () => {
  expect(cautionsOf(solved).slice(0, 2)).toEqual([
    "An open staging area may flood: Yard (25% chance). Rule it out, or move the vehicles before the water comes.",
    "1 receiver may flood: Near (25% chance). A receiver takes nobody when it floods.",
  ]);
});
