import { VEHICLES } from "../problem/rules";
import type { Routes } from "./routes";
import { type BranchRow, type CutRow, LEFT_BEHIND, type Row } from "./rows";
import { ANY, type Bound, boundAt, roundedUp } from "./task";

const NEGLIGIBLE_PROFIT = 1e-4;

/** The duals of a program, arranged for pricing tours. All but those of demands are at most 0. */
export interface Prices {
  pools: Float64Array;
  /** By pool. */
  cuts: Map<number, { row: CutRow; dual: number }[]>;
  /** With the row's sign applied: what a matching tour earns. */
  branches: { row: BranchRow; dual: number }[];
  /** What one more vehicle in each slot would save. */
  vehicleValues: number[];
  /** Dual times limit, over every row but the fleet's. */
  constant: number;
}

export function pricesOf(routes: Routes, rows: readonly Row[], duals: Float64Array): Prices {
  const prices: Prices = {
    pools: new Float64Array(routes.poolSize.length),
    cuts: new Map(),
    branches: [],
    vehicleValues: new Array<number>(2 * routes.network.areas).fill(0),
    constant: 0,
  };
  for (const row of rows) {
    const dual = row.index < routes.demands.length ? duals[row.index] : Math.min(0, duals[row.index]);
    if (dual === 0 || row.limit === Number.POSITIVE_INFINITY) continue;
    if (row.kind === "fleet") {
      for (const area of row.area === ANY ? routes.task.supply.open : [row.area]) {
        prices.vehicleValues[routes.slot(row.vehicle, area)] -= dual;
      }
      continue;
    }
    prices.constant += dual * row.limit;
    if (row.kind === "pool") prices.pools[row.pool] = dual;
    else if (row.kind === "branch") prices.branches.push({ row, dual: dual * row.sign });
    else prices.cuts.set(row.pool, [...(prices.cuts.get(row.pool) ?? []), { row, dual }]);
  }
  return prices;
}

/**
 * Weak duality, worked out here so that the bound is true whatever the solver claimed, and before it has converged.
 * `profits` holds, for each vehicle and demand, the most that a tour still earns at these prices. That is paid for
 * either by each patient or by each vehicle, whichever lowers the bound less.
 */
export function provenBound(routes: Routes, prices: Prices, profits: Float64Array[]): Bound {
  const { supply, weights } = routes.task;
  const vehicleValues = [...prices.vehicleValues];
  const paidByPatients = profits.filter((byDemand, vehicle) => {
    const highest = byDemand.reduce((a, b) => Math.max(a, b), 0);
    const overPatients = byDemand.reduce((sum, profit, demand) => sum + profit * routes.poolSize[demand], 0);
    if (highest < NEGLIGIBLE_PROFIT || overPatients <= highest * supply.fleet[vehicle]) return true;
    for (const area of supply.open) vehicleValues[routes.slot(vehicle, area)] += highest;
    return false;
  });
  const leaving = prices.branches.reduce(
    (sum, { row, dual }) => sum + (row.filter.vehicle === LEFT_BEHIND ? dual : 0),
    0,
  );
  let constant = prices.constant;
  for (const [demand, { type, patients }] of routes.demands.entries()) {
    let profit = Math.max(0, prices.pools[demand] + leaving - weights.left[type]);
    for (const byDemand of paidByPatients) profit = Math.max(profit, byDemand[demand]);
    constant -= patients * profit;
  }
  return { constant, vehicleValues };
}

/** The bound when the fleet, within its caps, waits where it is worth most. */
export function boundForSupply(routes: Routes, bound: Bound): number {
  const { open, fleet, caps } = routes.task.supply;
  const allocation = bound.vehicleValues.map(() => 0);
  for (const vehicle of VEHICLES) {
    let unplaced = fleet[vehicle];
    if (!Number.isFinite(unplaced)) continue;
    const slots = open.map((area) => routes.slot(vehicle, area));
    for (const slot of slots.sort((a, b) => bound.vehicleValues[b] - bound.vehicleValues[a])) {
      allocation[slot] = Math.min(unplaced, caps?.[slot] ?? unplaced);
      unplaced -= allocation[slot];
    }
  }
  return roundedUp(boundAt(bound, allocation), routes.task.weights);
}
