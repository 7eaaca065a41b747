import { dispatch } from "../dispatch/dispatch";
import { withEnoughVehicles } from "../dispatch/enough";
import { withShelter } from "../dispatch/shelteredFirst";
import { InputError } from "../domain/inputError";
import type { Inputs, Solved } from "../domain/inputs";
import { NO_OPERATION } from "../domain/operation";
import type { DispatchRequest, Timetable } from "../domain/timetable";
import { figuresOf } from "../operation/facts";
import { planAgain } from "../operation/planAgain";
import { type Draft, issuingDesk, withIssue } from "../operation/record";
import { type Known, withReportedRoads } from "../operation/replanRequest";
import { firstRequest } from "../operation/roster";
import { type OperationState, stateOf } from "../operation/state";
import { roadMatrixOf } from "../roads/roadMatrix";
import { routingProgress } from "../roads/roadSummary";
import { roadWarnings } from "../roads/roadWarnings";
import { loadSolver } from "../solver/highs";
import type { DispatchFlags, InputFlags } from "./flags";
import { note, progress, warn } from "./listener";
import { withRoster } from "./read/readDeskFiles";
import { minutesOf, pollsOf, withNews } from "./read/readNews";
import { type Carried, carriedIn, instantOf, type PreviousFile } from "./read/readPrevious";

type Flags = InputFlags & DispatchFlags;

/** The record with one more issue, and where the operation then stands. */
export interface Issued {
  carried: Carried;
  state: OperationState;
  /** The issue's timetable, with all that the coordinator should check among its warnings. */
  timetable: Timetable;
  /** That of a first timetable. */
  request?: DispatchRequest;
}

const DESK = "Command line";

function routed(inputs: Inputs): Known {
  const known = { inputs, roadMatrix: roadMatrixOf(inputs, (share) => progress(routingProgress(100 * share))) };
  for (const warning of roadWarnings(known)) warn(warning);
  return known;
}

export function timetableFor(request: DispatchRequest): Promise<Timetable> {
  return withShelter(request, (each) => dispatch(each, loadSolver, { onProgress: progress }));
}

async function timed<Result>(work: Promise<Result>): Promise<Result> {
  const started = performance.now();
  const result = await work;
  note(`Made the timetable in ${((performance.now() - started) / 1000).toFixed(1)} s.`);
  return result;
}

function issued(carried: Carried, draft: Draft, warnings: string[]): Issued {
  const { start, now = 0 } = draft.timetable;
  const operation = withIssue(carried.operation, draft, {
    at: instantOf(start, now),
    desk: issuingDesk(carried.operation) ?? DESK,
  });
  const state = stateOf(operation, now) as OperationState;
  const all = new Set([...state.notices.map(({ text }) => text), ...warnings, ...draft.timetable.warnings]);
  return { carried: { ...carried, operation }, state, timetable: { ...state.issue.timetable, warnings: [...all] } };
}

/** `solve` gives the plan, which is needed only if it has to station the vehicles. */
export async function firstIssue(flags: Flags, inputs: Inputs, solve: () => Promise<Solved>): Promise<Issued> {
  const operation = await withRoster(NO_OPERATION, flags, inputs, 0);
  const known = flags.roster || inputs.operation.stations ? routed(inputs) : await solve();
  const request = withEnoughVehicles(firstRequest(operation, known));
  const timetable = await timed(timetableFor(request));
  const figures = figuresOf(inputs);
  const carried = { operation, figures, firstFigures: figures, polls: pollsOf(flags) };
  return { ...issued(carried, { inputs, roadMatrix: known.roadMatrix, timetable }, []), request };
}

export async function laterIssue(flags: Flags, inputs: Inputs, previous: PreviousFile): Promise<Issued> {
  const now = minutesOf(flags.now ?? 0, inputs.operation.start);
  if (now < (previous.now ?? 0)) {
    throw new InputError(
      `--now is minute ${now}, and the previous timetable was made at minute ${previous.now}. Give that or a later time.`,
    );
  }
  const { warnings, ...carried } = await withNews(carriedIn(previous, inputs), flags, inputs, now);
  const state = stateOf(carried.operation, now) as OperationState;
  const known = routed(withReportedRoads(state, inputs));
  const draft = await timed(planAgain(state, known, timetableFor, { takesOffer: flags.takeOffer }));
  // What is said of stranded patients changes with their relief, so only the new issue's word on them is kept.
  const before = state.notices.filter(({ subject }) => !state.stranded.some(({ run }) => run === subject));
  return issued(carried, draft, [...warnings, ...before.map(({ text }) => text)]);
}
