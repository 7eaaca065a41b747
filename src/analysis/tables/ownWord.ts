import { formatCount } from "../../domain/format";
import type { Advisory } from "../../domain/hazards";
import type { Site } from "../../domain/site";
import { formatWinds, WIND_TITLE, windRank, windsAt } from "../../storm/advisory/windChances";
import { describeOurs, isNhcHigher, type SurgeComparison } from "../../storm/official/peakSurge";
import type { WindComparison } from "../../storm/official/windTable";
import type { Column } from "./columns";

// NHC's own figures beside Highground's.

export const SURGE_COLUMNS: Column<SurgeComparison>[] = [
  { title: "Peak surge", value: ({ area }) => area },
  { title: "Your sites", numeric: true, value: ({ sites }) => (sites ? formatCount(sites.length) : "not placed") },
  { title: "NHC", numeric: true, value: (row) => `${row.lowFt}–${row.highFt} ft${isNhcHigher(row) ? ", higher" : ""}` },
  { title: "Highground", numeric: true, value: describeOurs },
];

export const WIND_COLUMNS: Column<WindComparison>[] = [
  { title: WIND_TITLE, value: ({ place }) => place },
  { title: "NHC", numeric: true, value: ({ nhc }) => formatWinds(nhc) },
  { title: "Highground", numeric: true, value: ({ ours }) => formatWinds(ours) },
];

/** The chances of wind at each row's site. Without an advisory it is not shown. */
export function windColumn<Row>(advisory: Advisory | null, siteOf: (row: Row) => Site): Column<Row> {
  if (!advisory) return { value: () => null };
  return {
    title: WIND_TITLE,
    numeric: true,
    value: (row) => windRank(windsAt(advisory, siteOf(row))),
    text: (row) => formatWinds(windsAt(advisory, siteOf(row))),
  };
}
