import type { PatientType, Site } from "../../domain/site";
import { addTo, agree, type ScenarioRule } from "./audit";
import { legsKeepWithinTMax } from "./publishedRules";

const TYPES: readonly PatientType[] = ["critical", "nonCritical"];
const TYPE_NAMES: Record<PatientType, string> = { critical: "critical", nonCritical: "non-critical" };

/** Equations 2 and 3, with those left behind: each patient of a flooded site is counted once, and nobody else. */
const everyPatientIsAccountedFor: ScenarioRule = ({ answer, flooded }, { sites }) => {
  const faults: string[] = [];
  for (const type of TYPES) {
    const counted = new Map<string, number>();
    for (const id of flooded.keys()) if (sites.get(id)?.role === "evacuating") counted.set(id, 0);
    for (const trip of answer.trips) {
      if (trip.patientType === type) addTo(counted, trip.pickup, trip.count * trip.patientsEach);
    }
    for (const left of answer.unserved) if (left.patientType === type) addTo(counted, left.site, left.patients);
    for (const [id, count] of counted) {
      const flood = flooded.get(id);
      const patients = flood ? (flood[type] ?? sites.get(id)?.[type]) : 0;
      if (count === patients) continue;
      faults.push(`${id} has ${patients} ${TYPE_NAMES[type]} patients to move, but ${count} are moved or left behind`);
    }
  }
  return faults;
};

/** Equation 4. */
const receiversHaveTheBeds: ScenarioRule = ({ trips }) => {
  const faults: string[] = [];
  for (const type of TYPES) {
    const arrivals = new Map<Site, number>();
    for (const { trip, stops } of trips) {
      if (trip.patientType === type) addTo(arrivals, stops.dropoff, trip.count * trip.patientsEach);
    }
    for (const [receiver, patients] of arrivals) {
      if (patients <= receiver[type]) continue;
      faults.push(`${receiver.id} gets ${patients} ${TYPE_NAMES[type]} patients for ${receiver[type]} free beds`);
    }
  }
  return faults;
};

/** The second-stage part of equation 1. */
const costIsThatOfTheTrips: ScenarioRule = ({ answer, trips }, { settings }) => {
  let cost = 0;
  for (const { trip, timing } of trips) {
    const hourly = trip.vehicle === "ambus" ? settings.ambusCostPerHour : settings.ambulanceCostPerHour;
    cost += trip.count * hourly * (timing.home / 60);
  }
  return agree(answer.cost, cost) ? [] : [`the trips cost ${cost} dollars, not ${answer.cost}`];
};

const lastArrivalIsThatOfTheTrips: ScenarioRule = ({ answer, trips }) => {
  const last = trips.reduce((latest, { timing }) => Math.max(latest, timing.lastArrival), 0);
  if (agree(answer.lastArrivalMinutes, last)) return [];
  return [`the last patient arrives after ${last} minutes, not ${answer.lastArrivalMinutes}`];
};

export const SCENARIO_RULES: readonly ScenarioRule[] = [
  everyPatientIsAccountedFor,
  receiversHaveTheBeds,
  costIsThatOfTheTrips,
  lastArrivalIsThatOfTheTrips,
  legsKeepWithinTMax,
];
