import { Pencil, X } from "lucide-react";
import { type ReactElement, type ReactNode, useCallback, useState } from "react";
import type { VehicleRun } from "../../analysis/operation/timetableIndex";
import { shorten } from "../../domain/format";
import type { Run } from "../../domain/timetable";
import { type Selection, useView } from "../../state/viewStore";
import { Button } from "../kit/Button";
import type { ScreenColumn } from "../kit/DataTable";
import { IconButton } from "../kit/IconButton";
import { isRouteSelected } from "../results/selection";

const LONGEST_NAME = 26;

/** A search box, and whether what is typed in it is in any of a row's texts. */
export function useSearch(label: string): [box: ReactElement, isSought: (...texts: string[]) => boolean] {
  const [sought, setSought] = useState("");
  const words = sought.trim().toLowerCase();
  const isSought = useCallback((...texts: string[]) => texts.join("\n").toLowerCase().includes(words), [words]);
  const names = { "aria-label": label, placeholder: label };
  const box = <input type="search" {...names} value={sought} onChange={({ target }) => setSought(target.value)} />;
  return [box, isSought];
}

/** Says that a list shows only what is selected, and lets that go. */
export function SelectionChip({
  selection,
  nameOf,
}: {
  selection: Selection;
  nameOf(id: string): string;
}): ReactElement {
  const name = (id: string): string => shorten(nameOf(id), LONGEST_NAME);
  const label =
    selection.kind === "site"
      ? name(selection.site)
      : (selection.vehicleId ?? `${name(selection.pickup)} → ${name(selection.dropoff)}`);
  return (
    <Button small aria-pressed title="Show all" onClick={() => useView.setState({ selection: null })}>
      Only {label} <X aria-hidden />
    </Button>
  );
}

/** Picks the run's route on the map, and its vehicle everywhere. */
export function selectRun(run: Pick<VehicleRun, "pickup" | "dropoff" | "type" | "vehicle">): void {
  const { pickup, dropoff, type, vehicle } = run;
  useView.setState({ selection: { kind: "flow", pickup, dropoff, vehicle: type, vehicleId: vehicle } });
}

export function selectedVehicle(selection: Selection | null): string | undefined {
  return selection?.kind === "flow" ? selection.vehicleId : undefined;
}

/** The runs of the selected vehicle, route or site; for a staging area, those of the shifts that leave it. */
export function runsSelected<Row extends VehicleRun>(
  runs: Row[],
  selection: Selection,
  stagingOf: ReadonlyMap<string, string>,
): Row[] {
  const vehicle = selectedVehicle(selection);
  if (vehicle !== undefined) return runs.filter((run) => run.vehicle === vehicle);
  return runs.filter(
    (run) =>
      isRouteSelected(selection, { ...run, vehicle: run.type }) ||
      (selection.kind === "site" && stagingOf.get(run.id) === selection.site),
  );
}

/** A pencil on each row, which opens its dialog of reports. */
export function reportColumn<Row>(nameOf: (row: Row) => string, onOpen: (row: Row) => void): ScreenColumn<Row> {
  const cell = (row: Row): ReactElement => (
    <IconButton small label={`Report on ${nameOf(row)}`} icon={Pencil} onClick={() => onOpen(row)} />
  );
  return { title: "Report", numeric: true, cell };
}

/** The pane is too narrow for a column for each end of the route. `marks` stand under them. */
export function fromAndTo<Row extends Pick<Run, "pickup" | "dropoff">>(
  nameOf: (id: string) => string,
  marks: (row: Row) => ReactNode,
): ScreenColumn<Row> {
  const cell = (row: Row): ReactElement => (
    <span className="run-places">
      <span title={nameOf(row.pickup)}>{nameOf(row.pickup)}</span>
      <span title={nameOf(row.dropoff)}>→ {nameOf(row.dropoff)}</span>
      {marks(row)}
    </span>
  );
  return { title: "From and to", value: ({ pickup }) => nameOf(pickup), cell };
}
