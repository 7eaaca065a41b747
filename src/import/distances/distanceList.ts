import { countOf } from "../../domain/format";
import type { Site } from "../../domain/site";
import { type Distance, greatCircleMiles } from "../../domain/travel";
import { RowProblem } from "../reading";

const FARTHEST_MILES = 10_000;
/** Nearer than this, rounding and the size of a campus explain any figure. */
const NEIGHBOURS_MILES = 2;
/** Roads run about 1.2 times the straight line, so kilometres taken for miles run about 1.9. */
const KILOMETRE_RATIO = 1.75;

/** Collects distances one by one, refusing those that cannot be right. */
export class DistanceList {
  private readonly pairs = new Map<string, Distance>();
  private readonly detours: number[] = [];

  add(from: Site, to: Site, miles: number, minutes?: number): void {
    const pair = `from ${from.id} to ${to.id}`;
    if (miles < 0 || (minutes ?? 0) < 0)
      throw new RowProblem(`The ${miles < 0 ? "distance" : "time"} ${pair} is negative.`);
    if (miles > FARTHEST_MILES) throw new RowProblem(`The distance ${pair} is over 10,000 miles. Check its unit.`);
    if (from === to) {
      if (miles > 0) throw new RowProblem(`The distance from ${from.id} to itself must be 0 or blank.`);
      return;
    }
    const straight = greatCircleMiles(from, to);
    if (straight > NEIGHBOURS_MILES && (miles === 0 || minutes === 0)) {
      throw new RowProblem(
        `The ${miles === 0 ? "distance" : "time"} ${pair} is 0, but they are ${countOf(straight, "mile")} apart. Leave it blank, not zero, to have it estimated.`,
      );
    }
    const key = `${from.id}\n${to.id}`;
    const earlier = this.pairs.get(key);
    if (earlier && (earlier.miles !== miles || earlier.minutes !== minutes)) {
      throw new RowProblem(`The pair ${pair} is repeated with another figure. Keep one.`);
    }
    this.pairs.set(key, { from: from.id, to: to.id, miles, ...(minutes !== undefined && { minutes }) });
    if (straight > NEIGHBOURS_MILES) this.detours.push(miles / straight);
  }

  distances(): Distance[] {
    return [...this.pairs.values()];
  }

  /** What the positions say about the figures and their unit. */
  doubts(unitKnown: boolean): string[] {
    const doubts = unitKnown ? [] : ["The file names no unit, so its distances were read as miles."];
    const median = this.detours.toSorted((a, b) => a - b)[this.detours.length >> 1];
    if (median > KILOMETRE_RATIO) {
      doubts.push(
        `The distances are typically ${median.toFixed(1)} times the straight line, and roads are about 1.2. Are they in kilometres?`,
      );
    }
    const short = this.detours.filter((detour) => detour < 0.9).length;
    if (short > 0)
      doubts.push(
        `Shorter than the straight line, but used as given: ${countOf(short, "distance")}. Check the unit and the positions.`,
      );
    return doubts;
  }
}
