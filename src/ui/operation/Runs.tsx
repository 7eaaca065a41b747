import { Check, Pencil } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { isConfirmed, type Step } from "../../analysis/operation/missionFacts";
import { indexOf, type VehicleRun } from "../../analysis/operation/timetableIndex";
import { describeLoad } from "../../analysis/operation/timetableWords";
import type { RunState } from "../../operation/runs";
import { report } from "../../state/operation/reports";
import { useView } from "../../state/viewStore";
import { Button } from "../kit/Button";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { IconButton } from "../kit/IconButton";
import { Badge } from "../kit/Notice";
import { Select } from "../kit/SelectField";
import { fromAndTo, runsSelected, SelectionChip, selectedVehicle, selectRun, useSearch } from "./filters";
import { RunDialog } from "./reports/RunDialog";
import type { TimetableProps } from "./WithTimetable";

/** `real` is absent in a draft. */
type Row = VehicleRun & { real?: RunState };

const FILTERS = {
  "Not yet arrived": (run) => !isConfirmed(run, "arrived"),
  Waiting: ({ stage }) => stage === "waiting",
  Aboard: (run) => run.stage !== "waiting" && run.stage !== "failed" && !isConfirmed(run, "arrived"),
  "Only presumed": ({ status }) => status === "presumed",
  Arrived: (run) => isConfirmed(run, "arrived"),
  "All runs": () => true,
} satisfies Record<string, (run: RunState) => boolean>;

type FilterName = keyof typeof FILTERS;

const FILTER_OPTIONS = (Object.keys(FILTERS) as FilterName[]).map((name) => ({ value: name, label: name }));

/** The next thing that can happen to a run, reported at the present minute. */
function NextReport({ run, now }: { run: RunState; now: number }): ReactElement | null {
  if (isConfirmed(run, "arrived") || run.stage === "failed") return null;
  const kind = run.isLoadConfirmed ? "arrived" : "loaded";
  return (
    <Button
      small
      title="At the present minute. The pencil takes any other time."
      aria-label={`Report run ${run.id} as ${kind} now`}
      // Not in the minute of loading, so that a double click cannot report both.
      disabled={run.isLoadConfirmed && now <= run.departs}
      onClick={() => report([{ kind, subject: run.id, at: now }])}
    >
      {run.isLoadConfirmed ? "Arrived" : "Loaded"}
    </Button>
  );
}

/** Every run, in the order of loading: at its real times where they are known, and else at the best estimate. */
export function Runs({ timetabled, operation }: TimetableProps): ReactElement {
  const { runs: issued, clock, nameOf, stagingOf } = indexOf(timetabled);
  const selection = useView((view) => view.selection);
  const [search, isSought] = useSearch("Find a vehicle, run or site");
  const [filter, setFilter] = useState<FilterName>("Not yet arrived");
  // A run reported here stays listed, so that the next does not slide under the pointer.
  const [touched, setTouched] = useState<string[]>([]);
  const [chosen, setChosen] = useState("");
  const runs = useMemo((): Row[] => {
    if (!operation) return issued;
    const places = new Map(issued.map(({ id }, place) => [id, place]));
    return operation.runs
      .map((real) => ({ ...real, type: operation.fleet.units.get(real.vehicle)?.type ?? "", real }))
      .sort((a, b) => (places.get(a.id) ?? -1) - (places.get(b.id) ?? -1));
  }, [issued, operation]);
  const rows = useMemo(() => {
    return (selection ? runsSelected(runs, selection, stagingOf) : runs).filter(
      (run) =>
        (!run.real || touched.includes(run.id) || FILTERS[filter](run.real)) &&
        isSought(run.id, run.vehicle, nameOf(run.pickup), nameOf(run.dropoff)),
    );
  }, [runs, selection, stagingOf, nameOf, isSought, filter, touched]);
  const edited = operation?.runs.find(({ id }) => id === chosen);

  const choose = (name: FilterName): void => {
    setFilter(name);
    setTouched([]);
  };
  const time = ({ real }: Row, step: Step, minute: number): ReactElement => {
    if (real?.stage === "failed" && step === "arrived") return <span className="late">Broke down</span>;
    if (real && isConfirmed(real, step)) {
      return (
        <span className="marked">
          <Check role="img" aria-label="confirmed" /> {clock.time(minute)}
        </span>
      );
    }
    const isPresumed = operation !== null && real?.status === "presumed" && minute <= operation.now;
    return (
      <span className={isPresumed ? "presumed" : undefined}>
        {isPresumed && "presumed "}
        {clock.time(minute)}
      </span>
    );
  };
  const columns: ScreenColumn<Row>[] = [
    {
      title: "Vehicle and run",
      cell: (run) => (
        <span className="run-name">
          {run.vehicle}
          <span className="hint">
            {run.id}: {describeLoad(timetabled, run)}
          </span>
        </span>
      ),
      value: ({ vehicle }) => vehicle,
    },
    fromAndTo(nameOf, ({ divertedFrom, relieves }) => (
      <>
        {divertedFrom !== undefined && <Badge tone="warning">Diverted</Badge>}
        {relieves !== undefined && <Badge tone="danger">Relieves {relieves}</Badge>}
      </>
    )),
    {
      title: "Departs, arrives",
      numeric: true,
      cell: (run) => (
        <span className="run-name">
          {time(run, "loaded", run.departs)}
          {time(run, "arrived", run.unloads)}
        </span>
      ),
      value: ({ departs }) => departs,
    },
  ];
  if (operation) {
    columns.push({
      title: "Report",
      numeric: true,
      cell: (run) => (
        <span className="keyed run-marks" onClickCapture={() => setTouched([...touched, run.id])}>
          {run.real && <NextReport run={run.real} now={operation.now} />}
          <IconButton small label={`Report on run ${run.id}`} icon={Pencil} onClick={() => setChosen(run.id)} />
        </span>
      ),
    });
  }
  return (
    <>
      <div className="row table-filters">
        {search}
        {operation && <Select label="Which runs" value={filter} options={FILTER_OPTIONS} onChange={choose} />}
        {selection && <SelectionChip {...{ selection, nameOf }} />}
      </div>
      <DataTable
        label="Runs"
        {...{ columns, rows }}
        pageSize={20}
        rowKey={({ id }) => id}
        onSelect={selectRun}
        isSelected={({ vehicle }) => vehicle === selectedVehicle(selection)}
        empty="There is no such run."
      />
      {operation && edited && <RunDialog state={operation} run={edited} onClose={() => setChosen("")} />}
    </>
  );
}
