/** In units of work, of which a core does some hundreds of thousands a second. */
const PATIENCE = 3e6;
/** Less than this is bookkeeping, not a round of solving. */
const LEAST_STEP = 1000;
const LEAST_PROGRESS = 0.3;
const MOST_DOUBLINGS = 3;

/**
 * Ends a search whose gap has all but stopped closing: each doubling of the work must earn its keep. It counts work, not
 * time, so the same input stops at the same plan.
 */
export class Stall {
  private patience = Number.POSITIVE_INFINITY;
  private lastWork = 0;
  private lastGap = Number.POSITIVE_INFINITY;

  /** A large case is given at least this many times the work of its first step. */
  constructor(
    private readonly rounds: number,
    private readonly timesAsPatient = 1,
  ) {}

  /** A gap of Infinity says that the search has yet to make a plan of its own. */
  isStalled(work: number, gap: number): boolean {
    if (!Number.isFinite(this.patience) && work >= LEAST_STEP)
      this.patience = Math.max(PATIENCE * this.timesAsPatient, this.rounds * work);
    if (work > this.patience * 2 ** MOST_DOUBLINGS) return true;
    if (!Number.isFinite(gap) || work < Math.max(this.patience / 2, 2 * this.lastWork)) return false;
    const stalled = gap > (1 - LEAST_PROGRESS) * this.lastGap;
    this.lastWork = work;
    this.lastGap = gap;
    return stalled;
  }
}
