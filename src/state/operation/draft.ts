import { create } from "zustand";
import { identityOf } from "../../domain/identity";
import { describeFailure } from "../../domain/inputError";
import type { Inputs, Solved } from "../../domain/inputs";
import type { Timetabled } from "../../domain/operationRecord";
import type { DispatchRequest, FleetCurve, Timetable } from "../../domain/timetable";
import { firstRequest } from "../../operation/roster";
import { dispatchInWorker } from "../../worker/dispatchClient";
import { useInputs } from "../inputsStore";
import { NewestJob } from "../newestJob";
import { type ResultState, useResult } from "../resultStore";
import { useView, type ViewState } from "../viewStore";
import { presentRecord, useRecord } from "./record";

/** A timetable that is not on show waits this long after the plan, so that it never competes with one. */
const QUIET_MILLISECONDS = 1500;

/** All that is worked out before the first issue. */
export interface DraftState {
  /** The newest verified timetable. It stays on screen until one for newer inputs arrives. */
  draft: Timetabled | null;
  /** The last search that ended or is under way. A plan that gives the same request takes it over. */
  search: { key: string; solved: Solved; stage: "begun" | "improving" | "ended" } | null;
  failure: { inputs: Inputs; message: string } | null;
  /** Finish against fleet, for the request with this key. */
  study: { key: string; curve: FleetCurve | null; problem: string | null } | null;
}

export const useDraft = create<DraftState>()(() => ({ draft: null, search: null, failure: null, study: null }));

/** All that decides whether a draft is made. */
export interface Situation
  extends Pick<ResultState, "solved" | "progress">,
    Pick<ViewState, "step" | "briefing" | "dragging"> {
  inputs: Inputs;
  isIssued: boolean;
  hasFailed: boolean;
}

/** "stop" cancels a search that is under way, and "hold" leaves it, since it may yet be wanted. */
export function moveIn(situation: Situation): "stop" | "hold" | "draft" | "draftWhenQuiet" {
  const { inputs, solved, progress, step, briefing } = situation;
  if (situation.isIssued || situation.dragging) return "stop";
  // The stations are taken from the plan only once it is settled.
  const isPlanned = solved?.inputs === inputs && (progress === null || inputs.operation.stations !== null);
  // Between an edit and the word that its plan is the same, nothing is being planned.
  if (!isPlanned) return progress === null ? "hold" : "stop";
  if (situation.hasFailed) return "hold";
  if (step === "operation" || briefing || (step === "order" && inputs.advisory !== null)) return "draft";
  return progress === null ? "draftWhenQuiet" : "hold";
}

export function dispatchFailure(error: unknown): string {
  return describeFailure(error, "The timetable could not be made, and your work is intact.");
}

/** Equal for requests that give the same timetable. */
export function requestKey({ sites, distances, roadMatrix, operation, ...rest }: DispatchRequest): string {
  const { orderAt, prepareHours, requestLeadHours, decisionHours, earlierVerdicts, stations, ...timing } = operation;
  return JSON.stringify([[sites, distances, roadMatrix ?? null].map(identityOf), timing, rest]);
}

const job = new NewestJob();
let quiet: ReturnType<typeof setTimeout> | undefined;

function show(timetable: Timetable, stage: "improving" | "ended"): void {
  const { search } = useDraft.getState();
  if (!search) return;
  const { inputs, roadMatrix } = search.solved;
  useDraft.setState({ draft: { timetable, inputs, roadMatrix }, search: { ...search, stage }, failure: null });
}

function fail(error: unknown, { inputs }: Solved): void {
  job.cancel();
  useDraft.setState({ search: null, failure: { inputs, message: dispatchFailure(error) } });
}

function draftFrom(solved: Solved): void {
  const { search, draft } = useDraft.getState();
  try {
    const request = firstRequest(presentRecord(), solved);
    const key = requestKey(request);
    if (search?.key !== key) {
      useDraft.setState({ search: { key, solved, stage: "begun" } });
      job.start(
        ({ signal, ifNewest }) =>
          dispatchInWorker(request, { signal, onTimetable: ifNewest((best) => show(best, "improving")) }),
        (ending) =>
          "result" in ending
            ? show(ending.result, "ended")
            : fail(ending.error, useDraft.getState().search?.solved ?? solved),
      );
    } else if (search.solved !== solved) {
      useDraft.setState({ search: { ...search, solved } });
      if (draft && search.stage !== "begun") show(draft.timetable, search.stage);
    }
  } catch (error) {
    fail(error, solved);
  }
}

function makeMove(): void {
  const [{ inputs }, result] = [useInputs.getState(), useResult.getState()];
  const hasFailed = useDraft.getState().failure?.inputs === inputs;
  const move = moveIn({
    ...result,
    ...useView.getState(),
    inputs,
    hasFailed,
    isIssued: presentRecord().issues.length > 0,
  });
  clearTimeout(quiet);
  if (move === "draft") draftFrom(result.solved as Solved);
  else if (move === "draftWhenQuiet") quiet = setTimeout(() => draftFrom(result.solved as Solved), QUIET_MILLISECONDS);
  else if (move === "stop" && job.isRunning) {
    job.cancel();
    useDraft.setState({ search: null });
  }
}

export function draftAgain(): void {
  useDraft.setState({ failure: null });
  makeMove();
}

/** Keeps a draft for the present inputs, until the function returned is called. */
export function keepDrafted(): () => void {
  const matters = ({ step, briefing, dragging }: ViewState): string => [step, briefing, dragging].join();
  const stops = [
    useResult.subscribe(makeMove),
    useRecord.subscribe(makeMove),
    useView.subscribe((view, before) => matters(view) !== matters(before) && makeMove()),
  ];
  makeMove();
  return () => {
    for (const stop of stops) stop();
  };
}
