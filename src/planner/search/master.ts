import type { Highs } from "highs";
import { emptyModel, runToOptimum, SparseLines } from "../linearProgram";
import type { FirstStage } from "../problem/firstStage";
import { VEHICLES } from "../problem/rules";
import type { Allocation, Bound } from "../scenario/task";
import { type Box, bindingMinimum, isPlacedWhole, leastOverBox, slotsOf } from "./box";

export interface Recourse {
  probability: number;
  /** Each holds throughout the box. */
  bounds: Bound[];
}

export interface MasterSolution {
  /** Of stationing and the subproblems, anywhere in the box. */
  bound: number;
  allocation: Allocation;
  work: number;
}

/**
 * The master problem of Benders decomposition: the fractional allocation that the bounds learned so far make look best.
 * The bound comes from the duals, not the solver's objective, and so is true even if the solver fails.
 */
export function solveMaster(
  highs: Highs,
  stage: FirstStage,
  box: Box,
  recourses: Recourse[],
  stationingWeight: number,
): MasterSolution {
  const areas = stage.openingCosts.length;
  const slots = VEHICLES.flatMap((vehicle) => slotsOf(stage, box.open, vehicle));
  const slopes = box.low.map((_, slot) => stationingWeight * stage.stationingCosts[slot < areas ? 0 : 1]);
  const lines = new SparseLines();
  const rowLower: number[] = [];
  const rowUpper: number[] = [];
  const endRow = (lower: number, upper: number): void => {
    lines.endLine();
    rowLower.push(lower);
    rowUpper.push(upper);
  };
  // Dividing each row by its size keeps penalties of millions beside costs of cents within the solver's tolerances.
  const scaleOf = (bound: Bound): number => 1 / Math.sqrt(Math.max(1, ...bound.vehicleValues));
  for (const [index, { bounds }] of recourses.entries()) {
    for (const bound of bounds) {
      const scale = scaleOf(bound);
      for (const [column, slot] of slots.entries())
        lines.put(column, bound.vehicleValues[slot] > 1e-6 ? scale * bound.vehicleValues[slot] : 0);
      lines.put(slots.length + index, scale);
      endRow(scale * bound.constant, Number.POSITIVE_INFINITY);
    }
  }
  const minimum = bindingMinimum(stage);
  for (const area of minimum > 0 ? box.open : []) {
    for (const slot of [area, areas + area]) lines.put(slots.indexOf(slot), 1);
    endRow(minimum, Number.POSITIVE_INFINITY);
  }
  for (const vehicle of VEHICLES.filter((kind) => Number.isFinite(stage.fleet[kind]))) {
    for (const slot of slotsOf(stage, box.open, vehicle)) lines.put(slots.indexOf(slot), 1);
    endRow(isPlacedWhole(stage, vehicle) ? stage.fleet[vehicle] : 0, stage.fleet[vehicle]);
  }
  const numCols = slots.length + recourses.length;
  const model = emptyModel(highs);
  model.passModel({
    numCols,
    numRows: rowLower.length,
    colCost: [...slots.map((slot) => slopes[slot]), ...recourses.map(({ probability }) => probability)],
    colLower: [...slots.map((slot) => box.low[slot]), ...recourses.map(() => 0)],
    colUpper: [...slots.map((slot) => box.high[slot]), ...recourses.map(() => Number.POSITIVE_INFINITY)],
    rowLower,
    rowUpper,
    matrix: lines.matrix("csr", numCols),
  });
  const work = 200 + 4 * rowLower.length;
  const allocation = box.low.map((low, slot) => (low + box.high[slot]) / 2);
  if (!runToOptimum(highs, model)) return { bound: 0, allocation, work };
  const { colValue, rowDual } = model.getSolution();
  for (const [column, slot] of slots.entries()) allocation[slot] = colValue[column];

  let constant = 0;
  let row = 0;
  for (const { probability, bounds } of recourses) {
    const shares = bounds.map((bound) => Math.max(0, rowDual[row++]) * scaleOf(bound));
    const total = shares.reduce((a, b) => a + b, 0);
    for (const [index, bound] of bounds.entries()) {
      const share = total > probability ? (shares[index] * probability) / total : shares[index];
      if (share === 0) continue;
      constant += share * bound.constant;
      for (const slot of slots) slopes[slot] -= share * bound.vehicleValues[slot];
    }
  }
  for (const area of minimum > 0 ? box.open : []) {
    const dual = Math.max(0, rowDual[row++]);
    constant += dual * minimum;
    slopes[area] -= dual;
    slopes[areas + area] -= dual;
  }
  return { bound: constant + leastOverBox(stage, box, slopes), allocation, work };
}
