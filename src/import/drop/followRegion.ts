import timeZoneAt from "@photostructure/tz-lookup";
import { totalOf } from "../../domain/counts";
import { countOf, formatList, titleCase } from "../../domain/format";
import type { Site } from "../../domain/site";
import { sumOf } from "../../domain/sums";
import { greatCircleMiles } from "../../domain/travel";
import { withAdvisory } from "../../storm/advisory/severalAdvisories";
import { placesOf } from "../../storm/grids/placeSite";
import { sampleKey } from "../../storm/rasters/rasterSurge";
import { isInArea } from "../../storm/zones/area";
import { withoutZoneMaps } from "../../storm/zones/siteZones";
import { middleOf } from "../sites/allSites";
import type { Draft } from "./draft";

const SUGGESTIONS = 3;
const APART_MILES = 10;
const OF_THE_PLACE = /^(latitude|longitude|ground\w+|handFt|basin|zone|address|city|county|state)$/;
const SUGGESTED = " (suggested)";

/** Until the planner renames it, and so makes it their own. */
function isSuggested(site: Site): boolean {
  return site.role === "staging" && site.name.endsWith(SUGGESTED);
}

/**
 * Candidates for a region that has none, so that a first plan exists. They stand at receiving hospitals, the only
 * places known to be thought safe, each the one that most shortens the drive to the patients.
 */
function suggestStaging(sites: readonly Site[]): Site[] {
  const evacuating = sites.filter((site) => site.role === "evacuating");
  const hosts: Site[] = [];
  let candidates = evacuating.length > 0 ? sites.filter((site) => site.role === "receiving") : [];
  const driveFrom = (...areas: Site[]): number =>
    sumOf(
      evacuating,
      (site) => (totalOf(site.counts) + 1) * Math.min(...areas.map((area) => greatCircleMiles(area, site))),
    );
  while (hosts.length < SUGGESTIONS && candidates.length > 0) {
    const scored = candidates.map((site) => ({ site, withOthers: driveFrom(site, ...hosts), alone: driveFrom(site) }));
    const [{ site: host }] = scored.sort((a, b) => a.withOthers - b.withOthers || a.alone - b.alone);
    hosts.push(host);
    candidates = candidates.filter((site) => greatCircleMiles(site, host) >= APART_MILES);
  }
  return hosts.map((host) => ({
    ...(Object.fromEntries(Object.entries(host).filter(([key]) => OF_THE_PLACE.test(key))) as Site),
    id: `staging-at-${host.id}`,
    name: `${host.city ? titleCase(host.city) : host.name}${SUGGESTED}`,
    role: "staging",
    counts: {},
  }));
}

const STAGING_REACH_MILES = 100;
const NEW_REGION_MILES = 150;

/** A list of hospitals has no staging areas, and a plan needs one. */
function provideStaging(draft: Draft): void {
  const { sites } = draft.inputs;
  const areas = sites.filter((site) => site.role === "staging");
  if (areas.some(isSuggested) && !areas.every(isSuggested)) {
    const label = "Remove the suggested staging areas, now that you have your own";
    draft.propose("dropSuggested", label, true, { sites: sites.filter((site) => !isSuggested(site)) });
  }
  if (areas.length > 0) return;
  const ids = new Set(sites.map((site) => site.id));
  const inReach = (area: Site): boolean =>
    sites.some((site) => site.role === "evacuating" && greatCircleMiles(site, area) < STAGING_REACH_MILES);
  const earlier = draft.before.sites.filter((site) => site.role === "staging" && !ids.has(site.id) && inReach(site));
  const names = (list: Site[]): string =>
    list.length > 5 ? countOf(list.length, "area") : formatList(list.map(({ name }) => name.replace(SUGGESTED, "")));
  if (earlier.length > 0 && draft.offer("keepStaging", `Keep the present staging areas: ${names(earlier)}`, true)) {
    draft.edit({ sites: [...earlier, ...sites] });
    return;
  }
  const suggested = suggestStaging(sites).filter((area) => !ids.has(area.id));
  if (suggested.length === 0) return;
  const label = `There are no staging areas: start with suggested ones at the nearest receivers (${names(suggested)}), where nobody has checked that vehicles can park`;
  draft.propose("suggestStaging", label, true, { sites: [...suggested, ...sites] });
}

function clockName(timeZone: string): string {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longGeneric" });
  return format.formatToParts().find((part) => part.type === "timeZoneName")?.value ?? timeZone;
}

/** The incident's name and clock follow the sites. Returns whether they are in another region than before. */
function followRegion(draft: Draft): boolean {
  const { sites, incident } = draft.inputs;
  const evacuating = sites.filter((site) => site.role === "evacuating");
  const middle = middleOf(evacuating);
  if (!middle) return false;
  // The middle itself could be at sea.
  const [centre] = evacuating.sort((a, b) => greatCircleMiles(a, middle) - greatCircleMiles(b, middle));
  const timeZone = timeZoneAt(centre.latitude, centre.longitude);
  const [present, local] = [clockName(incident.timeZone), clockName(timeZone)];
  const reset = `Give local times in ${local}, not ${present}`;
  if (present !== local) draft.propose("timeZone", reset, true, { incident: { ...incident, timeZone } });
  if (draft.before.sites.some((site) => greatCircleMiles(site, centre) < NEW_REGION_MILES)) return false;

  // A landfall worked out for other sites would call the new ones dry.
  const { landfall, ...forecast } = draft.inputs.forecast;
  const direct = "Remove the landfall and any advisory, which were read for the old sites, and assume a direct hit";
  if (landfall) draft.propose("dropLandfall", direct, true, withAdvisory(draft.inputs, null, forecast));
  const place = centre.city ?? centre.county;
  const name = place ? `${titleCase(place)} area hurricane` : "Hurricane evacuation";
  const rename = `Rename the incident from “${incident.name}” to “${name}”`;
  if (name !== incident.name)
    draft.propose("incidentName", rename, true, { incident: { ...draft.inputs.incident, name } });
  return true;
}

