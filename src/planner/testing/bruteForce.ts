import type { PlanRequest } from "../../domain/plan";
import type { Settings } from "../../domain/settings";
import type { Site } from "../../domain/site";
import { type Aims, isBetter } from "./aims";
import { everyOutcome, type Outcome } from "./everyOutcome";

function everyOpenSet({ sites, fixedStaging }: PlanRequest): Site[][] {
  const areas = sites.filter(({ role }) => role === "staging");
  if (fixedStaging) return [fixedStaging.flatMap(({ id }) => areas.filter((area) => area.id === id))];
  return areas.reduce<Site[][]>(
    (sets, area) => [
      ...(area.forced === "open" ? [] : sets),
      ...(area.forced === "closed" ? [] : sets.map((set) => [...set, area])),
    ],
    [[]],
  );
}

function countsOfKind(vehicles: number[], kind: 0 | 1): number {
  return vehicles.reduce((sum, count, index) => sum + (index % 2 === kind ? count : 0), 0);
}

/** More vehicles than any outcome sends can serve only to reach Q_min, so those counts alone are tried beyond that. */
function everyStationing(areas: number, mostSent: number, settings: Settings): number[][] {
  const upTo = (most: number): number[] => Array.from({ length: most + 1 }, (_, count) => count);
  const atOneArea = upTo(Math.min(settings.ambuses, Math.max(mostSent, settings.qMin))).flatMap((ambuses) =>
    [...new Set([...upTo(mostSent), Math.max(0, settings.qMin - ambuses)])]
      .filter((ambulances) => ambulances + ambuses >= settings.qMin)
      .map((ambulances) => [ambulances, ambuses]),
  );
  const fits = (vehicles: number[]): boolean =>
    countsOfKind(vehicles, 0) <= (settings.ambulances ?? Infinity) && countsOfKind(vehicles, 1) <= settings.ambuses;
  let stationings: number[][] = [[]];
  for (let area = 0; area < areas; area++) {
    stationings = stationings.flatMap((before) => atOneArea.map((here) => [...before, ...here]).filter(fits));
  }
  return stationings;
}

/** Sending nothing is always an outcome, so there is one to find. */
function bestWithin(outcomes: Outcome[], stationed: number[]): Outcome {
  return outcomes
    .filter(({ sent }) => sent.every((count, index) => count <= stationed[index]))
    .reduce((best, outcome) => (isBetter(outcome, best) ? outcome : best));
}

/**
 * The best aims over every set of open areas, stationing and list of trips, found with no solver; null if the forced
 * areas cannot all hold Q_min. With `deadlines`, one for each scenario, time is a limit in place of an aim.
 */
export function bruteForce(request: PlanRequest, deadlines?: number[]): Aims | null {
  const { settings, fixedStaging } = request;
  let best: Aims | null = null;
  for (const open of everyOpenSet(request)) {
    const outcomes = request.scenarios.map((scenario, index) =>
      everyOutcome(request, open, scenario, deadlines?.[index]),
    );
    const mostSent = Math.max(0, ...outcomes.flat().map(({ sent }) => Math.max(0, ...sent)));
    const stationings = fixedStaging
      ? [fixedStaging.flatMap(({ ambulances, ambuses }) => [ambulances, ambuses])]
      : everyStationing(open.length, mostSent, settings);
    for (const stationed of stationings) {
      const cost =
        open.reduce((sum, area) => sum + (area.openingCost ?? settings.openingCost), 0) +
        countsOfKind(stationed, 0) * settings.ambulanceStationingCost +
        countsOfKind(stationed, 1) * settings.ambusStationingCost;
      const aims: Aims = { criticalLeft: 0, othersLeft: 0, lastArrival: 0, cost };
      for (const [index, { probability }] of request.scenarios.entries()) {
        const outcome = bestWithin(outcomes[index], stationed);
        for (const aim of Object.keys(aims) as (keyof Aims)[]) aims[aim] += probability * outcome[aim];
      }
      if (!best || isBetter(aims, best)) best = aims;
    }
  }
  return best;
}
