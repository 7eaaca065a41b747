import { type ReactElement, useMemo, useState } from "react";
import { worstScenarioId } from "../../analysis/headline";
import { patientsLeft, patientsMoved, shownScenarioId, sumOf } from "../../analysis/scenarioView";
import { type TimelineRow, timelineOf } from "../../analysis/whatif/timeline";
import { countOf, formatDuration, formatPercent } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import type { ScenarioPlan } from "../../domain/plan";
import { useCurrentSolved, useResult } from "../../state/resultStore";
import { useView } from "../../state/viewStore";
import { describeScenario } from "../../storm/stormName";
import { Button } from "../kit/Button";
import { Badge } from "../kit/Notice";
import { Select } from "../kit/SelectField";
import { basisOf, downloadSheet } from "../whatif/downloadSheet";
import { TimelineChart } from "./TimelineChart";
import { timelineSheet } from "./timelineSheet";
import "./timeline.css";

const FILTERS = {
  all: { label: "All vehicles", keeps: () => true },
  ambus: { label: "AmBuses", keeps: ({ trip }) => trip.vehicle === "ambus" },
  ambulance: { label: "Ambulances", keeps: ({ trip }) => trip.vehicle === "ambulance" },
  tours: { label: "Vehicles that make several runs", keeps: ({ trip }) => trip.loads !== undefined },
} satisfies Record<string, { label: string; keeps: (row: TimelineRow) => boolean }>;
type Filter = keyof typeof FILTERS;

function summaryOf(plan: ScenarioPlan): string {
  const left = patientsLeft(plan) > 0 ? ` It leaves ${countOf(patientsLeft(plan), "patient")} behind.` : "";
  if (plan.trips.length === 0) return `No vehicle goes out in this scenario.${left}`;
  const vehicles = countOf(
    sumOf(plan.trips, (trip) => trip.count),
    "vehicle",
  );
  const moved = countOf(patientsMoved(plan), "patient");
  return `The plan moves ${moved} with ${vehicles}; the last arrives ${formatDuration(plan.lastArrivalMinutes)} after the start.${left}`;
}

function ScenarioTimeline({ solved, plan }: { solved: Solved; plan: ScenarioPlan }): ReactElement {
  const isCurrent = useCurrentSolved() !== null;
  const [filter, setFilter] = useState<Filter>("all");
  const rows = useMemo(() => timelineOf(solved, plan.id), [solved, plan]);
  const shown = rows.filter(FILTERS[filter].keeps);
  const worst = useMemo(() => worstScenarioId(solved), [solved]);
  const scenarios = solved.threat.scenarios.map((scenario) => ({
    value: scenario.id,
    label: `${describeScenario(scenario)} (${formatPercent(scenario.probability)}${scenario.id === worst ? ", the worst" : ""})`,
  }));
  const filters = (Object.keys(FILTERS) as Filter[]).map((value) => ({ value, label: FILTERS[value].label }));
  const save = (): void =>
    downloadSheet(solved.inputs, "timeline", timelineSheet(solved.inputs, plan.id, rows), basisOf(solved));
  return (
    <div className="stack">
      <div className="row timeline-tools">
        <Select
          label="Scenario on the timeline"
          value={plan.id}
          options={scenarios}
          onChange={(scenarioId) => useView.setState({ scenarioId })}
        />
        <Select label="Vehicles on the timeline" value={filter} options={filters} onChange={setFilter} />
        {!isCurrent && <Badge tone="warning">Out of date</Badge>}
        <Button small disabled={!isCurrent} onClick={save}>
          Download CSV
        </Button>
      </div>
      <p>
        {summaryOf(plan)} {shown.length > 0 && <span className="muted">Choose a row for its stages.</span>}
      </p>
      {shown.length > 0 && <TimelineChart key={`${plan.id} ${filter}`} inputs={solved.inputs} rows={shown} />}
      {shown.length === 0 && rows.length > 0 && <p className="muted">No trip in this scenario is of that kind.</p>}
      <p className="hint">{basisOf(solved).join(" ")}</p>
    </div>
  );
}

/** The scenario that the map shows, or the worst while the map shows the expected picture. */
export default function Timeline(): ReactElement {
  const solved = useResult((state) => state.solved);
  const scenarioId = useView((state) => state.scenarioId);
  const id = solved && (shownScenarioId(solved, scenarioId) ?? worstScenarioId(solved));
  const plan = solved?.plan.scenarios.find((scenario) => scenario.id === id);
  if (!solved || !plan) return <p className="muted">The timeline appears with the first plan.</p>;
  return <ScenarioTimeline solved={solved} plan={plan} />;
}
