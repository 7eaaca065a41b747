import { sumOf } from "../analysis/scenarioView";
import { siteNamer } from "../analysis/siteIndex";
import type { Inputs } from "../domain/inputs";
import { itineraryOf, tripCost } from "../domain/itinerary";
import type { Trip } from "../domain/plan";
import { AMBULANCES_PER_STRIKE_TEAM } from "../domain/settings";

/** One load of one vehicle, in minutes from the start. */
export interface Run {
  patients: number;
  atPickup: number;
  atReceiver: number;
}

export type Span = [first: number, last: number];

/** A trip as an order to numbered vehicles. */
export interface Assignment {
  trip: Trip;
  /** Each staging area numbers its ambulances from 1, and its AmBuses too. */
  units: Span;
  /** The strike teams that those ambulances belong to; null for AmBuses. */
  teams: Span | null;
  runs: Run[];
  /** For one vehicle. */
  miles: number;
  /** For all its vehicles. */
  patients: number;
  cost: number;
}

function teamOf(unit: number): number {
  return Math.ceil(unit / AMBULANCES_PER_STRIKE_TEAM);
}

/** Returns a function that orders one scenario's trips by staging area, then hospital, critical patients first. */
export function assignmentsOf(inputs: Inputs): (trips: readonly Trip[]) => Assignment[] {
  const stagesOf = itineraryOf(inputs);
  const nameOf = siteNamer(inputs.sites);
  const { compare } = new Intl.Collator("en-US");
  const inOrder = (a: Trip, b: Trip): number =>
    compare(nameOf(a.from), nameOf(b.from)) ||
    compare(nameOf(a.pickup), nameOf(b.pickup)) ||
    compare(a.patientType, b.patientType) ||
    compare(a.vehicle, b.vehicle) ||
    compare(nameOf(a.dropoff), nameOf(b.dropoff));

  return (trips) => {
    const numbered = new Map<string, number>();
    return trips.toSorted(inOrder).map((trip) => {
      const fleet = `${trip.vehicle}\0${trip.from}`;
      const before = numbered.get(fleet) ?? 0;
      numbered.set(fleet, before + trip.count);
      const stages = stagesOf(trip);
      const loadings = stages.filter((stage) => stage.activity === "load");
      const carries = stages.filter((stage) => stage.activity === "carry");
      return {
        trip,
        units: [before + 1, before + trip.count],
        teams: trip.vehicle === "ambulance" ? [teamOf(before + 1), teamOf(before + trip.count)] : null,
        runs: carries.map(({ patients, end }, run) => ({ patients, atPickup: loadings[run].start, atReceiver: end })),
        miles: sumOf(stages, (stage) => stage.miles),
        patients: trip.count * trip.patientsEach,
        cost: tripCost(trip, inputs.settings),
      };
    });
  };
}

export function lastArrival({ runs }: Assignment): number {
  return runs[runs.length - 1].atReceiver;
}
