import { CATEGORIES, type Storm } from "../../src/domain/forecast";
import { DRY_CELL, type SurgeBasin } from "../../src/domain/hazards";
import type { Position } from "../../src/domain/site";
import { FITTED_COAST, isWithin } from "../../src/storm/estimate/area";
import { FITTED_DIRECTIONS, FITTED_SPEEDS_MPH } from "../../src/storm/estimate/surgeModel";
import { gridsForStorm } from "../../src/storm/grids/gridsForStorm";
import { sampleBasinAt } from "./sampleBasins";

export const FITTED_STORMS: readonly Storm[] = CATEGORIES.flatMap((category) =>
  FITTED_DIRECTIONS.flatMap((direction) =>
    FITTED_SPEEDS_MPH.map((speedMph): Storm => ({ category, direction, speedMph, tide: "high" })),
  ),
);

export interface TrainingCell extends Position {
  /** For each of FITTED_STORMS; "missing" where the basin has no file. */
  levelsFt: (number | "dry" | "missing")[];
  /** The lowest water that ever wets it, which its ground must lie below. */
  lowestFt: number;
}

/** Land that some storms flood and others spare, one cell to a square mile so that fine cells do not outvote coarse. */
export function trainingCells(basins: readonly SurgeBasin[]): TrainingCell[] {
  const bySquare = new Map<string, TrainingCell>();
  for (const basin of basins) {
    const grids = FITTED_STORMS.map((storm) => gridsForStorm(basin, storm));
    for (const [cell, latitude] of basin.latitudes.entries()) {
      const position = { latitude, longitude: basin.longitudes[cell] };
      const square = `${Math.floor(latitude * 69)} ${Math.floor(position.longitude * 60)}`;
      if (bySquare.has(square) || !isWithin(FITTED_COAST, position) || sampleBasinAt(position) !== basin.name) continue;
      const levelsFt = grids.map(({ match, grids: [{ levels }] }) =>
        match !== "meow" ? "missing" : levels[cell] === DRY_CELL ? "dry" : levels[cell] / 10,
      );
      const wet = levelsFt.filter((level) => typeof level === "number");
      if (wet.length === 0 || !levelsFt.includes("dry")) continue;
      bySquare.set(square, { ...position, levelsFt, lowestFt: Math.min(...wet) });
    }
  }
  return [...bySquare.values()];
}
