import { type BedShares, withAssumedCounts } from "../../domain/bedShares";
import { type Counts, countIn, countsBy, totalOf } from "../../domain/counts";
import { countOf, formatList } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import { countedAt, type PatientClass } from "../../domain/patientClass";
import { knownCount, type Site } from "../../domain/site";
import { COUNT_NAMES, type Hospital, type Tally, totalScope } from "../counts/careUnits";
import type { Figure } from "../counts/figures";
import { isSize } from "../counts/rules";
import { settleCounts, withoutClosed } from "../counts/settleCounts";
import type { Card, Draft } from "../drop/draft";
import { isOpen, optionsOf } from "../question";
import { listSome, NO_ROW_USED, RowProblem, type Say, withoutUndefined } from "../reading";
import { matchSites } from "../siteMatcher";
import { checkSiteCount, doubtCounts, doubtHeights, type SiteChange, totalsOf } from "../sites/allSites";
import { DETAILS, withAgreements, withMarks } from "../sites/readDetails";
import { fileOfTable } from "../sourceFile";
import { type Report, settleConflicts } from "./conflicts";

interface SiteUpdate extends SiteChange {
  before: Site;
  /** The counts that the poll gives. Any other is as it was. */
  given: Counts;
  isClosed: boolean;
}

const quietly: Say = () => {};

/** The site with its reported counts. One that the figures leave out stays as it was. */
function withFigures({ poll, row, figures: given, closures }: Report, site: Site & Hospital, tally: Tally): Site {
  const { countsAssumed, countsUnknown, totalSplit: earlierSplit, ...unmarked } = site;
  const { role } = site;
  const say = poll.card.sayOf(row);
  const places = countedAt(role, tally.classes);
  // A newer ICU figure divides the site's reported total again. Added to the rest, it would count some people twice.
  const isOfWards = ({ scope }: Figure): boolean => scope.units.includes("ward") || tally.isOfWards(scope, role);
  const keepsTotal = earlierSplit && given.length > 0 && !given.some(isOfWards);
  const total = { ...given[0], scope: totalScope("all"), value: totalOf(site.counts), rough: true };
  const figures = withoutClosed(keepsTotal ? [...given, total] : given, closures, tally, say);
  if (!figures) return { ...unmarked, counts: countsBy(places, () => 0) };
  if (keepsTotal) say("The site keeps its earlier total, and these figures are part of it");

  const isAssumed = countsAssumed || earlierSplit === "assumed";
  const { counts, partial, totalSplit } = settleCounts(figures, site, tally, say, isAssumed ? {} : site.counts);
  const isSpecialist = tally.neededIds({ role }).every((id) => partial.includes(id) || !Object.hasOwn(counts, id));
  for (const id of partial) {
    const hasMainColumn = poll.counts.used.some(({ scope }) => {
      const isMain = scope.named === id || scope.units.includes("icu") || scope.units.includes("ward");
      return isMain && tally.idsOf(scope, role).includes(id);
    });
    const earlier = countIn(site.counts, id);
    if (hasMainColumn) {
      if (earlier <= counts[id] || (counts[id] > 0 && (isSpecialist || role === "receiving"))) continue;
      say(`A blank is not zero, so the site keeps its larger figure for ${tally.namesOf([id])}`);
      counts[id] = earlier;
    } else if (earlier > 0) {
      const text = `For ${tally.namesOf([id])} ${COUNT_NAMES[role]}, the file has only special units, such as newborns' or psychiatric ones. Are those all that a site has?`;
      const options = optionsOf({
        add: "No, add them to the plan's figure",
        replace: "Yes, they replace the plan's figure",
      });
      if (poll.card.ask({ id: "special-units", text, options }) !== "replace") counts[id] += earlier;
    }
  }
  const absent = places.map(({ id }) => id).filter((id) => !Object.hasOwn(counts, id));
  const kept = absent.filter((id) => countIn(site.counts, id) > 0);
  const which = isAssumed ? "assumed" : "earlier";
  say(kept.length > 0 && `No figure is given for ${tally.namesOf(kept)}, so the site keeps its ${which} figure`);
  const isUnknown = countsUnknown && tally.neededIds(site).some((id) => absent.includes(id) && !kept.includes(id));
  return {
    ...unmarked,
    counts: countsBy(places, ({ id }) => countIn(absent.includes(id) ? site.counts : counts, id)),
    ...(totalSplit && { totalSplit }),
    ...(isUnknown && { countsUnknown: true }),
  };
}

