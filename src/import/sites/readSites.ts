import { isSpecialist, withAssumedCounts } from "../../domain/bedShares";
import { totalOf } from "../../domain/counts";
import { formatList, formatPercent } from "../../domain/format";
import { countedAt } from "../../domain/patientClass";
import { isNursingHome, type Role, type Site } from "../../domain/site";
import { greatCircleMiles } from "../../domain/travel";
import type { CountTable } from "../counts/candidates";
import { columnNameOf, type Hospital, Tally } from "../counts/careUnits";
import { findCounts } from "../counts/countColumns";
import { type Figure, OWN, readFigures, sumOfFigures } from "../counts/figures";
import { isSize } from "../counts/rules";
import { settleCounts, withoutClosed } from "../counts/settleCounts";
import { type Closure, statusReader } from "../counts/status";
import type { ItemChoices } from "../drop/preview";
import { optionsOf } from "../question";
import { type Remarks, RowProblem, type Say, withoutUndefined } from "../reading";
import { matchSites } from "../siteMatcher";
import { baseName } from "../sourceFile";
import type { Table, TableRow } from "../table";
import { phraseOf } from "../units";
import { doubtCounts, doubtHeights, SAME_CAMPUS_MILES, settleHeightUnit } from "./allSites";
import { readDetails, saysUnknown, withAgreements, withMarks } from "./readDetails";
import {
  describingColumns,
  isClosed,
  nameOfRow,
  placeOf,
  ROLE_WORDS,
  readPosition,
  type SiteCells,
} from "./siteColumns";

interface SitesOptions extends Pick<ItemChoices, "keepClosed" | "fixPositions"> {
  tally?: Tally;
  /** The rows to read, and the role chosen for each in place of the file's. */
  rows?: TableRow[];
  roleOf?(row: TableRow): Role | undefined;
  /** The plan's present sites, for their heights, their reported counts, and as receivers that an agreement may name. */
  known?: readonly Site[];
}

interface SitesRead {
  sites: Site[];
  /** By site ID: its row, and where a planner's own table leaves out a count. */
  lines: Map<string, number>;
  blanks: Map<string, string>;
  counts: CountTable;
}

/** `blank` says which count a table of counts leaves out. */
type Load = Pick<Site, "counts" | "countsAssumed" | "countsUnknown" | "totalSplit" | "beds"> & { blank?: string };

/** Why a count is not known; undefined if it is that of a special unit, which most hospitals do not have. */
function whyUnknown(
  { used, tally, remarks }: CountTable,
  row: TableRow,
  site: Hospital,
  id: string,
): string | undefined {
  const { role } = site;
  const own = used.filter(
    ({ measure, scope }) => (measure === "byRole" || measure === OWN[role]) && tally.idsOf(scope, role).includes(id),
  );
  const column = own.find(({ scope }) => scope.named === id) ?? own.find(({ scope }) => !scope.total) ?? own.at(0);
  const text = column && row.cells[column.index];
  if (text) return `"${column.header}" is "${text}", which means not known`;
  if (tally.neededIds(site).includes(id) || column?.scope.named === id)
    return column ? `"${column.header}" is blank` : `there is no "${columnNameOf(id)}" column`;
  remarks.add(`No figure is given for "${columnNameOf(id)}", so it is 0`, row);
  return undefined;
}

/** The documented columns, when all are filled in, are the count. A census beside them may hold people who go home. */
function withoutOtherTotals(figures: Figure[], ids: readonly string[], say: Say): Figure[] {
  const documented = figures.filter(({ measure, scope }) => measure === "byRole" && ids.includes(scope.named ?? ""));
  const total = figures.find(({ scope }) => scope.total === "all");
  if (!total || documented.length < ids.length) return figures;
  const parts = figures.filter((figure) => figure !== total);
  if (total.value !== sumOfFigures(parts))
    say(`${total.said}, which is not the sum of the counts beside it, and was not used`);
  return parts;
}

