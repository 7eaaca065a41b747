import { countIn } from "../../domain/counts";
import { countOf, formatCount, formatList } from "../../domain/format";
import { groupBy } from "../../domain/groupBy";
import { isInputError } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { bedKindsOf } from "../../domain/patientClass";
import { patientsToMove, type Threat } from "../../domain/scenario";
import type { Role, Site } from "../../domain/site";
import { mostOf, sumOf } from "../../domain/sums";
import { greatCircleMiles } from "../../domain/travel";
import { assessThreat } from "../../storm/assessThreat";
import { forecastWithin } from "../../storm/surge/surgeCoverage";
import { zoneNamesOf } from "../../storm/zones/siteZones";
import { middleOf } from "../sites/allSites";
import type { Draft } from "./draft";

// What an import will do to the plan: the orders that it offers to change, and what will still be wrong.

/** The fault, where the inputs give no scenarios at all. */
function threatOf(inputs: Inputs): Threat | Error {
  try {
    return assessThreat(inputs);
  } catch (error) {
    if (isInputError(error)) return error;
    throw error;
  }
}

function unassessedIds(inputs: Inputs): Set<string> | null {
  const threat = threatOf(inputs);
  return threat instanceof Error ? null : new Set(threat.notAssessed.map(({ site }) => site));
}

const withoutOrder = ({ order: _order, ...site }: Site): Site => site;

/** With nothing known of flooding, a plan would move nobody; ordering the sites out gives one to start from. */
function offerToEvacuate(draft: Draft): void {
  const { sites } = draft.inputs;
  const unassessed = unassessedIds(draft.inputs);
  const evacuating = sites.filter((site) => site.role === "evacuating" && !site.order);
  const unknown = new Set(evacuating.filter((site) => unassessed?.has(site.id)));
  if (unknown.size === 0) return;
  const label = `Nothing says whether ${countOf(unknown.size, "evacuating site")} would flood: mark ${unknown.size === 1 ? "it" : "them"} “evacuate regardless” until you import evacuation zones or other flood data`;
  if (!draft.offer("evacuateUnassessed", label, draft.pickedFromList && unknown.size === evacuating.length)) return;
  draft.edit({ sites: sites.map((site) => (unknown.has(site) ? { ...site, order: "evacuate" } : site)) });
}

/** Flood data changes nothing for a site that is ordered out, so those that it covers can be released. */
function offerToRelease(draft: Draft): void {
  const { sites } = draft.inputs;
  const ordered = new Set(sites.filter((site) => site.role === "evacuating" && site.order === "evacuate"));
  if (ordered.size === 0) return;
  const released = (some: Set<Site>): Site[] => sites.map((site) => (some.has(site) ? withoutOrder(site) : site));
  const unassessed = unassessedIds({ ...draft.inputs, sites: released(ordered) });
  const covered = new Set([...ordered].filter((site) => unassessed && !unassessed.has(site.id)));
  if (covered.size === 0) return;
  // A few orders are somebody's decision; orders on every site only stood in for this data.
  const standingIn = sites.every((site) => site.role !== "evacuating" || site.order);
  const label = `Let the new flood data decide for ${countOf(covered.size, "site")} now marked “evacuate regardless”`;
  draft.propose("releaseOrders", label, standingIn, { sites: released(covered) });
}

export function settleOrders(draft: Draft): void {
  const floodData = ["surge", "zoneMaps", "waterRasters", "scenarioTable", "river"] as const;
  if (draft.supplied.has("sites")) offerToEvacuate(draft);
  else if (floodData.some((part) => draft.supplied.has(part))) offerToRelease(draft);
}

/** Clears whatever would keep newly imported flood data from shaping the plan. False if a scenario table still does. */
export function followFloodData(draft: Draft, what: string): boolean {
  const { scenarioTable, surge, waterRasters } = draft.inputs;
  if (scenarioTable) {
    const label = `Use these ${what}, and stop using the scenario table ${scenarioTable.fileName}`;
    if (!draft.offer("dropScenarioTable", label, !draft.supplied.has("scenarioTable"))) return false;
    draft.edit({ scenarioTable: null });
    draft.consequences.delete("forecast");
    draft.consequences.delete("scenarioTable");
  }
  const narrowed = forecastWithin(draft.inputs.forecast, surge, waterRasters);
  if (narrowed) {
    const strongest = narrowed.categories.findLast(({ probability }) => probability > 0)?.value;
    const label = `Plan only up to Category ${strongest}: the forecast gives stronger storms a chance, and there is no file for them`;
    draft.propose("narrowForecast", label, !draft.inputs.advisory, { forecast: narrowed });
  }
  return true;
}

