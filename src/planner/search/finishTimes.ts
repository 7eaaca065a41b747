import type { Job } from "../scenario/jobs";
import type { Soonest } from "../scenario/soonest";
import type { Allocation } from "../scenario/task";
import { SHORTFALL_WEIGHTS } from "./cheapest";
import type { Problem } from "./problem";

/** Has each subproblem's soonest finish worked out for a supply of vehicles, once. */
export class FinishTimes {
  work = 0;
  private readonly known = new Map<string, Soonest[]>();

  constructor(private readonly problem: Problem) {}

  /** `floors` come from a supply that was no smaller. */
  async of(open: number[], caps: Allocation | null, whole: boolean, floors: Soonest[] | null): Promise<Soonest[]> {
    const key = `${open}/${caps}/${whole}`;
    const known = this.known.get(key);
    if (known) return known;
    const { subproblems, stage, memory, crew, world, gap, checkpoint } = this.problem;
    const jobs = subproblems.map((subproblem, index): Job<"soonest"> => {
      const floor = floors?.[index];
      const warm = memory.warmStarts.get(subproblem.key) ?? null;
      const supply = { open, fleet: stage.fleet, caps };
      return {
        kind: "soonest",
        task: { subproblem, supply, weights: SHORTFALL_WEIGHTS, deadline: Number.POSITIVE_INFINITY, warm },
        options: {
          precision: gap / 4,
          whole,
          known: floor ? { leastValue: floor.leastValue, leastArrival: floor.leastArrival } : null,
        },
      };
    });
    const results: Soonest[] = [];
    await crew.run(world, jobs, checkpoint, (result, index) => {
      results[index] = { ...result, warm: null };
      this.work += result.work;
      if (result.warm) memory.warmStarts.set(subproblems[index].key, result.warm);
    });
    this.known.set(key, results);
    return results;
  }
}
