import { withAssumedCounts } from "../../domain/bedShares";
import { countIn } from "../../domain/counts";
import { CATEGORIES, type Category } from "../../domain/forecast";
import { formatCount } from "../../domain/format";
import { SETTING_ROWS } from "../../domain/settings";
import { MOST_PROTECTION_FT, type Role, type Site } from "../../domain/site";
import type { Tally } from "../counts/careUnits";
import type { SiteKey } from "../fields";
import { parseNumber } from "../parseNumber";
import { RowProblem, type Say } from "../reading";
import type { SiteMatcher } from "../siteMatcher";
import type { TableRow } from "../table";
import type { SiteCells } from "./siteColumns";

/** Reads one cell of an optional column. Undefined leaves the site without that detail. */
type Read<Value> = (cells: SiteCells, row: TableRow, key: SiteKey, say: Say) => Value | undefined;

interface Detail<Value> {
  /** In the table of what an update changes. */
  header: string;
  read: Read<Value>;
  /** The one role that has it, and what is noted of a site of another that gives it. */
  only?: [role: Role, note?: string];
}

const YES = /^(y|yes|true|1|x)$/i;
const text: Read<string> = (cells, row, key) => cells.known(row, key);
/** For a cell that decides who is moved. */
const checkedText: Read<string> = (cells, row, key) => {
  cells.refuseError(row, key);
  return cells.known(row, key);
};

const height: Read<number> = (cells, row, key, say) => {
  const feet = cells.measure(row, key);
  if (feet === undefined && cells.text(row, key)) say(`${cells.quote(row, key)}, which was read as not known`);
  if (!feet || (feet >= -300 && feet <= 15_000)) return feet;
  throw cells.fault(row, key, ", which no site could have. Leave it blank if it is not known.");
};

const openingCost: Read<number> = (cells, row, key, say) => {
  // Money has no third decimal, so "9,000" is thousands even among decimal commas.
  const dollars = cells.measure(row, key, /,\d{3}(?!\d)/.test(cells.text(row, key)) ? "." : undefined);
  if (dollars === undefined && cells.text(row, key)) say(`${cells.quote(row, key)}, so the default cost is used`);
  const { min, max } = SETTING_ROWS.openingCost;
  if (dollars === undefined || (dollars >= min && dollars <= max)) return dollars;
  const fault = dollars < min ? "negative" : "too large";
  throw cells.fault(row, key, `, which is ${fault}. Use $${min} to $${formatCount(max)}, or leave it blank.`);
};

const doorRate: Read<number> = (cells, row, key) => {
  const rate = parseNumber(cells.text(row, key), cells.table.decimalMark) ?? 0;
  if (!cells.known(row, key) || rate > 0) return rate > 0 ? rate : undefined;
  throw cells.fault(row, key, ". Write a number of patients an hour above 0, or leave it blank.");
};

const protectedDepth: Read<number> = (cells, row, key) => {
  cells.refuseError(row, key);
  const feet = cells.measure(row, key);
  if (!feet || (feet > 0 && feet <= MOST_PROTECTION_FT)) return feet;
  throw cells.fault(row, key, `. Write the depth of water above the ground, from 0 to ${MOST_PROTECTION_FT} ft.`);
};

const protectedCategory: Read<Category> = (cells, row, key, say) => {
  const digit = checkedText(cells, row, key, say)?.replace(/^cat(egory|\.)?\s*/i, "") ?? "0";
  if (/^[0-5](\.0+)?$/.test(digit)) return CATEGORIES.find((category) => category === Number(digit));
  throw cells.fault(row, key, ". Write a category from 1 to 5, or leave it blank.");
};

const zone: Read<string> = (cells, row, key, say) => {
  const isInNone = /^none$/i.test(cells.text(row, key)) || /^no$/i.test(cells.text(row, "inZone"));
  return checkedText(cells, row, key, say) ?? (isInNone ? "none" : undefined);
};

const together: Read<boolean> = (cells, row, key) => {
  const word = cells.keyword(row, key, { yes: ["y", "true", "1", "x"], no: ["n", "false", "0"] });
  return word && word === "yes";
};

const ownTransport: Read<string | true> = (...cell) => {
  const vendor = checkedText(...cell);
  return !vendor || /^(no?|false|0)$/i.test(vendor) ? undefined : YES.test(vendor) || vendor;
};

/** They stay as they were written, until `withAgreements` has found their receivers. */
const agreements: Read<string[]> = (...cell) => checkedText(...cell)?.split("\n");
const OF_AGREEMENTS = "Only an evacuating site has preferred or forbidden receivers, so they were not used";

const ORDERS = {
  evacuate: ["evacuate regardless", "evacuating", "evac"],
  shelter: ["shelter in place", "sheltering", "sip"],
};
/** A column of numbers under "Order" is a sort order. */
const order: Read<Site["order"]> = (cells, row, key) =>
  /^\d+$/.test(cells.text(row, key)) ? undefined : cells.keyword(row, key, ORDERS);