/** IDs such as "S1" recur in every file, so one that has moved this far is another site. */
const MOVED_MILES = 1;

function dropScenarioRows(draft: Draft, kept: ReadonlySet<string>): void {
  const { scenarioTable: table, sites } = draft.inputs;
  if (!table) return;
  const named = new Set(table.scenarios.flatMap(({ flooded }) => flooded.map(({ site }) => site)));
  const gone = [...named].filter((site) => !kept.has(site)).length;
  const newcomers = sites.filter((site) => site.role === "evacuating" && !kept.has(site.id)).length;
  if (gone === 0 && newcomers === 0) return;
  const subject = `scenario table ${table.fileName}`;
  const removed = { scenarioTable: null };
  if (gone === named.size) {
    draft.impose("scenarioTable", `The ${subject} is removed: it floods none of the new sites.`, removed);
    return;
  }
  const ofNewcomers = newcomers > 0 && `would count ${countOf(newcomers, "new evacuating site")} as dry`;
  const fault = ofNewcomers || `floods ${countOf(gone, "site")} now gone`;
  const scenarios = table.scenarios.map((it) => ({ ...it, flooded: it.flooded.filter(({ site }) => kept.has(site)) }));
  draft.edit({ scenarioTable: { ...table, scenarios } });
  draft.propose("scenarioTable", `Remove the ${subject}, which ${fault}`, newcomers > 0, removed);
}

function dropDistances(draft: Draft, kept: ReadonlySet<string>): void {
  const distances = draft.inputs.distances.filter(({ from, to }) => kept.has(from) && kept.has(to));
  const gone = draft.inputs.distances.length - distances.length;
  const text = `Removed with the sites that are gone or have moved: ${countOf(gone, "road distance")}.`;
  if (gone > 0) draft.impose("distances", text, { distances });
}

function dropRiverStages(draft: Draft, kept: ReadonlySet<string>): void {
  const { river } = draft.inputs;
  const sites = river?.sites.filter(({ site }) => kept.has(site)) ?? [];
  if (!river || sites.length === river.sites.length) return;
  const text = `The river stages of ${countOf(river.sites.length - sites.length, "site")} now gone are removed.`;
  if (sites.length > 0) draft.impose("river", text, { river: { ...river, sites } });
  else draft.impose("river", `${text} None is left, so the plan is for surge alone.`, { river: null, hazard: "surge" });
}

/** A map that reached none of the old sites either was loaded ahead of its sites, and stays. */
function dropFloodMaps(draft: Draft): void {
  const { surge, zoneMaps, waterRasters, sites } = draft.inputs;
  const isLeft = (reaches: (site: Site) => boolean): boolean =>
    !sites.some(reaches) && draft.before.sites.some(reaches);
  const basins = surge.filter((basin) => isLeft((site) => placesOf(site, [basin]).length > 0));
  const ofBasins = `Remove the surge grids of ${formatList(basins.map(({ name }) => name))}, which reach none of the new sites`;
  if (basins.length > 0)
    draft.propose("dropBasins", ofBasins, true, { surge: surge.filter((basin) => !basins.includes(basin)) });
  const maps = zoneMaps.filter(({ hull }) => isLeft((site) => isInArea(hull, site)));
  const ofZones = `Remove the evacuation zones of ${formatList(maps.map((map) => map.fileName))}, which hold none of the new sites`;
  if (maps.length > 0) draft.propose("dropZones", ofZones, true, withoutZoneMaps(draft.inputs, maps));
  const places = new Set(sites.map(sampleKey));
  const rasters = waterRasters.filter(({ samples }) => samples.some((sample) => places.has(sampleKey(sample))));
  const ofRasters =
    "Water rasters that were read only at sites now gone are removed. Import them again for the new sites.";
  if (rasters.length < waterRasters.length) draft.impose("waterRasters", ofRasters, { waterRasters: rasters });
}

/** The bundled highways were drawn for the bundled sites, so sites that replace those take them only when asked. */
function dropSchematic(draft: Draft, kept: ReadonlySet<string>): void {
  const { roadNetwork, closures } = draft.inputs;
  if (!roadNetwork?.schematic || kept.size === draft.before.sites.length) return;
  const label = `Keep the bundled highways of Southeast Texas${closures.length > 0 ? " and their closures" : ""}, in place of straight-line estimates`;
  const keeps = kept.size > 0 && draft.offer("roadNetwork", label, closures.length > 0);
  if (!keeps) draft.edit({ roadNetwork: null });
}

/** What follows from the new sites, once all their tables are in. Whatever spoke of those that are gone is removed. */
export function settleSites(draft: Draft): void {
  if (!draft.supplied.has("sites")) return;
  provideStaging(draft);
  const before = new Map(draft.before.sites.map((site) => [site.id, site]));
  const stayed = (site: Site): boolean => {
    const earlier = before.get(site.id);
    return !!earlier && greatCircleMiles(earlier, site) < MOVED_MILES;
  };
  const kept = new Set(draft.inputs.sites.filter(stayed).map((site) => site.id));
  for (const drop of [dropScenarioRows, dropDistances, dropRiverStages, dropFloodMaps, dropSchematic])
    drop(draft, kept);
  draft.inNewRegion = followRegion(draft);
}
