import type { Fields } from "../columns";
import { HEIGHT_UNITS } from "../units";

export type GridKey = "i" | "j" | "latitude" | "longitude" | "level";

export const GRID_KEYS: readonly GridKey[] = ["i", "j", "latitude", "longitude", "level"];

export const GRID_FIELDS: Fields<GridKey> = {
  i: { label: "I", names: ["i", "i index"] },
  j: { label: "J", names: ["j", "j index"] },
  latitude: { label: "Lat", names: ["lat", "latitude"] },
  longitude: { label: "Lon", names: ["lon", "longitude", "long", "lng"] },
  level: { label: "Depth", names: ["depth", "surge", "level", "water level", "height"], units: HEIGHT_UNITS },
};

/** A grid file's numbers: for each row, one for each of GRID_KEYS in that order. */
export interface GridNumbers {
  values: Float64Array;
  feetPerUnit: number;
  /** The file's line for a row, for messages. */
  lineOf(row: number): number;
}
