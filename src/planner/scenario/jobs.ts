import type { Highs } from "highs";
import { branchAndPrice, type TreeResult, type TreeSearch } from "./branchAndPrice";
import { dive } from "./dive";
import { relax, toursInUse } from "./relaxation";
import { Routes } from "./routes";
import { wholeAssignment } from "./routeTotals";
import { type Soonest, soonest } from "./soonest";
import {
  type Allocation,
  type Assignment,
  type Bound,
  type Task,
  type WarmStart,
  type World,
  weightedValue,
} from "./task";
import type { TourProgram } from "./tourProgram";
import { saveWarmStart, startProgram } from "./warmStart";

export interface Relaxed {
  bound: Bound;
  /** Vehicles that the fractional solution sends from each slot. */
  used: Allocation;
  assignment: Assignment | null;
  warm: WarmStart;
  work: number;
}

interface JobKinds {
  relax: { options: null; result: Relaxed };
  /** No leaves starts a new tree, with a dive. */
  branch: { options: TreeSearch; result: Relaxed & TreeResult };
  soonest: { options: { precision: number }; result: Soonest };
}

export type JobKind = keyof JobKinds;
export type JobResult<Kind extends JobKind> = JobKinds[Kind]["result"];

/** A job holds all that it needs and keeps nothing, so any thread gives the same result for it. */
export interface Job<Kind extends JobKind = JobKind> {
  kind: Kind;
  task: Task;
  options: JobKinds[Kind]["options"];
}

function relaxed(program: TourProgram): Relaxed {
  const { bound } = relax(program);
  const used = bound.vehicleValues.map(() => 0);
  for (const { vehicle, area, index } of toursInUse(program)) {
    used[program.routes.slot(vehicle, area)] += program.amounts[index];
  }
  return { bound, used, assignment: wholeAssignment(program), warm: saveWarmStart(program), work: program.work };
}

const RUNNERS: { [Kind in JobKind]: (highs: Highs, world: World, job: Job<Kind>) => JobResult<Kind> } = {
  relax: (highs, world, { task }) => relaxed(startProgram(highs, new Routes(world, task))),
  branch(highs, world, { task, options }) {
    const program = startProgram(highs, new Routes(world, task));
    const root = relaxed(program);
    const isNew = options.leaves.length === 0;
    const dived = isNew ? dive(program) : null;
    const tree = branchAndPrice(program, {
      ...options,
      leaves: isNew ? [{ conditions: [], bound: root.bound, settled: false }] : options.leaves,
      best: Math.min(options.best, dived ? weightedValue(dived, task.weights) : Number.POSITIVE_INFINITY),
    });
    return { ...root, leaves: tree.leaves, assignment: tree.assignment ?? dived, work: program.work };
  },
  soonest: (highs, world, { task, options }) => soonest(highs, world, task, options.precision),
};

export function runJob<Kind extends JobKind>(highs: Highs, world: World, job: Job<Kind>): JobResult<Kind> {
  return RUNNERS[job.kind](highs, world, job);
}
