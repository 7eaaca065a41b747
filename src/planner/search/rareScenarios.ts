import { patientsOf } from "../problem/subproblems";
import type { Result } from "../report/assemble";
import { candidateOf } from "./candidate";
import type { Problem } from "./problem";

/** Below this probability a patient left behind is lost in the rounding of the other scenarios' costs. */
const RARE = 1e-6;

export function hasRareScenario(problem: Problem): boolean {
  return problem.subproblems.some(({ probability }) => probability < RARE);
}

/**
 * Searches as if no scenario were rarer than one in a million, so that their patients count. The plan is then costed at
 * the true probabilities, and the bounds give up the most that the pretence could have added.
 */
export async function hearingRareScenarios(
  problem: Problem,
  search: (problem: Problem, onResult: (result: Result) => void) => Promise<Result>,
  onResult: (result: Result) => void,
): Promise<Result> {
  if (!hasRareScenario(problem)) return search(problem, onResult);
  const { tMax, vehicles } = problem.world.rules;
  const dearestTour = tMax * Math.max(...vehicles.map((vehicle) => vehicle.costPerMinute));
  const added = problem.subproblems.map(({ probability }) => Math.max(0, RARE - probability));
  const addedCost = problem.subproblems.reduce(
    (sum, rare, index) => sum + added[index] * patientsOf(rare) * dearestTour,
    0,
  );
  const addedMinutes = tMax * added.reduce((a, b) => a + b, 0);
  const restored = ({ best, lowerBound, leastArrival, ...rest }: Result): Result => ({
    ...rest,
    best: candidateOf(problem, best.open, best.stationed, best.assignments),
    lowerBound: Math.max(0, lowerBound - addedCost),
    leastArrival: leastArrival && Math.max(0, leastArrival - addedMinutes),
  });
  const subproblems = problem.subproblems.map((subproblem) => ({
    ...subproblem,
    probability: Math.max(RARE, subproblem.probability),
  }));
  return restored(await search({ ...problem, subproblems }, (early) => onResult(restored(early))));
}
