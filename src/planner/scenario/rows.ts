import type { Routes } from "./routes";
import { ANY, type Tour } from "./task";

/** Leaving patients behind is a column like any tour, with this as its vehicle. */
export const LEFT_BEHIND = 2;

interface RowBase {
  index: number;
  /** The same in every program for these patients; it carries the basis over. */
  key: number;
  limit: number;
}

/** Equations 2 to 4: a demand is met exactly, beds at most. */
export interface PoolRow extends RowBase {
  kind: "pool";
  pool: number;
}

/** Equations 5 and 8: the vehicles of one area, or with ANY of the whole fleet. */
export interface FleetRow extends RowBase {
  kind: "fleet";
  vehicle: number;
  area: number;
}

export interface CutRow extends RowBase {
  kind: "cut";
  pool: number;
  divisor: number;
  remainder: number;
}

/** A branching condition. Its limit is Infinity while the search is elsewhere in the tree. */
export interface BranchRow extends RowBase {
  kind: "branch";
  filter: Tour;
  sign: number;
}

export type Row = PoolRow | FleetRow | CutRow | BranchRow;

/**
 * Mixed-integer rounding. A pool of 25 patients fills one bus of 20, not 1.25: each load counts for what it carries
 * past the remainder of 5, and together they count for at most 15.
 */
export function roundedLoad(load: number, divisor: number, remainder: number): number {
  return Math.floor(load / divisor) * (divisor - remainder) + Math.max(0, (load % divisor) - remainder);
}

/** The filter's load is a least load. */
export function matches(filter: Tour, tour: Tour): boolean {
  return (
    filter.vehicle === tour.vehicle &&
    (filter.demand === ANY || filter.demand === tour.demand) &&
    (filter.receiver === ANY || filter.receiver === tour.receiver) &&
    (filter.area === ANY || filter.area === tour.area) &&
    tour.load >= filter.load
  );
}

export function coefficient(routes: Routes, row: Row, tour: Tour): number {
  if (row.kind === "branch") return matches(row.filter, tour) ? row.sign : 0;
  if (row.kind === "fleet") return row.vehicle === tour.vehicle && (row.area === ANY || row.area === tour.area) ? 1 : 0;
  const moves = tour.receiver !== ANY;
  if (row.pool !== tour.demand && !(moves && row.pool === routes.bedPool(tour.demand, tour.receiver))) return 0;
  return row.kind === "pool" ? tour.load : roundedLoad(tour.load, row.divisor, row.remainder);
}

/** One number for a tour or a filter. It stays below 2^53 within the size limits. */
export function tourKey(routes: Routes, tour: Tour): number {
  const { areas, receivers } = routes.network;
  const route = (tour.load * (routes.demands.length + 1) + tour.demand + 1) * (receivers + 1) + tour.receiver + 1;
  return (route * (areas + 1) + tour.area + 1) * 3 + tour.vehicle;
}
