import type { Site } from "../../domain/site";
import { findColumns } from "../columns";
import { countLabel, isCountHeader } from "../counts/countLabel";
import { countKnownHeaders } from "../decode/findHeader";
import { SITE_FIELDS } from "../fields";
import type { Remarks } from "../reading";
import { nameKey } from "../siteMatcher";
import { columnsWhere, namesOf, type Table } from "../table";
import { isLabelHeader } from "./oneRowEach";

const NUMBER = "([-+]?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?)";
const EAST_FIRST = new RegExp(`(?:POINT\\s*Z?M?\\s*\\(+|\\[)\\s*${NUMBER}[\\s,]+${NUMBER}`, "i");
const DEGREES = "([-+−]?\\d{1,3}(?:\\.\\d+)?°?\\s?[NSEW]?)";
const PAIR = new RegExp(`(?:^|\\()\\s*${DEGREES}\\s*[,; /]\\s*${DEGREES}\\s*\\)?$`, "i");
const POSITION_HEADER = /location|position|coord|geo|gps|point|wkt|shape|lat.*l(on|ng)|l(on|ng).*lat/i;
/** No site of the United States has a latitude below this, and all but the Pacific's have a longitude below it. */
const WEST_OF = -50;

/** Latitude, then longitude. */
function positionIn(cell: string): string[] | null {
  const point = EAST_FIRST.exec(cell);
  if (point) return [point[2], point[1]];
  const pair = PAIR.exec(cell)?.slice(1, 3);
  if (!pair?.some((part) => part.includes("."))) return null;
  return Number.parseFloat(pair[0]) < WEST_OF || /[EW]$/i.test(pair[0]) ? pair.reverse() : pair;
}

/** Gives a table with a column of "POINT (lon lat)" or "lat, lon" a column for each. */
export function withPositionColumns(table: Table): Table {
  const { headers } = table;
  const top = table.rows.slice(0, 200);
  const isPosition = (header: string, cell: string): unknown =>
    /POINT\s*Z?M?\s*\(/i.test(cell) || (POSITION_HEADER.test(header) && positionIn(cell));
  const holding = columnsWhere(table, (header, index) => top.some(({ cells }) => isPosition(header, cells[index])));
  const own = holding.length === 1 && findColumns(headers, SITE_FIELDS);
  if (!own || (own.latitude && own.longitude)) return table;
  const rows = table.rows.map(({ line, cells }) => {
    const text = cells[holding[0]];
    return { line, cells: cells.toSpliced(headers.length, 0, ...(positionIn(text) ?? [text, text])) };
  });
  return { ...table, headers: [...headers, "latitude", "longitude"], rows };
}

/** Turns a poll with hospitals across the top and kinds of bed down the side. */
export function withSitesDown(table: Table): Table {
  const { headers, rows } = table;
  const across = headers.slice(1);
  const areSites =
    across.length > 0 &&
    across.every((header) => countLabel(header).subject !== "" || /^total$/i.test(header)) &&
    countKnownHeaders(across) <= (across.at(-1)?.toLowerCase() === "total" ? 1 : 0);
  if (!areSites || rows.length > 100 || rows.some(({ cells }) => cells.length > headers.length)) return table;
  if (rows.filter(({ cells }) => isCountHeader(cells[0])).length <= rows.length / 2) return table;
  if (!rows.some(({ cells }) => /^\d/.test(cells[1]))) return table;
  const corner = isCountHeader(headers[0]) ? headers[0] : "";
  return {
    ...table,
    title: `${table.title ?? ""} ${corner}`.trim(),
    headers: ["Site", ...rows.map(({ cells }) => cells[0])],
    rows: across.map((name, at) => ({ line: at + 2, cells: [name, ...rows.map(({ cells }) => cells[at + 1])] })),
    notes: [...table.notes, "The sites stand across the top, so a row number here is the number of a column."],
  };
}

/** Finds the sites of a poll that has no known header for them: under another one, or in its title. */
export function withSiteColumn(table: Table, sites: readonly Site[], remarks?: Remarks): Table {
  const { headers, rows } = table;
  const own = findColumns(headers, SITE_FIELDS);
  if (own.name || !headers.some((header) => isCountHeader(header) || isLabelHeader(header))) return table;
  const names = new Set(sites.map(({ name }) => nameKey(name)));
  const top = rows.slice(0, 2000);
  const isName = (cell: string): boolean => /\p{L}/u.test(cell) && names.has(nameKey(cell));
  const at = headers.findIndex((_, index) => index !== own.id?.index && top.some(({ cells }) => isName(cells[index])));
  if (at >= 0 && !Object.values(own).some(({ index }) => index === at))
    return { ...table, headers: headers.with(at, "Site") };
  return own.id ? table : withSiteOfTitle(table, sites, remarks);
}

/** One hospital's own form names it only in its title, its sheet or its file. */
function withSiteOfTitle(table: Table, sites: readonly Site[], remarks?: Remarks): Table {
  const { headers } = table;
  const places = namesOf(table).map((text) => ` ${nameKey(text.replace(/\.\w{3,4}$/, ""))} `);
  const named = sites.filter(
    ({ name, role }) => role !== "staging" && places.some((place) => place.includes(` ${nameKey(name)} `)),
  );
  // "Memorial Hospital" stands inside "Bay Memorial Hospital".
  const [site, other] = named.filter(
    ({ name }) => !named.some((longer) => longer.name !== name && nameKey(longer.name).includes(nameKey(name))),
  );
  if (!site || other) return table;
  const rows = table.rows.map(({ line, cells }) => ({ line, cells: cells.toSpliced(headers.length, 0, site.id) }));
  remarks?.say(`It was read as the report of ${site.name}.`);
  return { ...table, headers: [...headers, "Site"], rows };
}
