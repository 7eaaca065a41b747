import type { PlanRequest } from "../../domain/plan";
import { loadSolver } from "../highs";
import { runModel } from "../modelFile/runModel";
import { buildWholeModel, type Ceilings, EARLIER_AIMS } from "../modelFile/wholeModel";
import { wholeSetsOf } from "../modelFile/wholeSets";
import type { Aims } from "./aims";

/** Solves the exported model for one aim after another, with no word from the planner; null if it has no plan. */
export async function solveWholeModel(request: PlanRequest): Promise<Aims | null> {
  const highs = await loadSolver();
  const sets = wholeSetsOf(request);
  const earlier = EARLIER_AIMS.filter(
    (aim) => aim !== "expected_last_arrival" || request.settings.objective === "time",
  );
  const aims: Ceilings["aims"] = Object.fromEntries(earlier.map((aim) => [aim, Infinity]));
  const least = (column?: string): number | null => {
    const data = buildWholeModel(request, sets, { aims }).toData();
    const colCost = column ? (data.colNames ?? []).map((name) => Number(name === column)) : data.colCost;
    const solution = runModel(highs, { ...data, colCost }, { gap: 0 });
    if (typeof solution === "string") return null;
    if (!column) return solution.objective;
    // Summed afresh from whole numbers, since the solver's own figure is off by its tolerance.
    const { starts, indices, values } = data.matrix;
    const row = data.rowNames?.indexOf(`sum_${column}`) ?? -1;
    let total = 0;
    for (let at = starts[row]; at < starts[row + 1] - 1; at++)
      total += values[at] * Math.round(solution.values[indices[at]]);
    return total;
  };
  for (const aim of earlier) {
    const value = least(aim);
    if (value === null) return null;
    aims[aim] = value;
  }
  const cost = least();
  if (cost === null) throw new Error("HiGHS found no plan at the aims that it had just reached.");
  const { expected_critical_left = 0, expected_others_left = 0, expected_last_arrival = 0 } = aims;
  return {
    criticalLeft: expected_critical_left,
    othersLeft: expected_others_left,
    lastArrival: expected_last_arrival,
    cost,
  };
}
