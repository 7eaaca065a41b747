import TinyQueue from "tinyqueue";
import { mostOpenAreas, sortedUnion } from "../problem/firstStage";
import { AMBULANCE } from "../problem/rules";
import type { Soonest } from "../scenario/soonest";
import { type Allocation, weightedValue } from "../scenario/task";
import { allocationForUse, nearestAllocation } from "./allocations";
import { type Box, halveBox, isPoint, wholeBox } from "./box";
import { type Candidate, candidateOf, idleCandidate } from "./candidate";
import { type Outcome, SHORTFALL_WEIGHTS } from "./cheapest";
import { FinishTimes } from "./finishTimes";
import { minimise } from "./minimise";
import { expectedOver, type Problem } from "./problem";
import { Stall } from "./stall";

/** Expected patients left behind (weighted), then the expected last arrival. */
type Score = [left: number, arrival: number];

interface Node {
  score: Score;
  floors: Soonest[] | null;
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

const SAME = 1e-7;
/** Within the gap, the search goes on for ties only while it has done less work than this. */
const WORK_FOR_TIES = 3e5;
const MOST_TIES = 12;
const WORK_FOR_PLACING = 6e5;
const ROUNDS_OF_PATIENCE = 3;

function compare(a: Score, b: Score): number {
  return [a[0] - b[0], a[1] - b[1]].find((difference) => Math.abs(difference) > SAME) ?? 0;
}

/**
 * Finds the least expected time until the last patient arrives. A node's bound lets each scenario place the fleet as it
 * likes within the node's limits; one allocation that serves them all gives a plan.
 */
class QuickestSearch {
  private ties: Candidate[] = [];
  /** The least bound of the nodes that are done with. */
  private finished: Score = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  private readonly times: FinishTimes;

  constructor(private readonly problem: Problem) {
    this.times = new FinishTimes(problem);
  }

  async run(onResult: (result: Quickest) => void): Promise<Quickest> {
    const { stage, gap, hasTimeLimit } = this.problem;
    const queue = new TinyQueue<Node>(
      [{ score: [0, 0], floors: null, open: stage.forcedOpen, undecided: stage.optional, box: null }],
      (a, b) => compare(a.score, b.score) || a.undecided.length - b.undecided.length,
    );
    const stall = new Stall(ROUNDS_OF_PATIENCE);
    for (;;) {
      const node = queue.pop();
      if (this.ties.length > 0) {
        const best = this.scoreOf(this.ties[0]);
        const [bound] = [best, this.finished, node?.score ?? best].sort(compare);
        const shortfall = { unavoidable: bound[0] > SAME, least: bound[0] >= best[0] - SAME };
        const result = { ties: this.ties, shortfall, leastArrival: shortfall.least ? bound[1] : 0 };
        const open = best[1] > 0 ? 1 - result.leastArrival / best[1] : Number(!shortfall.least);
        const { work } = this.times;
        if (!node || compare(node.score, best) > 0 || (open <= gap && work > WORK_FOR_TIES)) return result;
        if (!hasTimeLimit && stall.isStalled(work, open)) return result;
        onResult(result);
      }
      if (!node) throw new Error("The search ended without a plan.");
      await this.problem.crew.pauseIfDue();
      this.problem.checkpoint();
      for (const part of await this.expand(node)) queue.push(part);
    }
  }

  private async expand(node: Node): Promise<Node[]> {
    const { problem } = this;
    const { stage, subproblems } = problem;
    const { open, box } = node;
    const free = open.length < mostOpenAreas(stage) ? node.undecided : [];
    const widest = sortedUnion(open, free);
    if (widest.length === 0) {
      this.offer(idleCandidate(problem));
      return [];
    }
    const range = box ?? wholeBox(stage, widest);
    const isLeaf = free.length === 0 && range !== null && isPoint(range);
    const floors = await this.times.of(widest, isLeaf ? range.low : (box?.high ?? null), isLeaf, node.floors);
    const own: Score = [
      expectedOver(problem, floors, (floor) => floor.leastValue),
      expectedOver(problem, floors, (floor) => floor.leastArrival),
    ];
    const score = compare(own, node.score) > 0 ? own : node.score;
    if (this.ties.length > 0 && compare(score, this.scoreOf(this.ties[0])) > 0) return [];

    const isScarceRoot = !node.floors && !isLeaf && Number.isFinite(stage.fleet[AMBULANCE]);
    const uses = floors.map(({ used }, index) => ({ probability: subproblems[index].probability, used }));
    const point = range && (isLeaf ? range.low : allocationForUse(stage, range, uses));
    const plan =
      (isScarceRoot && (await this.planForDeadlines(floors))) || (point && (await this.planAt(widest, point, floors)));
    // Meeting the bound overall means meeting it in every scenario, so the node holds no other tie.
    if (isLeaf || (plan && compare(this.scoreOf(plan), score) <= 0)) {
      if (compare(score, this.finished) < 0) this.finished = score;
      return [];
    }
    if (free.length > 0) {
      const [area, ...rest] = free.toSorted((a, b) => expectedOver(problem, uses, ({ used }) => used[b] - used[a]));
      return [open, sortedUnion(open, [area])].map((chosen) => ({
        score,
        floors,
        open: chosen,
        undecided: rest,
        box: null,
      }));
    }
    return range ? halveBox(stage, range).map((part) => ({ score, floors, open, undecided: [], box: part })) : [];
  }

  /** The staging that leaves fewest waiting at each scenario's soonest finish is a good guess at the quickest. */
  private async planForDeadlines(floors: Soonest[]): Promise<Candidate | null> {
    const { problem } = this;
    const deadlines = floors.map(({ leastArrival }) => leastArrival * (1 + problem.gap / 2));
    const { best } = await minimise({ ...problem, deadlines }, SHORTFALL_WEIGHTS, null, (standing, work) => {
      return work > WORK_FOR_PLACING || standing.bound > 0.8 * weightedValue(standing.best, SHORTFALL_WEIGHTS);
    });
    const box = best.open.length > 0 && wholeBox(problem.stage, best.open);
    const point = box && nearestAllocation(problem.stage, box, best.stationed);
    return point ? this.planAt(best.open, point, floors) : null;
  }

  private async planAt(open: number[], point: Allocation, floors: Soonest[]): Promise<Candidate> {
    const results = await this.times.of(open, point, true, floors);
    const plan = candidateOf(
      this.problem,
      open,
      point,
      results.flatMap(({ assignment }) => assignment ?? []),
    );
    this.offer(plan);
    return plan;
  }

  private offer(plan: Candidate): void {
    const order = this.ties.length > 0 ? compare(this.scoreOf(plan), this.scoreOf(this.ties[0])) : -1;
    const isLike = (other: Candidate): boolean =>
      other.assignments.every(
        ({ lastArrival }, index) => Math.abs(lastArrival - plan.assignments[index].lastArrival) < SAME,
      );
    if (order < 0) this.ties = [plan];
    else if (order === 0 && this.ties.length < MOST_TIES && !this.ties.some(isLike)) this.ties.push(plan);
  }

  private scoreOf(plan: Candidate): Score {
    return [
      weightedValue(plan, SHORTFALL_WEIGHTS),
      expectedOver(this.problem, plan.assignments, ({ lastArrival }) => lastArrival),
    ];
  }
}

export function quickest(problem: Problem, onResult: (result: Quickest) => void): Promise<Quickest> {
  return new QuickestSearch(problem).run(onResult);
}
