import type { Plan, PlanRequest, ScenarioPlan, Stationing, Trip } from "../../domain/plan";
import type { FloodedSite, Scenario } from "../../domain/scenario";
import type { Settings } from "../../domain/settings";
import type { Site } from "../../domain/site";
import { type Stops, stopwatchOf, type Timing } from "./stopwatch";

export interface TimedTrip {
  trip: Trip;
  stops: Stops;
  timing: Timing;
}

/** One scenario beside the plan's answer to it. */
export interface Episode {
  scenario: Scenario;
  answer: ScenarioPlan;
  flooded: Map<string, FloodedSite>;
  trips: TimedTrip[];
}

/** A plan with its IDs looked up and its trips timed afresh: all that the rules read. */
export interface Audit {
  request: PlanRequest;
  settings: Settings;
  plan: Plan;
  sites: Map<string, Site>;
  open: Map<string, Stationing>;
  episodes: Episode[];
}

/** A rule lists its faults, and returns nothing when it holds. */
export type PlanRule = (audit: Audit) => string[];
export type ScenarioRule = (episode: Episode, audit: Audit) => string[];
export type TripRule = (timed: TimedTrip, episode: Episode, audit: Audit) => string | null;

/** Rounding error only: far less than a cent or a second. */
export const ROUNDING = 1e-6;

/** False when either figure is not a number. */
export function agree(claimed: number, actual: number): boolean {
  return Math.abs(claimed - actual) <= ROUNDING + 1e-9 * Math.abs(actual);
}

export function addTo<Key>(totals: Map<Key, number>, key: Key, amount: number): void {
  totals.set(key, (totals.get(key) ?? 0) + amount);
}

/** The plan must already be well formed, so that every ID is known. */
export function auditOf(request: PlanRequest, plan: Plan, sites: Map<string, Site>): Audit {
  const stopwatch = stopwatchOf(request);
  const siteOf = (id: string): Site => sites.get(id) as Site;
  const timed = (trip: Trip): TimedTrip => {
    const stops = {
      from: siteOf(trip.from),
      pickup: siteOf(trip.pickup),
      dropoff: siteOf(trip.dropoff),
      returnTo: siteOf(trip.returnTo),
    };
    return { trip, stops, timing: stopwatch(trip.vehicle, stops, trip.loads ?? [trip.patientsEach]) };
  };
  const episodes = request.scenarios.map((scenario, index) => ({
    scenario,
    answer: plan.scenarios[index],
    flooded: new Map(scenario.flooded.map((flooded) => [flooded.site, flooded])),
    trips: plan.scenarios[index].trips.map(timed),
  }));
  const open = new Map(plan.staging.map((area) => [area.id, area]));
  return { request, settings: request.settings, plan, sites, open, episodes };
}