/** The patients or free beds of one row of a sites table, reported or else assumed from its beds. */
function readLoad(table: CountTable, row: TableRow, site: Hospital, closures: Closure[], say: Say): Load {
  const { tally, used } = table;
  const { figures, licensed, staffed } = readFigures(table, row, site.role);
  const [beds, ids] = [licensed ?? staffed, countedAt(site.role, tally.classes).map(({ id }) => id)];
  const own = withoutOtherTotals(figures, ids, say);
  const open = withoutClosed(own, closures, tally, say);
  if (!open) return { counts: Object.fromEntries(ids.map((id) => [id, 0])), beds };

  const { counts, totalSplit } = settleCounts(open, site, tally, say);
  const missing = ids.filter((id) => !Object.hasOwn(counts, id));
  const isSketchy = own.every(({ rough, scope }) => rough && !tally.isOfWards(scope, site.role));
  if (isSketchy && beds && missing.some((id) => tally.neededIds(site).includes(id)))
    return { counts: {}, countsAssumed: true, beds };
  const [unknown] = missing.flatMap((id) => whyUnknown(table, row, site, id) ?? []);
  return {
    counts: Object.fromEntries(ids.map((id) => [id, missing.includes(id) ? 0 : counts[id]])),
    totalSplit,
    beds,
    ...(unknown && { countsUnknown: true, blank: used.some(({ measure }) => !isSize(measure)) ? unknown : undefined }),
    // Its counts follow its beds as soon as somebody gives those.
    ...(unknown && own.length === 0 && { countsAssumed: true }),
  };
}

/** Without an ID column the name serves, numbered where it repeats. */
function readId(cells: SiteCells, row: TableRow, lines: SitesRead["lines"]): string {
  const id = cells.filled(row, cells.columns.id ? "id" : "name", "Every site needs one.");
  if (!lines.has(id)) return id;
  if (!cells.columns.id) return `${id} (row ${row.line})`;
  throw new RowProblem(`The ID "${id}" is repeated: row ${lines.get(id)} has it too. Give each site its own.`);
}

/** Lists of nursing homes say so in their name or their headers, and not on each row. */
function isOfNursingHomes({ fileName, title = "", headers }: Table): boolean {
  const name = `${baseName(fileName)} ${title}`;
  if (/hospital/i.test(name) || headers.some((each) => /^role$|\bicu\b|hospital (name|type)/i.test(each))) return false;
  return /nursing (home|facilit)|\b(residents|snfs?|nhbedsav)\b/.test(phraseOf([name, ...headers].join(" ")));
}

/** What was assumed of the sites' counts, and what is doubtful about those and their heights. */
function reviewSites({ sites, lines, counts: { remarks, tally } }: SitesRead, known: readonly Site[]): void {
  const reported = matchSites(known.filter(({ countsAssumed }) => !countsAssumed));
  const changes = sites.map((after) => {
    const { site: before } = reported({ name: after.name });
    return before && greatCircleMiles(before, after) < SAME_CAMPUS_MILES ? { before, after } : { after };
  });
  doubtCounts(changes, remarks);
  const additions = sites.map((after) => ({ after }));
  doubtHeights(additions, known, remarks);
  for (const site of sites.filter(({ countsAssumed, beds }) => tally.shares && countsAssumed && beds)) {
    const [full, free] = [tally.shares?.patients ?? 0, tally.shares?.freeBeds ?? 0].map((share) =>
      formatPercent(share),
    );
    remarks.say(
      `Where only licensed beds are given, patients are assumed to be ${full} of them and free beds ${free}.`,
    );
    if (site.role !== "receiving") continue;
    const say = remarks.sayOf({ line: lines.get(site.id) ?? 0 });
    if (isNursingHome(site)) say("A nursing home's assumed beds take only the residents of nursing homes");
    else if (isSpecialist(site) && totalOf(site.counts) === 0)
      say("No free beds are assumed at a psychiatric, children's or rehabilitation hospital");
  }
}

