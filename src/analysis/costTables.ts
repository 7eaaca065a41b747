import { CATEGORIES, type Category } from "../domain/forecast";
import type { Solved } from "../domain/inputs";
import { tripCost } from "../domain/itinerary";
import type { ScenarioPlan } from "../domain/plan";
import type { Vehicle } from "../domain/settings";
import { describeScenario } from "../storm/stormName";
import { allScenarios, patientsLeft, patientsMoved, scenariosInView, sumOf } from "./scenarioView";
import { sitesById } from "./siteIndex";

/** Dollars. Opening and stationing are paid whatever the storm does. */
export interface Costs {
  opening: number;
  stationing: number;
  ambulance: number;
  ambus: number;
  total: number;
}

export type CostComponent = Exclude<keyof Costs, "total">;

export const COST_COMPONENT_LABELS: Record<CostComponent, string> = {
  opening: "Opening staging areas",
  stationing: "Stationing vehicles",
  ambulance: "Ambulance trips",
  ambus: "AmBus trips",
};

export interface ScenarioCost extends Costs {
  id: string;
  label: string;
  category: Category | null;
  probability: number;
  patientsMoved: number;
  patientsLeft: number;
  ambulances: number;
  ambuses: number;
  lastArrivalMinutes: number;
}

/** The costs and patients are those expected if the storm is of this category. */
export interface CategoryCost extends Costs {
  category: Category;
  probability: number;
  patientsMoved: number;
  patientsLeft: number;
}

export function fixedCosts({ inputs, plan }: Solved): Pick<Costs, "opening" | "stationing"> {
  const { openingCost, ambulanceStationingCost, ambusStationingCost } = inputs.settings;
  const sites = sitesById(inputs.sites);
  return {
    opening: sumOf(plan.staging, ({ id }) => sites.get(id)?.openingCost ?? openingCost),
    stationing: sumOf(
      plan.staging,
      (area) => area.ambulances * ambulanceStationingCost + area.ambuses * ambusStationingCost,
    ),
  };
}

function costsOver(solved: Solved, scenarios: readonly { plan: ScenarioPlan; weight: number }[]): Costs {
  const { opening, stationing } = fixedCosts(solved);
  const trips = { ambulance: 0, ambus: 0 };
  for (const { plan, weight } of scenarios) {
    for (const trip of plan.trips) trips[trip.vehicle] += weight * tripCost(trip, solved.inputs.settings);
  }
  return { opening, stationing, ...trips, total: opening + stationing + trips.ambulance + trips.ambus };
}

/** Expected costs, or one scenario's. */
export function costsOf(solved: Solved, scenarioId: string | null): Costs {
  return costsOver(solved, scenariosInView(solved, scenarioId));
}

export interface ComponentCost {
  component: CostComponent;
  label: string;
  cost: number;
  /** Of the total. */
  share: number;
}

/** Stationing is listed only when it costs something. */
export function costByComponent(solved: Solved, scenarioId: string | null): ComponentCost[] {
  const costs = costsOf(solved, scenarioId);
  return (["opening", "stationing", "ambulance", "ambus"] as const)
    .filter((component) => component !== "stationing" || costs.stationing > 0)
    .map((component) => ({
      component,
      label: COST_COMPONENT_LABELS[component],
      cost: costs[component],
      share: costs.total > 0 ? costs[component] / costs.total : 0,
    }));
}

function vehiclesSent(plan: ScenarioPlan, vehicle: Vehicle): number {
  return sumOf(plan.trips, (trip) => (trip.vehicle === vehicle ? trip.count : 0));
}

/** In the plan's order. */
export function costByScenario(solved: Solved): ScenarioCost[] {
  return allScenarios(solved).map(({ scenario, plan }) => ({
    id: plan.id,
    label: describeScenario(scenario),
    category: scenario.storm?.category ?? null,
    probability: plan.probability,
    ...costsOver(solved, [{ plan, weight: 1 }]),
    patientsMoved: patientsMoved(plan),
    patientsLeft: patientsLeft(plan),
    ambulances: vehiclesSent(plan, "ambulance"),
    ambuses: vehiclesSent(plan, "ambus"),
    lastArrivalMinutes: plan.lastArrivalMinutes,
  }));
}

/** Categories that have a chance; none when the scenarios name no storms. */
export function costByCategory(solved: Solved): CategoryCost[] {
  const likely = scenariosInView(solved, null);
  return CATEGORIES.flatMap((category) => {
    const members = likely.filter(({ scenario }) => scenario.storm?.category === category);
    const probability = sumOf(members, ({ weight }) => weight);
    if (probability === 0) return [];
    const given = members.map(({ plan, weight }) => ({ plan, weight: weight / probability }));
    return {
      category,
      probability,
      ...costsOver(solved, given),
      patientsMoved: sumOf(given, ({ plan, weight }) => weight * patientsMoved(plan)),
      patientsLeft: sumOf(given, ({ plan, weight }) => weight * patientsLeft(plan)),
    };
  });
}
