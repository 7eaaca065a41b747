import type { ReactElement } from "react";
import { requestSentence } from "../../analysis/operation/riskWords";
import type { Stationing } from "../../domain/plan";
import { useInputs } from "../../state/inputsStore";
import { editOperation } from "../../state/operation/order";
import { Button } from "../kit/Button";
import { FinishAgainstFleet } from "./FinishAgainstFleet";
import { Stations } from "./Roster";
import type { TimetableProps } from "./WithTimetable";

/** An area with no vehicles left closes. */
function withCount(stations: Stationing[], id: string, type: string, count: number): Stationing[] {
  const known = stations.some((area) => area.id === id) ? stations : [...stations, { id, vehicles: {} }];
  return known
    .map((area) => (area.id === id ? { id, vehicles: { ...area.vehicles, [type]: count } } : area))
    .filter((area) => area.id !== id || Object.values(area.vehicles).some(Boolean));
}

/** Finish against fleet, and the vehicles at each staging area. */
export default function Fleet({ timetabled, state }: TimetableProps): ReactElement {
  const inputs = useInputs((store) => store.inputs);
  const { operation } = inputs;
  const stations = operation.stations ?? timetabled.timetable.stations;

  return (
    <>
      {timetabled.timetable.ordered.length > 0 && (
        <FinishAgainstFleet draft={timetabled} isSettled={state === "final"} />
      )}
      <p data-request>{requestSentence(timetabled)}</p>
      <div className="row in-view">
        <h3>Vehicles at staging</h3>
        {operation.stations ? (
          <Button variant="link" onClick={() => editOperation({ stations: null })}>
            Go back to the plan's
          </Button>
        ) : (
          <span className="hint">As many of the plan's as are enough</span>
        )}
      </div>
      <Stations
        {...{ inputs, stations }}
        onChange={(id, type, count) => editOperation({ stations: withCount(stations, id, type, count) })}
      />
    </>
  );
}
