import { spellingOf } from "../../domain/changeClasses";
import { countOf, formatList } from "../../domain/format";
import type { Inputs } from "../../domain/inputs";
import type { Operation } from "../../domain/operation";
import { bedKindName, bedKindsOf } from "../../domain/patientClass";
import type { Fact } from "../../domain/report";
import type { Role, Site } from "../../domain/site";
import type { VehicleType } from "../../domain/vehicleType";
import type { OperationState } from "../../operation/state";
import { RowProblem } from "../reading";
import { nameKey } from "../siteMatcher";

/** What a report is read against. */
export interface ReportContext {
  state: OperationState;
  inputs: Inputs;
  /** Lets a strike name a report that is struck out already. */
  operation?: Operation;
}

/** With the facts of the same file or paste that stand before it. */
export type LineContext = ReportContext & { earlier: Fact[] };

const ROLE_NOUNS = { evacuating: "sending site", receiving: "receiver", staging: "staging area" };
const OTHER_WORDS = new Map([
  ["icu", "critical"],
  ["ward", "noncritical"],
]);

/** The items that pass the first of these tests that any passes. */
function firstFound<Item>(items: readonly Item[], ...tests: ((item: Item) => boolean)[]): Item[] {
  return items.filter(tests.find((test) => items.some(test)) ?? (() => false));
}

type SiteSearch = (text: string, sites: readonly Site[], roles: Role[], inPlay?: (site: Site) => boolean) => Site[];

/** By ID, by whole name, or else by words that are all in a name. Only a whole name or ID finds a site outside `inPlay`. */
export const sitesMeant: SiteSearch = (text, sites, roles, inPlay = () => true) => {
  const words = nameKey(text).split(" ");
  const fitting = sites.filter(({ role }) => roles.includes(role));
  const whole = (among: readonly Site[]): Site[] =>
    firstFound(
      among,
      ({ id }) => id === text,
      ({ id }) => id.toLowerCase() === text.toLowerCase(),
      ({ name }) => words[0] !== "" && nameKey(name) === words.join(" "),
    );
  const [named, other] = [whole(fitting), whole(sites)];
  if (named.length > 1 && named.some(inPlay)) return named.filter(inPlay);
  if (named.length > 0 || other.length > 0) return named;
  return fitting.filter((site) => inPlay(site) && words.every((word) => nameKey(site.name).split(" ").includes(word)));
};

export const requireSites: SiteSearch = (text, sites, roles, inPlay) => {
  const found = sitesMeant(text, sites, roles, inPlay);
  if (found.length > 0) return found;
  const wanted = roles.map((role) => ROLE_NOUNS[role]).join(" or ");
  const [other] = sitesMeant(text, sites, ["evacuating", "receiving", "staging"]);
  if (other && !roles.includes(other.role))
    throw new RowProblem(`${other.name} is a ${ROLE_NOUNS[other.role]}, and this needs a ${wanted}.`);
  throw new RowProblem(`No ${wanted} is called "${text}". Give its ID or its name.`);
};

/** The IDs of the sites that a place may be. A blank one is no site. */
export const placesMeant = (...search: Parameters<SiteSearch>): (string | undefined)[] =>
  search[0] ? requireSites(...search).map(({ id }) => id) : [undefined];

/** The IDs of the vehicles. A numbered vehicle that the roster has named goes by that name. */
export function vehiclesMeant(text: string, { fleet }: OperationState): string[] {
  const isSpelt = (id: string): boolean => spellingOf(id) === spellingOf(text);
  return firstFound([...fleet.units.keys()], (id) => id === fleet.nameOf(text), isSpelt);
}

export function requireVehicles(text: string, state: OperationState): string[] {
  const found = vehiclesMeant(text, state);
  const [example] = state.fleet.units.keys();
  if (found.length > 0) return found;
  const member = state.runs.find(({ team }) => spellingOf(team) === spellingOf(text))?.vehicle;
  if (member) throw new RowProblem(`${text} is a team. Name the vehicle, such as ${member}.`);
  throw new RowProblem(`There is no vehicle "${text}".${example ? ` One is named like "${example}".` : ""}`);
}

function rowMeant<Row extends { id: string; name: string }>(text: string, rows: readonly Row[], noun: string): Row {
  const spelt = spellingOf(text);
  const spellings = [spelt, spelt.replace(/e?s$/, ""), spelt.replace(/s$/, ""), OTHER_WORDS.get(spelt)];
  const tests = spellings.flatMap((it) =>
    (["id", "name"] as const).map((key) => (row: Row) => spellingOf(row[key]) === it),
  );
  const found = firstFound(rows, ...tests);
  if (found.length === 1) return found[0];
  throw new RowProblem(`"${text}" is not a ${noun}. Write one of ${formatList(rows.map(({ id }) => id))}.`);
}

export function classMeant(text: string, { settings }: Inputs): string {
  return rowMeant(text, settings.classes, "class of patient").id;
}

/** A class stands for the kind of bed that it takes. */
export function bedKindMeant(text: string, { settings: { classes } }: Inputs): string {
  const kinds = bedKindsOf(classes).map((id) => ({ id, name: bedKindName(classes, id), beds: id }));
  return rowMeant(text, [...kinds, ...classes.filter(({ id }) => !kinds.some((kind) => kind.id === id))], "kind of bed")
    .beds;
}

export function typeMeant(text: string, { settings }: Inputs): VehicleType {
  return rowMeant(text, settings.vehicles, "type of vehicle");
}

export function refuseOverload(vehicle: string, count = 0, { state: { fleet }, inputs }: ReportContext): void {
  const type = inputs.settings.vehicles.find(({ id }) => id === fleet.units.get(fleet.nameOf(vehicle))?.type);
  if (type && count > type.seats)
    throw new RowProblem(`${vehicle} holds ${countOf(type.seats, "patient")}, so ${count} cannot be aboard.`);
}
