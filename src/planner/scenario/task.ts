import type { Aims, Weights } from "../problem/aims";
import type { Allocation } from "../problem/firstStage";
import type { Subproblem } from "../problem/subproblems";

/** The vehicles that a subproblem may use. */
export interface Supply {
  open: number[];
  /** For each type, over all areas; Infinity for a free type. */
  fleet: number[];
  /** The most that each slot may send. Null is the wait-and-see relaxation: the scenario places the fleet as it likes. */
  caps: Allocation | null;
}

/** One subproblem, to be solved for one first stage and one set of weights. */
export interface Task {
  subproblem: Subproblem;
  supply: Supply;
  weights: Weights;
  /** The minute by which every patient must have arrived. */
  deadline: number;
  warm: WarmStart | null;
  /** By type: a price for each vehicle sent. It is part of λ, so the cut holds as it would without. */
  vehicleCharges?: number[];
  /** By type: the price of each vehicle that a slot sends beyond its cap; Infinity where none may be. */
  overflowPrices?: number[];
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

/** An integer solution of a subproblem. */
export interface Assignment {
  tours: CountedTour[];
  aims: Aims;
  used: Allocation;
  lastArrival: number;
}

/** For the task's open areas and every allocation q, the subproblem's value is at least `constant − Σ λ·q`. */
export interface BendersCut {
  constant: number;
  /** λ: what one more vehicle in each slot would save at most. */
  vehiclePrices: number[];
}

/** In a filter, matches every area, demand or receiver. */
export const ANY = -1;

/** What a branch counts: the vehicles on tours that match and carry at least `load`, or the patients of a class left. */
export type Tally = { filter: Tour } | { leftOfClass: number };

/** The branching constraint `sign · tally ≤ sign · count`. */
export interface Branch {
  tally: Tally;
  sign: 1 | -1;
  count: number;
}

/** The leaves of a subproblem's tree cover every assignment, so the least of their cuts holds for every allocation. */
export interface Leaf {
  branches: Branch[];
  cut: BendersCut;
  /** Nothing is gained by branching further. */
  isClosed: boolean;
}

/** The useful part of an earlier linear program for the same patients. */
export interface WarmStart {
  /** Five numbers a tour, in the order of its fields. The basic tours come first. */
  tours: Int32Array;
  basicTours: number;
  /** The demands whose shortfall variable was basic. */
  basicShortfalls: number[];
  /** π, by demand. Empty unless they are in dollars: cost had weight, and nobody was left. */
  prices: number[];
  /** The resource and the divisor of each rounding cut. */
  roundingCuts: number[];
  /** The keys of the rows whose slack was not basic. */
  tightRows: number[];
  open: number[];
}

export function cutAt({ constant, vehiclePrices }: BendersCut, allocation: Allocation): number {
  let value = constant;
  for (let slot = 0; slot < allocation.length; slot++) value -= vehiclePrices[slot] * allocation[slot];
  return value;
}
