import { costGap } from "../../domain/plan";
import { type Candidate, compareLeft } from "../search/candidate";
import type { Result } from "./assemble";

/** A warm search is often over by then, and one plan reaches the screen sooner than two. */
const OPENING_QUIET_MILLISECONDS = 20;
const LEAST_MILLISECONDS_BETWEEN_PLANS = 150;
/** Showing plans takes at most this share of the time. */
const SHOWING_SHARE = 0.1;
/** The gap at which a plan is shown without waiting for its turn. */
const GOOD_ENOUGH_TO_ACT_ON = 0.005;

/** Keeps the best result of a search under way, and shows it at a pace that leaves the search most of the time. */
export class EarlyResults {
  latest: Result | null = null;
  private quietUntil = performance.now() + OPENING_QUIET_MILLISECONDS;
  private sketch: Candidate | null = null;
  private shown = { best: null as Candidate | null, gap: Number.POSITIVE_INFINITY, nextAt: 0 };

  constructor(private readonly show: (result: Result) => boolean) {}

  /** A plan made outside the search. It stands in, with the search's bound, until the search finds a cheaper one. */
  offerSketch(result: Result): void {
    this.sketch = result.best;
    this.quietUntil = 0;
    this.offer(result);
  }

  offer(found: Result): void {
    const { sketch } = this;
    const order = sketch ? compareLeft(sketch, found.best) || sketch.cost - found.best.cost : 0;
    if (sketch && compareLeft(sketch, found.best) < 0) return;
    this.latest = sketch && order < 0 ? { ...found, best: sketch } : found;
    this.showIfDue();
  }

  showIfDue(): void {
    const { latest: result, shown } = this;
    const started = performance.now();
    if (!result || started < this.quietUntil) return;
    const gap = costGap({ expectedCost: result.best.cost, lowerBound: result.lowerBound });
    const isMilestone = gap <= GOOD_ENOUGH_TO_ACT_ON && shown.gap > GOOD_ENOUGH_TO_ACT_ON;
    const isNews = result.best !== shown.best || gap < 0.8 * shown.gap;
    if (!(isMilestone || (isNews && started >= shown.nextAt)) || !this.show(result)) return;
    const now = performance.now();
    const rest = Math.max(LEAST_MILLISECONDS_BETWEEN_PLANS, (now - started) / SHOWING_SHARE);
    this.shown = { best: result.best, gap, nextAt: now + rest };
  }
}
