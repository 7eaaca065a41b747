import type { Step } from "../../analysis/operation/journeys";
import { added, type Column, inFile, type Table } from "../../analysis/tables/columns";
import { missionKey } from "../../analysis/tables/missions";
import { siteColumns, timeColumns } from "../../analysis/tables/timetableColumns";
import { classNoun } from "../../domain/patientClass";
import { vehicleTypeOf } from "../../domain/vehicleType";
import type { Load, Printouts } from "./printouts";
import type { Team } from "./teams";

type Of<Row> = (row: Row) => Partial<Load> | undefined;

function runColumns<Row>({ changes }: Printouts, of: Of<Row>): Column<Row>[] {
  return inFile({ run: (row) => of(row)?.id ?? null, change: (row) => changes.get(of(row)?.id ?? "")?.kind ?? null });
}

export function typeName({ inputs }: Printouts, load?: Partial<Load>): string | null {
  return load?.type === undefined ? null : vehicleTypeOf(inputs.settings.vehicles, load.type).name;
}

function vehicleColumns<Row>(printouts: Printouts, of: Of<Row>): Column<Row>[] {
  return inFile({ vehicle: (row) => of(row)?.vehicle ?? null, vehicle_type: (row) => typeName(printouts, of(row)) });
}

function loadColumns<Row>({ inputs }: Printouts, of: Of<Row>): Column<Row>[] {
  return inFile({
    patient_type: (row) => classNoun(inputs.settings.classes, of(row)?.patientType ?? ""),
    patients: (row) => of(row)?.patients ?? null,
  });
}

function missionColumns<Row>({ timetable }: Printouts, of: (row: Row) => Load | undefined): Column<Row>[] {
  const phones = new Map(timetable.vehicles.map(({ id, phone }) => [id, phone]));
  const key = (load?: Load): string | null => (load ? missionKey(load) : null);
  return added(
    inFile({
      team: (row) => of(row)?.team ?? null,
      mission: (row) => key(of(row)),
      relieves: (row) => of(row)?.relieves ?? null,
      vehicle_phone: (row) => phones.get(of(row)?.vehicle ?? "") ?? null,
    }),
  );
}

/** To be filled in by hand. */
function blanks<Row>(...names: string[]): Column<Row>[] {
  return names.map((csv) => ({ csv, value: () => null }));
}

export function assignmentsTable(printouts: Printouts, teams: readonly Team[]): Table<Step> {
  const loadOf = ({ run, team }: Step): Load | undefined => run && { ...run, team };
  const columns = [
    ...inFile<Step>({ team: (step) => step.team, vehicle: (step) => step.vehicle }),
    ...inFile<Step>({ vehicle_type: (step) => step.type.name, shift: (step) => step.shift }),
    ...siteColumns<Step>(printouts, { csv: "from" }, (step) => step.from),
    ...timeColumns<Step>(printouts, { csv: "leaves" }, (step) => step.leaves),
    ...siteColumns<Step>(printouts, { csv: "to" }, (step) => step.to),
    ...inFile<Step>({ roads: (step) => step.roads.join(", ") }),
    ...timeColumns<Step>(printouts, { csv: "due" }, (step) => step.due),
    ...inFile<Step>({ task: (step) => step.task }),
    ...runColumns(printouts, loadOf),
    ...loadColumns(printouts, loadOf),
    ...missionColumns(printouts, loadOf).filter(({ csv }) => csv !== "team"),
  ];
  return { columns, rows: teams.flatMap(({ steps }) => steps) };
}

const itself = (load: Load): Load => load;

function carriedColumns(printouts: Printouts): Column<Load>[] {
  return [...runColumns(printouts, itself), ...vehicleColumns(printouts, itself), ...loadColumns(printouts, itself)];
}

export function departuresTable(printouts: Printouts, sites: readonly string[]): Table<Load> {
  return {
    rows: sites.flatMap((site) => printouts.departures.get(site) ?? []),
    columns: [
      ...siteColumns<Load>(printouts, { csv: "pickup" }, (load) => load.pickup),
      ...timeColumns<Load>(printouts, { csv: "loads" }, (load) => load.loads),
      ...timeColumns<Load>(printouts, { csv: "departs" }, (load) => load.departs),
      ...carriedColumns(printouts),
      ...siteColumns<Load>(printouts, { csv: "dropoff" }, (load) => load.dropoff),
      ...timeColumns<Load>(printouts, { csv: "arrives" }, (load) => load.unloads),
      ...missionColumns(printouts, itself),
    ],
  };
}

export function arrivalsTable(printouts: Printouts, sites: readonly string[]): Table<Load> {
  return {
    rows: sites.flatMap((site) => printouts.arrivals.get(site) ?? []),
    columns: [
      ...siteColumns<Load>(printouts, { csv: "dropoff" }, (load) => load.dropoff),
      ...timeColumns<Load>(printouts, { csv: "arrives" }, (load) => load.unloads),
      ...carriedColumns(printouts),
      ...siteColumns<Load>(printouts, { csv: "pickup" }, (load) => load.pickup),
      ...timeColumns<Load>(printouts, { csv: "departs" }, (load) => load.departs),
      ...blanks<Load>("arrived_at"),
      ...missionColumns(printouts, itself),
    ],
  };
}

/** A patient who is left has no load. */
export interface Patient {
  site: string;
  number: number;
  patientType: string;
  load?: Load;
}

export const NO_TRANSPORT = "NO TRANSPORT YET";

export function patientsAt({ departures, timetable }: Printouts, site: string): Patient[] {
  return [
    ...(departures.get(site) ?? []).map((load) => ({ ...load, load })),
    ...timetable.unserved.filter((left) => left.site === site).map((left) => ({ ...left, load: undefined })),
  ]
    .flatMap(({ patients, patientType, load }) => Array.from({ length: patients }, () => ({ site, patientType, load })))
    .map((patient, index) => ({ ...patient, number: index + 1 }));
}

/**
 * A row for each patient, after HICS 255. Names are written in by hand, or in the hospital's own copy: Highground never
 * has them.
 */
export function manifestTable(printouts: Printouts, sites: readonly string[]): Table<Patient> {
  const { classes } = printouts.inputs.settings;
  const loadOf = ({ load }: Patient): Load | undefined => load;
  const columns: Column<Patient>[] = [
    ...siteColumns<Patient>(printouts, { csv: "pickup" }, (row) => row.site),
    { csv: "number", value: (row) => row.number },
    ...blanks<Patient>("patient_name", "record_number"),
    { csv: "patient_type", value: (row) => classNoun(classes, row.patientType) },
    ...runColumns(printouts, loadOf),
    ...vehicleColumns(printouts, loadOf),
    ...timeColumns<Patient>(printouts, { csv: "departs" }, (row) => row.load?.departs),
    { csv: "dropoff_id", value: ({ load }) => load?.dropoff ?? null },
    { csv: "dropoff", value: ({ load }) => (load ? printouts.nameOf(load.dropoff) : NO_TRANSPORT) },
    ...blanks<Patient>("left_at", "record_sent", "medication_sent", "family_told", "arrival_confirmed"),
    ...added(blanks<Patient>("triage_category", "oxygen", "ventilator", "isolation", "disposition")),
    ...added(blanks<Patient>("report_given_at", "left_with", "admit_location", "expired_at")),
    ...missionColumns(printouts, loadOf),
  ];
  return { columns, rows: sites.flatMap((site) => patientsAt(printouts, site)) };
}
