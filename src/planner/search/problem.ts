import type { Crew } from "../crew";
import type { FirstStage } from "../problem/firstStage";
import type { WeightedSubproblem } from "../problem/subproblems";
import type { World } from "../scenario/task";
import type { Memory } from "./memory";

/** A request as the search sees it, with the means to work on it. */
export interface Problem {
  world: World;
  stage: FirstStage;
  subproblems: WeightedSubproblem[];
  /** For each subproblem, the minute by which its patients must arrive. */
  deadlines: number[];
  gap: number;
  /** With a time limit the search uses all of it; without one it stops when it has stalled. */
  hasTimeLimit: boolean;
  crew: Crew;
  memory: Memory;
  /** Throws when the solve is superseded or out of time. */
  checkpoint(): void;
}

/** Weighs one figure for each subproblem by its probability. */
export function expectedOver<Item>(problem: Problem, items: readonly Item[], figure: (item: Item) => number): number {
  return items.reduce((sum, item, index) => sum + problem.subproblems[index].probability * figure(item), 0);
}
