import type { Stationing } from "../../domain/plan";
import { type Audit, addTo, type Episode, type PlanRule } from "./audit";
import { publishedType } from "./publishedRules";

/** The vehicles that an area needs for these scenarios. As published, a bus serves only one size of load. */
function vehiclesNeeded(audit: Audit, episodes: Episode[]): (area: string) => Omit<Stationing, "id"> {
  const byLoad = audit.settings.model === "published";
  const most = new Map<string, number[]>();
  for (const { trips } of episodes) {
    const sent: Map<string, number>[] = [];
    for (const timed of trips) {
      const type = byLoad ? publishedType(timed) : Number(timed.trip.vehicle === "ambus");
      sent[type] ??= new Map();
      addTo(sent[type], timed.trip.from, timed.trip.count);
    }
    sent.forEach((byArea, type) => {
      for (const [area, count] of byArea) {
        const counts = most.get(area) ?? [0];
        counts[type] = Math.max(counts[type] ?? 0, count);
        most.set(area, counts);
      }
    });
  }
  return (area) => {
    const counts = most.get(area) ?? [0];
    return { ambulances: counts[0], ambuses: counts.slice(1).reduce((a, b) => a + b, 0) };
  };
}

/** Equation 5, and the reserve that is left. A vehicle sent only in a scenario of probability 0 may count as either. */
const areasHoldWhatTheySend: PlanRule = (audit) => {
  const likely = audit.episodes.filter(({ scenario }) => scenario.probability > 0);
  const inAny = vehiclesNeeded(audit, audit.episodes);
  const inLikely = likely.length === audit.episodes.length ? inAny : vehiclesNeeded(audit, likely);
  return audit.plan.staging.flatMap(({ id, ambulances, ambuses, reserve }) => {
    const needed = inAny(id);
    if (needed.ambulances > ambulances)
      return `Area ${id} sends ${needed.ambulances} ambulances but holds ${ambulances}.`;
    if (needed.ambuses > ambuses) return `Area ${id} sends ${needed.ambuses} AmBuses but holds ${ambuses}.`;
    const idle = [needed, inLikely(id)].map((sent) => ambulances + ambuses - sent.ambulances - sent.ambuses);
    return idle.includes(reserve) ? [] : `Area ${id} has a reserve of ${idle[0]} vehicles, not ${reserve}.`;
  });
};

/** Equation 8. */
const ambusesAreWithinTheFleet: PlanRule = ({ plan, settings }) => {
  const stationed = plan.staging.reduce((sum, area) => sum + area.ambuses, 0);
  return stationed > settings.ambuses ? [`${stationed} AmBuses are stationed, of a fleet of ${settings.ambuses}.`] : [];
};

/** Equation 8 for ambulances, which the paper leaves unlimited. */
const ambulancesAreWithinTheFleet: PlanRule = ({ plan, settings }) => {
  const stationed = plan.staging.reduce((sum, area) => sum + area.ambulances, 0);
  if (settings.ambulances === null || stationed <= settings.ambulances) return [];
  return [`${stationed} ambulances are stationed, of a fleet of ${settings.ambulances}.`];
};

/** Equation 11. */
const openAreasHoldQMin: PlanRule = ({ plan, settings }) =>
  plan.staging
    .filter((area) => area.ambulances + area.ambuses < settings.qMin)
    .map(
      (area) => `Area ${area.id} holds ${area.ambulances + area.ambuses} vehicles, under Q_min of ${settings.qMin}.`,
    );

const forcedAreasAreObeyed: PlanRule = ({ request, open }) =>
  request.sites
    .filter((site) => site.role === "staging" && site.forced === (open.has(site.id) ? "closed" : "open"))
    .map((site) => `Area ${site.id} is forced ${site.forced}, but the plan does otherwise.`);

const fixedStagingIsKept: PlanRule = ({ request: { fixedStaging = [] }, plan, open }) => [
  ...fixedStaging
    .filter(
      ({ id, ambulances, ambuses }) => open.get(id)?.ambulances !== ambulances || open.get(id)?.ambuses !== ambuses,
    )
    .map(({ id }) => `Area ${id} does not hold the vehicles that were fixed for it.`),
  ...plan.staging
    .filter(({ id }) => !fixedStaging.some((fixed) => fixed.id === id))
    .map(({ id }) => `Area ${id} opens, though it is not among the fixed areas.`),
];

export const CHOSEN_STAGING_RULES: readonly PlanRule[] = [
  areasHoldWhatTheySend,
  ambusesAreWithinTheFleet,
  ambulancesAreWithinTheFleet,
  openAreasHoldQMin,
  forcedAreasAreObeyed,
];

/** Fixed staging is a given, so the rules for choosing it do not apply. */
export const FIXED_STAGING_RULES: readonly PlanRule[] = [areasHoldWhatTheySend, fixedStagingIsKept];
