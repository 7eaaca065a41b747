import { clockOf } from "./congestion";
import type { PlanRequest, Trip } from "./plan";
import type { Settings, Vehicle } from "./settings";
import type { Site } from "./site";
import { roadsOf } from "./travel";

/** One stretch of a trip, in minutes from the start of the operation. A stop has the same `from` and `to`. */
export interface Stage {
  activity: "driveOut" | "load" | "carry" | "handOver" | "driveBack" | "return";
  from: string;
  to: string;
  start: number;
  end: number;
  patients: number;
  miles: number;
}

export type Route = Pick<Trip, "vehicle" | "from" | "pickup" | "dropoff" | "returnTo" | "patientsEach" | "loads">;

export function costPerMinute(vehicle: Vehicle, settings: Settings): number {
  return (vehicle === "ambus" ? settings.ambusCostPerHour : settings.ambulanceCostPerHour) / 60;
}

/** The cost of all `count` vehicles. */
export function tripCost(trip: Trip, settings: Settings): number {
  return trip.count * trip.minutes * costPerMinute(trip.vehicle, settings);
}

/** Returns a function that lays a trip out stage by stage. Stops that take no time are included. */
export function itineraryOf(request: Pick<PlanRequest, "sites" | "distances" | "settings">): (route: Route) => Stage[] {
  const { settings } = request;
  const roads = roadsOf(request.distances, settings);
  const clock = clockOf(settings);
  const sites = new Map(request.sites.map((site) => [site.id, site]));
  const siteOf = (id: string): Site => {
    const site = sites.get(id);
    if (!site) throw new Error(`A trip names the unknown site "${id}".`);
    return site;
  };

  return (route) => {
    const stages: Stage[] = [];
    const now = (): number => stages.at(-1)?.end ?? 0;
    const drive = (activity: Stage["activity"], from: string, to: string, patients: number): void => {
      const [origin, destination] = [siteOf(from), siteOf(to)];
      const end = clock(now(), roads.minutes(route.vehicle, origin, destination));
      stages.push({ activity, from, to, start: now(), end, patients, miles: roads.miles(origin, destination) });
    };
    const stop = (activity: Stage["activity"], at: string, minutes: number, patients: number): void => {
      stages.push({ activity, from: at, to: at, start: now(), end: now() + minutes, patients, miles: 0 });
    };
    const loadMinutes = route.vehicle === "ambus" ? settings.ambusLoadMinutes : settings.ambulanceLoadMinutes;

    drive("driveOut", route.from, route.pickup, 0);
    for (const [run, patients] of (route.loads ?? [route.patientsEach]).entries()) {
      if (run > 0) drive("driveBack", route.dropoff, route.pickup, 0);
      stop("load", route.pickup, loadMinutes * patients, patients);
      drive("carry", route.pickup, route.dropoff, patients);
      stop("handOver", route.dropoff, settings.handoverMinutes, patients);
    }
    drive("return", route.dropoff, route.returnTo, 0);
    return stages;
  };
}
