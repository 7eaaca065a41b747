import type { Outcome } from "../outcome";
import type { Study } from "../study";
import type { CurvePoint } from "./curve";

/** The search for the least whole value of a setting that moves everyone. */
export interface Threshold {
  /** The largest value that is known or was found to leave somebody. */
  tooLittle: number;
  /** It is proven that `tooLittle` leaves somebody, whatever the plan. */
  proven: boolean;
  enough: CurvePoint;
  settled: boolean;
  tried: CurvePoint[];
}

/**
 * Halves the range between a value that is too little and one that is enough. `needed` says how much of a value a
 * plan really used, which often skips many steps.
 */
export async function* narrowThreshold(
  start: Pick<Threshold, "tooLittle" | "proven" | "enough">,
  planAt: (value: number) => Promise<Outcome>,
  needed: (outcome: Outcome) => number,
): Study<Threshold> {
  let { tooLittle, proven, enough } = start;
  let tried: CurvePoint[] = [];
  for (;;) {
    const used = Math.max(tooLittle + 1, Math.min(enough.value, needed(enough.outcome)));
    if (needed(enough.outcome) <= used) enough = { ...enough, value: used };
    const settled = enough.value - tooLittle <= 1;
    yield { tooLittle, proven, enough, settled, tried };
    if (settled) return;
    const value = Math.floor((tooLittle + enough.value) / 2);
    const point = { value, outcome: await planAt(value) };
    tried = [...tried, point];
    if (point.outcome.movesEveryone) enough = point;
    else [tooLittle, proven] = [value, point.outcome.shortfallProven];
  }
}

/** For a file: how sure it is that this value is the least, or null if it is not. */
export function proofAt(search: Threshold | null, value: number): string | null {
  return search?.settled && search.enough.value === value ? (search.proven ? "proven" : "found") : null;
}
