import type { PlanRequest } from "../../domain/plan";
import type { Site } from "../../domain/site";
import { labelsOf } from "./names";

export interface Place extends Site {
  label: string;
}

export interface ScenarioSets {
  id: string;
  label: string;
  probability: number;
  /** Flooded, with this scenario's patients, and never empty of them. */
  hospitals: Place[];
  /** Dry. */
  receivers: Place[];
}

/** The index sets of either model. */
export interface ModelSets {
  /** Those that may open. */
  areas: Place[];
  scenarios: ScenarioSets[];
}

export function modelSetsOf(request: PlanRequest): ModelSets {
  const labels = labelsOf(request);
  const places = request.sites.map((site): Place => ({ ...site, label: labels.sites.get(site.id) ?? site.id }));
  const hospitalById = new Map(places.filter(({ role }) => role === "evacuating").map((place) => [place.id, place]));
  const allReceivers = places.filter(({ role }) => role === "receiving");
  const mayOpen = ({ id, forced }: Place): boolean =>
    request.fixedStaging?.some((fixed) => fixed.id === id) ?? forced !== "closed";

  const scenarios = request.scenarios.map(({ id, probability, flooded }): ScenarioSets => {
    const hospitals = flooded.flatMap(({ site, critical, nonCritical }) => {
      const place = hospitalById.get(site);
      if (!place) return [];
      const counts = { critical: critical ?? place.critical, nonCritical: nonCritical ?? place.nonCritical };
      return counts.critical + counts.nonCritical > 0 ? { ...place, ...counts } : [];
    });
    const wet = new Set(flooded.map(({ site }) => site));
    const receivers = allReceivers.filter((place) => !wet.has(place.id));
    return { id, label: labels.scenarios.get(id) ?? id, probability, hospitals, receivers };
  });
  return { areas: places.filter((place) => place.role === "staging" && mayOpen(place)), scenarios };
}
