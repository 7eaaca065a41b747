import { VEHICLES } from "../problem/rules";
import type { Job, Relaxed } from "../scenario/jobs";
import { type Allocation, type Bound, roundedUp, type Task, type Weights } from "../scenario/task";
import { slotsOf } from "./box";
import { Findings } from "./findings";
import type { Dossier } from "./memory";
import { expectedOver, type Problem, plainTask } from "./problem";

export interface Branching {
  index: number;
  best: number;
  tolerance: number;
  nodes: number;
}

/** Pooled relaxations only rule sets of areas out, and rivals are seldom this close. */
const POOLED_PRECISION = 0.001;

/** Has subproblems solved under one set of weights, and files what comes back. */
export class Study {
  /** A repeatable measure of the effort spent. */
  work = 0;
  private readonly dossiers: Dossier[];

  constructor(
    readonly problem: Problem,
    readonly weights: Weights,
    remembered: Map<string, Dossier>,
  ) {
    this.dossiers = problem.subproblems.map((subproblem, index) => {
      const key = `${subproblem.key}@${problem.deadlines[index]}`;
      const dossier = remembered.get(key) ?? new Map<string, Findings>();
      remembered.set(key, dossier);
      return dossier;
    });
  }

  /** Findings stay true for as long as this stays the same. */
  static keyOf({ world, stage }: Problem, weights: Weights): string {
    const kinds = stage.fleet.map((fleet) => (Number.isFinite(fleet) ? Math.sign(fleet) : "free"));
    return JSON.stringify([world.rules, weights, kinds, world.beds.join()]);
  }

  /** One for each subproblem. */
  findings(open: number[]): Findings[] {
    const key = String(open);
    const slots = VEHICLES.flatMap((vehicle) => slotsOf(this.problem.stage, open, vehicle));
    return this.dossiers.map((dossier) => {
      const findings = dossier.get(key) ?? new Findings(open, this.weights, slots);
      dossier.set(key, findings);
      return findings;
    });
  }

  expected(values: readonly number[]): number {
    return expectedOver(this.problem, values, (value) => value);
  }

  /** For each subproblem, a bound for these areas and every subset of them: closing an area never helps. */
  floors(open: number[]): number[] {
    return this.dossiers.map((dossier) => {
      let floor = 0;
      for (const findings of dossier.values()) {
        if (!open.every((area) => findings.open.includes(area))) continue;
        for (const { bound } of findings.pooled) floor = Math.max(floor, this.withWholeFleet(bound));
      }
      return roundedUp(floor, this.weights);
    });
  }

  /** The subproblems whose pooled relaxation is not yet known for today's fleet. */
  unpooled(open: number[]): number[] {
    const key = String(this.problem.stage.fleet);
    return this.findings(open).flatMap((findings, index) =>
      findings.pooled.some((known) => known.key === key) ? [] : index,
    );
  }

  async pool(open: number[], indexes: number[]): Promise<void> {
    const findings = this.findings(open);
    const key = String(this.problem.stage.fleet);
    const jobs = indexes.map(
      (index): Job<"relax"> => ({
        kind: "relax",
        task: this.task(index, findings[index], null),
        options: { precision: POOLED_PRECISION },
      }),
    );
    await this.problem.crew.run(this.problem.world, jobs, this.problem.checkpoint, (result, position) => {
      const index = indexes[position];
      findings[index].pooled.push({ key, bound: result.bound, used: result.used });
      this.file(index, findings[index], result);
    });
  }

  async relaxAt(open: number[], allocation: Allocation): Promise<void> {
    const findings = this.findings(open);
    const indexes = [...findings.keys()].filter((index) => !findings[index].isRelaxedAt(allocation));
    const jobs = indexes.map(
      (index): Job<"relax"> => ({
        kind: "relax",
        task: this.task(index, findings[index], allocation),
        options: { precision: this.problem.gap / 20 },
      }),
    );
    await this.problem.crew.run(this.problem.world, jobs, this.problem.checkpoint, (result, position) => {
      this.filePlaced(indexes[position], findings[indexes[position]], allocation, result);
    });
  }

  async branchAt(open: number[], allocation: Allocation, branchings: Branching[]): Promise<void> {
    const findings = this.findings(open);
    const key = String(allocation);
    const jobs = branchings.map(({ index, ...options }): Job<"branch"> => {
      const leaves = findings[index].trees.get(key) ?? [];
      return {
        kind: "branch",
        task: this.task(index, findings[index], allocation),
        options: { ...options, leaves, precision: options.nodes > 0 ? 0 : this.problem.gap / 20 },
      };
    });
    await this.problem.crew.run(this.problem.world, jobs, this.problem.checkpoint, (result, position) => {
      const { index } = branchings[position];
      findings[index].trees.set(key, result.leaves);
      this.filePlaced(index, findings[index], allocation, result);
    });
  }

  private withWholeFleet({ constant, vehicleValues }: Bound): number {
    const { areas } = this.problem.world.network;
    return VEHICLES.reduce((value, vehicle) => {
      const worth = Math.max(...vehicleValues.slice(vehicle * areas, (vehicle + 1) * areas));
      return worth > 0 ? value - worth * this.problem.stage.fleet[vehicle] : value;
    }, constant);
  }

  task(index: number, findings: Findings, caps: Allocation | null): Task {
    const { subproblems, memory } = this.problem;
    const warm = findings.warm ?? memory.warmStarts.get(subproblems[index].key) ?? null;
    return { ...plainTask(this.problem, index, [...findings.open], caps), weights: this.weights, warm };
  }

  private filePlaced(index: number, findings: Findings, allocation: Allocation, result: Relaxed): void {
    const key = String(allocation);
    findings.addPlaced({ key, bound: result.bound, used: result.used }, allocation);
    this.file(index, findings, result);
  }

  private file(index: number, findings: Findings, result: Relaxed): void {
    if (result.assignment) findings.addAssignment(result.assignment);
    findings.warm = result.warm;
    if (result.warm) this.problem.memory.warmStarts.set(this.problem.subproblems[index].key, result.warm);
    this.work += result.work;
  }
}
