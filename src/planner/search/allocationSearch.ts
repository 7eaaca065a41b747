import { openingCostOf } from "../problem/firstStage";
import { VEHICLES } from "../problem/rules";
import { isWhole } from "../scenario/relaxation";
import type { Allocation, Bound } from "../scenario/task";
import { allocationForUse, nearestAllocation } from "./allocations";
import { type Box, contains, isPlacedWhole, isPoint, leastOverBox, splitBox } from "./box";
import { type Findings, weakestAt } from "./findings";
import type { Incumbent } from "./incumbent";
import { solveMaster } from "./master";
import type { SearchNode } from "./node";
import { Point } from "./point";
import type { Study } from "./study";

/** Whole tours can need a few more vehicles than fractional ones; these shares are added to find a plan that fits. */
const PADDINGS = [0.005, 0.015, 0.04];

/** Searches the ways to place the fleet over one set of open areas. */
export class AllocationSearch {
  private readonly points = new Map<string, Point>();

  constructor(
    private readonly study: Study,
    private readonly incumbent: Incumbent,
    private readonly whole: Box,
  ) {}

  root(bound: number): SearchNode {
    return this.node(this.whole, bound);
  }

  point(allocation: Allocation): Point {
    const point = this.points.get(String(allocation)) ?? new Point(this.study, this.whole.open, allocation);
    this.points.set(String(allocation), point);
    return point;
  }

  /** Where the pooled relaxations suggest starting. */
  firstGuess(): Allocation | null {
    const { stage, subproblems } = this.study.problem;
    const uses = this.study.findings(this.whole.open).flatMap(({ pooled }, index) => {
      const known = pooled.find(({ key }) => key === String(stage.fleet));
      return known ? { probability: subproblems[index].probability, used: known.used } : [];
    });
    return allocationForUse(stage, this.whole, uses);
  }

  private node(box: Box, bound: number): SearchNode {
    const node: SearchNode = {
      bound,
      expand: () => (isPoint(box) ? this.expandPoint(box, node) : this.expandBox(box, node)),
    };
    return node;
  }

  private async expandPoint(box: Box, node: SearchNode): Promise<SearchNode[]> {
    const point = this.point(box.low);
    if (!this.isRelaxed(box.low)) await this.study.relaxAt(box.open, box.low);
    else if (point.bound < this.incumbent.cutoff && !(await point.refine(this.incumbent))) {
      return [{ bound: Math.max(node.bound, point.bound), expand: null }];
    }
    return [this.node(box, Math.max(node.bound, point.bound))];
  }

  private async expandBox(box: Box, node: SearchNode): Promise<SearchNode[]> {
    const { study, incumbent } = this;
    const { stage, crew, subproblems, gap } = study.problem;
    const findings = study.findings(box.open);
    const isFresh = findings.some(({ placed }) => placed.length > 0) === false;
    const guess = box === this.whole && isFresh && this.points.size === 0 ? this.firstGuess() : null;
    if (guess) await study.relaxAt(box.open, this.point(guess).allocation);

    const recourses = findings.map((known, index) => ({
      probability: subproblems[index].probability,
      bounds: this.boundsOver(box, known),
    }));
    const master = solveMaster(crew.highs, stage, box, recourses, study.weights.cost);
    study.work += master.work;
    const bound = Math.max(node.bound, master.bound + openingCostOf(stage, box.open) * study.weights.cost);
    const again = [this.node(box, bound)];
    if (bound >= incumbent.cutoff) return again;

    // A point whose own bound is hardly above the box's is where the box's gap lies.
    const gapLeft = incumbent.value - bound;
    const room = Math.min(
      incumbent.cutoff - bound,
      Math.max(2 * incumbent.slack, Math.min(gapLeft / 5, Math.max(gap, 0.002) * bound)),
    );
    const best = this.bestPointIn(box);
    if (best && best.bound - bound <= room / 2 && (await this.refine(best.point))) return again;

    // Stepping halfway from the best point keeps the master from swinging between extremes.
    const halfway = master.allocation.map((count, slot) => (count + (best?.point.allocation[slot] ?? count)) / 2);
    for (const target of [halfway, master.allocation]) {
      const allocation = nearestAllocation(stage, box, target);
      if (!allocation || this.points.has(String(allocation))) continue;
      await study.relaxAt(box.open, this.point(allocation).allocation);
      return again;
    }
    if (best && !best.point.isTried && best.bound < incumbent.cutoff && (await this.refine(best.point))) return again;
    return this.split(box, master.allocation).map((part) => this.node(part, bound));
  }

  private isRelaxed(allocation: Allocation): boolean {
    return this.study.findings(this.whole.open).every((findings) => findings.isRelaxedAt(allocation));
  }

  private bestPointIn(box: Box): { point: Point; bound: number } | undefined {
    const inside = [...this.points.values()].filter(({ allocation }) => contains(box, allocation));
    return inside.map((point) => ({ point, bound: point.bound })).sort((a, b) => a.bound - b.bound)[0];
  }

  private async refine(point: Point): Promise<boolean> {
    const { incumbent, study } = this;
    const { stage } = study.problem;
    const mayPad = !point.isTried && VEHICLES.some((vehicle) => !isPlacedWhole(stage, vehicle));
    const learned = await point.refine(incumbent);
    for (const padding of mayPad ? PADDINGS : []) {
      if (incumbent.value <= point.bound * (1 + padding) + incumbent.slack) break;
      const padded = nearestAllocation(
        stage,
        this.whole,
        point.allocation.map((count) => Math.round(count * (1 + padding))),
      );
      if (padded && !this.point(padded).isTried) await this.point(padded).refine(incumbent);
    }
    return learned;
  }

  /** The relaxations' bounds, and for each tree one straight bound that stays under all its leaves within the box. */
  private boundsOver(box: Box, findings: Findings): Bound[] {
    const { stage } = this.study.problem;
    const bounds = findings.relaxations.map(({ bound }) => bound);
    for (const [key, leaves] of findings.trees) {
      if (leaves.length === 1) continue;
      const { vehicleValues } = weakestAt(leaves, key.split(",").map(Number));
      let constant = Number.POSITIVE_INFINITY;
      for (const bound of new Set(leaves.map((leaf) => leaf.bound))) {
        const slopes = vehicleValues.map((value, slot) => value - bound.vehicleValues[slot]);
        constant = Math.min(constant, bound.constant + leastOverBox(stage, box, slopes));
      }
      bounds.push({ constant, vehicleValues });
    }
    return bounds;
  }

  /** Parts a fractional count, or else cuts a whole one out from its neighbours. AmBuses weigh more and go first. */
  private split(box: Box, allocation: Allocation): Box[] {
    const { stage } = this.study.problem;
    const slots = [...allocation.keys()].filter((slot) => box.low[slot] < box.high[slot]).reverse();
    const slot = slots.find((candidate) => !isWhole(allocation[candidate])) ?? slots[0];
    const count = Math.min(box.high[slot], Math.max(box.low[slot], allocation[slot]));
    return splitBox(
      stage,
      box,
      slot,
      isWhole(count) ? [Math.round(count) - 1, Math.round(count)] : [Math.floor(count)],
    );
  }
}
