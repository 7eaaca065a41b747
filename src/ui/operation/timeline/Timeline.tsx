import { type ReactElement, useMemo, useState } from "react";
import { isConfirmed } from "../../../analysis/operation/missionFacts";
import { indexOf, type VehicleRun } from "../../../analysis/operation/timetableIndex";
import { describeRun } from "../../../analysis/operation/timetableWords";
import { countOf } from "../../../domain/format";
import type { Timetabled } from "../../../domain/operationRecord";
import { patientsOf } from "../../../domain/sums";
import { shownMinute, usePlayback, useShownMinute } from "../../../state/operation/playback";
import { useView } from "../../../state/viewStore";
import { Button } from "../../kit/Button";
import { Select } from "../../kit/SelectField";
import { Swatch } from "../../results/columns";
import { TabLink } from "../../shell/navigation";
import { runsSelected, SelectionChip, selectedVehicle, selectRun } from "../filters";
import type { TimetableProps } from "../WithTimetable";
import { LaneBars } from "./LaneBars";
import { LaneList } from "./LaneList";
import { doorLanes, type Lane, runNear, vehicleLanes } from "./lanes";
import { TimeAxis } from "./TimeAxis";
import "./timeline.css";

const SPANS = [
  { value: "", label: "Whole operation" },
  { value: "720", label: "12 hours" },
  { value: "240", label: "4 hours" },
];
const RUNS_SPOKEN = 6;

/** In a component of its own, so that playing moves one line and draws no lane again. */
function Cursor({ end, from, minutes }: { end: number; from: number; minutes: number }): ReactElement {
  return <div className="timeline-cursor" style={{ left: `${(100 * (useShownMinute(end) - from)) / minutes}%` }} />;
}

function describeLane(timetabled: Timetabled, { label, runs, working, stop }: Lane, isDoor: boolean): string {
  const { clock } = indexOf(timetabled);
  const patients = countOf(patientsOf(runs), "patient");
  const times = working.map(([from, to]) => `${clock.time(from)} to ${clock.time(to)}`).join(", and ");
  const ending = stop === undefined ? "" : ` ${isDoor ? "Deadline" : "Out of service from"} ${clock.time(stop)}.`;
  return `${label}: ${patients} in ${countOf(runs.length, "run")}${times && `, ${times}`}.${ending}`;
}

export function Timeline({ timetabled, operation }: TimetableProps): ReactElement {
  const { end, runs, nameOf, stagingOf } = indexOf(timetabled);
  const selection = useView((view) => view.selection);
  const confirmed = useMemo(
    () => new Set(operation?.runs.flatMap((run) => (isConfirmed(run, "arrived") ? run.id : []))),
    [operation],
  );
  const [byDoor, setByDoor] = useState(false);
  const [span, setSpan] = useState("");
  const [hovered, setHovered] = useState<VehicleRun | null>(null);
  const minutes = Math.min(Number(span) || end, end);
  const from = usePlayback(() => Math.min(end - minutes, Math.floor(shownMinute(end) / minutes) * minutes) || 0);

  const all = useMemo(() => (byDoor ? doorLanes : vehicleLanes)(timetabled), [timetabled, byDoor]);
  const narrowing = !byDoor && selectedVehicle(selection) === undefined ? selection : null;
  const lanes = useMemo(() => {
    const serving = narrowing && new Set(runsSelected(runs, narrowing, stagingOf).map(({ vehicle }) => vehicle));
    return serving ? all.filter(({ id }) => serving.has(id)) : all;
  }, [all, narrowing, runs, stagingOf]);
  if (runs.length === 0) return <p className="table-empty">The timetable has no runs.</p>;

  const selectedId = byDoor
    ? selection?.kind === "site"
      ? selection.site
      : selection?.pickup
    : selectedVehicle(selection);
  const selected = lanes.find(({ id }) => id === selectedId);
  const runAt = (lane: Lane, share: number | null): VehicleRun | undefined =>
    runNear(lane, share === null ? shownMinute(end) : from + share * minutes);
  const select = (lane: Lane, share: number | null): void => {
    if (byDoor) useView.setState({ selection: { kind: "site", site: lane.id } });
    // A vehicle that broke down before its first run has no route.
    else selectRun(runAt(lane, share) ?? { vehicle: lane.id, type: "", pickup: "", dropoff: "" });
  };
  const speak = (lane: Lane): string => {
    const each = byDoor || lane !== selected ? [] : lane.runs.slice(0, RUNS_SPOKEN);
    return [describeLane(timetabled, lane, byDoor), ...each.map((run) => `${describeRun(timetabled, run)}.`)].join(" ");
  };
  const types = timetabled.inputs.settings.vehicles;
  return (
    <>
      <div className="row table-filters">
        <Button small aria-pressed={!byDoor} onClick={() => setByDoor(false)}>
          By vehicle
        </Button>
        <Button small aria-pressed={byDoor} onClick={() => setByDoor(true)}>
          By door
        </Button>
        <Select label="Time in view" value={span} options={SPANS} onChange={setSpan} />
        {narrowing && <SelectionChip selection={narrowing} nameOf={nameOf} />}
      </div>
      <div className="timeline">
        <TimeAxis {...{ timetabled, from, minutes }} />
        {lanes.length === 0 ? (
          <p className="table-empty">No vehicle goes there.</p>
        ) : (
          <LaneList
            label={byDoor ? "Timeline by door" : "Timeline by vehicle"}
            {...{ lanes, selectedId }}
            describe={speak}
            onSelect={select}
            onHover={(lane, share) => setHovered((lane && share !== null && runAt(lane, share)) || null)}
          >
            {(lane) => <LaneBars {...{ lane, from, minutes, types, confirmed }} />}
          </LaneList>
        )}
        <div className="timeline-over">
          <Cursor {...{ end, from, minutes }} />
        </div>
      </div>
      <p className="hint legend timeline-key">
        {types.map(
          ({ id, name }, row) =>
            timetabled.timetable.vehicles.some(({ type }) => type === id) && (
              <span key={id} className="keyed">
                <Swatch kind={row} /> {name}
                {!byDoor && ", loaded"}
              </span>
            ),
        )}
        {!byDoor && <span data-key="doors">At a door</span>}
        {confirmed.size > 0 && <span data-key="arrived">Arrived</span>}
        {lanes.some(({ stop }) => stop !== undefined) && (
          <span data-key="stop">{byDoor ? "Deadline" : "Broke down"}</span>
        )}
      </p>
      <p className="hint timeline-detail">
        {hovered ? (
          `${hovered.vehicle}, run ${hovered.id}: ${describeRun(timetabled, hovered)}.`
        ) : selected ? (
          <>
            {describeLane(timetabled, selected, byDoor)} <TabLink tab="runs">List its runs</TabLink>
          </>
        ) : (
          `${countOf(lanes.length, byDoor ? "door" : "vehicle")}. Point at a bar for its run, or use the arrow keys.`
        )}
      </p>
    </>
  );
}
