import { type Aims, type Weights, weighted } from "../problem/aims";
import { roundingNoise } from "./goal";
import type { MasterSolution } from "./master";
import type { Ranges } from "./ranges";

/** The aims of the relaxation that converged under some Lagrange multipliers. */
export interface MultiplierTrial {
  weights: Weights;
  aims: Aims;
}

/** The sets of areas with all of `open` and any of `undecided`, but for the sets that have a node of their own. */
export interface AreaChoice {
  open: number[];
  undecided: number[];
}

/** A part of the first stage. The nodes together cover every plan that opens an area. */
export class SearchNode {
  /** For every plan in the node, its value under these weights is at least this. */
  readonly bounds: Map<Weights, number>;
  /** The weights under which nothing more can be learned. */
  readonly exhausted = new Set<Weights>();
  /** For the bound on cost: the Lagrange multipliers to work under next, and those that it has converged under. */
  multipliers: Weights | null;
  readonly trials: MultiplierTrial[] = [];
  /** The last master over its ranges, and how many subproblems had been solved under those weights by then. */
  lastMaster: { weights: Weights; solves: number; solution: MasterSolution | null } | null = null;

  constructor(
    readonly region: AreaChoice | Ranges,
    parent?: SearchNode,
  ) {
    this.bounds = new Map(parent?.bounds);
    this.multipliers = parent?.multipliers ?? null;
  }

  bound(weights: Weights): number {
    return this.bounds.get(weights) ?? 0;
  }

  raise(weights: Weights, bound: number): number {
    this.bounds.set(weights, Math.max(this.bound(weights), bound));
    return this.bound(weights);
  }

  /**
   * A Lagrangian bound on one aim, over the node's plans that are no worse than `limits` in any earlier aim. Any weights
   * that are 0 on the later aims give `(bound − Σ weight · limit) / weight of the aim`.
   */
  boundOnAim(aim: number, limits: Aims): number {
    let best = 0;
    for (const [weights, bound] of this.bounds) {
      if (weights.findLastIndex((weight) => weight > 0) > aim) continue;
      const excess = bound - weighted(limits.slice(0, aim), weights);
      if (weights[aim] > 0) best = Math.max(best, excess / weights[aim]);
      else if (excess > roundingNoise(bound)) return Infinity;
    }
    return best;
  }
}