function updateOf(report: Report, tally: Tally, shares: BedShares): SiteUpdate {
  const { site: before, details, figures, closures, staffed, poll, row } = report;
  const { role = before.role } = details;
  const { order: _order, forced: _forced, totalSplit: _split, ...withoutOverrides } = before;
  const isNewRole = role !== before.role;
  const isSized = before.countsAssumed && figures.length === 0;
  const beds = details.beds ?? (isSized ? (staffed ?? before.beds) : (before.beds ?? staffed));
  const base = isNewRole ? { ...withoutOverrides, counts: {} } : before;
  const site = withAssumedCounts(withoutUndefined({ ...base, ...details, beds }), shares, tally.classes);
  const unchanged = { before, after: site, staffed, given: {}, isClosed: false };
  if (role === "staging") return { ...unchanged, after: { ...site, counts: {} } };
  const hospital = { ...site, role };
  if (isNewRole && !(site.countsAssumed && site.beds !== undefined)) {
    const { counts } = settleCounts(figures, hospital, tally, quietly);
    if (tally.neededIds(hospital).some((id) => !Object.hasOwn(counts, id)))
      throw new RowProblem(`It makes the site ${role}, and so must give all its counts of ${COUNT_NAMES[role]}.`);
  }
  const open = withoutClosed(figures, closures, tally, quietly);
  if (!open || open.length > 0) {
    const after = withMarks(withFigures(report, hospital, tally), poll.cells, row, tally);
    const said = open ? settleCounts(open, hospital, tally, quietly, after.counts) : after;
    const given = Object.fromEntries(Object.keys(said.counts).map((id) => [id, countIn(after.counts, id)]));
    return { before, after, staffed, given, isClosed: !open };
  }
  const whose = role === "evacuating" ? "An evacuating site" : "A receiver";
  if (poll.counts.used.some(({ measure }) => !isSize(measure)))
    poll.card.add(`${whose} keeps its ${COUNT_NAMES[role]}, since the file gives none for it`, row);
  else if (!site.countsAssumed && poll.counts.used.length > 0)
    poll.card.add("Only the number of beds is given, so a site with reported counts keeps them", row);
  return unchanged;
}

/** Shows each figure before and after, with the sites that change first. */
function describeChanges(updates: readonly SiteUpdate[], card: Card, classes: readonly PatientClass[]): string {
  type Shown = [header: string, of: (site: Site) => unknown];
  const textOf = (value: unknown): string =>
    String(typeof value === "number" ? Number(value.toFixed(1)) : (value ?? "–"));
  const differs = ({ before, after }: SiteUpdate, [, of]: Shown): boolean => textOf(of(before)) !== textOf(of(after));
  const isCounted = ({ role }: Site, id: string): boolean => countedAt(role, classes).some((each) => each.id === id);
  const counted = new Map(
    updates.flatMap(({ after }) => countedAt(after.role, classes)).map(({ id, name }) => [id, name]),
  );
  const counts = [...counted].map(
    ([id, name]): Shown => [name, (site) => (isCounted(site, id) ? (knownCount(site, id) ?? "?") : undefined)],
  );
  const details = Object.entries({ role: { header: "Role" }, beds: { header: "Licensed beds" }, ...DETAILS })
    .map(([key, { header }]): Shown => [header, (site) => site[key as keyof Site]])
    .filter((column) => updates.some((update) => differs(update, column)));
  const shown = [...counts, ...details];
  const changed = updates.filter((update) => shown.some((column) => differs(update, column)));
  card.showRows(
    ["Site", "Counts are", ...shown.map(([header]) => header)],
    [...new Set([...changed, ...updates])],
    ({ before, after }) => [
      after.name,
      after.role === "staging" ? "" : `${after.countsAssumed ? "assumed " : ""}${COUNT_NAMES[after.role]}`,
      ...shown.map(([, of]) => [...new Set([before, after].map((site) => textOf(of(site))))].join(" → ")),
    ],
  );
  return changed.length > 0 ? `Updates ${countOf(changed.length, "site")}.` : "Changes nothing.";
}

