import { sum } from "../../domain/sums";
import type { Weights } from "../problem/aims";
import { type Allocation, emptyAllocation, slotsOf, sumOver } from "../problem/firstStage";
import { nearestOpen } from "../problem/network";
import { demandKey, patientsOf } from "../problem/subproblems";
import type { Job, SolveOptions } from "../scenario/jobs";
import type { Assignment, WarmStart } from "../scenario/task";
import { borrowedStart } from "../scenario/warmStart";
import { RELAXATION, SEARCH } from "../tuning";
import type { SubproblemRecord } from "./memory";
import { type Problem, taskOf } from "./problem";
import { type Relaxation, SubproblemCache } from "./subproblemCache";
import { stationingCharges } from "./weights";

/** The expected value of the second stage under one set of weights: it has subproblems solved, and keeps the results. */
export class Recourse {
  /** One for each subproblem. */
  readonly records: SubproblemRecord[];
  /** Whether earlier searches left lifted cuts for every subproblem. */
  readonly isWarm: boolean;
  /** For each subproblem, how much its latest relaxation raised the expected bound; at first a high guess by its size. */
  private readonly gains: number[];
  /** For each subproblem, what it pays for each vehicle that it sends under wait-and-see. */
  readonly charges: number[][];
  /** The subproblems solved so far. While it stays the same, so do the cuts. */
  solves = 0;
  private readonly cachesByOpenAreas = new Map<string, SubproblemCache[]>();

  constructor(
    readonly problem: Problem,
    readonly weights: Weights,
    /** Hears of the work done, in the units of tuning.ts. */
    readonly addWork: (work: number) => void,
  ) {
    const { instance, stage, memory } = problem;
    this.charges = stationingCharges(problem, weights);
    this.gains = problem.subproblems.map((subproblem, index) =>
      sum(this.charges[index]) > 0
        ? Number.MAX_VALUE
        : Math.max(...weights) * patientsOf(subproblem) ** 2 * Math.sqrt(subproblem.probability),
    );
    const kinds = stage.fleet.map((fleet) => (fleet === Infinity ? "free" : Math.sign(fleet)));
    const records = memory.recordsFor(JSON.stringify([instance.rules, weights, kinds, instance.beds.join()]));
    this.records = problem.subproblems.map((subproblem, index) => {
      const key = `${subproblem.key}@${problem.deadlines[index]}`;
      const record = records.get(key) ?? { byOpenAreas: new Map(), liftedCuts: new Map(), setBounds: new Map() };
      records.set(key, record);
      return record;
    });
    this.isWarm = this.records.every(({ liftedCuts }) => liftedCuts.size > 0);
  }

  /** A scarce fleet's relaxations are dear, and its gap is seldom as narrow as the one asked for. */
  get precision(): number {
    const { gap, stage } = this.problem;
    const isScarce = gap > 0 && !stage.fleet.includes(Infinity);
    return RELAXATION.precisionInGaps * Math.max(gap, isScarce ? RELAXATION.scarceGap : 0);
  }

  /** One for each subproblem. */
  caches(open: number[]): SubproblemCache[] {
    const key = String(open);
    let caches = this.cachesByOpenAreas.get(key);
    if (!caches) {
      const slots = slotsOf(this.problem.stage, open);
      caches = this.records.map(({ byOpenAreas }) => {
        const cache = byOpenAreas.get(key) ?? new SubproblemCache(this.weights, slots);
        byOpenAreas.set(key, cache);
        return cache;
      });
      this.cachesByOpenAreas.set(key, caches);
    }
    return caches;
  }

  /** For each subproblem, its relaxation at this allocation or with none (wait-and-see), if that has been solved. */
  relaxations(open: number[], allocation: Allocation | null): (Relaxation | undefined)[] {
    const key = this.supplyKey(null);
    return this.caches(open).map((cache) =>
      allocation ? cache.relaxationAt(allocation) : cache.relaxations.find((known) => known.key === key),
    );
  }

  /**
   * Solves the relaxations that are still missing, in growing batches, those whose cuts lately gained most first. A poor
   * first stage shows itself in a few subproblems, so it stops early once `isRuledOut`. True if none is left.
   */
  async relax(
    open: number[],
    allocation: Allocation | null,
    { lift, isRuledOut }: { lift?: boolean; isRuledOut?: () => boolean } = {},
  ): Promise<boolean> {
    const { problem, gains } = this;
    const precision = allocation ? this.precision : RELAXATION.roughPrecision;
    const caches = this.caches(open);
    const missing = this.relaxations(open, allocation).flatMap((known, index) => (known ? [] : index));
    missing.sort((a, b) => gains[b] - gains[a]);
    const isCold = missing.some((index) => !problem.memory.warmStarts.has(problem.subproblems[index].key));
    while (missing.length > 0) {
      const size = Math.max(SEARCH.leastBatch, caches.length - missing.length);
      const batch = missing.splice(0, isRuledOut || isCold ? size : missing.length);
      const before = batch.map((index) => allocation && caches[index].boundAt(allocation));
      await this.solve(
        open,
        allocation,
        batch.map((index) => ({ index, precision, lift })),
      );
      for (const [position, index] of allocation ? batch.entries() : []) {
        gains[index] =
          problem.subproblems[index].probability * (caches[index].boundAt(allocation ?? []) - (before[position] ?? 0));
      }
      if (isRuledOut?.()) break;
    }
    return missing.length === 0;
  }

