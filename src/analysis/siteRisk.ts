import type { Solved } from "../domain/inputs";
import type { Site } from "../domain/site";
import { floodChances } from "./floodChances";
import { scenariosInView } from "./scenarioView";

export interface SiteRisk {
  site: Site;
  /** The chance that it floods, or is ordered out; 0 or 1 within a single scenario. */
  floodChance: number;
  /** Why its flooding is unknown, or null. Such a site is not dry, whatever its chance says. */
  notAssessed: string | null;
  patientsMoved: number;
  patientsLeft: number;
}

/** Every site by its ID, in the order of the inputs. */
export function siteRisks(solved: Solved, scenarioId: string | null): Map<string, SiteRisk> {
  const risks = new Map<string, SiteRisk>();
  for (const site of solved.inputs.sites) {
    risks.set(site.id, { site, floodChance: 0, notAssessed: null, patientsMoved: 0, patientsLeft: 0 });
  }
  const add = (id: string, figure: "floodChance" | "patientsMoved" | "patientsLeft", amount: number): void => {
    const risk = risks.get(id);
    if (risk) risk[figure] += amount;
  };
  for (const { plan, weight } of scenariosInView(solved, scenarioId)) {
    for (const trip of plan.trips) add(trip.pickup, "patientsMoved", weight * trip.count * trip.patientsEach);
    for (const left of plan.unserved) add(left.site, "patientsLeft", weight * left.patients);
  }
  for (const [site, chance] of floodChances(solved, scenarioId)) add(site, "floodChance", chance);
  for (const { site, reason } of solved.threat.notAssessed) {
    const risk = risks.get(site);
    if (risk) risk.notAssessed = reason;
  }
  return risks;
}
