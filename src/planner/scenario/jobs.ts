import type { Highs } from "highs";
import { type Screening, screen } from "../transport/screen";
import { isTransportProblem, solveByAmbulance } from "./ambulancesOnly";
import { branchAndPrice, type TreeResult, type TreeSearch } from "./branchAndPrice";
import { dive } from "./dive";
import { relax, vehiclesUsed } from "./relaxation";
import { Routes } from "./routes";
import { wholeAssignment } from "./routeTotals";
import { type Soonest, type SoonestOptions, soonest } from "./soonest";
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
  warm: WarmStart | null;
  work: number;
}

interface JobKinds {
  relax: { options: { precision: number }; result: Relaxed };
  /** No leaves starts a new tree, with a dive. */
  branch: { options: TreeSearch & { precision: number }; result: Relaxed & TreeResult };
  screen: { options: null; result: Screening };
  soonest: { options: SoonestOptions; result: Soonest };
}

export type JobKind = keyof JobKinds;
export type JobResult<Kind extends JobKind> = JobKinds[Kind]["result"];

/** A job holds all that it needs and keeps nothing, so any thread gives the same result for it. */
export interface Job<Kind extends JobKind = JobKind> {
  kind: Kind;
  task: Task;
  options: JobKinds[Kind]["options"];
}

function relaxed(program: TourProgram, precision: number): Relaxed {
  const bound = relax(program, precision);
  const used = vehiclesUsed(program);
  return { bound, used, assignment: wholeAssignment(program), warm: saveWarmStart(program), work: program.work };
}

const RUNNERS: { [Kind in JobKind]: (highs: Highs, world: World, job: Job<Kind>) => JobResult<Kind> } = {
  relax(highs, world, { task, options }) {
    const routes = new Routes(world, task);
    if (!isTransportProblem(routes)) return relaxed(startProgram(highs, routes), options.precision);
    const { assignment, bound } = solveByAmbulance(routes);
    return {
      bound,
      used: assignment.used,
      assignment,
      warm: null,
      work: (routes.demands.length * world.network.receivers) / 10,
    };
  },
  branch(highs, world, { task, options }) {
    const routes = new Routes(world, task);
    if (isTransportProblem(routes)) {
      const solved = RUNNERS.relax(highs, world, { kind: "relax", task, options });
      return { ...solved, leaves: [{ conditions: [], bound: solved.bound, settled: true }] };
    }
    const program = startProgram(highs, routes);
    const root = relaxed(program, options.precision);
    const isNew = options.leaves.length === 0;
    const dived = isNew ? dive(program) : null;
    const tree = branchAndPrice(program, {
      ...options,
      leaves: isNew ? [{ conditions: [], bound: root.bound, settled: false }] : options.leaves,
      best: Math.min(options.best, dived ? weightedValue(dived, task.weights) : Number.POSITIVE_INFINITY),
    });
    return { ...root, leaves: tree.leaves, assignment: tree.assignment ?? dived, work: program.work };
  },
  screen: (_, world, { task }) => screen(world, task),
  soonest: (highs, world, { task, options }) => soonest(highs, world, task, options),
};

export function runJob<Kind extends JobKind>(highs: Highs, world: World, job: Job<Kind>): JobResult<Kind> {
  return RUNNERS[job.kind](highs, world, job);
}