/** Reads a table that has one row for each site. */
export function readSites(cells: SiteCells, remarks: Remarks, options: SitesOptions = {}): SitesRead {
  const { tally = new Tally(), rows = cells.table.rows, roleOf, known = [], keepClosed, fixPositions } = options;
  const [table, hasRoles] = [{ ...cells.table, rows }, !!cells.columns.role];
  cells.require(cells.columns.name ? "name" : "id", "latitude", "longitude");
  const counts = findCounts({ table, purpose: "sites", tally, remarks, hasRoles }, describingColumns(cells));
  settleHeightUnit(cells, remarks);
  const isStaging = (row: TableRow): boolean => /^stag/i.test(roleOf?.(row) ?? cells.text(row, "role"));
  if (counts.used.length === 0 && !remarks.isWaiting && !rows.every(isStaging)) {
    const wanted = formatList(tally.classes.map((each) => `"${columnNameOf(each.id)}"`));
    const text = `It has no column of patients or beds, such as ${wanted}. Their counts are marked as not known, and nobody is moved until a bed poll gives them.`;
    const options = optionsOf({ zero: "Import them without counts" });
    remarks.ask({ id: "no-counts", text, options, presumed: hasRoles ? undefined : "zero" });
  }
  remarks.say(!cells.columns.id && "There is no ID column, so names serve as IDs.");
  const read: SitesRead = { sites: [], lines: new Map(), blanks: new Map(), counts };
  if (remarks.isWaiting) return read;

  const [statusOf, usualKind] = [statusReader(table, remarks, false), isOfNursingHomes(table) && "nursing home"];
  const listed: Site[] = [];
  remarks.eachRow(table, nameOfRow(cells), (row, say) => {
    if (isClosed(cells, row) && !keepClosed)
      throw new RowProblem(`It is closed: ${cells.quote(row, "status")}.`, { fix: "keepClosed", expected: true });
    const id = readId(cells, row, read.lines);
    const role = roleOf?.(row) ?? cells.keyword(row, "role", ROLE_WORDS);
    if (!role) throw cells.fault(row, "role", ". Write staging, evacuating or receiving.");
    const hasCounts = counts.used.some(
      ({ index, measure }) => measure !== "licensed" && /^[1-9]/.test(row.cells[index]),
    );
    say(role === "staging" && hasCounts && "A staging area holds no patients or beds, so its counts were not used");
    // CMS's "Provider Type" says who pays.
    const kind =
      cells.known(row, "kind")?.replace(/.*medica(re|id).*/i, "") || (role !== "staging" && usualKind) || undefined;
    // A closed hospital gets this far only if the user has chosen to count it as open.
    const closures = role === "receiving" && !isClosed(cells, row) ? statusOf(row) : [];
    const { blank, ...load }: Load =
      role === "staging" ? { counts: {} } : readLoad(counts, row, { role, kind }, closures, say);
    if (blank && hasRoles && !saysUnknown(cells, row)) read.blanks.set(id, `row ${row.line}: ${blank}`);
    const { city, county, state } = placeOf(cells, row);
    const site: Site = withoutUndefined({
      ...{ id, name: cells.text(row, "name") || id, role, city, county, state, kind },
      ...readPosition(cells, row, fixPositions ?? false, say),
      ...readDetails(cells, row, role, say),
      ...load,
    });
    listed.push(
      withMarks(tally.shares ? withAssumedCounts(site, tally.shares, tally.classes) : site, cells, row, tally),
    );
    read.lines.set(id, row.line);
    remarks.say(kind === usualKind && "By its name or its columns, this is a list of nursing homes.");
  });
  // An agreement may name a receiver of a later row.
  const matcher = matchSites([...listed, ...known.filter((site) => !read.lines.has(site.id))]);
  for (const site of listed)
    remarks.attempt(read.lines.get(site.id) ?? 0, site.name, () => read.sites.push(withAgreements(site, matcher)));
  reviewSites(read, known);
  return read;
}
