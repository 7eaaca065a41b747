import TinyQueue from "tinyqueue";
import { mostOpenAreas } from "../problem/firstStage";
import type { Job } from "../scenario/jobs";
import type { Soonest } from "../scenario/soonest";
import { type Allocation, weightedValue } from "../scenario/task";
import { allocationForUse } from "./allocations";
import { sortedUnion } from "./areaSearch";
import { type Box, isPoint, splitBox, wholeBox } from "./box";
import { type Candidate, candidateOf, idleCandidate } from "./candidate";
import { type Outcome, SHORTFALL_WEIGHTS } from "./cheapest";
import type { Problem } from "./problem";
import { Stall } from "./stall";

/** Expected patients left behind (weighted), then the expected last arrival. */
type Score = [left: number, arrival: number];

interface Node {
  score: Score;
  open: number[];
  undecided: number[];
  /** Set once the areas are decided. */
  box: Box | null;
}

export interface Quickest {
  /** Equally quick plans whose scenarios finish at different times; cost decides between them. */
  ties: Candidate[];
  /** No plan that leaves no more behind is expected to finish sooner. */
  leastArrival: number;
  shortfall: Outcome["shortfall"];
}

const SAME = 1e-6;
/** Within the gap, the search goes on for ties only while it has done less work than this. */
const WORK_FOR_TIES = 4e5;
const MOST_TIES = 8;

function compare(a: Score, b: Score): number {
  return [a[0] - b[0], a[1] - b[1]].find((difference) => Math.abs(difference) > SAME) ?? 0;
}

/**
 * Finds the least expected time until the last patient arrives. A node's bound lets each scenario place the fleet as it
 * likes within the node's limits; one allocation that serves them all gives a plan.
 */
export async function quickest(problem: Problem, onResult: (result: Quickest) => void): Promise<Quickest> {
  const { stage, subproblems, world, memory } = problem;
  let work = 0;
  const expected = <Item>(items: Item[], figure: (item: Item) => number): number =>
    items.reduce((sum, item, index) => sum + subproblems[index].probability * figure(item), 0);
  const scoreOf = (plan: Candidate): Score => [
    weightedValue(plan, SHORTFALL_WEIGHTS),
    expected(plan.assignments, ({ lastArrival }) => lastArrival),
  ];

  const solveAll = async (
    open: number[],
    caps: Allocation | null,
    known: (Soonest | null)[] = [],
  ): Promise<Soonest[]> => {
    const results = subproblems.map((_, index) => known[index]);
    const indexes = [...results.keys()].filter((index) => !results[index]);
    const jobs = indexes.map((index): Job<"soonest"> => {
      const subproblem = subproblems[index];
      const warm = memory.warmStarts.get(subproblem.key) ?? null;
      const task = {
        subproblem,
        supply: { open, fleet: stage.fleet, caps },
        weights: SHORTFALL_WEIGHTS,
        deadline: Infinity,
        warm,
      };
      return { kind: "soonest", task, options: { precision: problem.gap / 4 } };
    });
    await problem.crew.run(world, jobs, problem.checkpoint, (result, position) => {
      results[indexes[position]] = result;
      work += result.work;
      if (result.warm) memory.warmStarts.set(subproblems[indexes[position]].key, result.warm);
    });
    return results.filter((result) => result !== null);
  };

  let ties: Candidate[] = [];
  const offer = (plan: Candidate): void => {
    const order = ties.length > 0 ? compare(scoreOf(plan), scoreOf(ties[0])) : -1;
    const isLike = (other: Candidate): boolean =>
      other.assignments.every(
        ({ lastArrival }, index) => Math.abs(lastArrival - plan.assignments[index].lastArrival) < SAME,
      );
    if (order < 0) ties = [plan];
    else if (order === 0 && ties.length < MOST_TIES && !ties.some(isLike)) ties.push(plan);
  };

  let finished: Score = [Infinity, Infinity];
  const expand = async ({ score: inherited, open, undecided, box }: Node): Promise<Node[]> => {
    const free = open.length < mostOpenAreas(stage) ? undecided : [];
    const widest = sortedUnion(open, free);
    if (widest.length === 0) {
      offer(idleCandidate(problem));
      return [];
    }
    const relaxed = await solveAll(widest, box?.high ?? stage.fixed);
    const own: Score = [
      expected(relaxed, (result) => result.leastValue),
      expected(relaxed, (result) => result.leastArrival),
    ];
    const score = compare(own, inherited) > 0 ? own : inherited;
    if (ties.length > 0 && compare(score, scoreOf(ties[0])) > 0) return [];

    const range = box ?? wholeBox(stage, widest);
    const uses = relaxed.map(({ assignment }, index) => ({
      probability: subproblems[index].probability,
      used: assignment.used,
    }));
    const point = range && (isPoint(range) ? range.low : allocationForUse(stage, range, uses));
    if (range && point) {
      const isOver = (used: Allocation, slot: number): boolean =>
        used[slot] > point[slot] && Number.isFinite(stage.fleet[slot < world.network.areas ? 0 : 1]);
      const fitting = relaxed.map((result) =>
        point.some((_, slot) => isOver(result.assignment.used, slot)) ? null : result,
      );
      const plan = candidateOf(
        problem,
        widest,
        point,
        (await solveAll(widest, point, fitting)).map(({ assignment }) => assignment),
      );
      offer(plan);
      if (compare(scoreOf(plan), score) <= 0 || (free.length === 0 && isPoint(range))) {
        if (compare(score, finished) < 0) finished = score;
        return [];
      }
    }
    if (free.length > 0) {
      const [area, ...rest] = free.toSorted((a, b) => expected(uses, ({ used }) => used[b] - used[a]));
      return [open, sortedUnion(open, [area])].map((chosen) => ({ score, open: chosen, undecided: rest, box: null }));
    }
    if (!range) return [];
    const width = (slot: number): number =>
      (range.high[slot] - range.low[slot]) / Math.max(1, stage.fleet[slot < world.network.areas ? 0 : 1]);
    const slot = [...range.low.keys()].reduce((a, b) => (width(b) > width(a) ? b : a));
    const middle = Math.floor((range.low[slot] + range.high[slot]) / 2);
    return splitBox(stage, range, slot, [middle]).map((part) => ({ score, open, undecided: [], box: part }));
  };

  const queue = new TinyQueue<Node>(
    [{ score: [0, 0], open: stage.forcedOpen, undecided: stage.optional, box: null }],
    (a, b) => compare(a.score, b.score) || a.undecided.length - b.undecided.length,
  );
  const stall = new Stall();
  for (;;) {
    const node = queue.pop();
    if (ties.length > 0) {
      const best = scoreOf(ties[0]);
      const [bound] = [best, finished, node?.score ?? best].sort(compare);
      const shortfall = { unavoidable: bound[0] > SAME, least: bound[0] >= best[0] - SAME };
      const result = { ties, shortfall, leastArrival: shortfall.least ? bound[1] : 0 };
      const gap = 1 - (best[1] > 0 ? result.leastArrival / best[1] : 1);
      if (!node || compare(node.score, best) > 0 || (gap <= problem.gap && work > WORK_FOR_TIES)) return result;
      if (!problem.hasTimeLimit && stall.isStalled(work, gap)) return result;
      onResult(result);
    }
    if (!node) throw new Error("The search ended without a plan.");
    for (const part of await expand(node)) queue.push(part);
  }
}
