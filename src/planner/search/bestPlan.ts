import { mostOpenAreas } from "../problem/firstStage";
import type { Result } from "../report/assemble";
import { sortedUnion } from "./areaSearch";
import { type Candidate, compareLeft, greedyCandidate, movesEveryone } from "./candidate";
import { cheapest } from "./cheapest";
import type { Problem } from "./problem";
import { quickest } from "./quickest";

export function unproven(best: Candidate): Result {
  return { best, lowerBound: 0, shortfall: { unavoidable: false, least: false }, isPresentable: movesEveryone(best) };
}

/** A plan in milliseconds, with nothing proven about it. */
export function hastyResult(problem: Problem): Result {
  const { forcedOpen, optional } = problem.stage;
  const opened = optional.slice(0, mostOpenAreas(problem.stage) - forcedOpen.length);
  return { ...unproven(greedyCandidate(problem, sortedUnion(forcedOpen, opened))), isPresentable: false };
}

/** Finds the soonest finish of each scenario, then the cheapest plan that keeps to those times. */
export async function soonestThenCheapest(
  problem: Problem,
  allowance: number,
  onResult: (result: Result) => void,
): Promise<Result> {
  const { ties, ...proven } = await quickest(problem, ({ ties: [first], ...early }) =>
    onResult({ ...unproven(first), ...early }),
  );
  const results: Result[] = [];
  for (const tie of ties) {
    const deadlines = tie.assignments.map(({ lastArrival }) => lastArrival + allowance);
    const isOnly = ties.length === 1;
    const outcome = await cheapest(
      { ...problem, deadlines },
      tie,
      (early) => isOnly && onResult({ ...early, ...proven }),
    );
    // Deadlines can leave patients whom a slower plan would move, so only the first search speaks for a shortfall.
    results.push({ ...outcome, ...proven });
  }
  const [best] = results.toSorted((a, b) => compareLeft(a.best, b.best) || a.best.cost - b.best.cost);
  return { ...best, lowerBound: Math.min(...results.map((result) => result.lowerBound)) };
}
