import { formatList } from "../../domain/format";
import { groupedBy } from "../../domain/groupBy";
import { InputError } from "../../domain/inputError";
import type { Position, Role } from "../../domain/site";
import { sumOf } from "../../domain/sums";
import { greatCircleMiles } from "../../domain/travel";
import { countLabel, isCountHeader } from "../counts/countLabel";
import { parseNumber } from "../parseNumber";
import { placeKey, stateCode } from "../siteMatcher";
import { baseName } from "../sourceFile";
import type { TableRow } from "../table";
import { middleOf } from "./allSites";
import { isClosed, placeOf, type SiteCells } from "./siteColumns";

/** "file" keeps each row's own role. */
export type CountyRole = Role | "file" | "out";

export interface ListChoices {
  /** By county key. */
  countyRoles?: Record<string, CountyRole>;
  /** By "Galveston", "Orange, TX" or "all". */
  countiesByName?: Record<string, Role>;
  /** The list is all the plan's sites, so it replaces them, and no role is guessed for it. */
  isWhole?: boolean;
  kindsLeftOut?: string[];
  /** By row number. */
  siteRoles?: Record<number, Role>;
}

export interface County {
  key: string;
  /** Blank where the list has no such column. */
  state: string;
  name: string;
  /** Open ones, of the kinds kept. */
  sites: number;
  beds: number;
  role: CountyRole;
  /** In a straight line, to the nearest county chosen to evacuate. */
  miles: number | null;
  positions: Position[];
}

export interface ListOutline {
  hasRoles: boolean;
  counties: County[];
  /** Within the chosen counties. */
  kinds: { kind: string; sites: number }[];
}

interface Picked extends ListOutline {
  rows: TableRow[];
  roleOf(row: TableRow): Role | undefined;
}

const LONG_LIST = 300;

/** For a rough size of each county only. */
function bedsColumnOf(headers: readonly string[]): number {
  const wholes = headers.map((header) => {
    const { says, subject, measure = "licensed" } = countLabel(header);
    return isCountHeader(header) && says("beds") && subject === "" && measure;
  });
  return wholes.indexOf(wholes.includes("licensed") ? "licensed" : "capacity");
}

/** A list of one place is wanted whole; a list of many waits for the planner to pick. */
function defaultRole(cells: SiteCells, counties: number, choices: ListChoices): CountyRole {
  if (cells.columns.role) return "file";
  if (choices.isWhole) return "out";
  const name = `${baseName(cells.table.fileName)} ${cells.table.title ?? ""}`;
  if (/staging/i.test(name)) return "staging";
  if (/receiv/i.test(name) && !/evacuating/i.test(name)) return "receiving";
  return counties === 1 && !choices.countiesByName ? "evacuating" : "out";
}

/** The counties that "Orange" or "Orange County, TX" could mean. */
export function countiesCalled<Place extends Pick<County, "name" | "state">>(text: string, counties: Place[]): Place[] {
  const [, county = text, state = ""] = /^(.+?)(?:, ?| (?=\w\w$))([^,]+)$/.exec(text) ?? [];
  return counties.filter(
    (each) =>
      placeKey(each.name) === placeKey(text) ||
      (placeKey(each.name) === placeKey(county) && each.state === (stateCode(state) ?? state.toUpperCase())),
  );
}

function rolesByName(keys: readonly string[], { all, ...named }: Record<string, Role> = {}): Record<string, Role> {
  const counties = keys.map((key) => ({ key, state: key.split("|")[0], name: key.split("|")[1] }));
  const roles = Object.entries(named).flatMap(([place, role]) => {
    const found = countiesCalled(place, counties);
    if (found.length < 2) return found.map(({ key }) => [key, role]);
    throw new InputError(
      `There is a county "${place}" in ${formatList(found.map(({ state }) => state))}. Add its state, as in --county '${place}, ${found[0].state}=${role}'.`,
    );
  });
  return Object.fromEntries([...(all ? keys.map((key) => [key, all]) : []), ...roles]);
}

/** Narrows a list to the chosen counties and kinds of facility, and gives their rows a role in bulk. */
export function pickSites(cells: SiteCells, choices: ListChoices): Picked {
  // A long list with no counties, as HHS's is, goes by its cities.
  const place = !cells.columns.county && !cells.columns.role && cells.table.rows.length > LONG_LIST ? "city" : "county";
  const areaOf = (row: TableRow): [string, string] => [
    stateCode(cells.text(row, "state")) ?? (cells.known(row, "state") ?? "").toUpperCase(),
    (cells.known(row, place) ?? "").toUpperCase(),
  ];
  const keyOf = (row: TableRow): string => areaOf(row).join("|");
  const kindOf = (row: TableRow): string => cells.text(row, "kind").toLowerCase();
  const isKept = (row: TableRow): boolean => !choices.kindsLeftOut?.includes(kindOf(row));
  const isOpen = (row: TableRow): boolean => !isClosed(cells, row);

  const groups = groupedBy(cells.table.rows, keyOf);
  const otherwise = defaultRole(cells, groups.size, choices);
  // Counties are named for a list of hospitals, and not for the table of staging areas that comes with it.
  const isNamed = choices.isWhole || (otherwise !== "staging" && otherwise !== "file");
  const roles = { ...(isNamed && rolesByName([...groups.keys()], choices.countiesByName)), ...choices.countyRoles };
  const roleIn = (key: string): CountyRole => roles[key] ?? otherwise;
  const { headers, decimalMark } = cells.table;
  const bedsAt = bedsColumnOf(headers);
  const counties = [...groups].map(([key, rows]): County => {
    const counted = rows.filter((row) => isOpen(row) && isKept(row));
    const [state, name] = areaOf(rows[0]);
    const beds = sumOf(counted, (row) => Math.max(0, parseNumber(row.cells[bedsAt] ?? "", decimalMark) ?? 0));
    const positions = rows.flatMap((row) => placeOf(cells, row).position ?? []);
    return { key, state, name, sites: counted.length, beds, role: roleIn(key), miles: null, positions };
  });
  const threatened = counties.flatMap(({ role, positions }) => (role === "evacuating" && middleOf(positions)) || []);
  for (const county of threatened.length > 0 ? counties : []) {
    const middle = middleOf(county.positions);
    county.miles = middle && Math.min(...threatened.map((each) => greatCircleMiles(each, middle)));
  }
  const inCounties = cells.table.rows.filter((row) => roleIn(keyOf(row)) !== "out");
  const kinds = [...groupedBy(inCounties.filter(isOpen), kindOf)].map(([kind, rows]) => ({ kind, sites: rows.length }));
  return {
    hasRoles: !!cells.columns.role,
    counties: counties.sort((a, b) => (a.key < b.key ? -1 : 1)),
    kinds: kinds.sort((a, b) => b.sites - a.sites),
    rows: inCounties.filter(isKept),
    roleOf(row) {
      const role = choices.siteRoles?.[row.line] ?? roleIn(keyOf(row));
      return role === "file" || role === "out" ? undefined : role;
    },
  };
}
