import type { ReactElement } from "react";
import { formatExpected } from "../../analysis/alerts";
import type { Flow } from "../../analysis/flows";
import { siteNamer } from "../../analysis/siteIndex";
import { formatCount, formatDollars, formatMinutes, formatPercent } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { tripCost } from "../../domain/itinerary";
import type { Trip } from "../../domain/plan";
import type { Column } from "../kit/DataTable";
import { Badge } from "../kit/Notice";
import { numberColumn, PATIENT_LABELS, textColumn } from "./columns";

function routeColumn<Row extends Flow | Trip>({ inputs }: Solved): Column<Row> {
  const nameOf = siteNamer(inputs.sites);
  const cell = ({ pickup, dropoff }: Row): ReactElement => (
    <span className="route">
      <span>{nameOf(pickup)}</span> <span className="muted">to {nameOf(dropoff)}</span>
    </span>
  );
  const sortBy = ({ pickup, dropoff }: Row): string => `${nameOf(pickup)} ${nameOf(dropoff)}`;
  return { header: "Hospital and receiver", cell, sortBy, footer: "Total" };
}

function vehicleColumn<Row extends Flow | Trip>(rows: readonly Row[], count: (row: Row) => number): Column<Row> {
  const cell = (row: Row): ReactElement => {
    const number = formatExpected(count(row));
    const [one, many] = row.vehicle === "ambus" ? ["AmBus", "AmBuses"] : ["ambulance", "ambulances"];
    return (
      <span className="keyed">
        <span className={`swatch swatch-${row.vehicle}`} />
        <span>
          {number} {number === "1" ? one : many}{" "}
          {"patientType" in row && <span className="hint load">each {describeLoad(row)}</span>}
        </span>
      </span>
    );
  };
  return { ...numberColumn("Vehicles", count, formatExpected, rows), numeric: false, cell };
}

function timeColumn<Row extends Flow | Trip>(header: string, minutes: (row: Row) => number): Column<Row> {
  const cell = (row: Row): ReactElement => (
    <>
      {row.overrunsTMax && <Badge tone="danger">Over T_max</Badge>} {formatMinutes(minutes(row))}
    </>
  );
  return { header, numeric: true, cell, sortBy: minutes };
}

export function flowColumns(solved: Solved, flows: readonly Flow[]): Column<Flow>[] {
  return [
    routeColumn(solved),
    vehicleColumn(flows, (flow) => flow.vehicles),
    numberColumn("Patients", (flow) => flow.patients, formatExpected, flows),
    numberColumn("Chance used", (flow) => flow.chance, formatPercent),
    timeColumn("Longest trip", (flow) => flow.longestMinutes),
    numberColumn("Cost", (flow) => flow.cost, formatDollars, flows),
  ];
}

/** "20 non-critical", or for a tour "3 runs: 20 + 20 + 7 non-critical". */
function describeLoad({ loads, patientsEach, patientType }: Trip): string {
  const type = PATIENT_LABELS[patientType].toLowerCase();
  if (!loads) return `${patientsEach} ${type}`;
  const even = loads.every((load) => load === loads[0]);
  return `${loads.length} runs${even ? ` of ${loads[0]}` : `: ${loads.join(" + ")}`} ${type}`;
}

export function tripColumns(solved: Solved, trips: readonly Trip[]): Column<Trip>[] {
  const nameOf = siteNamer(solved.inputs.sites);
  const staging = ({ from, returnTo }: Trip): string =>
    from === returnTo ? nameOf(from) : `${nameOf(from)}, back to ${nameOf(returnTo)}`;
  return [
    routeColumn(solved),
    vehicleColumn(trips, (trip) => trip.count),
    numberColumn("Patients", (trip) => trip.count * trip.patientsEach, formatCount, trips),
    textColumn("Staged at", staging),
    timeColumn("Time away", (trip) => trip.minutes),
    numberColumn("Cost", (trip) => tripCost(trip, solved.inputs.settings), formatDollars, trips),
  ];
}
