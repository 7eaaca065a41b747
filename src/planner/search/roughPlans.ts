import { mostOpenAreas, sortedUnion } from "../problem/firstStage";
import { AMBULANCE } from "../problem/rules";
import { solveByAmbulance } from "../scenario/ambulancesOnly";
import { greedyAssignment } from "../scenario/greedy";
import { Routes } from "../scenario/routes";
import type { Allocation, Assignment } from "../scenario/task";
import { withBuses } from "../scenario/withBuses";
import { allocationForUse } from "./allocations";
import { wholeBox } from "./box";
import { type Candidate, candidateOf, idleCandidate } from "./candidate";
import { dropAreas } from "./dropAreas";
import { type Problem, plainTask } from "./problem";

/** Past this many hospital and receiver pairs, a sketch would itself keep the planner waiting. */
const MOST_PAIRS_TO_SKETCH = 150_000;

/** Assigns once with the fleet placed freely, to see where it should wait, and again with it there. */
function placeAndAssign(
  problem: Problem,
  open: number[],
  assign: (routes: Routes, index: number) => Assignment,
): Candidate {
  const { stage, world, subproblems } = problem;
  const box = open.length > 0 ? wholeBox(stage, open) : null;
  if (!box) return idleCandidate(problem);
  const assignAll = (caps: Allocation | null): Assignment[] =>
    subproblems.map((_, index) => assign(new Routes(world, plainTask(problem, index, open, caps)), index));
  const usesOf = (assignments: Assignment[]): { used: Allocation; probability: number }[] =>
    assignments.map(({ used }, index) => ({ used, probability: subproblems[index].probability }));
  const allocation = stage.fixed ?? allocationForUse(stage, box, usesOf(assignAll(null)));
  return allocation ? candidateOf(problem, open, allocation, assignAll(allocation)) : idleCandidate(problem);
}

/** A plan for any case without the solver: it opens every area that it may, and sends each patient to the nearest bed. */
export function roughCandidate(problem: Problem): Candidate {
  const { stage } = problem;
  const opened = stage.optional.slice(0, mostOpenAreas(stage) - stage.forcedOpen.length);
  return placeAndAssign(problem, sortedUnion(stage.forcedOpen, opened), greedyAssignment);
}

/** A far better one, for a small case with unlimited ambulances. It is on screen while HiGHS is still being compiled. */
export function sketchedCandidate(problem: Problem): Candidate | null {
  const { stage, world, subproblems } = problem;
  const pairs = subproblems.reduce((sum, { demands }) => sum + demands.length * world.network.receivers, 0);
  const widest = sortedUnion(stage.forcedOpen, stage.optional);
  if (Number.isFinite(stage.fleet[AMBULANCE]) || pairs > MOST_PAIRS_TO_SKETCH || widest.length === 0) return null;
  const flows: Assignment[] = [];
  return placeAndAssign(problem, dropAreas(problem, widest), (routes, index) => {
    flows[index] ??= solveByAmbulance(routes).assignment;
    return withBuses(routes, flows[index]);
  });
}
