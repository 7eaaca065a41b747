import { formatCount, formatPercent } from "../domain/format";
import type { Solved } from "../domain/inputs";
import type { ScenarioPlan } from "../domain/plan";
import type { Scenario } from "../domain/scenario";
import { sumOf } from "../domain/sums";
import { describeScenario } from "../storm/stormName";

export interface WeightedScenario {
  scenario: Scenario;
  plan: ScenarioPlan;
  /** Its probability in the expected picture; 1 when it is shown alone. */
  weight: number;
}

/** Every scenario with its trips, weighted by its probability, which may be 0. */
export function allScenarios({ threat, plan }: Solved): WeightedScenario[] {
  const scenarios = new Map(threat.scenarios.map((scenario) => [scenario.id, scenario]));
  return plan.scenarios.map((each) => ({
    scenario: scenarios.get(each.id) ?? { id: each.id, probability: each.probability, flooded: [] },
    plan: each,
    weight: each.probability,
  }));
}

/** The ID if the plan has such a scenario; otherwise null, the expected picture. */
export function shownScenarioId(solved: Solved, scenarioId: string | null): string | null {
  return solved.plan.scenarios.some(({ id }) => id === scenarioId) ? scenarioId : null;
}

/** One scenario at weight 1, or for the expected picture every scenario that has a chance. */
export function scenariosInView(solved: Solved, scenarioId: string | null): WeightedScenario[] {
  const all = allScenarios(solved);
  const chosen = all.find(({ plan }) => plan.id === scenarioId);
  return chosen ? [{ ...chosen, weight: 1 }] : all.filter(({ weight }) => weight > 0);
}

export function patientsMoved(plan: ScenarioPlan): number {
  return sumOf(plan.trips, (trip) => trip.count * trip.patientsEach);
}

export function patientsLeft(plan: ScenarioPlan): number {
  return sumOf(plan.unserved, (left) => left.patients);
}

export function classLeft(plan: ScenarioPlan, classId: string): number {
  return sumOf(plan.unserved, (left) => (left.patientType === classId ? left.patients : 0));
}

export function vehiclesSent(plan: ScenarioPlan, vehicleId: string): number {
  return sumOf(plan.trips, (trip) => (trip.vehicle === vehicleId ? trip.count : 0));
}

/** Every scenario, to choose from. The first choice is none of them, whose value is empty as no scenario's ID is. */
export function scenarioOptions(solved: Solved | null, none = "All scenarios"): { value: string; label: string }[] {
  const each = (solved ? allScenarios(solved) : []).map(({ scenario, plan }) => {
    const left = plan.unserved.length > 0 ? `, ${formatCount(patientsLeft(plan))} not moved` : "";
    return {
      value: plan.id,
      label: `${describeScenario(scenario)} (${formatPercent(plan.probability)} chance${left})`,
    };
  });
  return [{ value: "", label: none }, ...each];
}
