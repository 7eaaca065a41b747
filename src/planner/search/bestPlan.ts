import type { Settings } from "../../domain/settings";
import type { Result } from "../report/assemble";
import { type Candidate, compareLeft, movesEveryone } from "./candidate";
import { cheapest, cheapestIfComplete } from "./cheapest";
import type { Problem } from "./problem";
import { quickest } from "./quickest";
import { hasRareScenario, hearingRareScenarios } from "./rareScenarios";
import { roughCandidate } from "./roughPlans";

export function unproven(best: Candidate): Result {
  return { best, lowerBound: 0, shortfall: { unavoidable: false, least: false }, isPresentable: movesEveryone(best) };
}

/** A plan in milliseconds, with nothing proven about it. */
export function hastyResult(problem: Problem): Result {
  return { ...unproven(roughCandidate(problem)), isPresentable: false };
}

/** Finds the soonest finish of each scenario, then the cheapest plan that keeps to those times. */
async function soonestThenCheapest(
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

export async function bestPlan(
  problem: Problem,
  settings: Settings,
  onResult: (result: Result) => void,
): Promise<Result> {
  if (settings.objective === "time") {
    return hearingRareScenarios(
      problem,
      (heard, tell) => soonestThenCheapest(heard, settings.timeAllowanceMinutes, tell),
      onResult,
    );
  }
  // Hearing rare scenarios loosens the bound, so it is done only if they would otherwise be left.
  const plain = hasRareScenario(problem) ? await cheapestIfComplete(problem, onResult) : null;
  return plain ?? hearingRareScenarios(problem, (heard, tell) => cheapest(heard, null, tell), onResult);
}