const FORCED = { open: ["forced open", "force open"], closed: ["close", "ruled out", "rule out", "forced closed"] };
const forced: Read<Site["forced"]> = (cells, row, key) => cells.keyword(row, key, FORCED);

/** The optional columns of a site, which a poll may update too. Their headers are in fields.ts. */
// biome-ignore format: a column to a line
export const DETAILS = {
  groundFt: { header: "Ground (ft)", read: height },
  handFt: { header: "HAND (ft)", read: height },
  openingCost: { header: "Opening cost ($)", read: openingCost, only: ["staging"] },
  basin: { header: "Basin", read: text },
  zone: { header: "Zone", read: zone },
  doorPerHour: { header: "Door (an hour)", read: doorRate },
  preferredReceivers: { header: "Preferred", read: agreements, only: ["evacuating", OF_AGREEMENTS] },
  forbiddenReceivers: { header: "Forbidden", read: agreements, only: ["evacuating", OF_AGREEMENTS] },
  together: { header: "Together", read: together },
  ownTransport: { header: "Own transport", read: ownTransport },
  protectedToFt: { header: "Protected to (ft)", read: protectedDepth },
  protectedToCategory: { header: "Protected to category", read: protectedCategory },
  address: { header: "Address", read: text },
  phone: { header: "Phone", read: text },
  order: { header: "Order", read: order, only: ["evacuating", "An order applies only to an evacuating site, and was not used"] },
  forced: { header: "Forced", read: forced, only: ["staging", "Only a staging area can be forced open or closed, so this was not used"] },
} satisfies { [Key in keyof Site]?: Detail<Site[Key]> };

export type Details = Pick<Site, keyof typeof DETAILS | "groundSource">;

/** A list of addresses says nothing that a plan is made from. */
export const hasDetails = ({ columns }: SiteCells): boolean =>
  Object.keys(columns).some((key) => key === "role" || (key in DETAILS && key !== "address" && key !== "phone"));

/** The optional columns that the row fills in and that its role can use. */
export function readDetails(cells: SiteCells, row: TableRow, role: Role, say: Say): Details {
  const given = Object.entries<Detail<unknown>>(DETAILS).flatMap(([key, { read, only }]) => {
    const [owner = role, note] = only ?? [];
    const value = owner === role || note ? read(cells, row, key as SiteKey, say) : undefined;
    if (value && note && owner !== role) say(note);
    return value === undefined || owner !== role ? [] : [[key, value]];
  });
  const details: Details = Object.fromEntries(given);
  const { groundFt } = details;
  if (groundFt === undefined || !YES.test(cells.text(row, "heightBorrowed"))) return details;
  return { ...details, groundSource: { groundFt, note: "borrowed from a nearby facility", borrowed: true } };
}

export const saysUnknown = (cells: SiteCells, row: TableRow): boolean => YES.test(cells.text(row, "countsUnknown"));

/** A printed table says where its counts came from. They stay marked as assumed only if they are still the shares of the site's beds. */
export function withMarks(site: Site, cells: SiteCells, row: TableRow, { shares, classes }: Tally): Site {
  const totalSplit = (["reported", "assumed"] as const).find((word) => word === cells.text(row, "totalSplit"));
  if (totalSplit && !site.countsAssumed) return { ...site, totalSplit };
  if (!YES.test(cells.text(row, "countsAssumed")) || !shares || site.beds === undefined) return site;
  const assumed = withAssumedCounts({ ...site, countsAssumed: true }, shares, classes);
  return Object.entries(assumed.counts).every(([id, count]) => countIn(site.counts, id) === count) ? assumed : site;
}

/** The receivers that one cell lists, by ID or name. A name may hold spaces or commas, so they part it last. */
function receiversIn(text: string, matcher: SiteMatcher, separators = [/[;|]/, /,/, /\s/]): Site[] {
  const match = matcher({ id: text });
  if (match.site) return [match.site];
  const at = separators.findIndex((separator) => separator.test(text));
  const parts = at < 0 ? [] : text.split(separators[at]).flatMap((part) => part.trim() || []);
  const isUnknownName = at === separators.length - 1 && parts.every((part) => !matcher({ id: part }).site);
  if (at < 0 || isUnknownName) throw new RowProblem(`Among its receivers: ${match.problem}`);
  return parts.flatMap((part) => receiversIn(part, matcher, separators.slice(at + 1)));
}

/** The site with its transfer agreements, as they were written, turned into receivers' IDs. */
export function withAgreements(site: Site, matcher: SiteMatcher): Site {
  const lists = (["preferredReceivers", "forbiddenReceivers"] as const).flatMap((key) => {
    const named = site[key]?.flatMap((text) => receiversIn(text, matcher));
    return named ? [[key, [...new Set(named.map(({ id }) => id))]]] : [];
  });
  const settled: Site = { ...site, ...Object.fromEntries(lists) };
  const both = settled.preferredReceivers?.find((id) => settled.forbiddenReceivers?.includes(id));
  if (both) throw new RowProblem(`The receiver "${both}" is both preferred and forbidden. Keep it in one column.`);
  return settled;
}
