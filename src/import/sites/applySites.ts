import { countOf, formatCount } from "../../domain/format";
import { groupedBy } from "../../domain/groupBy";
import { InputError } from "../../domain/inputError";
import { countedAt } from "../../domain/patientClass";
import { ROLES, type Role, type Site } from "../../domain/site";
import { greatCircleMiles } from "../../domain/travel";
import { describeCounts } from "../counts/countColumns";
import { isCountHeader } from "../counts/countLabel";
import type { Card, Summary } from "../drop/draft";
import type { SitesMode } from "../drop/preview";
import { SITE_FIELDS } from "../fields";
import { oneRowEach } from "../layout/oneRowEach";
import { whichIsRight } from "../poll/conflicts";
import { noFiguresIn } from "../poll/readPoll";
import { optionsOf } from "../question";
import { listSome, NO_ROW_USED } from "../reading";
import { baseName } from "../sourceFile";
import type { Table } from "../table";
import { checkSiteCount, countAt, keepHeights, middleOf } from "./allSites";
import { pickSites } from "./pickSites";
import { readSites } from "./readSites";
import { siteCells } from "./siteColumns";

/** Sites farther than this from all the present ones are another region, not an addition to this one. */
const SAME_REGION_MILES = 200;

function summarise(sites: readonly Site[]): string {
  const [evacuating, receiving] = (["evacuating", "receiving"] as const).map((role) => {
    const group = sites.filter((site) => site.role === role);
    const assumed = group.some((site) => site.countsAssumed && site.beds) ? "assumed " : "";
    const [total, unknown] = [countAt(role, sites), group.filter((site) => site.countsUnknown).length];
    return `${countOf(group.length, `${role} site`)} with ${countOf(total, assumed + (role === "evacuating" ? "patient" : "free bed"))}${unknown > 0 ? ` (not known at ${unknown})` : ""}`;
  });
  return `${evacuating}, ${receiving}, and ${countOf(sites.filter(({ role }) => role === "staging").length, "staging area")}.`;
}

function defaultMode(sites: readonly Site[], hasRoles: boolean, { draft, choices }: Card): SitesMode {
  if (draft.supplied.has("sites")) return "add";
  const middle = !choices.isWhole && middleOf(sites);
  const near = middle && draft.inputs.sites.some((site) => greatCircleMiles(site, middle) < SAME_REGION_MILES);
  const has = (role: Role): boolean => sites.some((site) => site.role === role);
  return near && !(has("evacuating") && (has("receiving") || !hasRoles)) ? "add" : "replace";
}

/** The plan's sites with these. Where another table of this import has given an ID other figures, the user chooses. */
function added(table: Table, sites: readonly Site[], card: Card): Site[] {
  const { inputs, siteSources } = card.draft;
  const byId = new Map(inputs.sites.map((site) => [site.id, site]));
  const spelt = (site: Site): string => JSON.stringify(Object.entries(site).sort());
  const contested = sites.filter(
    (site) => siteSources.has(site.id) && spelt(byId.get(site.id) ?? site) !== spelt(site),
  );
  const lost = [...groupedBy(contested, ({ id }) => siteSources.get(id) as Table)].flatMap(([rival, group], place) => {
    const names = group.map(({ name }) => name);
    const question = whichIsRight(`prefer-${place + 1}`, [rival, table], names);
    return card.ask(question) === question.options[1].value ? [] : group;
  });
  const standing = sites.filter((site) => !lost.includes(site));
  const shared = standing.filter(({ id }) => byId.has(id)).length;
  card.say(shared > 0 && `It replaces ${countOf(shared, "site")} of the plan with the same ID.`);
  for (const site of standing) byId.set(site.id, site);
  return [...byId.values()];
}

export function applySites(given: Table, card: Card): Summary {
  const { choices, draft, shown } = card;
  const { tally, inputs } = draft;
  const first = siteCells(given, choices.columns);
  const keys = first.columns.id ? (["id"] as const) : (["name", "latitude", "longitude"] as const);
  const table = oneRowEach(first, (row) => keys.map((key) => first.text(row, key)).join("\n"), card);
  const cells = siteCells(table, choices.columns);
  const preview = card.showColumns(given, SITE_FIELDS, cells.columns);
  const { role, latitude, longitude, id, name, groundFt } = cells.columns;
  if (!latitude && !longitude && (id || name) && !role) {
    if (!table.headers.some(isCountHeader)) throw noFiguresIn(table);
    throw new InputError(
      `${table.fileName} has no positions (latitude and longitude), so it cannot give the sites. It can update those of a list that has them (--update).`,
    );
  }
  const { rows, roleOf, ...outline } = pickSites(cells.require("latitude", "longitude"), choices);
  const read = readSites(cells, card, { ...choices, tally, rows, roleOf, known: inputs.sites });
  const sites = groundFt ? read.sites : keepHeights(read.sites, draft.before.sites);
  const mode = choices.sitesMode ?? defaultMode(sites, outline.hasRoles, card);
  const counted = new Map(ROLES.flatMap((each) => countedAt(each, tally.classes)).map((each) => [each.id, each]));
  const numbered = sites.map((site) => ({ ...site, line: read.lines.get(site.id) ?? 0 }));
  shown.list = { ...outline, mode, counted: [...counted.values()], sites: numbered };
  if (rows.length === 0) {
    card.questions.splice(0);
    shown.question = `This list has ${countOf(table.rows.length, "row")}. Choose the counties whose hospitals may have to evacuate, then those that can receive.`;
    return;
  }
  preview.counts = describeCounts(read.counts);
  if (card.isWaiting) return;
  const [outside, kept] = [table.rows.length - rows.length, sites.filter((site, at) => site !== read.sites[at]).length];
  card.say(
    outside > 0 && `Outside the counties and kinds that you chose, and left out: ${formatCount(outside)} of its rows.`,
    kept > 0 &&
      `The file has no heights; those already in the plan are kept for ${countOf(kept, "site")} at the same spot.`,
  );
  if (sites.length === 0) throw new InputError(NO_ROW_USED);

  const all = mode === "add" ? added(table, sites, card) : sites;
  checkSiteCount(table.fileName, all);
  for (const site of sites) if (all.includes(site)) draft.siteSources.set(site.id, table);
  const source = baseName(table.fileName);
  draft.supply("sites", all);
  draft.edit({ sitesSource: mode === "add" ? `${inputs.sitesSource}, and ${source}` : source });
  draft.pickedFromList ||= !outline.hasRoles && sites.some((site) => site.role === "evacuating");
  draft.afterwards.push(() => askAboutBlanks(read.blanks, card));
  return summarise(sites);
}

/** A blank that no poll of this import has filled in may be a count that is not known, or may mean none. */
function askAboutBlanks(blanks: Map<string, string>, card: Card): void {
  const { sites } = card.draft.inputs;
  const open = sites.filter(({ id, countsUnknown }) => countsUnknown && blanks.has(id));
  if (open.length === 0) return;
  const cases = open.map(({ id, name }) => `${name} (${blanks.get(id)})`);
  const answer = card.ask({
    id: "blank-counts",
    text: `A count is missing at ${listSome(cases, 3)}. A blank is not taken for zero, so what does it mean?`,
    options: optionsOf({ unknown: "Not known: keep the site, and mark it", zero: "None: read it as 0" }),
    fleeting: true,
  });
  const known = ({ countsUnknown: _unknown, countsAssumed: _assumed, ...site }: Site): Site => site;
  if (answer === "zero") card.draft.edit({ sites: sites.map((site) => (open.includes(site) ? known(site) : site)) });
}
