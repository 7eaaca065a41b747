import { flowsOf } from "../../analysis/flows";
import { headlineOf, IF_KNOWN, uncountedIn } from "../../analysis/headline";
import { allScenarios } from "../../analysis/scenarioView";
import { siteRisks } from "../../analysis/siteRisk";
import { riskProfile } from "../../analysis/whatif/risk";
import { describeUncounted } from "../../domain/bedShares";
import {
  capitalised,
  countOf,
  formatCount,
  formatDollars,
  formatExpected,
  formatPercent,
  shorten,
} from "../../domain/format";
import type { PinnedPlan, Solved } from "../../domain/inputs";
import { sumOf } from "../../domain/sums";
import { largestFirst, vehicleNoun } from "../../domain/vehicleType";

// Each slide opens with its finding as a sentence.

const IF = capitalised(IF_KNOWN);

export function threatHeadline(solved: Solved): string {
  const { worst } = riskProfile(solved).patients;
  const uncounted = uncountedIn(solved);
  if (worst === 0 && uncounted.length === 0) {
    const assessed = solved.threat.notAssessed.length > 0 ? " at an assessed site" : "";
    return `No patient${assessed} has to move in any scenario.`;
  }
  const counted = [...siteRisks(solved, null)].filter(([, risk]) => risk.patientsMoved + risk.patientsLeft > 0);
  const sites = new Set([...counted.map(([id]) => id), ...uncounted.map(({ id }) => id)]).size;
  const more = uncounted.length > 0 ? `, and those not known at ${countOf(uncounted.length, "site")}` : "";
  return `${countOf(sites, "site")} may have to evacuate: up to ${countOf(worst, "patient")} at once${more}.`;
}

export function flowsHeadline(solved: Solved, scenarioId: string | null): string {
  const flows = flowsOf(solved, scenarioId);
  if (flows.length === 0) return scenarioId ? "Nobody is moved in this scenario." : "Nobody is moved.";
  const patients = sumOf(flows, (flow) => flow.patients);
  const carried = largestFirst(solved.inputs.settings.vehicles)
    .map((type) => ({ type, patients: sumOf(flows, (flow) => (flow.vehicle === type.id ? flow.patients : 0)) }))
    .filter((each) => each.patients > 0);
  const by = `by ${vehicleNoun(carried[0].type, 1)}`;
  const count = `${formatExpected(patients)} ${formatExpected(patients) === "1" ? "patient" : "patients"}`;
  const how = carried.length > 1 ? `${formatExpected(carried[0].patients)} of them ${by}` : `all ${by}`;
  return `${scenarioId ? "This scenario moves" : `${IF}, expect to move`} ${count}, ${how}.`;
}

export function costsHeadline(solved: Solved): string {
  const { expectedCost, worstCost } = headlineOf(solved);
  return `${IF}, the plan would cost ${formatDollars(expectedCost)} on average, and ${formatDollars(worstCost)} at worst.`;
}

/** Null if the plan leaves nobody. */
function shortfallSentence(solved: Solved): string | null {
  const { chanceOfShortfall, mostLeft } = headlineOf(solved);
  if (mostLeft === 0) return null;
  return `The plan falls short by up to ${countOf(mostLeft, "patient")}; the chance of a shortfall is ${formatPercent(chanceOfShortfall)}.`;
}

export function risksHeadline(solved: Solved): string {
  const likely = allScenarios(solved).filter(({ weight }) => weight > 0).length;
  const where = likely === 1 ? "the one scenario" : `any of the ${formatCount(likely)} scenarios`;
  const unknown = solved.threat.notAssessed.length;
  const caveat = unknown > 0 ? `, but ${countOf(unknown, "site is", "sites are")} not assessed` : "";
  return (
    shortfallSentence(solved) ??
    (describeUncounted(uncountedIn(solved)) || `The plan has no shortfall in ${where}${caveat}.`)
  );
}

/** Who is left comes before money: a plan that leaves more patients is often the cheaper one. */
export function comparisonHeadline(solved: Solved, pinned: PinnedPlan): string {
  const [before, after] = [pinned, solved].map(headlineOf);
  const [left, cost] = [after.expectedLeft - before.expectedLeft, after.expectedCost - before.expectedCost];
  const money =
    Math.round(cost) === 0 ? "costs the same" : `costs ${formatDollars(Math.abs(cost))} ${cost > 0 ? "more" : "less"}`;
  const patients =
    Math.abs(left) < 1e-6
      ? ""
      : `leaves ${formatExpected(Math.abs(left))} ${left > 0 ? "more" : "fewer"} expected patients unmoved and `;
  return `Against “${shorten(pinned.name, 40)}”, this plan ${patients}${money}.`;
}
