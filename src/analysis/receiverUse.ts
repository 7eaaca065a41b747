import type { Solved } from "../domain/inputs";
import type { Site } from "../domain/site";
import { floodChances } from "./floodChances";
import { scenariosInView } from "./scenarioView";

export interface ReceiverUse {
  /** Its `critical` and `nonCritical` are the free beds. */
  site: Site;
  /** Patients who arrive: expected, or in the one scenario. */
  critical: number;
  nonCritical: number;
  /** The share of all its free beds that they fill. */
  shareUsed: number;
  /** The most who arrive in any scenario in view. */
  mostPatients: number;
  /** It takes nobody in a scenario in which it floods. */
  floodChance: number;
}

/** Every receiver, busiest first. */
export function receiverUse(solved: Solved, scenarioId: string | null): ReceiverUse[] {
  const chances = floodChances(solved, scenarioId);
  const uses = new Map<string, ReceiverUse>();
  for (const site of solved.inputs.sites) {
    if (site.role !== "receiving") continue;
    uses.set(site.id, {
      site,
      critical: 0,
      nonCritical: 0,
      shareUsed: 0,
      mostPatients: 0,
      floodChance: chances.get(site.id) ?? 0,
    });
  }
  for (const { plan, weight } of scenariosInView(solved, scenarioId)) {
    const arrivals = new Map<ReceiverUse, number>();
    for (const trip of plan.trips) {
      const use = uses.get(trip.dropoff);
      if (!use) continue;
      use[trip.patientType] += weight * trip.count * trip.patientsEach;
      arrivals.set(use, (arrivals.get(use) ?? 0) + trip.count * trip.patientsEach);
    }
    for (const [use, patients] of arrivals) use.mostPatients = Math.max(use.mostPatients, patients);
  }
  for (const use of uses.values()) {
    const beds = use.site.critical + use.site.nonCritical;
    use.shareUsed = beds > 0 ? (use.critical + use.nonCritical) / beds : 0;
  }
  return [...uses.values()].sort((a, b) => b.critical + b.nonCritical - (a.critical + a.nonCritical));
}