/** By site ID. What is found on the way goes onto each poll's card. */
function updatesOf({ polls, tally, inputs }: Draft): Map<string, SiteUpdate> {
  const [matcher, reports] = [matchSites(inputs.sites), settleConflicts(polls, tally)];
  const updates = new Map<string, SiteUpdate>();
  for (const { card } of polls) {
    const changes: SiteUpdate[] = [];
    for (const report of reports.filter(({ poll }) => poll.card === card)) {
      card.attempt(report.row.line, report.site.name, () => {
        const update = updateOf(report, tally, inputs.bedShares);
        const hasAgreements = report.details.preferredReceivers || report.details.forbiddenReceivers;
        changes.push(hasAgreements ? { ...update, after: withAgreements(update.after, matcher) } : update);
      });
    }
    for (const change of changes) updates.set(change.after.id, change);
    // Until the questions are answered, the figures are not yet the file's.
    if (polls.some((poll) => poll.card.questions.some((each) => isOpen(each) && each.options.length > 1))) continue;
    doubtCounts(changes, card);
    doubtHeights(changes, [], card);
  }
  return updates;
}

/** Applies the polls of one import together, so that their order does not matter. */
export async function applyPolls(draft: Draft): Promise<void> {
  const { polls, inputs } = draft;
  const updates = updatesOf(draft);
  const sites = inputs.sites.map((site) => updates.get(site.id)?.after ?? site);
  const untouched = sites.flatMap(({ id, role, name }) => (role === "staging" || updates.has(id) ? [] : name));
  for (const { card, cells, reports } of polls) {
    const { fileName } = cells.table;
    const own = [...new Set(reports.flatMap(({ site }) => updates.get(site.id) ?? []))];
    // Once every hospital of the plan has its row, the others can only be of hospitals elsewhere.
    if (untouched.length === 0) for (const row of card.skipped) row.expected ||= !!row.unmatched && !row.suggestion;
    await card.run(() => {
      checkSiteCount(fileName, sites);
      if (own.length > 0) return describeChanges(own, card, inputs.settings.classes);
      if (card.skipped.some(({ unmatched, suggestion }) => !unmatched || suggestion)) throw new InputError(NO_ROW_USED);
      throw new InputError(
        `${fileName} names none of the plan's sites, and has no positions to add them by. Import a list with positions first, such as HIFLD's, then this file.`,
      );
    });
  }
  const used = polls.filter(({ card }) => card.shown.summary);
  if (used.length === 0) return;
  used[0].card.say(untouched.length > 0 && `Not in any update, and so unchanged: ${listSome(untouched)}.`);
  const counted = [...updates.values()].filter(
    ({ before, after, given }) => Object.keys(given).length > 0 && before.role === after.role,
  );
  draft.handedOn.counted = {
    sites: counted.map(({ after, given }) => ({ ...after, counts: given })),
    closed: counted.flatMap(({ after, isClosed }) => (isClosed ? after.id : [])),
  };
  draft.polled = totalsOf(inputs.sites, sites);
  // Only the latest update is named, or a week of polls would fill the page.
  const names = [...new Set(used.map(({ cells }) => fileOfTable(cells.table.fileName)))];
  draft.edit({
    sites,
    sitesSource: `${inputs.sitesSource.split("; updated from ")[0]}; updated from ${formatList(names)}`,
  });
}
