import type { Highs } from "highs";
import { VEHICLES } from "../problem/rules";
import { boundForSupply, branchAndPrice } from "./branchAndPrice";
import { dive } from "./dive";
import { relax } from "./relaxation";
import { Routes, TIME_TOLERANCE } from "./routes";
import { type Assignment, type Task, type WarmStart, type World, weightedValue } from "./task";
import { saveWarmStart, startProgram } from "./warmStart";

export interface Soonest {
  assignment: Assignment;
  /** No assignment leaves fewer behind than this value, and none that matches it finishes before this minute. */
  leastValue: number;
  leastArrival: number;
  warm: WarmStart | null;
  work: number;
}

const NODES_FOR_EACH_DEADLINE = 30;

/** The first minute after `minute` at which any tour delivers its last patient. */
function nextArrival(routes: Routes, minute: number): number {
  let next = Number.POSITIVE_INFINITY;
  for (const vehicle of VEHICLES.filter((kind) => routes.task.supply.fleet[kind] > 0)) {
    for (let demand = 0; demand < routes.demands.length; demand++) {
      if (!routes.mayCarry(vehicle, demand)) continue;
      const origins = routes.origins(vehicle, demand);
      for (let receiver = 0; receiver < routes.network.receivers; receiver++) {
        const most = Math.min(routes.poolSize[demand], routes.poolSize[routes.bedPool(demand, receiver)]);
        for (const area of origins) {
          for (
            let load = 1;
            load <= most && Number.isFinite(routes.minutes(vehicle, area, demand, receiver, load));
            load++
          ) {
            if (routes.arrival <= minute + TIME_TOLERANCE) continue;
            next = Math.min(next, routes.arrival);
            break;
          }
        }
      }
    }
  }
  return next;
}

/** Bisects on a deadline for the soonest finish that leaves no more behind. Cost must have no weight. */
export function soonest(highs: Highs, world: World, task: Task, precision: number): Soonest {
  let { warm } = task;
  let work = 0;
  const attempt = (
    deadline: number,
    target: number,
    nodes: number | null,
  ): { least: number; found: Assignment | null } => {
    const routes = new Routes(world, { ...task, deadline, warm });
    const program = startProgram(highs, routes);
    const { bound } = relax(program, (early) => boundForSupply(routes, early) > target);
    warm = saveWarmStart(program);
    let least = boundForSupply(routes, bound);
    let found: Assignment | null = null;
    if (least <= target && nodes !== null) {
      found = dive(program);
      const best = Math.min(weightedValue(found, task.weights), target + task.weights.left[1]);
      const tree = branchAndPrice(program, {
        leaves: [{ conditions: [], bound, settled: false }],
        best,
        tolerance: 0,
        nodes,
      });
      found = tree.assignment ?? found;
      least = Math.max(least, Math.min(...tree.leaves.map((leaf) => boundForSupply(routes, leaf.bound))));
    }
    work += program.work;
    return { least, found };
  };

  const unhurried = new Routes(world, task);
  const first = attempt(task.deadline, Number.POSITIVE_INFINITY, NODES_FOR_EACH_DEADLINE);
  let assignment = first.found ?? unhurried.assignment([]);
  const target = weightedValue(assignment, task.weights);
  const isOpen = (low: number, high: number): boolean => low < high * (1 - precision) - TIME_TOLERANCE;

  // The relaxation alone narrows the range cheaply; whole assignments are then sought upward from its end.
  let leastArrival = assignment.tours.length > 0 ? nextArrival(unhurried, -1) : 0;
  for (let high = assignment.lastArrival; isOpen(leastArrival, high); ) {
    const deadline = (leastArrival + high) / 2;
    if (attempt(deadline, target, null).least > target) leastArrival = nextArrival(unhurried, deadline);
    else high = deadline;
  }
  let step = precision;
  for (let low = leastArrival; isOpen(low, assignment.lastArrival); step = 2 * step + 0.002) {
    const deadline = Math.min(low * (1 + step), (low + assignment.lastArrival) / 2);
    const { least, found } = attempt(deadline, target, NODES_FOR_EACH_DEADLINE);
    if (found && weightedValue(found, task.weights) <= target) assignment = found;
    else {
      low = nextArrival(unhurried, deadline);
      if (least > target) leastArrival = low;
    }
  }
  return {
    assignment,
    leastValue: first.least,
    leastArrival: Math.min(leastArrival, assignment.lastArrival),
    warm,
    work,
  };
}
