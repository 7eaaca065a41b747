import type { Highs } from "highs";
import { branchAndPrice } from "./branchAndPrice";
import { dive } from "./dive";
import { nextArrival } from "./nextArrival";
import { boundForSupply } from "./prices";
import { relax, vehiclesUsed } from "./relaxation";
import { Routes, TIME_TOLERANCE } from "./routes";
import {
  type Allocation,
  type Assignment,
  type Bound,
  type Task,
  type WarmStart,
  type World,
  weightedValue,
} from "./task";
import type { TourProgram } from "./tourProgram";
import { saveWarmStart, startProgram } from "./warmStart";

export interface SoonestOptions {
  /** The fraction of the time by which the answer may miss. */
  precision: number;
  /** A bound known already, and the value of patients left for which it holds. */
  known: { leastValue: number; leastArrival: number } | null;
  /** False asks only for the bound. */
  whole: boolean;
}

export interface Soonest {
  /** No assignment leaves fewer behind than this value, and none that matches it finishes before this minute. */
  leastValue: number;
  leastArrival: number;
  /** Vehicles in the quickest solution found, whole or not. */
  used: Allocation;
  assignment: Assignment | null;
  warm: WarmStart | null;
  work: number;
}

/** Branching can settle a small subproblem exactly. On a large one a slightly later deadline is far cheaper. */
const SMALL = { demands: 8, nodes: 60 };

interface WholeSearch {
  found: Assignment;
  least: number;
  /** Beyond that of the program given. */
  work: number;
}

function branchToTarget(program: TourProgram, bound: Bound, target: number): WholeSearch {
  const { routes } = program;
  const { weights } = routes.task;
  const dived = dive(program);
  const best = Math.min(weightedValue(dived, weights), target + weights.left[1]);
  const leaves = [{ conditions: [], bound, settled: false }];
  const tree = branchAndPrice(program, { leaves, best, tolerance: 0, nodes: SMALL.nodes });
  const least = Math.min(...tree.leaves.map((leaf) => boundForSupply(routes, leaf.bound)));
  return { found: tree.assignment ?? dived, least, work: 0 };
}

/** Using as few ambulances as it can leaves some over to make up for rounding. */
function diveSparingly(highs: Highs, world: World, task: Task): WholeSearch {
  const program = startProgram(highs, new Routes(world, { ...task, ambulanceCharge: 1 }));
  relax(program, 0.002);
  return { found: dive(program), least: 0, work: program.work };
}

/** Bisects on a deadline for the soonest finish that leaves no more behind. Cost must have no weight. */
export function soonest(highs: Highs, world: World, task: Task, { precision, known, whole }: SoonestOptions): Soonest {
  const { weights } = task;
  const isSmall = task.subproblem.demands.length <= SMALL.demands;
  const result: Soonest = { leastValue: 0, leastArrival: 0, used: [], assignment: null, warm: task.warm, work: 0 };

  /** The least value proven by the deadline, and whether the target was met. */
  const attempt = (deadline: number, target: number, wantsWhole: boolean): { least: number; met: boolean } => {
    const routes = new Routes(world, { ...task, deadline, warm: result.warm });
    const program = startProgram(highs, routes);
    const bound = relax(program, 0, (early) => boundForSupply(routes, early) > target);
    result.warm = saveWarmStart(program);
    let least = boundForSupply(routes, bound);
    let met = least <= target;
    if (met) result.used = vehiclesUsed(program);
    if (met && wantsWhole) {
      const search = isSmall
        ? branchToTarget(program, bound, target)
        : diveSparingly(highs, world, { ...routes.task, warm: result.warm });
      least = Math.max(least, search.least);
      met = weightedValue(search.found, weights) <= target;
      if (met) result.assignment = search.found;
      result.work += search.work;
    }
    result.work += program.work;
    return { least, met };
  };
  const unhurried = new Routes(world, task);
  const isOpen = (low: number, high: number): boolean => low < high * (1 - precision) - TIME_TOLERANCE;

  result.leastValue = attempt(task.deadline, Number.POSITIVE_INFINITY, whole).least;
  const target = result.assignment ? weightedValue(result.assignment, weights) : result.leastValue;
  if (target >= weightedValue(unhurried.assignment([]), weights)) return result;
  const floor = known && known.leastValue >= target ? known.leastArrival : 0;
  result.leastArrival = Math.max(floor, nextArrival(unhurried, -1));

  /** From a good floor it steps up ever further, and halves the range once a deadline has been met. */
  const narrow = (wantsWhole: boolean, firstStep: number): void => {
    let high = result.assignment?.lastArrival ?? world.rules.tMax;
    for (let [low, step] = [result.leastArrival, firstStep]; isOpen(low, high); step = 3 * step + 0.002) {
      const deadline = Math.min(step < 1 ? low * (1 + step) : high, (low + high) / 2);
      const { least, met } = attempt(deadline, target, wantsWhole);
      if (met) high = wantsWhole ? (result.assignment?.lastArrival ?? deadline) : deadline;
      else low = nextArrival(unhurried, deadline);
      if (least > target) result.leastArrival = Math.min(low, high);
    }
  };
  narrow(false, floor > 0 ? precision : 1);
  if (whole) narrow(true, precision);
  return result;
}
