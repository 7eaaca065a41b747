import type { Network } from "../problem/network";
import type { Rules } from "../problem/rules";
import type { Subproblem } from "../problem/subproblems";

/** What all tasks of one solve share. It is sent to each worker once. */
export interface World {
  network: Network;
  rules: Rules;
  /** Free beds, [type * receivers + receiver]. */
  beds: Int32Array;
}

/** A subproblem's value is its cost times `cost`, plus a penalty for each patient of a type left behind. */
export interface Weights {
  cost: number;
  left: [critical: number, nonCritical: number];
}

/** Vehicles by slot, [vehicle * areas + area]. */
export type Allocation = number[];

export interface Supply {
  open: number[];
  /** For each vehicle, over all areas; Infinity for no limit. */
  fleet: number[];
  /** The most that each slot may send; null lets every scenario place the fleet as it likes. */
  caps: Allocation | null;
}

/** One vehicle's work: `load` patients of one demand to one receiver, then home to the nearest open area. */
export interface Tour {
  vehicle: number;
  area: number;
  demand: number;
  receiver: number;
  load: number;
}

export interface CountedTour extends Tour {
  count: number;
}

/** A whole-number answer to a subproblem. */
export interface Assignment {
  tours: CountedTour[];
  cost: number;
  left: [critical: number, nonCritical: number];
  used: Allocation;
  lastArrival: number;
}

/** For these open areas and any allocation, the value is at least `constant − Σ vehicleValues · allocation`. */
export interface Bound {
  constant: number;
  vehicleValues: number[];
}

/** Limits the number of vehicles on matching tours. ANY matches everything. */
export interface Condition {
  filter: Tour;
  /** 1 for at most `count`, −1 for at least. */
  sign: number;
  count: number;
}

export const ANY = -1;

/** The leaves of a search tree cover every assignment, so the least of their bounds holds for any allocation. */
export interface Leaf {
  conditions: Condition[];
  bound: Bound;
  /** Nothing is gained by branching further. */
  settled: boolean;
}

/** The useful part of an earlier linear program for the same patients. */
export interface WarmStart {
  /** Six numbers a column: the five of its tour, then whether it was basic. */
  columns: Int32Array;
  /** Pool and divisor of each rounding cut. */
  cuts: Int32Array;
  tightRows: Float64Array;
  /** The areas that were open. */
  open: number[];
}

export interface Task {
  subproblem: Subproblem;
  supply: Supply;
  weights: Weights;
  /** The minute by which every patient must have arrived. */
  deadline: number;
  warm: WarmStart | null;
  /** A charge for each ambulance sent. It steers a dive that has no costs to go by, and voids the program's bounds. */
  ambulanceCharge?: number;
}

export function weightedValue(assignment: Pick<Assignment, "cost" | "left">, weights: Weights): number {
  const { cost, left } = assignment;
  return cost * weights.cost + left[0] * weights.left[0] + left[1] * weights.left[1];
}

export function boundAt(bound: Bound, allocation: Allocation): number {
  let value = bound.constant;
  for (let slot = 0; slot < allocation.length; slot++) {
    if (bound.vehicleValues[slot] !== 0) value -= bound.vehicleValues[slot] * allocation[slot];
  }
  return value;
}

/** Where cost has no weight every value is a whole number of penalties, so a bound can be rounded up. */
export function roundedUp(bound: number, weights: Weights): number {
  const unit = weights.left[1];
  return weights.cost === 0 ? Math.ceil(bound / unit - 1e-6) * unit : bound;
}
