import TinyQueue from "tinyqueue";
import { branchesOf } from "./branching";
import { dive } from "./dive";
import { boundForSupply } from "./prices";
import { relax, WHOLE_TOLERANCE } from "./relaxation";
import { wholeAssignment } from "./routeTotals";
import { type Assignment, type Bound, type Leaf, weightedValue } from "./task";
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
    const bound = relax(program);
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
