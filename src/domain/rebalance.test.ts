import fc from "fast-check";
import { expect, test } from "vitest";
import type { Chance } from "./forecast";
import { rebalance } from "./rebalance";

const chances = (...list: number[]): Chance<number>[] => list.map((probability, value) => ({ value, probability }));
const percents = (list: Chance<number>[]): number[] =>
  list.map(({ probability }) => Math.round(probability * 1e6) / 1e4);

test("the others keep their proportions, and one with no chance keeps none", () => {
  expect(percents(rebalance(chances(0, 0.1, 0.3, 0.6), 3, 0.2))).toEqual([0, 20, 60, 20]);
});

test("leaving 100% shares the rest evenly", () => {
  expect(percents(rebalance(chances(0, 0, 1), 2, 0.5))).toEqual([25, 25, 50]);
});

test("figures typed one after another all stand, with no dust on the others", () => {
  const first = rebalance(chances(0, 1 / 3, 1 / 3, 1 / 3), 1, 0.1);
  const last = rebalance(rebalance(first, 2, 0.2, [1]), 3, 0.7, [1, 2]);
  expect(last.map(({ probability }) => probability)).toEqual([0, 0.1, 0.2, 0.7]);
});

test("held figures give way when there is no other room", () => {
  expect(percents(rebalance(chances(0.6, 0.2, 0.2), 1, 0.7, [0]))).toEqual([30, 70, 0]);
});

test("any run of edits sums to 1, with the edited chance as asked", () => {
  const edit = fc.tuple(fc.nat(4), fc.nat(1000), fc.subarray([0, 1, 2, 3, 4]));
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 20 }), (edits) => {
      let now = chances(0, 0, 1 / 3, 1 / 3, 1 / 3);
      for (const [index, thousandths, held] of edits) {
        now = rebalance(now, index, thousandths / 1000, held);
        expect(now[index].probability).toBe(thousandths / 1000);
        expect(now.every(({ probability }) => probability >= 0)).toBe(true);
        expect(now.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(1, 8);
      }
    }),
    { seed: 1 },
  );
});
