import { AMBULANCE, AMBUS, NON_CRITICAL } from "../problem/rules";
import { Routes } from "../scenario/routes";
import type { Task, World } from "../scenario/task";
import { type AmbulanceTransport, byAmbulance } from "./byAmbulance";

/**
 * Prices that bound a subproblem under any set of open areas. A patient is worth `Σ sitePrice + the drive out`, and a
 * bed is worth what is left of its `bedPrice` after the drive home; both drives count up to their caps at most.
 */
export interface Screening {
  /** Patients times their prices. */
  constant: number;
  /** For each kind of bed, indexed like World.beds. */
  bedPrices: Float64Array;
  /** The most that an AmBus from each area could save at these prices. */
  busValues: Float64Array;
  work: number;
}

/** Minutes to the second-nearest open area: closing one area is priced exactly, and closing more as no worse. */
export function capOf(minutes: Float64Array, offset: number, open: readonly number[]): number {
  let [nearest, second] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (const area of open) {
    second = Math.min(second, Math.max(nearest, minutes[offset + area]));
    nearest = Math.min(nearest, minutes[offset + area]);
  }
  return second;
}

function busValuesOf(
  world: World,
  routes: Routes,
  transport: AmbulanceTransport,
  sitePrices: number[],
  bedPrices: Float64Array,
): Float64Array {
  const { areas, receivers, out, carry, home } = world.network;
  const { tMax, handoverMinutes, vehicles } = world.rules;
  const { open } = routes.task.supply;
  const { slowness, seats, loadMinutes, costPerMinute } = vehicles[AMBUS];
  const rate = vehicles[AMBULANCE].costPerMinute;
  const sinks = transport.receivers.map((receiver, sink) => {
    const price = bedPrices[NON_CRITICAL * receivers + receiver];
    const shortest = Math.min(...home.subarray(receiver * areas, (receiver + 1) * areas));
    // A longer way home makes the bed cheaper, until it is free or the cap is reached.
    const longest = Math.max(shortest, Math.min(capOf(home, receiver * areas, open), rate > 0 ? price / rate : 0));
    return {
      receiver,
      price,
      shortest,
      longest,
      cheapest: Math.max(0, price - rate * longest),
      beds: transport.capacities[sink],
    };
  });
  const values = new Float64Array(areas);
  for (const [source, demand] of transport.demands.entries()) {
    const { site, patients } = routes.demands[demand];
    const cap = capOf(out, site * areas, open);
    for (let area = 0; area < areas; area++) {
      const driveOut = out[site * areas + area];
      const worth = sitePrices[source] + rate * Math.min(driveOut, cap) - costPerMinute * loadMinutes;
      const started = slowness * driveOut + handoverMinutes;
      if (started > tMax || worth * Math.min(seats, patients) - costPerMinute * started <= values[area]) continue;
      for (const { receiver, price, shortest, longest, cheapest, beds } of sinks) {
        const carried = started + slowness * carry[site * receivers + receiver];
        const leastCost = costPerMinute * (carried + slowness * shortest);
        for (
          let load = Math.min(seats, patients, beds);
          load > 0 && (worth - cheapest) * load - leastCost > values[area];
          load--
        ) {
          const timeForHome = (tMax + 1e-6 - carried - load * loadMinutes) / slowness;
          if (timeForHome < shortest) continue;
          const wayHome = load * rate > costPerMinute * slowness ? Math.min(longest, timeForHome) : shortest;
          const saving =
            load * (worth - Math.max(0, price - rate * wayHome)) - costPerMinute * (carried + slowness * wayHome);
          values[area] = Math.max(values[area], saving);
        }
      }
    }
  }
  return values;
}

/** For single trips on clear roads with ambulances to spare. Letting ambulances ignore T_max only lowers the bound. */
export function screen(world: World, task: Task): Screening {
  const { areas, receivers, out, carry } = world.network;
  const { costPerMinute: rate, loadMinutes } = world.rules.vehicles[AMBULANCE];
  // A patient's price must stay under the penalty however far the drive out becomes.
  const longestDrive = rate * out.reduce((a, b) => Math.max(a, b), 0);
  const left = task.weights.left.map((penalty) => penalty - longestDrive) as [number, number];
  const routes = new Routes(
    { ...world, rules: { ...world.rules, tMax: Number.POSITIVE_INFINITY } },
    { ...task, weights: { cost: 1, left } },
  );
  const result: Screening = {
    constant: 0,
    bedPrices: new Float64Array(2 * receivers),
    busValues: new Float64Array(areas),
    work: 0,
  };
  const stopsCost = rate * (loadMinutes + world.rules.handoverMinutes);

  for (const transport of byAmbulance(routes)) {
    const { type } = routes.demands[transport.demands[0]];
    const sitePrices = transport.demands.map((demand, source) => {
      const { site, patients } = routes.demands[demand];
      const price =
        Math.min(left[type], transport.prices[source]) - rate * out[site * areas + routes.nearestArea[demand]];
      result.constant += patients * price;
      for (const receiver of transport.receivers) {
        const bed = type * receivers + receiver;
        result.bedPrices[bed] = Math.max(
          result.bedPrices[bed],
          price - stopsCost - rate * carry[site * receivers + receiver],
        );
      }
      return price;
    });
    if (type === NON_CRITICAL && task.supply.fleet[AMBUS] > 0)
      result.busValues = busValuesOf(world, routes, transport, sitePrices, result.bedPrices);
    result.work += transport.costs.length / 10;
  }
  return result;
}
