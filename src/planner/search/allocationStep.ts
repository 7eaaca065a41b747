import { costIn } from "../problem/aims";
import { type Allocation, slotsOf, vehicleOfSlot } from "../problem/firstStage";
import { isInteger } from "../scenario/columnGeneration";
import type { BendersCut } from "../scenario/task";
import { SEARCH } from "../tuning";
import { allocationForUse, nearestAllocation } from "./allocations";
import type { Goal } from "./goal";
import { Master, type MasterSolution } from "./master";
import type { Multipliers } from "./multipliers";
import { SearchNode } from "./node";
import { expectedOver, type Problem } from "./problem";
import { contains, halveRanges, isOneAllocation, leastOverRanges, type Ranges, splitRanges } from "./ranges";
import type { Recourse } from "./recourse";
import type { SearchTree } from "./searchTree";
import { bestOf, type Staging } from "./staging";
import { type SubproblemCache, weakestAt } from "./subproblemCache";

/** The relaxations' cuts, and for each tree one cut that stays under all its leaves within the ranges. */
function cutsOver({ stage }: Problem, ranges: Ranges, cache: SubproblemCache): BendersCut[] {
  const cuts = cache.relaxations.map(({ cut }) => cut);
  for (const [key, leaves] of cache.trees) {
    if (leaves.length === 1) continue;
    const { vehiclePrices } = weakestAt(leaves, key.split(",").map(Number));
    let constant = Infinity;
    for (const cut of new Set(leaves.map((leaf) => leaf.cut))) {
      const slopes = vehiclePrices.map((price, slot) => price - cut.vehiclePrices[slot]);
      constant = Math.min(constant, cut.constant + leastOverRanges(stage, ranges, slopes));
    }
    cuts.push({ constant, vehiclePrices });
  }
  return cuts;
}

/** Parts a fractional count, or else cuts an integer one out from its neighbours. The scarcest types go first. */
function split({ stage }: Problem, ranges: Ranges, allocation: Allocation): Ranges[] {
  const fleetOf = (slot: number): number => stage.fleet[vehicleOfSlot(stage, slot)];
  const slots = slotsOf(stage, ranges.open)
    .filter((slot) => ranges.low[slot] < ranges.high[slot])
    .sort((a, b) => fleetOf(a) - fleetOf(b));
  const slot = slots.find((candidate) => !isInteger(allocation[candidate])) ?? slots[0];
  const count = Math.min(ranges.high[slot], Math.max(ranges.low[slot], allocation[slot]));
  return splitRanges(
    stage,
    ranges,
    slot,
    isInteger(count) ? [Math.round(count) - 1, Math.round(count)] : [Math.floor(count)],
  );
}

/** One step of Benders decomposition on the allocations over one set of areas. */
class AllocationStep {
  private readonly recourse: Recourse;

  constructor(
    private readonly tree: SearchTree,
    private readonly node: SearchNode,
    private readonly ranges: Ranges,
    private readonly goal: Goal,
    private readonly multipliers?: Multipliers,
  ) {
    this.recourse = goal.recourse;
  }

  /** Either learns something of the node, or returns the parts that it must be split into. */
  async take(): Promise<Ranges[] | null> {
    const { tree, ranges, recourse } = this;
    if (isOneAllocation(ranges)) await this.settle(this.stagingAt(ranges.low));
    else if (recourse.caches(ranges.open).some(({ relaxations }) => relaxations.length === 0))
      await this.getFirstCuts();
    else {
      const master = this.solveMaster();
      if (!master) return halveRanges(tree.problem.stage, ranges);
      const hasLearned = this.raisesClearly(master.bound) || (await this.learnFromSubproblems(master.allocation));
      if (!hasLearned) return split(tree.problem, ranges, master.allocation);
    }
    return null;
  }

  private stagingAt(allocation: Allocation): Staging {
    return this.tree.staging(this.recourse, this.ranges.open, allocation);
  }

  /** For a node of one staging: its relaxations, then other multipliers, then its assignments. */
  private async settle(staging: Staging): Promise<void> {
    const { tree, node, goal, recourse } = this;
    if (!staging.isRelaxed) {
      await recourse.relax(staging.open, staging.allocation, { isRuledOut: () => staging.bound >= goal.cutoff });
    } else if (staging.bound < goal.cutoff && !this.movesMultipliers(staging)) {
      tree.hasConverged = true;
      if (!(await tree.searchAt(staging, goal, true))) node.exhausted.add(recourse.weights);
    }
    node.raise(recourse.weights, staging.bound);
  }

  /** At the allocation that was best under other weights, or else by wait-and-see. */
  private async getFirstCuts(): Promise<void> {
    const { open } = this.ranges;
    const known = this.tree.bestAllocations.get(String(open));
    await this.recourse.relax(open, known ? this.stagingAt(known).allocation : null);
  }

