import { type Counts, countsBy } from "../domain/counts";
import { formatCount, formatDollars, formatDuration, formatMinutes } from "../domain/format";
import type { Solved } from "../domain/inputs";
import type { ScenarioPlan } from "../domain/plan";
import type { Site } from "../domain/site";
import { mostOf, sumOf } from "../domain/sums";
import { fixedCosts } from "./costTables";
import { classLeft, patientsLeft, patientsMoved } from "./scenarioView";

/** The plan moves only those whom each storm floods, where an order has to be given before anybody knows. */
export const IF_KNOWN = "if each storm were known in time";
export const PLAN_LABEL = `The plan, ${IF_KNOWN}`;

/** A plan is made without a timetable, so it says where those answers are. */
export const PLAN_IS_NO_ORDER = `These figures hold ${IF_KNOWN}. The start, the request, the cost and who is left behind come from the order and its timetable.`;

/** "Most", "worst" and "longest" range over the scenarios that have a chance. */
export interface Headline {
  expectedCost: number;
  /** The dearest scenario, opening and stationing included. */
  worstCost: number;
  worstScenarioId: string | null;
  /** Patients moved. */
  expectedPatients: number;
  mostPatients: number;
  longestTripMinutes: number;
  expectedLastArrivalMinutes: number;
  latestArrivalMinutes: number;
  expectedLeft: number;
  expectedLeftByClass: Counts;
  mostLeft: number;
  /** The chance that anybody is left. */
  chanceOfShortfall: number;
  /** Vehicles that run past T_max, summed over scenarios; only the published formulation has any. */
  overruns: number;
}

function likelyScenarios({ plan }: Solved): ScenarioPlan[] {
  return plan.scenarios.filter(({ probability }) => probability > 0);
}

/** The scenario that leaves the most patients, class by class from the most acute, then costs most; the likeliest of equals. */
export function worstScenarioId(solved: Solved): string | null {
  const moreLeft = (a: ScenarioPlan, b: ScenarioPlan): number =>
    solved.inputs.settings.classes.map(({ id }) => classLeft(b, id) - classLeft(a, id)).find((more) => more !== 0) ?? 0;
  const ranked = likelyScenarios(solved).sort(
    (a, b) => moreLeft(a, b) || b.cost - a.cost || b.probability - a.probability,
  );
  return ranked[0]?.id ?? null;
}

/** The sites that the plan has to empty in some scenario, and whose patients are not known. */
export function uncountedIn({ inputs, threat }: Solved): Site[] {
  const floods = (id: string): boolean =>
    threat.scenarios.some(
      ({ probability, flooded }) => probability > 0 && flooded.some(({ site, counts }) => site === id && !counts),
    );
  return inputs.sites.filter(({ id, role, countsUnknown }) => countsUnknown && role === "evacuating" && floods(id));
}

export function headlineOf(solved: Solved): Headline {
  const scenarios = likelyScenarios(solved);
  const expected = (value: (plan: ScenarioPlan) => number): number =>
    sumOf(scenarios, (plan) => plan.probability * value(plan));
  const { opening, stationing } = fixedCosts(solved);
  return {
    expectedCost: solved.plan.expectedCost,
    worstCost: opening + stationing + mostOf(scenarios, (plan) => plan.cost),
    worstScenarioId: worstScenarioId(solved),
    expectedPatients: expected(patientsMoved),
    mostPatients: mostOf(scenarios, patientsMoved),
    longestTripMinutes: mostOf(scenarios, (plan) => mostOf(plan.trips, (trip) => trip.minutes)),
    expectedLastArrivalMinutes: solved.plan.expectedLastArrivalMinutes,
    latestArrivalMinutes: mostOf(scenarios, (plan) => plan.lastArrivalMinutes),
    expectedLeft: expected(patientsLeft),
    expectedLeftByClass: countsBy(solved.inputs.settings.classes, ({ id }) => expected((plan) => classLeft(plan, id))),
    mostLeft: mostOf(scenarios, patientsLeft),
    chanceOfShortfall: expected((plan) => (plan.unserved.length > 0 ? 1 : 0)),
    overruns: sumOf(scenarios, (plan) => sumOf(plan.trips, (trip) => (trip.overrunsTMax ? trip.count : 0))),
  };
}

/** At the head of the plan's text and its PDF. */
export function headlineFigures(solved: Solved): [name: string, value: string, detail: string][] {
  const { expectedCost, worstCost, expectedPatients, mostPatients, ...times } = headlineOf(solved);
  const [finish, latest] = [times.expectedLastArrivalMinutes, times.latestArrivalMinutes].map(formatDuration);
  return [
    ["Expected cost", formatDollars(expectedCost), `worst case ${formatDollars(worstCost)}`],
    ["Patients moved, expected", formatCount(expectedPatients), `at most ${formatCount(mostPatients)}`],
    ["Time with no queues, expected", finish, `at the latest ${latest}`],
    ["Longest trip", formatMinutes(times.longestTripMinutes), `allowed ${formatMinutes(solved.inputs.settings.tMax)}`],
  ];
}
