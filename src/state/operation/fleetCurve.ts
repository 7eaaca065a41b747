import { useEffect } from "react";
import { dispatchRequest } from "../../dispatch/request";
import type { Timetabled } from "../../domain/operationRecord";
import type { DispatchRequest } from "../../domain/timetable";
import { fleetCurveInWorker } from "../../worker/dispatchClient";
import { NewestJob } from "../newestJob";
import { type DraftState, dispatchFailure, requestKey, useDraft } from "./draft";

const job = new NewestJob();

function requestOf({ timetable: { stations }, inputs, roadMatrix }: Timetabled): DispatchRequest {
  return dispatchRequest({ inputs: { ...inputs, operation: { ...inputs.operation, stations } }, roadMatrix });
}

export function forgetFleetCurve(): void {
  useDraft.setState({ study: null });
}

/**
 * Finish against fleet, worked out while a caller shows it and the draft is settled. It outlives a change of the
 * stations, so that taking one of its fleets leaves the others to compare. Null while it is being worked out.
 */
export function useFleetCurve(draft: Timetabled, isSettled: boolean): DraftState["study"] {
  const { decisionHours, requestLeadHours } = draft.inputs.operation;
  const key = `${decisionHours + requestLeadHours} ${requestKey({ ...requestOf(draft), stations: [] })}`;
  const study = useDraft((state) => (state.study?.key === key ? state.study : null));
  useEffect(() => {
    if (study || !isSettled) return;
    job.start(
      ({ signal }) => fleetCurveInWorker(requestOf(draft), signal),
      (ending) => {
        const [curve, problem] = "result" in ending ? [ending.result, null] : [null, dispatchFailure(ending.error)];
        useDraft.setState({ study: { key, curve, problem } });
      },
    );
    return () => job.cancel();
  }, [draft, key, study, isSettled]);
  return study;
}
