import { totalOf } from "../../domain/counts";
import { countOf, formatCount } from "../../domain/format";
import { SIZE_LIMITS } from "../../domain/limits";
import type { Position, Site } from "../../domain/site";
import { sumOf } from "../../domain/sums";
import { greatCircleMiles } from "../../domain/travel";
import { groundSourceOf } from "../../storm/floodSource";
import { COUNT_NAMES } from "../counts/careUnits";
import { refuseIfMore } from "../fileLimits";
import { isUnknown, parseQuantity } from "../parseNumber";
import { listSome, quoteSome, type Remarks, withoutUndefined } from "../reading";
import { matchSites } from "../siteMatcher";
import { namesOf, unitAmong } from "../table";
import { FEET, HEIGHT_UNITS, METRES } from "../units";
import type { SiteCells } from "./siteColumns";

// What is said of the sites as a whole, and the figures that are more likely misread than true.

export const medianOf = (values: readonly number[]): number | undefined =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

/** By medians, so that one mistyped position does not move it. */
export function middleOf(positions: readonly Position[]): Position | null {
  if (positions.length === 0) return null;
  const median = (axis: keyof Position): number => medianOf(positions.map((each) => each[axis])) ?? 0;
  return { latitude: median("latitude"), longitude: median("longitude") };
}

export interface Total {
  label: string;
  before: number;
  after: number;
}

export const countAt = (role: string, sites: readonly Site[]): number =>
  sumOf(sites, (site) => (site.role === role ? totalOf(site.counts) : 0));

/** The patients and the free beds of the whole plan, before and after an import. */
export function totalsOf(before: readonly Site[], after: readonly Site[]): Total[] {
  const labels = Object.entries({ evacuating: "Patients at evacuating sites", receiving: "Free beds at receivers" });
  return labels.map(([role, label]) => ({ label, before: countAt(role, before), after: countAt(role, after) }));
}

export function checkSiteCount(fileName: string, sites: readonly Site[]): void {
  const staging = sites.filter((site) => site.role === "staging");
  refuseIfMore(`${fileName} makes`, sites.length, "sites", SIZE_LIMITS.sites);
  refuseIfMore(`${fileName} makes`, staging.length, "staging areas", SIZE_LIMITS.stagingAreas);
}

export interface SiteChange {
  before?: Site;
  after: Site;
  /** The staffed beds that the file gives, which may pass an old licence. */
  staffed?: number;
}

/** Patients have collapsed when they fall to this share of what they were, and by at least so many. */
const COLLAPSE = { share: 1 / 3, patients: 15 };
/** A working hospital is never this empty, so such free beds are more likely all its beds. */
const EMPTY = { share: 0.9, beds: 50 };

/** Asks for a confirmation of counts that are more likely misread than true. Fewer free beds endanger nobody. */
export function doubtCounts(changes: readonly SiteChange[], remarks: Remarks): void {
  const [collapsed, overfull, empty]: string[][] = [[], [], []];
  for (const { before, after, staffed = 0 } of changes) {
    const [was, now] = [totalOf(before?.counts ?? {}), totalOf(after.counts)];
    if (after.role === "staging" || (before && was === now && before.beds === after.beds)) continue;
    const beds = Math.max(after.beds ?? 0, staffed);
    const isCollapse = now <= was * COLLAPSE.share && was - now >= COLLAPSE.patients;
    const fall = `${after.name} from ${before?.countsAssumed ? "an assumed " : ""}${formatCount(was)} to ${formatCount(now)}`;
    if (before?.role === "evacuating" && after.role === "evacuating" && isCollapse) collapsed.push(fall);
    const ofBeds = `${after.name} has ${formatCount(now)} ${COUNT_NAMES[after.role]} and ${countOf(beds, "bed")}`;
    if (beds > 0 && now > beds) overfull.push(ofBeds);
    else if (before && after.role === "receiving" && beds >= EMPTY.beds && now >= beds * EMPTY.share)
      empty.push(ofBeds);
  }
  const raise = (what: string, cases: string[], advice = ""): void => {
    if (cases.length > 0) remarks.doubt(`${what}: ${listSome(cases, 3)}. ${advice}`.trim());
  };
  raise("Patients fall sharply", collapsed, "Check that the figures are not free beds, or one unit's.");
  raise("Counts pass the licensed beds", overfull);
  raise("Nearly every bed is free", empty, "Check that the figures are not all its beds.");
}

