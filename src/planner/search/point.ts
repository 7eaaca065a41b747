import { openingCostOf, stationingCostOf } from "../problem/firstStage";
import { type Allocation, boundAt, roundedUp, weightedValue } from "../scenario/task";
import { candidateOf } from "./candidate";
import type { Incumbent } from "./incumbent";
import type { Branching, Study } from "./study";

const FIRST_NODES = 6;
const MOST_NODES = 96;
/** A round branches on enough subproblems to close this many times what is missing. */
const COVER = 1.5;

/** One choice of open areas and vehicles. With it fixed, the subproblems are independent. */
export class Point {
  private rounds = 0;

  constructor(
    private readonly study: Study,
    readonly open: number[],
    readonly allocation: Allocation,
  ) {}

  get isTried(): boolean {
    return this.rounds > 0;
  }

  get bound(): number {
    const { study, open, allocation } = this;
    const { stage } = study.problem;
    const firstStage = (openingCostOf(stage, open) + stationingCostOf(stage, allocation)) * study.weights.cost;
    return firstStage + study.expected(study.findings(open).map((findings) => findings.boundAt(allocation)));
  }

  /**
   * One round of search for whole assignments, on the subproblems that hold most of the gap. The first round only dives.
   * False when nothing is left to learn here.
   */
  async refine(incumbent: Incumbent): Promise<boolean> {
    const isFirst = this.rounds++ === 0;
    this.offer(incumbent);
    const { subproblems } = this.study.problem;
    const unsettled = this.unsettled(incumbent.slack);
    let branchings = unsettled.filter(({ isNew }) => isNew).map((branching) => ({ ...branching, nodes: 0 }));
    if (!isFirst) {
      const share = ({ index, gap }: { index: number; gap: number }): number => subproblems[index].probability * gap;
      let missing = COVER * (incumbent.cutoff - this.bound);
      branchings = [];
      for (const branching of unsettled.sort((a, b) => share(b) - share(a))) {
        branchings.push(branching);
        missing -= share(branching);
        if (missing <= 0 && branchings.length > 1) break;
      }
    }
    await this.study.branchAt(
      this.open,
      this.allocation,
      branchings.map(({ index, best, tolerance, nodes }) => ({ index, best, tolerance, nodes })),
    );
    this.offer(incumbent);
    return unsettled.length > 0;
  }

  private unsettled(slack: number): (Branching & { gap: number; isNew: boolean })[] {
    const { study, allocation } = this;
    const key = String(allocation);
    return study.findings(this.open).flatMap((findings, index) => {
      const assignment = findings.bestFitting(allocation);
      const best = assignment ? weightedValue(assignment, study.weights) : Number.POSITIVE_INFINITY;
      const gap = best - findings.boundAt(allocation);
      const tolerance = Math.min(slack / 8, gap / 4);
      const leaves = findings.trees.get(key);
      const isOpen = leaves?.some(
        ({ settled, bound }) => !settled && roundedUp(boundAt(bound, allocation), study.weights) < best - tolerance,
      );
      if (gap <= slack / 8 || isOpen === false) return [];
      const nodes = Math.min(MOST_NODES, Math.max(FIRST_NODES, leaves?.length ?? 0));
      return { index, best, gap, tolerance, nodes, isNew: !leaves };
    });
  }

  private offer(incumbent: Incumbent): void {
    const assignments = this.study.findings(this.open).map((findings) => findings.bestFitting(this.allocation));
    if (assignments.every((assignment) => assignment !== undefined)) {
      incumbent.offer(candidateOf(this.study.problem, this.open, this.allocation, assignments));
    }
  }
}
