import { Fragment, type ReactElement, type ReactNode } from "react";
import type { Flow } from "../../analysis/flows";
import { loadedDrive } from "../../analysis/roadLoad";
import { siteNamer } from "../../analysis/siteIndex";
import { flowFigures, tripFigures } from "../../analysis/tables/trips";
import type { Solved } from "../../domain/inputs";
import { classNoun, type PatientClass } from "../../domain/patientClass";
import type { Trip } from "../../domain/plan";
import { type VehicleType, vehicleCount, vehicleNoun, vehicleTypeOf } from "../../domain/vehicleType";
import { drivesOf } from "../../roads/drives";
import { routeName } from "../../roads/roadNames";
import type { ScreenColumn } from "../kit/DataTable";
import { Badge } from "../kit/Notice";
import { Swatch } from "./columns";

/** Where the patients go, and under it how. The pane is too narrow for a column each. */
function routeColumn<Row extends Flow | Trip>(
  solved: Solved,
  how: (row: Row, type: VehicleType) => string,
): ScreenColumn<Row> {
  const nameOf = siteNamer(solved.inputs.sites);
  const { vehicles } = solved.inputs.settings;
  const drives = drivesOf(solved);
  const via = (row: Row): ReactElement[] =>
    [...drives.roadNames(loadedDrive(solved, row)).entries()].map(([place, name]) => (
      <Fragment key={place}>
        {place === 0 ? ", via " : ", "}
        <span className={routeName(name) ? "route-number" : undefined}>{name}</span>
      </Fragment>
    ));
  const cell = (row: Row): ReactElement => (
    <span className="route">
      <span>{nameOf(row.pickup)}</span> <span className="muted">to {nameOf(row.dropoff)}</span>{" "}
      <span className="keyed hint">
        <Swatch kind={vehicles.findIndex(({ id }) => id === row.vehicle)} />
        <span>
          {how(row, vehicleTypeOf(vehicles, row.vehicle))}
          {via(row)}
        </span>
      </span>
    </span>
  );
  const value = ({ pickup, dropoff }: Row): string => `${nameOf(pickup)} ${nameOf(dropoff)}`;
  return { title: "Hospital and receiver", cell, value, total: () => "Total" };
}

export function withOverrun({ overrunsTMax }: Flow | Trip, time: ReactNode): ReactElement {
  return (
    <>
      {overrunsTMax && <Badge tone="danger">Over T_max</Badge>} {time}
    </>
  );
}

export function flowColumns(solved: Solved): ScreenColumn<Flow>[] {
  return [
    // An average over scenarios is no number of vehicles that anybody could send, so only the type is named.
    routeColumn(solved, (_, type) => `By ${vehicleNoun(type, 1)}`),
    ...flowFigures(solved),
  ];
}

/** "20 non-critical", or for a tour "3 runs: 20 + 20 + 7 non-critical". */
function describeLoad({ loads, patientsEach, patientType }: Trip, classes: PatientClass[]): string {
  const type = classNoun(classes, patientType);
  if (!loads) return `${patientsEach} ${type}`;
  const even = loads.every((load) => load === loads[0]);
  return `${loads.length} runs${even ? ` of ${loads[0]}` : `: ${loads.join(" + ")}`} ${type}`;
}

export function tripColumns(solved: Solved): ScreenColumn<Trip>[] {
  const nameOf = siteNamer(solved.inputs.sites);
  const staging = ({ from, returnTo }: Trip): string =>
    from === returnTo ? nameOf(from) : `${nameOf(from)}, back to ${nameOf(returnTo)}`;
  return [
    routeColumn(
      solved,
      (trip, type) =>
        `${vehicleCount(trip.count, type)}, ${trip.count > 1 ? "each " : ""}${describeLoad(trip, solved.inputs.settings.classes)}, from ${staging(trip)}`,
    ),
    ...tripFigures(solved),
  ];
}
