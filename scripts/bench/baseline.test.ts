import { describe, expect, it } from "vitest";
import { TINY_CASE_NAMES, TINY_CASES, tinyCase } from "../../src/planner/testing/referenceCases";
import { solveBaseline } from "./baseline";

describe("the baseline", () => {
  it.each(TINY_CASE_NAMES)("finds and proves the optimum of %s", async (name) => {
    const { expectedCost, lowerBound } = await solveBaseline(await tinyCase(name, { gap: 0 }));
    expect(expectedCost).toBeCloseTo(TINY_CASES[name].ours, 2);
    expect(lowerBound).toBeCloseTo(TINY_CASES[name].ours, 2);
  });

  it("refuses what it would get wrong", async () => {
    await expect(solveBaseline(await tinyCase("two-yards", { multiTrip: true }))).rejects.toThrow(
      "paper's own problem",
    );
    await expect(solveBaseline(await tinyCase("two-yards", { tMax: 10 }))).rejects.toThrow("must move everyone");
  });
});
