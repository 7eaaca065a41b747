import type { Routes } from "./routes";
import { type BranchRow, type CutRow, LEFT_BEHIND, type Row } from "./rows";
import { ANY, type Bound } from "./task";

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
 * Weak duality, worked out here so that the bound is true whatever the solver claimed. No assignment has more tours
 * than patients, so tours that still earn `profit` at these prices can lower the value by only so much.
 */
export function provenBound(routes: Routes, prices: Prices, profit: number): Bound {
  const leaving = prices.branches.reduce(
    (sum, { row, dual }) => sum + (row.filter.vehicle === LEFT_BEHIND ? dual : 0),
    0,
  );
  let constant = prices.constant;
  for (const [demand, { type, patients }] of routes.demands.entries()) {
    constant -= patients * Math.max(profit, prices.pools[demand] + leaving - routes.task.weights.left[type]);
  }
  return { constant, vehicleValues: prices.vehicleValues };
}
