import { InputError } from "../../domain/inputError";
import type { Site } from "../../domain/site";
import { mostOf } from "../../domain/sums";
import { describeCounts, findCounts } from "../counts/countColumns";
import { isCountHeader } from "../counts/countLabel";
import { readFigures } from "../counts/figures";
import { isStatusHeader, statusReader } from "../counts/status";
import type { Card } from "../drop/draft";
import { SITE_FIELDS } from "../fields";
import { MILLISECONDS_IN_A_DAY, type Moment, momentIn } from "../layout/moments";
import { isLabelHeader, momentsOf, oneRowEach } from "../layout/oneRowEach";
import { withSiteColumn } from "../layout/reshape";
import { RowProblem, withoutUndefined } from "../reading";
import { disagreement, matchRows, type SiteClues, type SiteMatcher, siteNamed, stateCode } from "../siteMatcher";
import { settleHeightUnit } from "../sites/allSites";
import { hasDetails, readDetails } from "../sites/readDetails";
import { describingColumns, nameOfRow, placeOf, ROLE_WORDS, type SiteCells, siteCells } from "../sites/siteColumns";
import { namesOf, type Table, type TableRow } from "../table";
import type { Poll } from "./conflicts";

const SUMMARY_ROW =
  /^(all|sum|summary|overall|combined|region(al)?|statewide):?$|\b(sub|grand )?totals?\b|^all (hospitals|facilities|sites)/i;
const MOST_CANDIDATES = 200;
const FEWEST_TO_TELL_STATE = 3;
const STALE_MILLISECONDS = 2 * MILLISECONDS_IN_A_DAY;

export function cluesOf(cells: SiteCells, row: TableRow): SiteClues {
  const [id, name] = [cells.known(row, "id"), cells.known(row, "name")];
  // A lone "Site" column may hold IDs as well as names.
  return { id: cells.columns.id ? id : name, name, ...placeOf(cells, row) };
}

/** When the whole table was made, by its title, its sheet's name or its file's. */
function momentOfTable(table: Table): Moment | null {
  const wrong = [...namesOf(table), ...table.headers].find((text) => momentIn(text)?.isImpossible);
  if (wrong)
    throw new InputError(`${table.fileName}: "${wrong}" holds a date or time that does not exist. Correct it.`);
  const moments = namesOf(table).map((text) => momentIn(text));
  return moments.find((moment) => moment?.hasDate) ?? null;
}

export function noFiguresIn({ fileName }: Table): InputError {
  return new InputError(
    `${fileName} names facilities, but has no positions, patients or beds. For new sites, use a list with latitude and longitude, such as HIFLD's hospitals. To update the plan's, use a bed poll.`,
  );
}

/** Whether it says anything of its sites but what they are called and where they are. */
export function hasFigures(table: Table): boolean {
  const headers = table.headers.slice(0, 200);
  const isFigures = (header: string): boolean =>
    isCountHeader(header) || isStatusHeader(header) || isLabelHeader(header) || momentIn(header)?.rest.trim() === "";
  return hasDetails(siteCells({ ...table, headers })) || headers.some(isFigures);
}

/** Gives each row that matched no site the sites that it could mean: those of its place that have no row. */
function offerCandidates({ cells, counts, reports, card }: Poll, sites: readonly Site[]): void {
  const named = new Set(reports.map(({ site }) => site.id));
  const waiting = sites.filter(({ id, role }) => role !== "staging" && !named.has(id));
  const isOnlyAddresses = counts.used.length === 0 && !hasFigures(cells.table);
  const [rowAt, momentOf] = [new Map(cells.table.rows.map((row) => [row.line, row])), momentsOf(cells.table)];
  // A state's poll does not name its state, and other states have counties of the same names.
  const states = new Set(reports.map(({ site }) => stateCode(site.state)));
  const [itsState] = states.size === 1 && named.size >= FEWEST_TO_TELL_STATE ? states : [];
  for (const row of card.skipped.filter(({ unmatched }) => unmatched)) {
    const own = rowAt.get(row.line) as TableRow;
    const { county, state = county && itsState } = placeOf(cells, own);
    const isThere = (site: Site): boolean => !disagreement(site, { county, state });
    // Where a site has only older rows, a name like its own may be its newest.
    const last = reports.findLast(({ site }) => site.id === row.suggestion && isThere(site));
    const older = last?.moment && last.moment.at < (momentOf(own)?.at ?? 0) ? [last.site] : [];
    const possible = [...older, ...waiting.filter((site) => site.id === row.suggestion || isThere(site))];
    row.candidates = possible.slice(0, MOST_CANDIDATES).map(({ id, name }) => ({ id, name }));
    // With none, the row is of a hospital elsewhere.
    row.expected = possible.length === 0 || isOnlyAddresses;
    if (!possible.some(({ id }) => id === row.suggestion)) row.suggestion = undefined;
  }
}

