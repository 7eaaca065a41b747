import type { Trip } from "../../domain/plan";
import type { PatientType } from "../../domain/site";
import type { Place, ScenarioSets } from "../modelFile/modelSets";
import { type Leg, type Network, vehicleOfType } from "./publishedColumns";
import type { SecondStage } from "./publishedRows";

const ROUNDING_MINUTES = 1e-6;

/** Like vehicles on a stretch of their way: the places that they reach, and the time that it takes. */
interface Stretch {
  stops: string[];
  minutes: number;
  count: number;
  patients: PatientType | null;
}

/**
 * The formulation counts vehicles on legs, not which goes where next. Joining the longest arrivals to the shortest
 * departures keeps the longest result short, so that few overruns are of our own making.
 */
function join(arriving: Stretch[], leaving: Stretch[]): Stretch[] {
  const onward = leaving.map((stretch) => ({ ...stretch })).sort((a, b) => b.minutes - a.minutes);
  const joined: Stretch[] = [];
  for (const before of arriving.toSorted((a, b) => b.minutes - a.minutes)) {
    for (let left = before.count; left > 0; ) {
      const after = onward.at(-1);
      if (!after) throw new Error("HiGHS returned flows that do not balance.");
      const count = Math.min(left, after.count);
      joined.push({
        ...before,
        stops: [...before.stops, ...after.stops],
        minutes: before.minutes + after.minutes,
        count,
      });
      left -= count;
      after.count -= count;
      if (after.count === 0) onward.pop();
    }
  }
  return joined;
}

function wholeWays(network: Network, areas: Place[], scenario: ScenarioSets, values: Float64Array): Stretch[] {
  const along = (leg: Leg, stops: Place[], type: PatientType | null): Stretch[] =>
    leg.flows.flatMap(({ column, patients }) => {
      const count = Math.round(values[column]);
      return patients === type && count > 0
        ? { stops: stops.map(({ id }) => id), minutes: leg.minutes, count, patients }
        : [];
    });
  const delivered = scenario.hospitals.flatMap((hospital, j) =>
    network.patientTypes.flatMap((type) =>
      join(
        areas.flatMap((area, i) => along(network.ij[i][j], [area, hospital], type)),
        scenario.receivers.flatMap((receiver, k) => along(network.jk[j][k], [receiver], type)),
      ),
    ),
  );
  return scenario.receivers.flatMap((receiver, k) =>
    join(
      delivered.filter(({ stops }) => stops.at(-1) === receiver.id),
      areas.flatMap((area, i) => along(network.ki[k][i], [area], null)),
    ),
  );
}

/** Turns one scenario's flows on legs into whole trips, and flags those that equation 15 lets past T_max. */
export function tripsOf(
  { scenario, networks }: SecondStage,
  areas: Place[],
  values: Float64Array,
  tMax: number,
): Trip[] {
  return networks.flatMap((network) =>
    wholeWays(network, areas, scenario, values).map(
      ({ stops: [from, pickup, dropoff, returnTo], minutes, count, patients }): Trip => ({
        vehicle: vehicleOfType(network.v),
        count,
        from,
        pickup,
        dropoff,
        returnTo,
        patientType: patients ?? "nonCritical",
        patientsEach: network.capacity,
        minutes,
        ...(minutes > tMax + ROUNDING_MINUTES && { overrunsTMax: true }),
      }),
    ),
  );
}
