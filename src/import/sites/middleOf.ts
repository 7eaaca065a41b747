import type { Position } from "../../domain/site";

/** By medians, so that one mistyped position does not move it. */
export function middleOf(positions: readonly Position[]): Position | null {
  if (positions.length === 0) return null;
  const median = (axis: keyof Position): number =>
    positions.map((each) => each[axis]).sort((a, b) => a - b)[positions.length >> 1];
  return { latitude: median("latitude"), longitude: median("longitude") };
}
