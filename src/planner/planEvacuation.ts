import type { Plan, PlanRequest } from "../domain/plan";
import { Planner, type PlanOptions } from "./planner";

/** Plans on this thread with nothing remembered, so the same request always gives the same plan. */
export function planEvacuation(request: PlanRequest, options?: PlanOptions): Promise<Plan> {
  return new Planner().plan(request, options);
}
