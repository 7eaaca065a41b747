import { isSpecialist, withAssumedCounts } from "../../domain/bedShares";
import { totalOf } from "../../domain/counts";
import { formatList, formatPercent } from "../../domain/format";
import { countedAt } from "../../domain/patientClass";
import type { Site } from "../../domain/site";
import { isNursingHome } from "../../domain/site";
import { greatCircleMiles } from "../../domain/travel";
import type { CountColumn } from "../counts/candidates";
import { usedOf } from "../counts/candidates";
import type { Hospital } from "../counts/careUnits";
import { columnNameOf, Tally } from "../counts/careUnits";
import { findCountColumns } from "../counts/countColumns";
import type { Figure } from "../counts/figures";
import { bedsIn, OWN, ownFigures, readFigures, sumOfFigures } from "../counts/figures";
import { isSize } from "../counts/rules";
import { settleCounts, withoutClosed } from "../counts/settleCounts";
import type { Closure } from "../counts/status";
import { statusReader } from "../counts/status";
import type { ItemChoices } from "../drop/preview";
import { optionsOf } from "../question";
import type { Remarks, Say } from "../reading";
import { RowProblem, withoutUndefined } from "../reading";
import { matchSites } from "../siteMatcher";
import { baseName } from "../sourceFile";
import type { Table, TableRow } from "../table";
import { wordsOf } from "../units";
import { doubtCounts, doubtHeights, SAME_CAMPUS_MILES, settleHeightUnit } from "./allSites";
import type { Picked } from "./pickSites";
import { readDetails, saysUnknown, withAgreements, withMarks } from "./readDetails";
import type { SiteCells } from "./siteColumns";
import { describingColumns, isClosed, nameOfRow, placeOf, ROLE_WORDS, readPosition } from "./siteColumns";

export interface SitesOptions extends Pick<ItemChoices, "keepClosed" | "fixPositions"> {
  tally?: Tally;
  /** The rows to read, and the role chosen for each in place of the file's. */
  picked?: Pick<Picked, "rows" | "roleOf">;
  /** The plan's present sites, for their heights, their reported counts, and as receivers that an agreement may name. */
  known?: readonly Site[];
}

export interface SitesRead {
  sites: Site[];
  /** By site ID: its row, and where a planner's own table leaves out a count. */
  lines: Map<string, number>;
  blanks: Map<string, string>;
  columns: CountColumn[];
}

interface Reader extends SitesRead, Omit<SitesOptions, "tally"> {
  cells: SiteCells;
  tally: Tally;
  remarks: Remarks;
  statusOf(row: TableRow): Closure[];
  /** That of a row that gives none. */
  kind?: string;
}

/** `blank` says which count a table of counts leaves out. */
type Load = Pick<Site, "counts" | "countsAssumed" | "countsUnknown" | "totalSplit" | "beds"> & { blank?: string };

