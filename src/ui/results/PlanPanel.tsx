import { memo, type ReactElement, useDeferredValue } from "react";
import { shownScenarioId } from "../../analysis/scenarioView";
import { usePlanState, useResult } from "../../state/resultStore";
import { useView } from "../../state/viewStore";
import { Assumptions } from "./Assumptions";
import { Costs } from "./Costs";
import { LeftBehindTable } from "./LeftBehindTable";
import { NotAssessed } from "./NotAssessed";
import { ReceiverTable, StagingTable } from "./SiteTables";
import { Trips } from "./Trips";

const PANELS = {
  flooding: memo(NotAssessed),
  trips: memo(Trips),
  staging: memo(StagingTable),
  receivers: memo(ReceiverTable),
  left: memo(LeftBehindTable),
  costs: memo(Costs),
  assumptions: memo(Assumptions),
};

/** A tab drawn from the plan. It renders at low priority, after the decision and never in a slider's way. */
export function PlanPanel({ tab }: { tab: keyof typeof PANELS }): ReactElement {
  const newest = useResult((result) => result.solved);
  const solved = useDeferredValue(newest);
  const scenarioId = useView((view) => view.scenarioId);
  const stale = usePlanState() === "stale";
  if (!solved) return <p className="table-empty">There is no plan yet.</p>;
  const Panel = PANELS[tab];
  return (
    <div className="stack plan-panel" aria-busy={stale || solved !== newest}>
      <Panel solved={solved} scenarioId={shownScenarioId(solved, scenarioId)} />
    </div>
  );
}
