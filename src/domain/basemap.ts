import type { Position } from "./site";

/** Degrees, in GeoJSON's order. */
export type Bounds = [west: number, south: number, east: number, north: number];
export type Point = [longitude: number, latitude: number];
export type Line = Point[];

export interface Town extends Position {
  name: string;
  population: number;
}

/** The ground under a plan. Paint in this order on a land colour: counties, states, water, coast, towns. */
export interface Basemap {
  /** Borders. They run out to sea, where the water covers them. */
  counties: Line[];
  states: Line[];
  /** Seas and large lakes. Each polygon is its outer ring, then its islands; neighbours share straight edges. */
  water: Line[][];
  /** The outline of the water, without those shared edges. */
  coast: Line[];
  /** Largest first. */
  towns: Town[];
}

export const BASEMAP_CREDITS = "© OpenStreetMap contributors (ODbL) · US Census Bureau · GeoNames (CC BY 4.0)";

/** The smallest box around the positions, or null if there are none. */
export function boundsOf(positions: readonly Position[]): Bounds | null {
  if (positions.length === 0) return null;
  const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { longitude, latitude } of positions) {
    bounds[0] = Math.min(bounds[0], longitude);
    bounds[1] = Math.min(bounds[1], latitude);
    bounds[2] = Math.max(bounds[2], longitude);
    bounds[3] = Math.max(bounds[3], latitude);
  }
  return bounds;
}
