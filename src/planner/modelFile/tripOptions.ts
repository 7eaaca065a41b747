import type { PlanRequest } from "../../domain/plan";
import type { Settings, Vehicle } from "../../domain/settings";
import type { PatientType } from "../../domain/site";
import type { Place, ScenarioSets } from "./modelSets";
import { type Load, type RouteTimes, routeTimesOf, type WholeRoute } from "./routeTimes";

/** Vehicles on one route that each carry from `least` to `most` patients, between which minutes rise evenly. */
export interface TripOption {
  route: WholeRoute;
  patientType: PatientType;
  least: Load;
  most: Load;
}

interface Context {
  areas: Place[];
  times: RouteTimes;
  settings: Settings;
  startsAnywhere: boolean;
}

const CARRIERS: readonly [Vehicle, PatientType][] = [
  ["ambulance", "critical"],
  ["ambulance", "nonCritical"],
  ["ambus", "nonCritical"],
];

/** Cuts the loads into stretches over which each patient adds the same minutes. A second run or a jam ends a stretch. */
function evenStretches(loads: Load[]): [Load, Load][] {
  const stretches: [Load, Load][] = [];
  const step = (index: number): number => loads[index + 1].minutes - loads[index].minutes;
  for (let first = 0; first < loads.length; ) {
    let last = first;
    while (last + 1 < loads.length && Math.abs(step(last) - step(first)) < 1e-9) last++;
    stretches.push([loads[first], loads[last]]);
    first = last + 1;
  }
  return stretches;
}

/**
 * The area that a vehicle left is open, so it never returns to a farther one. While ambulances are unlimited and free to
 * station, the same holds for where they start.
 */
function endsOf(vehicle: Vehicle, pickup: Place, dropoff: Place, context: Context): [Place, Place][] {
  const { areas, times, startsAnywhere } = context;
  const out = areas.map((area) => times.clearMinutes(area, pickup));
  const home = areas.map((area) => times.clearMinutes(dropoff, area));
  const mayBeBest = (start: number, end: number): boolean =>
    start === end ||
    (home[end] < home[start] && !(vehicle === "ambulance" && startsAnywhere && out[end] <= out[start]));
  return areas.flatMap((from, start) =>
    areas.filter((_, end) => mayBeBest(start, end)).map((returnTo): [Place, Place] => [from, returnTo]),
  );
}

function* optionsOfPair(pickup: Place, dropoff: Place, context: Context): Generator<TripOption> {
  for (const [vehicle, patientType] of CARRIERS) {
    const patients = Math.min(pickup[patientType], dropoff[patientType]);
    if (patients === 0) continue;
    for (const [from, returnTo] of endsOf(vehicle, pickup, dropoff, context)) {
      const route = { vehicle, from, pickup, dropoff, returnTo };
      const loads = context.times.loads(route, patients);
      // The last arrival depends on each vehicle's exact load.
      const stretches =
        context.settings.objective === "time" ? loads.map((load) => [load, load]) : evenStretches(loads);
      for (const [least, most] of stretches) yield { route, patientType, least, most };
    }
  }
}

/** Returns a function that lists every trip within T_max that an optimal plan could need in a scenario. */
export function tripOptionsOf(request: PlanRequest, areas: Place[]): (scenario: ScenarioSets) => Generator<TripOption> {
  const { settings, fixedStaging } = request;
  const startsAnywhere = !fixedStaging && settings.ambulances === null && settings.ambulanceStationingCost === 0;
  const context = { areas, times: routeTimesOf(request), settings, startsAnywhere };
  return function* ({ hospitals, receivers }) {
    for (const pickup of hospitals) {
      for (const dropoff of receivers) yield* optionsOfPair(pickup, dropoff, context);
    }
  };
}
