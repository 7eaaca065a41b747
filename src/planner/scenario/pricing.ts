import type { Prices } from "./prices";
import { type Routes, TIME_TOLERANCE } from "./routes";
import { matches, roundedLoad } from "./rows";
import { ANY, type Tour } from "./task";

/** Receives the best tour of each demand and receiver. */
export type TourFound = (tour: Tour, profit: number, bedPool: number) => void;

function cutCharge(cuts: ReturnType<Prices["cuts"]["get"]>, load: number): number {
  let charge = 0;
  if (cuts) for (const { row, dual } of cuts) charge -= dual * roundedLoad(load, row.divisor, row.remainder);
  return charge;
}

/**
 * Finds the tours of one kind of vehicle whose patients are worth more, at these prices, than the tour costs. Cheap
 * optimistic estimates on clear roads rule out nearly all of them before any is timed. Loads stay within `pools`.
 */
export function priceTours(
  routes: Routes,
  prices: Prices,
  pools: Int32Array,
  vehicle: number,
  threshold: number,
  found: TourFound,
): void {
  const { areas, receivers, out, carry, back } = routes.network;
  const { tMax, handoverMinutes, multiTrip } = routes.rules;
  const { slowness, seats, loadMinutes, costPerMinute } = routes.rules.vehicles[vehicle];
  const { homeMinutes } = routes;
  const { deadline } = routes.task;
  const rate = costPerMinute * routes.task.weights.cost;
  const poolPrices = prices.pools;
  const vehiclePrices = prices.vehicleValues.map((value) => value + routes.charge(vehicle));
  const tour: Tour = { vehicle, area: 0, demand: 0, receiver: 0, load: 0 };

  for (let demand = 0; demand < routes.demands.length; demand++) {
    if (pools[demand] === 0 || !routes.mayCarry(vehicle, demand)) continue;
    const { site } = routes.demands[demand];
    const origins = routes.origins(vehicle, demand);
    const startCosts = origins.map(
      (area) => rate * slowness * out[site * areas + area] + vehiclePrices[routes.slot(vehicle, area)],
    );
    const branches = prices.branches.filter(
      ({ row: { filter } }) => filter.vehicle === vehicle && (filter.demand === ANY || filter.demand === demand),
    );
    const bonus = branches.reduce((sum, { dual }) => sum + Math.max(0, dual), 0);
    const cheapestStart = Math.min(...startCosts) - bonus;
    const soonestStart = slowness * out[site * areas + routes.nearestArea[demand]];
    const patientValue = poolPrices[demand] - rate * loadMinutes;
    const firstBed = routes.bedPool(demand, 0);
    const demandCuts = prices.cuts.get(demand);
    const mostPatients = multiTrip ? pools[demand] : Math.min(seats, pools[demand]);

    for (let receiver = 0; receiver < receivers; receiver++) {
      const bed = firstBed + receiver;
      let most = Math.min(pools[bed], mostPatients);
      if (most === 0) continue;
      const margin = patientValue + poolPrices[bed];
      const carrying = slowness * carry[site * receivers + receiver];
      const finishing = handoverMinutes + slowness * homeMinutes[receiver];
      const runCost = rate * (carrying + finishing);
      if ((margin > 0 ? margin * most : margin) - runCost - cheapestStart <= threshold) continue;

      const spare = Math.min(tMax - finishing, deadline) - soonestStart - carrying + 2 * TIME_TOLERANCE;
      if (spare < loadMinutes) continue;
      const cycle = multiTrip ? handoverMinutes + slowness * back[site * receivers + receiver] + carrying : 0;
      const fullCycle = cycle + seats * loadMinutes;
      const extraRuns = multiTrip && fullCycle > 0 ? Math.floor((spare - loadMinutes) / fullCycle) : 0;
      if (fullCycle > 0) {
        const lastLoad = loadMinutes > 0 ? Math.floor((spare - extraRuns * fullCycle) / loadMinutes) : seats;
        most = Math.min(most, extraRuns * seats + Math.min(seats, lastLoad));
      }
      const runs = Math.ceil(most / seats);
      const firstRun = (margin > 0 ? margin * Math.min(most, seats) : margin) - runCost;
      const laterRuns = runs > 1 ? (runs - 1) * Math.max(0, margin * seats - rate * cycle) : 0;
      if (firstRun + laterRuns - cheapestStart <= threshold) continue;

      const bedCuts = prices.cuts.get(bed);
      let best = threshold;
      let bestArea = -1;
      let bestLoad = 0;
      tour.demand = demand;
      tour.receiver = receiver;
      for (let load = most; load >= 1; load--) {
        const uncut = margin * load - runCost - (runs > 1 ? rate * cycle * (Math.ceil(load / seats) - 1) : 0);
        if (uncut - cheapestStart <= best) {
          if (margin >= 0 && load <= seats) break;
          continue;
        }
        const charge = cutCharge(demandCuts, load) + cutCharge(bedCuts, load);
        for (let origin = 0; origin < origins.length; origin++) {
          if (uncut - charge - startCosts[origin] + bonus <= best) continue;
          const area = origins[origin];
          const minutes = routes.minutes(vehicle, area, demand, receiver, load);
          if (minutes === Number.POSITIVE_INFINITY) continue;
          let profit = (poolPrices[demand] + poolPrices[bed]) * load - charge - rate * minutes;
          profit -= vehiclePrices[vehicle * areas + area];
          tour.area = area;
          tour.load = load;
          for (const { row, dual } of branches) if (matches(row.filter, tour)) profit += dual;
          if (profit <= best) continue;
          best = profit;
          bestArea = area;
          bestLoad = load;
        }
      }
      if (bestArea >= 0) found({ vehicle, area: bestArea, demand, receiver, load: bestLoad }, best, bed);
    }
  }
}
