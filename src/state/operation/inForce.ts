import { unplannedIn } from "../../analysis/operation/uncovered";
import type { Issue, Timetabled } from "../../domain/operationRecord";
import { useInputs } from "../inputsStore";
import { type PlanState, useResult } from "../resultStore";
import { useDraft } from "./draft";
import { useIssue, useOperation } from "./record";

export interface InForce {
  /** The issued timetable, or else the newest draft. */
  timetabled: Timetabled | null;
  issue: Issue | null;
  /** "issued" and "final" are fit to print. A "stale" draft comes from earlier inputs. */
  state: PlanState | "issued";
  /** Why the present inputs give no draft. */
  problem: string | null;
}

export function useInForce(): InForce {
  const issue = useIssue();
  const [draft, failure] = [useDraft((store) => store.draft), useDraft((store) => store.failure)];
  const isFinal = useDraft(({ search }) => search?.stage === "ended");
  const isCurrent = useInputs(({ inputs }) => draft?.inputs === inputs);
  const hasFailed = useInputs(({ inputs }) => failure?.inputs === inputs);
  const planProblem = useResult((result) => result.failure?.message ?? null);
  if (issue) return { timetabled: issue, issue, state: "issued", problem: null };
  const state = !draft ? "none" : !isCurrent ? "stale" : isFinal ? "final" : "improving";
  return { timetabled: draft, issue, state, problem: (hasFailed && failure?.message) || planProblem };
}

export interface Answering {
  /** The issued timetable, or else the final draft for the present inputs. */
  timetabled: Timetabled | null;
  /** "Issue 2" or "Draft"; with no timetable, a sentence that says why. */
  status: string;
  isIssued: boolean;
  /** Those whom reports have left with no orders since the issue, as phrases. */
  unplanned: readonly string[];
}

const NOBODY: readonly string[] = [];

/** The timetable that may answer for the start, the request, the cost and those left. */
export function useAnswering(): Answering {
  const { timetabled, issue, state, problem } = useInForce();
  const operation = useOperation();
  const unplanned = operation ? unplannedIn(operation) : NOBODY;
  if (issue) return { timetabled, status: `Issue ${issue.number}`, isIssued: true, unplanned };
  if (state === "final" && !problem) return { timetabled, status: "Draft", isIssued: false, unplanned };
  const waiting = state === "stale" ? "The timetable is out of date. Making a new one…" : "Making the timetable…";
  const status = problem ? "The timetable could not be made: see Operation." : waiting;
  return { timetabled: null, status, isIssued: false, unplanned };
}
