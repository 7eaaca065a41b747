import { type Weights, weightedValue } from "../scenario/task";
import type { Candidate } from "./candidate";

/** Keeps the last digits of rounding from holding up a search for an exact optimum. */
const ROUNDING_NOISE = { relative: 1e-8, absolute: 1e-3 };

/** The best plan so far, and the bound that proves it good enough. */
export class Incumbent {
  best: Candidate | null = null;
  value = Number.POSITIVE_INFINITY;

  constructor(
    private readonly weights: Weights,
    private readonly gap: number,
  ) {}

  offer(candidate: Candidate): void {
    const value = weightedValue(candidate, this.weights);
    if (value >= this.value) return;
    this.best = candidate;
    this.value = value;
  }

  /** How far below the best plan a bound may stay. The gap applies to cost alone, never to patients left behind. */
  get slack(): number {
    const cost = (this.best?.cost ?? 0) * this.weights.cost;
    const noise = ROUNDING_NOISE.absolute + ROUNDING_NOISE.relative * cost + (this.best ? 1e-12 * this.value : 0);
    return Math.max(0.999 * this.gap * cost, noise);
  }

  get cutoff(): number {
    return this.value - this.slack;
  }
}