export const SAME_CAMPUS_MILES = 0.25;
/** Below this, two surveys of one spot can differ threefold. */
const LOWEST_COMPARED_FT = 5;
/** Nearer than this, two positions share a height. */
const SAME_SPOT_MILES = 0.1;

/** Gives a unit to the columns of heights that name none: the title's, the user's, or feet with a note. */
export function settleHeightUnit(cells: SiteCells, remarks: Remarks): void {
  const { table, columns } = cells;
  const ground = cells.header("groundFt");
  remarks.say(/ngvd|msl|mllw/i.test(ground) && `"${ground}" is not above NAVD 88, and its heights are not converted.`);
  const isBare = (cell: string): boolean => !isUnknown(cell) && parseQuantity(cell, table.decimalMark)?.unit === "";
  const bare = [columns.groundFt, columns.handFt].flatMap((column) =>
    column && !column.unit && table.rows.some((row) => isBare(row.cells[column.index])) ? [column] : [],
  );
  if (bare.length === 0) return;
  const presumed = unitAmong(namesOf(table), HEIGHT_UNITS) ?? FEET;
  const headers = quoteSome(bare.map(({ index }) => table.headers[index]));
  const text = `No unit is given for ${headers}. Heights are read in ${presumed.label} unless you say otherwise.`;
  for (const column of bare) column.unit = remarks.askUnit({ id: "height-unit", text }, HEIGHT_UNITS, presumed)?.label;
}

const trustedFt = (site?: Site): number => (!site || groundSourceOf(site)?.borrowed ? 0 : (site.groundFt ?? 0));

/** Metres taken for feet flood a dry hospital, and feet taken for metres leave a wet one. `known` have trusted heights. */
export function doubtHeights(changes: readonly SiteChange[], known: readonly Site[], remarks: Remarks): void {
  const references = known.filter((site) => trustedFt(site) >= LOWEST_COMPARED_FT);
  const pairs = changes.flatMap(({ before, after }) => {
    if (after.groundFt === undefined || after.groundFt === before?.groundFt) return [];
    const twin = before ?? references.find((site) => greatCircleMiles(site, after) < SAME_CAMPUS_MILES);
    const [was, now] = [trustedFt(twin), after.groundFt];
    return was >= LOWEST_COMPARED_FT ? [{ name: after.name, was, now, isSameSite: !!before }] : [];
  });
  const slips = { "metres that were read as feet": 1 / METRES.factor, "feet that were read as metres": METRES.factor };
  for (const [cause, factor] of Object.entries(slips)) {
    const alike = pairs.filter(({ was, now }) => Math.abs(now / was / factor - 1) < 0.2);
    if (alike.length <= pairs.length / 2 || (alike.length < 2 && !alike[0].isSameSite)) continue;
    const [{ name, was, now }] = alike;
    const example = `${name} would stand at ${now.toFixed(1)} ft, and is known to stand at ${was.toFixed(1)} ft`;
    remarks.doubt(`The heights look like ${cause}: ${example}. If so, head the column ground_m or ground_ft.`);
  }
}

/** Lists have no heights, so a site that the plan already knows at the same spot keeps the ones it had. */
export function keepHeights(sites: readonly Site[], known: readonly Site[]): Site[] {
  const hasHeight = ({ groundFt, handFt }: Site): boolean => (groundFt ?? handFt) !== undefined;
  const matcher = matchSites(known.filter(hasHeight));
  return sites.map((site) => {
    const twin =
      !hasHeight(site) && (matcher({ id: site.id }).site ?? matcher({ name: site.name, county: site.county }).site);
    if (!twin || greatCircleMiles(site, twin) > SAME_SPOT_MILES) return site;
    const { groundFt, groundSource, handFt, basin } = twin;
    return { ...withoutUndefined({ groundFt, groundSource, handFt, basin }), ...site };
  });
}
