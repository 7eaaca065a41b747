import type { SurgeBasin } from "../domain/hazards";
import type { Inputs } from "../domain/inputs";
import type { Scenario } from "../domain/scenario";
import { gridsForStorm, highestWaterFt } from "./grids/gridsForStorm";

/** The cells of one basin that a storm leaves under water, open sea included, as parallel arrays. */
export interface WetCells extends Pick<SurgeBasin, "measuredFrom" | "latitudes" | "longitudes" | "cellMiles"> {
  basin: string;
  /** The storm's own file is missing, and others stand in for it. */
  standIn: boolean;
  levelsFt: Float32Array;
}

function meanCellMiles({ cellMiles }: SurgeBasin): number {
  return cellMiles.reduce((sum, miles) => sum + miles, 0) / cellMiles.length;
}

/** Coarsest basin first, so that finer ones are drawn over it. Empty unless imported grids made the scenario. */
export function inundation(
  inputs: Pick<Inputs, "surge" | "scenarioTable">,
  { storm }: Pick<Scenario, "storm">,
): WetCells[] {
  if (!storm || inputs.scenarioTable) return [];
  return inputs.surge
    .toSorted((a, b) => meanCellMiles(b) - meanCellMiles(a))
    .map((basin) => {
      const { grids, match } = gridsForStorm(basin, storm);
      const levels = basin.latitudes.map((_, cell) => highestWaterFt(grids, cell));
      const dryUpTo = basin.measuredFrom === "ground" ? 0 : -Infinity;
      const wet = (values: Float32Array): Float32Array => values.filter((_, cell) => levels[cell] > dryUpTo);
      return {
        basin: basin.name,
        measuredFrom: basin.measuredFrom,
        standIn: match === "standIn",
        latitudes: wet(basin.latitudes),
        longitudes: wet(basin.longitudes),
        cellMiles: wet(basin.cellMiles),
        levelsFt: wet(levels),
      };
    });
}
