import type { Relaxed } from "../scenario/jobs";
import {
  type Allocation,
  type Assignment,
  type Bound,
  boundAt,
  type Leaf,
  roundedUp,
  type WarmStart,
  type Weights,
  weightedValue,
} from "../scenario/task";

export interface Relaxation extends Pick<Relaxed, "bound" | "used"> {
  /** Names the supply that it was solved for. */
  key: string;
}

const NEGLIGIBLE = 1e-6;

/**
 * All that is known of one subproblem under one set of open areas. None of it depends on probabilities or on the size
 * of the fleet, so it outlives edits to them.
 */
export class Findings {
  /** With the fleet placed anew for this subproblem alone. */
  readonly pooled: Relaxation[] = [];
  readonly placed: Relaxation[] = [];
  readonly trees = new Map<string, Leaf[]>();
  warm: WarmStart | null = null;
  private assignments: Assignment[] = [];

  constructor(
    readonly open: readonly number[],
    private readonly weights: Weights,
    /** The slots whose vehicles are limited. */
    private readonly slots: readonly number[],
  ) {}

  get relaxations(): Relaxation[] {
    return [...this.pooled, ...this.placed];
  }

  /** A relaxation also answers for any allocation that it fits and whose extra vehicles are worth nothing to it. */
  isRelaxedAt(allocation: Allocation): boolean {
    const key = String(allocation);
    return this.relaxations.some(
      ({ key: solvedFor, used, bound }) =>
        solvedFor === key ||
        this.slots.every((slot) => {
          const spare = allocation[slot] - used[slot];
          return spare > -NEGLIGIBLE && (spare < NEGLIGIBLE || bound.vehicleValues[slot] < NEGLIGIBLE);
        }),
    );
  }

  boundAt(allocation: Allocation): number {
    let best = 0;
    for (const { bound } of this.relaxations) best = Math.max(best, boundAt(bound, allocation));
    for (const leaves of this.trees.values()) best = Math.max(best, boundAt(weakestAt(leaves, allocation), allocation));
    return roundedUp(best, this.weights);
  }

  addPlaced(relaxation: Relaxation, allocation: Allocation): void {
    const index = this.placed.findIndex(({ key }) => key === relaxation.key);
    if (index < 0) this.placed.push(relaxation);
    else if (boundAt(relaxation.bound, allocation) > boundAt(this.placed[index].bound, allocation))
      this.placed[index] = relaxation;
  }

  bestFitting(allocation: Allocation): Assignment | undefined {
    return this.assignments.find((assignment) => this.fits(assignment, allocation));
  }

  addAssignment(assignment: Assignment): void {
    const value = (other: Assignment): number => weightedValue(other, this.weights);
    const beats = (a: Assignment, b: Assignment): boolean => value(a) <= value(b) && this.fits(a, b.used);
    if (this.assignments.some((other) => beats(other, assignment))) return;
    this.assignments = [...this.assignments.filter((other) => !beats(assignment, other)), assignment];
    this.assignments.sort((a, b) => value(a) - value(b));
  }

  /** Roughly, for the memory bound. */
  get bytes(): number {
    let bounds = this.pooled.length + this.placed.length;
    for (const leaves of this.trees.values()) bounds += leaves.length;
    const tours = this.assignments.reduce((sum, assignment) => sum + assignment.tours.length, 0);
    const slots = this.relaxations[0]?.used.length ?? 0;
    return 1500 + bounds * (300 + 16 * slots) + tours * 80 + (this.warm?.columns.byteLength ?? 0);
  }

  private fits(assignment: Assignment, allocation: Allocation): boolean {
    return this.slots.every((slot) => assignment.used[slot] <= allocation[slot]);
  }
}

export function weakestAt(leaves: readonly Leaf[], allocation: Allocation): Bound {
  let weakest = leaves[0].bound;
  let least = Number.POSITIVE_INFINITY;
  for (const { bound } of leaves) {
    const value = boundAt(bound, allocation);
    if (value >= least) continue;
    least = value;
    weakest = bound;
  }
  return weakest;
}