function readReports(poll: Poll, matcher: SiteMatcher): void {
  const { cells, counts, card } = poll;
  const { table } = cells;
  settleHeightUnit(cells, card);
  const [statusOf, momentOf, whole] = [statusReader(table, card, true), momentsOf(table), momentOfTable(table)];
  const nameOf = nameOfRow(cells);
  card.eachRow(table, nameOf, (row, say) => {
    const clues = cluesOf(cells, row);
    if (!matcher(clues).site) {
      const label = nameOf(row) || (row.cells.find(Boolean) ?? "");
      if (SUMMARY_ROW.test(label)) return say("A row of totals was left out");
      if (row.cells.filter(Boolean).length === 1)
        return say(`"${label.slice(0, 120)}" has no figures, and was left out`);
      cells.refuseError(row, cells.columns.name ? "name" : "id");
      if (!nameOf(row)) throw new RowProblem("It has figures, but names no site.");
    }
    const { site, note } = siteNamed(matcher, clues, card.answers);
    const newRole = cells.keyword(row, "role", ROLE_WORDS);
    const role = newRole ?? site.role;
    const { licensed: beds, ...figures } = readFigures(counts, row, role);
    const details = withoutUndefined({ ...readDetails(cells, row, role, say), role: newRole, beds });
    const [closures, moment] = [role === "receiving" ? statusOf(row) : [], momentOf(row) ?? whole];
    poll.reports.push({ poll, row, site, details, ...figures, closures, moment });
    if (note && (cells.columns.id || note.includes("to check"))) say(note);
  });
  const latest = mostOf(poll.reports, ({ moment }) => moment?.at ?? 0);
  for (const { row, moment } of poll.reports) {
    if (moment?.hasYear && latest - moment.at > STALE_MILLISECONDS)
      card.add("Some figures are over two days older than the file's newest", row);
  }
}

/** Only reads the poll: `applyPolls` applies all those of one import together. */
export function readPoll(given: Table, card: Card): undefined {
  const { draft, choices } = card;
  const { tally, inputs } = draft;
  const { latitude: _north, longitude: _east, status: _status, kind: _kind, ...fields } = SITE_FIELDS;
  const preview = card.showColumns(given, fields, siteCells(given, choices.columns).columns);
  const found = siteCells(withSiteColumn(given, inputs.sites, card), choices.columns);
  found.require(found.columns.name ? "name" : "id");
  const everyRow = found.table.rows.map((row) => cluesOf(found, row));
  const matcher = matchRows(inputs.sites, everyRow);
  const matchOf = (row: TableRow): Site | undefined => matcher(cluesOf(found, row)).site;
  const table = oneRowEach(found, (row) => matchOf(row)?.id ?? JSON.stringify(cluesOf(found, row)), card);
  const cells = siteCells(table, choices.columns);
  const roles = new Set(table.rows.flatMap((row) => matchOf(row)?.role ?? []).filter((role) => role !== "staging"));
  const setting = { table, purpose: "update", tally, remarks: card, roles, hasRoles: !!cells.columns.role } as const;
  const counts = findCounts(setting, describingColumns(cells));
  const { columns, used } = counts;
  preview.counts = describeCounts(counts);
  if (card.isWaiting) return;

  const { address, phone } = cells.columns;
  const isOfDetails =
    hasDetails(cells) || ((address || phone) && roles.size > 0 && !columns.some(({ label }) => label.measure));
  if (!isOfDetails && columns.length === 0 && !table.headers.some(isStatusHeader)) throw noFiguresIn(table);
  const poll: Poll & { card: Card } = { cells, counts, reports: [], card };
  readReports(poll, matcher);
  offerCandidates(poll, inputs.sites);
  if (!isOfDetails && used.length === 0 && poll.reports.every(({ closures }) => closures.length === 0)) {
    card.skipped.splice(0);
    if (columns.length === 0 || poll.reports.length === 0) throw noFiguresIn(table);
    throw new InputError(
      `${table.fileName}: no column was read as patients or beds. If "${columns[0].header}" is one, head it Patients or Free beds.`,
    );
  }
  draft.polls.push(poll);
}
