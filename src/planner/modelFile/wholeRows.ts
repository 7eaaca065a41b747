import { PATIENT_TYPES, type PatientType } from "../../domain/site";
import type { LinearModel, Term } from "./linearModel";
import type { ScenarioSets } from "./modelSets";
import { nameOf } from "./names";
import type { AreaColumns } from "./wholeStaging";
import { PATIENT_WORDS, type TripColumns } from "./wholeTrips";

/** One scenario's part of the model. */
export interface Recourse {
  model: LinearModel;
  scenario: ScenarioSets;
  staging: AreaColumns[];
  trips: TripColumns[];
}

/** Each group shares a key, and is never empty. */
function groupsOf(trips: TripColumns[], keyOf: (trip: TripColumns) => string | number): TripColumns[][] {
  const groups = new Map<string | number, TripColumns[]>();
  for (const trip of trips) {
    const group = groups.get(keyOf(trip));
    if (group) group.push(trip);
    else groups.set(keyOf(trip), [trip]);
  }
  return [...groups.values()];
}

function byDemand(trips: TripColumns[]): TripColumns[][] {
  return groupsOf(trips, ({ route, patientType }) => `${route.pickup.label} ${patientType}`);
}

function carriedBy(trips: TripColumns[]): Term[] {
  return trips.map(({ carried }) => carried);
}

/** The trips, all for one hospital and patient type, carry nobody unless the binary column is 1. */
function onlyIf(
  { model, scenario }: Recourse,
  kind: string,
  trips: TripColumns[],
  binary: number,
  which: string | number,
): void {
  const { route, patientType } = trips[0];
  const name = nameOf(kind, scenario.label, route.pickup.label, PATIENT_WORDS[patientType], which);
  model.addRow(name, [...carriedBy(trips), [binary, -route.pickup[patientType]]], "<=", 0);
}

/** Equations 2 and 3. Returns the expected patients left behind, where some may be. */
export function everyPatientIsMoved(
  { model, scenario, trips }: Recourse,
  type: PatientType,
  mayLeave: boolean,
): Term[] {
  const expectedLeft: Term[] = [];
  for (const hospital of scenario.hospitals.filter((place) => place[type] > 0)) {
    const subscripts = [scenario.label, hospital.label, PATIENT_WORDS[type]];
    const terms = carriedBy(trips.filter((trip) => trip.route.pickup === hospital && trip.patientType === type));
    if (mayLeave) {
      const left = model.addColumn({ name: nameOf("left", ...subscripts) });
      terms.push([left, 1]);
      expectedLeft.push([left, scenario.probability]);
    }
    model.addRow(nameOf("patients", ...subscripts), terms, "=", hospital[type]);
  }
  return expectedLeft;
}

/** Equation 4. */
export function bedsSuffice({ model, scenario, trips }: Recourse): void {
  for (const type of PATIENT_TYPES) {
    const ofType = trips.filter(({ patientType }) => patientType === type);
    for (const group of groupsOf(ofType, ({ route }) => route.dropoff.label)) {
      const { dropoff } = group[0].route;
      model.addRow(
        nameOf("beds", scenario.label, dropoff.label, PATIENT_WORDS[type]),
        carriedBy(group),
        "<=",
        dropoff[type],
      );
    }
  }
}

/** Equation 5. */
export function areasSendWhatTheyHold({ model, scenario, staging, trips }: Recourse): void {
  for (const columns of staging) {
    const leaving = trips.filter(({ route }) => route.from === columns.area);
    for (const group of groupsOf(leaving, ({ route }) => route.vehicle)) {
      const { vehicle } = group[0].route;
      const sent = group.map(({ vehicles }): Term => [vehicles, 1]);
      model.addRow(
        nameOf("sent", scenario.label, columns.area.label, vehicle),
        [...sent, [columns[vehicle], -1]],
        "<=",
        0,
      );
    }
  }
}

/** Equations 9 and 10. */
export function onlyOpenAreasAreUsed(recourse: Recourse): void {
  for (const { area, open } of recourse.staging) {
    const through = recourse.trips.filter(({ route }) => route.from === area || route.returnTo === area);
    for (const group of byDemand(through)) onlyIf(recourse, "via_open", group, open, area.label);
  }
}

/** A ladder of the scenario's possible arrival times, climbed as far as the last patient's. Returns its expected height. */
export function lastArrivalIsTimed(recourse: Recourse): Term[] {
  const { model, scenario, trips } = recourse;
  const inOrder = trips.toSorted((a, b) => a.most.lastArrival - b.most.lastArrival);
  const expectedMinutes: Term[] = [];
  let reached = 0;
  for (const [index, group] of groupsOf(inOrder, ({ most }) => most.lastArrival.toFixed(7)).entries()) {
    const rung = model.addColumn({ name: nameOf("lasts_until", scenario.label, index + 1), upper: 1 });
    const below = expectedMinutes.at(-1);
    if (below) {
      const terms: Term[] = [[rung, 1]];
      model.addRow(nameOf("in_order", scenario.label, index + 1), [...terms, [below[0], -1]], "<=", 0);
    }
    for (const arriving of byDemand(group)) onlyIf(recourse, "arrive_by", arriving, rung, index + 1);
    expectedMinutes.push([rung, scenario.probability * (group[0].most.lastArrival - reached)]);
    reached = group[0].most.lastArrival;
  }
  return expectedMinutes;
}
