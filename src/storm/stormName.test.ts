import fc from "fast-check";
import { expect, test } from "vitest";
import { CATEGORIES, DIRECTIONS } from "../domain/forecast";
import { describeScenario, parseStormId, stormId } from "./stormName";

test("every storm comes back from its name", () => {
  const storms = fc.record({
    category: fc.constantFrom(...CATEGORIES),
    direction: fc.constantFrom(...DIRECTIONS),
    speedMph: fc.integer({ min: 1, max: 70 }),
    tide: fc.constantFrom("high" as const, "mean" as const),
  });
  fc.assert(
    fc.property(storms, (storm) => void expect(parseStormId(stormId(storm))).toEqual(storm)),
    { seed: 1 },
  );
});

test("both spellings of mean tide are read, and other names are not storms", () => {
  expect(["NW305I0", "nw305i1"].map((id) => parseStormId(id)?.tide)).toEqual(["mean", "mean"]);
  expect(["nw615i2", "ns415i2", "nw415i3", "nw45i2", "river-1"].map(parseStormId)).toEqual(new Array(5).fill(null));
});

test("a scenario is described in plain words where its storm is known", () => {
  expect(describeScenario({ id: "nw415i2+river-3" })).toBe(
    "Category 4, heading north-west at 15 mph, high tide, with river-3",
  );
  expect(describeScenario({ id: "worst+case" })).toBe("worst+case");
});