  private solveMaster(): MasterSolution | null {
    const { node, ranges, recourse } = this;
    const { problem, weights, solves } = recourse;
    if (node.lastMaster?.weights === weights && node.lastMaster.solves === solves) return node.lastMaster.solution;
    const cuts = recourse
      .caches(ranges.open)
      .flatMap((cache, group) => cutsOver(problem, ranges, cache).map((cut) => ({ ...cut, group })));
    const probabilities = problem.subproblems.map(({ probability }) => probability);
    node.lastMaster = { weights, solves, solution: new Master(recourse, ranges, [], probabilities, cuts).solve() };
    return node.lastMaster.solution;
  }

  /** Raises the node's bound. After a clear rise another node may have the least, so this one waits. */
  private raisesClearly(bound: number): boolean {
    const { node, goal } = this;
    const before = node.bound(this.recourse.weights);
    const after = node.raise(this.recourse.weights, bound);
    return after >= goal.cutoff || after > before + goal.slack;
  }

  /** Tries the ways of learning in turn. False if none is left. */
  private async learnFromSubproblems(proposed: Allocation): Promise<boolean> {
    const { tree, ranges, goal } = this;
    const known = tree.stagingsUnder(this.recourse).filter(({ open }) => String(open) === String(ranges.open));
    const inside = known.filter(({ allocation }) => contains(ranges, allocation));
    const best = bestOf(inside);
    if (best) tree.bestAllocations.set(String(ranges.open), best.staging.allocation);
    if (best && this.isNearBound(best.bound) && (await this.searchConverged(best.staging, true))) return true;

    const centre = (best?.staging ?? inside.at(-1))?.allocation ?? proposed;
    const bestBound = best?.bound ?? Infinity;
    const next = (known.length === 0 ? this.firstGuess() : null) ?? this.nextToRelax(proposed, centre, bestBound);
    if (next) {
      await this.relaxUnlessHopeless(next, bestBound);
      return true;
    }
    tree.hasConverged = true;
    return best !== undefined && this.searchConverged(best.staging, !best.staging.hasDived && best.bound < goal.cutoff);
  }

  /** Whether a staging's bound is so little above the node's that the gap lies in that staging's subproblems. */
  private isNearBound(stagingBound: number): boolean {
    const { goal } = this;
    const bound = this.node.bound(this.recourse.weights);
    const fraction = Math.max(this.recourse.problem.gap / 2, SEARCH.convergedGap);
    return stagingBound - bound <= Math.min((goal.cutoff - bound) / 2, Math.max(goal.slack, fraction * bound));
  }

  /** More relaxations would gain little, so it tries other multipliers, or else assignments. */
  private async searchConverged(best: Staging, seeksAssignments: boolean): Promise<boolean> {
    this.tree.hasConverged = true;
    return this.movesMultipliers(best) || (seeksAssignments && this.tree.searchAt(best, this.goal));
  }

  private movesMultipliers(staging: Staging): boolean {
    return this.multipliers?.move(this.node, staging, this.recourse.weights) ?? false;
  }

  /** From what the scenarios send under wait-and-see, if that is known. */
  private firstGuess(): Staging | null {
    const { ranges, recourse } = this;
    const waitAndSee = recourse.relaxations(ranges.open, null);
    const isKnown = waitAndSee.every((relaxation) => relaxation !== undefined);
    const guess = isKnown && allocationForUse(recourse.problem, ranges, waitAndSee, recourse.charges);
    return guess ? this.stagingAt(guess) : null;
  }

  /** Stepping halfway from the best staging keeps the master from swinging between extremes. */
  private nextToRelax(proposed: Allocation, centre: Allocation, bestBound: number): Staging | null {
    const unrelaxedNear = (target: Allocation): Staging | null => {
      const allocation = nearestAllocation(this.recourse.problem.stage, this.ranges, target);
      const staging = allocation && this.stagingAt(allocation);
      return staging && !staging.isRelaxed ? staging : null;
    };
    const halfway = unrelaxedNear(proposed.map((count, slot) => (count + centre[slot]) / 2));
    return halfway && halfway.bound < bestBound ? halfway : unrelaxedNear(proposed);
  }

  private async relaxUnlessHopeless(staging: Staging, bestBound: number): Promise<void> {
    const { recourse } = this;
    const caches = recourse.caches(staging.open);
    const tripCosts = expectedOver(recourse.problem, caches, ({ relaxations }) => costIn(relaxations[0].aims));
    const hopeless = Math.min(bestBound, this.goal.cutoff, staging.bound + SEARCH.hopelessRise * tripCosts);
    await recourse.relax(staging.open, staging.allocation, { isRuledOut: () => staging.bound > hopeless });
  }
}

/** One step on the allocations within some ranges. The nodes returned cover the one given. */
export async function stepOnRanges(
  tree: SearchTree,
  node: SearchNode,
  ranges: Ranges,
  goal: Goal,
  multipliers?: Multipliers,
): Promise<SearchNode[]> {
  const parts = await new AllocationStep(tree, node, ranges, goal, multipliers).take();
  return parts?.map((part) => new SearchNode(part, node)) ?? [node];
}