const STRAY_MILES = 500;
const MISSING_ROLE: Record<Role, string> = {
  evacuating: "No site is evacuating, so the plan moves nobody. Give the hospitals at risk that role.",
  receiving: "No site is receiving, so patients have nowhere to go. Give inland hospitals that role.",
  staging: "There is no staging area, so no vehicle can set out. Add one on the map, or as a row of a table.",
};

/** What is wrong with the sites, whatever the storm. */
export function siteCautions(sites: readonly Site[]): string[] {
  const missing = Object.entries(MISSING_ROLE).flatMap(([role, text]) =>
    sites.some((site) => site.role === role) ? [] : text,
  );
  const middle = middleOf(sites);
  const far = sites.filter((site) => middle && greatCircleMiles(site, middle) > STRAY_MILES);
  const stray = `More than ${STRAY_MILES} miles from the rest: ${countOf(far.length, "site")}, such as ${far[0]?.name}. Check the positions.`;
  return far.length > 0 ? [...missing, stray] : missing;
}

function bedShortage({ sites, settings }: Inputs, threat: Threat): string[] {
  const byId = new Map(sites.map((site) => [site.id, site]));
  const receivers = sites.filter((site) => site.role === "receiving");
  if (receivers.length === 0) return [];
  return bedKindsOf(settings.classes).flatMap((bedKind) => {
    const classes = settings.classes.filter(({ beds }) => beds === bedKind);
    const beds = sumOf(receivers, (site) => countIn(site.counts, bedKind));
    const most = mostOf(threat.scenarios, ({ flooded }) =>
      sumOf(flooded, (entry) => {
        const site = byId.get(entry.site);
        return site?.role === "evacuating" ? sumOf(classes, ({ id }) => patientsToMove(site, entry, id)) : 0;
      }),
    );
    const kind = formatList(classes.map(({ name }) => name.toLowerCase()));
    const shortage = `Up to ${formatCount(most)} ${kind} patients must move, and the receivers have ${countOf(beds, "free bed")} for them. Add receivers, or some patients will be left behind.`;
    return most > beds ? [shortage] : [];
  });
}

function unassessed({ sites }: Inputs, threat: Threat): string[] {
  const evacuating = new Set(sites.filter((site) => site.role === "evacuating").map((site) => site.id));
  const own = threat.notAssessed.filter(({ site }) => evacuating.has(site));
  const lines = groupBy(own, ({ reason }) => reason).map(
    (same) => `Not assessed, and so not moved: ${countOf(same.length, "evacuating site")}. ${same[0].reason}`,
  );
  const rest = threat.notAssessed.length - own.length;
  const others = countOf(rest, "receiver or staging area", "receivers and staging areas");
  const ofOthers = `Flooding is not known at ${others}, and the plan will use them. Check that none is on the coast.`;
  return rest > 0 ? [...lines, ofOthers] : lines;
}

/** What the planner should know about the plan that these inputs will give. */
function cautionsFor(inputs: Inputs, inNewRegion: boolean): string[] {
  const cautions = siteCautions(inputs.sites);
  const threat = threatOf(inputs);
  if (threat instanceof Error) cautions.push(`There will be no plan until this is corrected. ${threat.message}`);
  else cautions.push(...bedShortage(inputs, threat), ...unassessed(inputs, threat), ...threat.warnings);
  if (inNewRegion && !inputs.scenarioTable) {
    const hasFloodData = [inputs.surge, inputs.waterRasters, zoneNamesOf(inputs)].some(({ length }) => length > 0);
    const surge = hasFloodData ? "" : "Import your county's evacuation zones to learn which sites flood. ";
    cautions.push(
      `${surge}The storm's chances and the fleet are still those of the last region: drop an advisory, and check the controls.`,
    );
  }
  return cautions;
}

/** Those that this import brings about or changes. Repeated with every poll, the others would teach people to skip them all. */
export function newCautions({ before, inputs, inNewRegion, supplied }: Draft): string[] {
  const cautions = cautionsFor(inputs, inNewRegion);
  if (cautions.length === 0 || supplied.has("sites")) return cautions;
  const known = cautionsFor(before, false);
  return cautions.filter((caution) => !known.includes(caution));
}
