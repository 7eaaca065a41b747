import type { Plan, PlanRequest } from "../../domain/plan";
import type { Settings } from "../../domain/settings";
import type { PatientType } from "../../domain/site";
import { planEvacuation } from "../planEvacuation";
import type { Ceilings } from "./wholeModel";

/** The planner is asked only who must be left, which it settles before cost. */
const ROUGH_GAP = 0.05;

function expectedLeft(plan: Plan, type: PatientType): number {
  const entries = plan.scenarios.flatMap(({ probability, unserved }) =>
    unserved.filter(({ patientType }) => patientType === type).map(({ patients }) => probability * patients),
  );
  return entries.reduce((sum, patients) => sum + patients, 0);
}

/**
 * A file has one objective, and weights large enough to rank the aims would swamp the cost in rounding error. So the
 * aims before cost are held at what the planner reached.
 */
export async function ceilingsFor(request: PlanRequest): Promise<Ceilings> {
  const { objective, timeAllowanceMinutes, gap } = request.settings;
  const change: Partial<Settings> =
    objective === "time" ? { timeAllowanceMinutes: 0 } : { gap: Math.max(gap, ROUGH_GAP) };
  const plan = await planEvacuation({ ...request, settings: { ...request.settings, ...change } });
  const [critical, others] = [expectedLeft(plan, "critical"), expectedLeft(plan, "nonCritical")];
  const aims = {
    ...(critical > 0 && { expected_critical_left: critical }),
    ...(others > 0 && { expected_others_left: others }),
  };
  if (objective === "cost") return { aims };
  if (timeAllowanceMinutes === 0) return { aims: { ...aims, expected_last_arrival: plan.expectedLastArrivalMinutes } };
  const deadlines = new Map(
    plan.scenarios.map(({ id, lastArrivalMinutes }) => [id, lastArrivalMinutes + timeAllowanceMinutes]),
  );
  return { aims, deadlines };
}