/** Why a count is not known; undefined if it is that of a special unit, which most hospitals do not have. */
function whyUnknown(
  { columns, tally, remarks }: Reader,
  row: TableRow,
  site: Hospital,
  id: string,
): string | undefined {
  const { role } = site;
  const own = usedOf(columns).filter(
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
function readLoad(reader: Reader, row: TableRow, site: Hospital): Load {
  const { role } = site;
  const { cells, columns, tally, remarks } = reader;
  const say = (note: string): void => remarks.add(note, row);
  const figures = readFigures(cells.table, row, columns, role, remarks, !cells.columns.role);
  const beds = bedsIn(figures, "licensed") ?? bedsIn(figures, "capacity");
  const ids = countedAt(role, tally.classes).map(({ id }) => id);
  // A closed hospital gets this far only if the user has chosen to count it as open.
  const closures = role === "receiving" && !isClosed(cells, row) ? reader.statusOf(row) : [];
  const own = withoutOtherTotals(ownFigures(figures, role, tally, say), ids, say);
  const open = withoutClosed(own, closures, tally, say);
  if (!open) return { counts: Object.fromEntries(ids.map((id) => [id, 0])), beds };

  const { counts, totalSplit } = settleCounts(open, site, tally, say);
  const missing = ids.filter((id) => !Object.hasOwn(counts, id));
  const isSketchy =
    own.every(({ rough }) => rough) &&
    !own.some(({ scope }) => tally.isOfWards(scope, role)) &&
    missing.some((id) => tally.neededIds(site).includes(id));
  if (isSketchy && beds) return { counts: {}, countsAssumed: true, beds };
  const [unknown] = missing.flatMap((id) => whyUnknown(reader, row, site, id) ?? []);
  const hasCounts = usedOf(columns).some(({ measure }) => !isSize(measure));
  return {
    counts: Object.fromEntries(ids.map((id) => [id, missing.includes(id) ? 0 : counts[id]])),
    totalSplit,
    beds,
    ...(unknown && { countsUnknown: true, blank: hasCounts ? unknown : undefined }),
    // Its counts follow its beds as soon as somebody gives those.
    ...(unknown && own.length === 0 && { countsAssumed: true }),
  };
}

/** Without an ID column the name serves, numbered where it repeats. */
function readId({ cells, lines }: Reader, row: TableRow): string {
  const key = cells.columns.id ? "id" : "name";
  const id = cells.text(row, key);
  cells.refuseError(row, key);
  if (!id) throw cells.fault(row, key, ". Every site needs one.");
  if (!lines.has(id)) return id;
  if (!cells.columns.id) return `${id} (row ${row.line})`;
  throw new RowProblem(`The ID "${id}" is repeated: row ${lines.get(id)} has it too. Give each site its own.`);
}

function readSite(reader: Reader, row: TableRow): Site {
  const { cells, columns, remarks, tally } = reader;
  const say = (note: string): void => remarks.add(note, row);
  if (isClosed(cells, row) && !reader.keepClosed)
    throw new RowProblem(`It is closed: ${cells.quote(row, "status")}.`, { fix: "keepClosed", expected: true });
  const id = readId(reader, row);
  const role = reader.picked?.roleOf(row) ?? cells.keyword(row, "role", ROLE_WORDS);
  if (!role) throw cells.fault(row, "role", ". Write staging, evacuating or receiving.");
  if (
    role === "staging" &&
    usedOf(columns).some(({ index, measure }) => measure !== "licensed" && /^[1-9]/.test(row.cells[index]))
  )
    say("A staging area holds no patients or beds, so its counts were not used");
  const given = cells.known(row, "kind");
  // CMS's "Provider Type" says who pays.
  const kind = given && !/medica(re|id)/i.test(given) ? given : role === "staging" ? undefined : reader.kind;
  const { blank, ...load } = role === "staging" ? { counts: {}, blank: "" } : readLoad(reader, row, { role, kind });
  if (blank && cells.columns.role && !saysUnknown(cells, row)) reader.blanks.set(id, `row ${row.line}: ${blank}`);
  const { city, county, state } = placeOf(cells, row);
  const site: Site = withoutUndefined({
    ...{ id, name: cells.text(row, "name") || id, role, city, county, state, kind },
    ...readPosition(cells, row, reader.fixPositions ?? false, remarks),
    ...readDetails(cells, row, role, say),
    ...load,
  });
  return withMarks(tally.shares ? withAssumedCounts(site, tally.shares, tally.classes) : site, cells, row, tally);
}

/** Lists of nursing homes say so in their name or their headers, and not on each row. */
function isOfNursingHomes({ fileName, title, headers }: Table): boolean {
  const words = wordsOf([baseName(fileName), title, ...headers].join(" ")).join(" ");
  const name = `${baseName(fileName)} ${title}`;
  const isMixed =
    /hospital/i.test(name) || headers.some((header) => /^role$|\bicu\b|hospital (name|type)/i.test(header));
  return !isMixed && /nursing (home|facilit)|\b(residents|snfs?|nhbedsav)\b/.test(words);
}

/** What was assumed of the sites' counts, and what is doubtful about those and their heights. */
function reviewSites({ sites, lines, known = [], kind, remarks, tally: { shares } }: Reader): void {
  const reported = matchSites(known.filter(({ countsAssumed }) => !countsAssumed));
  const changes = sites.map((after) => {
    const { site: before } = reported({ name: after.name });
    return before && greatCircleMiles(before, after) < SAME_CAMPUS_MILES ? { before, after } : { after };
  });
  doubtCounts(changes, remarks);
  doubtHeights(
    changes.map(({ after }) => ({ after })),
    known,
    remarks,
  );
  if (kind && sites.some((site) => site.kind === kind))
    remarks.say("By its name or its columns, this is a list of nursing homes.");
  for (const site of sites.filter(({ countsAssumed, beds }) => countsAssumed && beds)) {
    remarks.say(
      shares &&
        `Where only licensed beds are given, patients are assumed to be ${formatPercent(shares.patients)} of them and free beds ${formatPercent(shares.freeBeds)}.`,
    );
    if (site.role !== "receiving") continue;
    const row = { line: lines.get(site.id) ?? 0 };
    if (isNursingHome(site)) remarks.add("A nursing home's assumed beds take only the residents of nursing homes", row);
    else if (isSpecialist(site) && totalOf(site.counts) === 0)
      remarks.add("No free beds are assumed at a psychiatric, children's or rehabilitation hospital", row);
  }
}

/** Reads a table that has one row for each site. */
export function readSites(cells: SiteCells, remarks: Remarks, options: SitesOptions = {}): SitesRead {
  const { tally = new Tally(), picked, known = [] } = options;
  const table = { ...cells.table, rows: picked?.rows ?? cells.table.rows };
  const { id, name, role } = cells.columns;
  cells.require(name ? "name" : "id", "latitude", "longitude");
  const columns = findCountColumns(
    { table, purpose: "sites", tally, remarks, hasRoles: !!role },
    describingColumns(cells),
  );
  settleHeightUnit(cells, remarks);
  const isStaging = (row: TableRow): boolean => /^stag/i.test(picked?.roleOf(row) ?? cells.text(row, "role"));
  if (usedOf(columns).length === 0 && !remarks.isWaiting && !table.rows.every(isStaging)) {
    const wanted = formatList(tally.classes.map((each) => `"${columnNameOf(each.id)}"`));
    remarks.ask({
      id: "no-counts",
      text: `It has no column of patients or beds, such as ${wanted}. Their counts are marked as not known, and nobody is moved until a bed poll gives them.`,
      options: optionsOf({ zero: "Import them without counts" }),
      presumed: role ? undefined : "zero",
    });
  }
  const [statusOf, kind] = [statusReader(table, remarks, false), isOfNursingHomes(table) ? "nursing home" : undefined];
  const reader: Reader = {
    ...options,
    sites: [],
    lines: new Map(),
    blanks: new Map(),
    columns,
    cells,
    tally,
    remarks,
    statusOf,
    kind,
  };
  remarks.say(!id && "There is no ID column, so names serve as IDs.");
  if (remarks.isWaiting) return reader;
  const read: Site[] = [];
  remarks.eachRow(
    table,
    (row) => nameOfRow(cells, row),
    (row) => {
      const site = readSite(reader, row);
      read.push(site);
      reader.lines.set(site.id, row.line);
    },
  );
  // An agreement may name a receiver of a later row.
  const matcher = matchSites([...read, ...known.filter((site) => !reader.lines.has(site.id))]);
  for (const site of read)
    remarks.attempt(reader.lines.get(site.id) ?? 0, site.name, () => reader.sites.push(withAgreements(site, matcher)));
  reviewSites(reader);
  return reader;
}
