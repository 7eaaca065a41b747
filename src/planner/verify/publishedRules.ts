import { ROUNDING, type ScenarioRule, type TimedTrip } from "./audit";

/** The vehicle type v of the published formulation: 0 for an ambulance, otherwise an AmBus's exact load. */
export function publishedType({ trip }: TimedTrip): number {
  return trip.vehicle === "ambus" ? trip.patientsEach : 0;
}

function breachesOfOneType(trips: TimedTrip[], tMax: number): string[] {
  const used = new Map<string, number>();
  const leg = (from: string, to: string): string => JSON.stringify([from, to]);
  for (const { trip, timing } of trips) {
    used.set(leg(trip.from, trip.pickup), timing.atPickup);
    used.set(leg(trip.pickup, trip.dropoff), timing.leavesDropoff - timing.atPickup);
    used.set(leg(trip.dropoff, trip.returnTo), timing.home - timing.leavesDropoff);
  }
  const faults: string[] = [];
  const minutes = (from: string, to: string): number => used.get(leg(from, to)) ?? 0;
  for (const area of new Set(trips.flatMap(({ trip }) => [trip.from, trip.returnTo]))) {
    for (const hospital of new Set(trips.map(({ trip }) => trip.pickup))) {
      for (const receiver of new Set(trips.map(({ trip }) => trip.dropoff))) {
        if (minutes(area, hospital) + minutes(hospital, receiver) + minutes(receiver, area) > tMax + ROUNDING) {
          faults.push(`the legs in use among ${area}, ${hospital} and ${receiver} break equation 15`);
        }
      }
    }
  }
  return faults;
}

/** Equations 12 to 15 as printed: around each triangle, the legs that one vehicle type uses sum to at most T_max. */
export const legsKeepWithinTMax: ScenarioRule = ({ trips }, { settings }) => {
  if (settings.model !== "published") return [];
  return [...new Set(trips.map(publishedType))].flatMap((type) => {
    const ofType = trips.filter((timed) => publishedType(timed) === type);
    return breachesOfOneType(ofType, settings.tMax);
  });
};
