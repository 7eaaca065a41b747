import type { ReactElement } from "react";
import { assumedSiteCount } from "../../analysis/assumptions";
import { formatGap } from "../../analysis/decision";
import { indexOf } from "../../analysis/operation/timetableIndex";
import { countOf, shorten } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { costGap } from "../../domain/plan";
import { patientsOf } from "../../domain/sums";
import { withoutRuns } from "../../operation/gaps";
import { sumOfLedger } from "../../operation/ledger";
import { useAnswering } from "../../state/operation/inForce";
import { useOperation } from "../../state/operation/record";
import { usePlanState, useResult } from "../../state/resultStore";

/** What holds for every slide: the incident, what is assumed, whether the plan is current, and whom the timetable leaves. */
export function SlideStatus({ solved }: { solved: Solved }): ReactElement {
  const state = usePlanState();
  const failed = useResult((result) => result.failure !== null);
  const operation = useOperation();
  const { timetabled } = useAnswering();
  const troubles = {
    stranded: sumOfLedger(operation?.ledger ?? []).stranded,
    "with no run": operation ? patientsOf(withoutRuns(operation)) : 0,
    "left behind": timetabled ? indexOf(timetabled).patientsLeft : 0,
  };
  const caveats = [
    assumedSiteCount(solved.inputs) > 0 && "Patient counts assumed",
    solved.threat.estimated && "Flooding estimated",
  ];
  return (
    <div className="slide-status" data-state={state}>
      <span>{[shorten(solved.inputs.incident.name, 40), ...caveats].filter(Boolean).join(" · ")}</span>

      {state === "stale" ? (
        <span className="slide-flag tone-warning">
          Out of date: {failed ? "the new inputs gave no plan" : "planning…"}
        </span>
      ) : (
        state === "improving" && <span>Improving: within {formatGap(costGap(solved.plan))}</span>
      )}
      {Object.entries(troubles).map(
        ([trouble, count]) =>
          count > 0 && (
            <span key={trouble} className="slide-flag tone-danger">
              {countOf(count, "patient")} {trouble}
            </span>
          ),
      )}
    </div>
  );
}
