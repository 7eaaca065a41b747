import TinyQueue from "tinyqueue";
import { VEHICLES } from "../problem/rules";
import { branchesOf } from "./branching";
import { dive } from "./dive";
import { relax, WHOLE_TOLERANCE } from "./relaxation";
import type { Routes } from "./routes";
import { wholeAssignment } from "./routeTotals";
import { type Assignment, type Bound, boundAt, type Leaf, roundedUp, weightedValue } from "./task";
import type { TourProgram } from "./tourProgram";

export interface TreeSearch {
  leaves: Leaf[];
  /** The value of the best assignment known. */
  best: number;
  /** The search stops once every leaf is this close to the best assignment. */
  tolerance: number;
  nodes: number;
}

export interface TreeResult {
  leaves: Leaf[];
  /** Only if it beats the best known. */
  assignment: Assignment | null;
}

const NODES_BETWEEN_DIVES = 12;

/** The bound when the fleet, within its caps, waits where it is worth most. */
export function boundForSupply(routes: Routes, bound: Bound): number {
  const { open, fleet, caps } = routes.task.supply;
  const allocation = bound.vehicleValues.map(() => 0);
  for (const vehicle of VEHICLES) {
    let unplaced = fleet[vehicle];
    if (!Number.isFinite(unplaced)) continue;
    const slots = open.map((area) => routes.slot(vehicle, area));
    for (const slot of slots.sort((a, b) => bound.vehicleValues[b] - bound.vehicleValues[a])) {
      allocation[slot] = Math.min(unplaced, caps?.[slot] ?? unplaced);
      unplaced -= allocation[slot];
    }
  }
  return roundedUp(boundAt(bound, allocation), routes.task.weights);
}

/** Grows the tree, weakest leaf first, for a limited number of nodes. It can be taken up again from its leaves. */
export function branchAndPrice(program: TourProgram, search: TreeSearch): TreeResult {
  const { routes } = program;
  const queue = new TinyQueue<{ leaf: Leaf; value: number }>(
    [],
    (a, b) => a.value - b.value || b.leaf.conditions.length - a.leaf.conditions.length,
  );
  const settled: Leaf[] = [];
  const keep = (leaf: Leaf): void => {
    if (leaf.settled) settled.push(leaf);
    else queue.push({ leaf, value: boundForSupply(routes, leaf.bound) });
  };
  let { best } = search;
  let assignment: Assignment | null = null;
  const consider = (candidate: Assignment | null): void => {
    if (!candidate || weightedValue(candidate, routes.task.weights) >= best) return;
    assignment = candidate;
    best = weightedValue(candidate, routes.task.weights);
  };
  const isCloseEnough = (bound: Bound): boolean => boundForSupply(routes, bound) >= best - search.tolerance;

  search.leaves.forEach(keep);
  for (let node = 1; node <= search.nodes; node++) {
    const leaf = queue.peek()?.leaf;
    if (!leaf || isCloseEnough(leaf.bound)) break;
    queue.pop();
    const { conditions } = leaf;
    program.impose(conditions);
    const { bound } = relax(program);
    consider(wholeAssignment(program));
    const isBroken = program.columns.some(({ eases, index }) => eases && program.amounts[index] > WHOLE_TOLERANCE);
    const sides = branchesOf(program).filter(
      (side) => !isBroken || !conditions.some((other) => JSON.stringify(other) === JSON.stringify(side)),
    );
    if (sides.length < 2 || boundForSupply(routes, bound) >= best) {
      keep({ conditions: [], bound, settled: true });
      continue;
    }
    for (const side of sides) keep({ conditions: [...conditions, side], bound, settled: false });
    if (node % NODES_BETWEEN_DIVES === 0 && !isCloseEnough(bound)) consider(dive(program));
  }
  program.impose([]);
  return { leaves: [...settled, ...queue.data.map(({ leaf }) => leaf)], assignment };
}
