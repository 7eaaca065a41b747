/** In units of work, of which a core does a few million a second. */
const PATIENCE = 3e6;
const LEAST_PROGRESS = 0.3;
const MOST_DOUBLINGS = 4;

/**
 * Ends a search whose gap has all but stopped closing: each doubling of the work must earn its keep. It counts work, not
 * time, so the same input stops at the same plan.
 */
export class Stall {
  private patience = 0;
  private lastWork = 0;
  private lastGap = Number.POSITIVE_INFINITY;

  /** A large case is given at least this many times the work of its first step. */
  constructor(private readonly rounds: number) {}

  isStalled(work: number, gap: number): boolean {
    if (this.patience === 0 && work > 0) this.patience = Math.max(PATIENCE, this.rounds * work);
    if (!Number.isFinite(gap) || work === 0 || work < Math.max(this.patience / 2, 2 * this.lastWork)) return false;
    const stalled = gap > (1 - LEAST_PROGRESS) * this.lastGap || work > this.patience * 2 ** MOST_DOUBLINGS;
    this.lastWork = work;
    this.lastGap = gap;
    return stalled;
  }
}
