import { VEHICLES } from "../problem/rules";
import { boundForSupply, type Prices, pricesOf, provenBound } from "./prices";
import { priceTours } from "./pricing";
import { LEFT_BEHIND, roundedLoad } from "./rows";
import type { Allocation, Bound, Tour } from "./task";
import type { Column, TourProgram } from "./tourProgram";

export const WHOLE_TOLERANCE = 1e-6;
const LEAST_PROFIT = 2e-7;
const LEAST_CUT_VIOLATION = 0.01;

export function isWhole(amount: number): boolean {
  return Math.abs(amount - Math.round(amount)) < WHOLE_TOLERANCE;
}

export function toursInUse(program: TourProgram): Column[] {
  return program.columns.filter(
    ({ index, vehicle, eases }) => program.amounts[index] > WHOLE_TOLERANCE && vehicle !== LEFT_BEHIND && !eases,
  );
}

export function vehiclesUsed(program: TourProgram): Allocation {
  const { routes, amounts } = program;
  const used = new Array<number>(2 * routes.network.areas).fill(0);
  for (const { vehicle, area, index } of toursInUse(program)) used[routes.slot(vehicle, area)] += amounts[index];
  return used;
}

/** Adds the most profitable tours of each demand and each kind of bed. Returns the highest profits, by vehicle and demand. */
export function addProfitableTours(program: TourProgram, prices: Prices, pools: Int32Array): Float64Array[] {
  const { routes } = program;
  return VEHICLES.map((vehicle) => {
    const highest = new Float64Array(routes.demands.length).fill(LEAST_PROFIT);
    if (routes.task.supply.fleet[vehicle] === 0) return highest;
    const bestOfPool = new Map<number, { tour: Tour; profit: number }>();
    priceTours(routes, prices, pools, vehicle, LEAST_PROFIT, (tour, profit, bed) => {
      highest[tour.demand] = Math.max(highest[tour.demand], profit);
      if (profit > (bestOfPool.get(tour.demand)?.profit ?? 0)) bestOfPool.set(tour.demand, { tour, profit });
      if (profit > (bestOfPool.get(bed)?.profit ?? 0)) bestOfPool.set(bed, { tour, profit });
    });
    const ranked = [...bestOfPool.values()].sort((a, b) => b.profit - a.profit);
    for (const { tour } of ranked.slice(0, 40 + 3 * routes.demands.length)) program.ensureTour(tour);
    return highest;
  });
}

/** Adds, for each pool, the rounding cut that the fractional tours break most. */
function addViolatedCuts(program: TourProgram): void {
  const { routes, amounts } = program;
  const toursOfPool = new Map<number, Column[]>();
  for (const column of toursInUse(program)) {
    if (column.load === 1) continue;
    for (const pool of [column.demand, routes.bedPool(column.demand, column.receiver)]) {
      toursOfPool.set(pool, [...(toursOfPool.get(pool) ?? []), column]);
    }
  }
  for (const [pool, columns] of toursOfPool) {
    if (columns.every((column) => isWhole(amounts[column.index]))) continue;
    const size = routes.poolSize[pool];
    let best = { divisor: 0, violation: LEAST_CUT_VIOLATION };
    for (let divisor = Math.max(...columns.map((column) => column.load)); divisor > 1; divisor--) {
      const remainder = size % divisor;
      let excess = -roundedLoad(size, divisor, remainder);
      for (const column of columns) excess += amounts[column.index] * roundedLoad(column.load, divisor, remainder);
      const violation = excess / (divisor - remainder);
      if (violation > best.violation) best = { divisor, violation };
    }
    if (best.divisor > 0) program.addCut(pool, best.divisor);
  }
}

/**
 * Solves the program over every allowed tour, by adding tours and cuts until none is missing or they could move
 * the value by less than `precision` of the cost.
 */
export function relax(program: TourProgram, precision = 0, isEnough?: (bound: Bound) => boolean): Bound {
  const { routes } = program;
  for (;;) {
    program.solve();
    const size = program.rows.length + program.columns.length;
    const prices = pricesOf(routes, program.rows, program.duals);
    const bound = provenBound(routes, prices, addProfitableTours(program, prices, routes.poolSize));
    if (isEnough?.(bound)) return bound;
    const rows = program.rows.length;
    addViolatedCuts(program);
    const isClose =
      program.rows.length === rows && program.value - boundForSupply(routes, bound) < precision * program.cost;
    if (isClose) return bound;
    if (program.rows.length + program.columns.length === size) return bound;
  }
}