  async solve(
    open: number[],
    allocation: Allocation | null,
    wanted: (SolveOptions & { index: number })[],
  ): Promise<void> {
    const { problem } = this;
    const caches = this.caches(open);
    const jobs = wanted.map(({ index, ...options }): Job<"solve"> => {
      const task = taskOf(problem, index, open, allocation, this.weights);
      const vehicleCharges = allocation ? undefined : this.charges[index];
      return {
        kind: "solve",
        task: {
          ...task,
          vehicleCharges,
          warm: caches[index].warm ?? task.warm ?? this.borrowedWarmStart(caches, index),
        },
        options,
      };
    });
    const key = this.supplyKey(allocation);
    this.solves += jobs.length;
    for (const [position, solved] of (await problem.pool.run(problem.instance, jobs, problem.checkpoint)).entries()) {
      const { index } = wanted[position];
      const { cut, aims, used, lifted, leaves, assignment, warm, work } = solved;
      caches[index].addRelaxation({ key, cut, aims, used }, allocation ?? used);
      caches[index].warm = warm;
      if (assignment) caches[index].addAssignment(assignment);
      if (leaves) caches[index].trees.set(key, leaves);
      if (lifted) this.records[index].liftedCuts.set(`${open}/${key}`, lifted);
      if (warm) problem.memory.warmStarts.set(problem.subproblems[index].key, warm);
      this.addWork(work);
    }
  }

  /** Dives in one subproblem, which may send more than the allocation for the cost of stationing them. */
  async diveWithOverflow(open: number[], allocation: Allocation, index: number): Promise<Assignment | null> {
    const { problem } = this;
    const { stage, subproblems } = problem;
    const cache = this.caches(open)[index];
    const overflowPrices = stage.fleet.map((fleet, vehicle) =>
      sumOver(slotsOf(stage, open, [vehicle]), allocation) < fleet
        ? stage.stationingCosts[vehicle] / subproblems[index].probability
        : Infinity,
    );
    const task = { ...taskOf(problem, index, open, allocation, this.weights), warm: cache.warm, overflowPrices };
    const options = {
      precision: RELAXATION.roughPrecision,
      tree: { leaves: [], upperBound: Infinity, tolerance: 0, nodes: 0, attempt: 0 },
    };
    const [{ assignment, work }] = await problem.pool.run(
      problem.instance,
      [{ kind: "solve", task, options }],
      problem.checkpoint,
    );
    this.addWork(work);
    if (assignment) cache.addAssignment(assignment);
    return assignment;
  }

  /** Lifts a cut from each subproblem's transportation problem at these areas. False if all were there already. */
  async screen(open: number[]): Promise<boolean> {
    const { problem, records } = this;
    const { areas, drives } = problem.instance.network;
    // A subproblem gains little from a new screen while the same areas are nearest to its sites.
    const keys = problem.subproblems.map(({ demands }) => {
      const nearest = new Set(demands.map(({ site }) => nearestOpen(drives[0].out, site * areas, open)));
      return `screen ${open.filter((area) => nearest.has(area))}`;
    });
    const missing = [...records.keys()].filter((index) => !records[index].liftedCuts.has(keys[index]));
    const jobs = missing.map((index): Job<"screen"> => {
      const task = taskOf(problem, index, open, emptyAllocation(problem.stage), this.weights);
      return { kind: "screen", task: { ...task, warm: null }, options: null };
    });
    for (const [position, { lifted, work }] of (
      await problem.pool.run(problem.instance, jobs, problem.checkpoint)
    ).entries()) {
      records[missing[position]].liftedCuts.set(keys[missing[position]], lifted);
      this.addWork(work);
    }
    return missing.length > 0;
  }

  /** Scenarios flood much the same sites, so one's tours are a good start for another. */
  private borrowedWarmStart(caches: SubproblemCache[], index: number): WarmStart | null {
    const { subproblems, instance } = this.problem;
    const { demands } = subproblems[index];
    const own = new Set(demands.map(demandKey));
    const lenders = [...caches.keys()]
      .filter((other) => caches[other].warm)
      .sort((a, b) => Math.abs(a - index) - Math.abs(b - index));
    const [best] = lenders
      .slice(0, RELAXATION.lenders)
      .map((other) => ({ theirs: subproblems[other].demands, warm: caches[other].warm }))
      .map((lender) => ({ ...lender, shared: lender.theirs.filter((demand) => own.has(demandKey(demand))).length }))
      .sort((a, b) => b.shared - a.shared);
    return best?.warm && best.shared > 0 ? borrowedStart(best.warm, best.theirs, demands, instance.beds.length) : null;
  }

  private supplyKey(allocation: Allocation | null): string {
    return allocation
      ? String(allocation)
      : `fleet ${this.problem.stage.fleet} at ${this.problem.stage.stationingCosts}`;
  }
}
