import { clockOf } from "../../domain/congestion";
import type { PlanRequest } from "../../domain/plan";
import type { Vehicle } from "../../domain/settings";
import { roadsOf } from "../../domain/travel";
import type { Place } from "./modelSets";

export interface WholeRoute {
  vehicle: Vehicle;
  from: Place;
  pickup: Place;
  dropoff: Place;
  returnTo: Place;
}

/** One vehicle's trip or tour with `patients` in all. */
export interface Load {
  patients: number;
  minutes: number;
  lastArrival: number;
}

export interface RouteTimes {
  clearMinutes(from: Place, to: Place): number;
  /** The loads of 1, 2, 3 … patients, up to `most` or until T_max is passed. */
  loads(route: WholeRoute, most: number): Load[];
}

export function routeTimesOf({ distances, settings }: PlanRequest): RouteTimes {
  const roads = roadsOf(distances, settings);
  const clock = clockOf(settings);
  return {
    clearMinutes: (from, to) => roads.minutes("ambulance", from, to),
    loads({ vehicle, from, pickup, dropoff, returnTo }, most) {
      const seats = vehicle === "ambus" ? settings.ambusSeats : 1;
      const loading = vehicle === "ambus" ? settings.ambusLoadMinutes : settings.ambulanceLoadMinutes;
      const carry = roads.minutes(vehicle, pickup, dropoff);
      const home = roads.minutes(vehicle, dropoff, returnTo);
      const loads: Load[] = [];
      let atPickup = clock(0, roads.minutes(vehicle, from, pickup));
      for (let patients = 1; patients <= (settings.multiTrip ? most : Math.min(most, seats)); patients++) {
        const aboard = ((patients - 1) % seats) + 1;
        const lastArrival = clock(atPickup + aboard * loading, carry);
        const free = lastArrival + settings.handoverMinutes;
        const minutes = clock(free, home);
        if (minutes > settings.tMax + 1e-9) break;
        loads.push({ patients, minutes, lastArrival });
        if (aboard === seats) atPickup = clock(free, roads.minutes(vehicle, dropoff, pickup));
      }
      return loads;
    },
  };
}
