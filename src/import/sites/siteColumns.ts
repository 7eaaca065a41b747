import type { Position, Role } from "../../domain/site";
import { Cells } from "../cells";
import { type ColumnChoices, isHeaderOf } from "../columns";
import { SITE_FIELDS, type SiteKey } from "../fields";
import { isUnknown, parseNumber } from "../parseNumber";
import { RowProblem, type Say } from "../reading";
import { type Place, stateCode } from "../siteMatcher";
import type { Table, TableRow } from "../table";
import { DEGREES_WEST, phraseOf, WEB_MERCATOR } from "../units";

export type SiteCells = Cells<SiteKey>;

export const ROLE_WORDS: Record<Role, string[]> = {
  staging: "staging area, staging site, stage, depot".split(", "),
  evacuating: "evacuating hospital, evacuating site, evacuate, evacuation, evac, sending, sender, origin".split(", "),
  receiving: "receiving hospital, receiving site, receive, receiver, destination".split(", "),
};
const ROLE_SPELLINGS = new Set(Object.entries(ROLE_WORDS).flat(2));

/** The columns that their headers and their cells both bear out. */
export function siteCells(table: Table, choices: ColumnChoices = {}): SiteCells {
  const { headers, rows } = table;
  const found = new Cells(table, SITE_FIELDS, choices);
  const { columns } = found;
  // "Type" holds the kind of hospital in a national list, and the role in a planner's own.
  const mayBeRoles = columns.kind && !columns.role && !("role" in choices) && !("kind" in choices);
  const isRole = (row: TableRow): boolean => ROLE_SPELLINGS.has(phraseOf(found.text(row, "kind")));
  if (mayBeRoles && rows.filter(isRole).length > rows.length / 2) {
    columns.role = columns.kind;
    delete columns.kind;
  }
  // "Operating State" ends like "Facility State", and only its cells tell that it names no states.
  const isDoubtful = columns.state && !choices.state && !isHeaderOf(headers[columns.state.index], [SITE_FIELDS.state]);
  if (isDoubtful && !rows.some((row) => stateCode(found.text(row, "state")))) delete columns.state;
  const index = headers.findIndex((header) => /^(location|place)$/i.test(header));
  const isOfCities = index >= 0 && !columns.city && !("city" in choices);
  if (isOfCities && rows.some(({ cells }) => withState(cells[index]).length > 1)) columns.city = { index };
  return found;
}

export const nameOfRow =
  (cells: SiteCells) =>
  (row: TableRow): string =>
    cells.text(row, "name") || cells.text(row, "id");
export const isClosed = (cells: SiteCells, row: TableRow): boolean =>
  /^(permanently |temporarily )?(closed|inactive|terminated)\b/i.test(cells.text(row, "status"));

function withState(place?: string): (string | undefined)[] {
  const [, name, state] = /^(.+), ?([^,]+?)(?: \d{5})?$/.exec(place ?? "") ?? [];
  return stateCode(state) ? [name, state] : [place];
}

/** Every place that a row gives. A match by name must agree with them all. */
export function placeOf(cells: SiteCells, row: TableRow): Place {
  // A city, a county or an address may come with its state: "Tulsa, OK".
  const places = (["city", "county", "address"] as const).map((key) => withState(cells.known(row, key)));
  const [[city], [county]] = places;
  const state = cells.known(row, "state") ?? places.map(([, its]) => its).find(Boolean);
  const degreesOf = (axis: Axis): number | undefined => parseDegrees(cells.text(row, axis))?.degrees;
  const [latitude, longitude] = [degreesOf("latitude"), degreesOf("longitude")];
  const isOnGlobe = latitude && longitude && Math.abs(latitude) <= 90;
  return { city, county, state, position: isOnGlobe ? { latitude, longitude } : undefined };
}

/** The columns that say what a site is, and so hold no count. A bare "Type" or "Status" may yet be of its beds. */
export function describingColumns({ table, columns }: SiteCells): Set<number> {
  const { status: _status, kind, ...others } = columns;
  const isPlainKind = kind && table.headers[kind.index].toLowerCase() !== "type";
  return new Set([...Object.values(others), ...(isPlainKind ? [kind] : [])].map(({ index }) => index));
}

type Axis = "latitude" | "longitude";
const MERCATOR_RADIUS_METRES = 6_378_137;
const DEGREES_PER_RADIAN = 180 / Math.PI;
/** South, north, west and east of North America with the Caribbean, the western Pacific territories, and Samoa. */
const US_AREAS = [
  [5, 72, -180, -50],
  [5, 21, 130, 170],
  [50, 55, 170, 180],
  [-15, -10, -173, -168],
];

function isNearUnitedStates({ latitude, longitude }: Position): boolean {
  return US_AREAS.some(
    ([south, north, west, east]) => latitude >= south && latitude <= north && longitude >= west && longitude <= east,
  );
}

/** Reads "29.7 N", "W95,4", "−95.4°" and 29°41'05"N. No coordinate has thousands, so a comma is a decimal mark. */
function parseDegrees(cell: string): { degrees: number; axis?: Axis } | null {
  if (/^-?\d+\.\d+$/.test(cell)) return { degrees: Number(cell) };
  const text = cell.replace(/[º˚]/g, "°").normalize("NFKC").toUpperCase().replaceAll(",", ".").replace(/[−–]/g, "-");
  const compass = "(NORTH|SOUTH|EAST|WEST|[NSEW])?";
  const [, before, body = "", after] = new RegExp(`^${compass}\\s*(.*?)[\\s°]*${compass}$`).exec(text) ?? [];
  const parts = /^(-?)(\d+)[°: ]+(\d+(?:\.\d+)?)(?:['′’: ]+(\d+(?:\.\d+)?))?['′’"”]*$/.exec(body);
  const [minutes, seconds] = [Number(parts?.[3]), Number(parts?.[4] ?? 0)];
  const value = parts
    ? (parts[1] ? -1 : 1) * (Number(parts[2]) + minutes / 60 + seconds / 3600)
    : parseNumber(body.replace(/\s*DEG(REES)?$/, ""));
  if (value === null || minutes >= 60 || seconds >= 60 || (before && after)) return null;
  const letter = (before ?? after)?.[0];
  if (!letter) return { degrees: value };
  const negative = "SW".includes(letter);
  if (value < 0 && !negative) return null;
  return { degrees: negative ? -Math.abs(value) : value, axis: "NS".includes(letter) ? "latitude" : "longitude" };
}

function readAxis(cells: SiteCells, row: TableRow, axis: Axis): number {
  const text = cells.text(row, axis);
  if (isUnknown(text)) throw cells.fault(row, axis, ". A site needs a position, in degrees.");
  const read = parseDegrees(text);
  if (!read) throw cells.fault(row, axis, ", which is not a number of degrees.");
  if (cells.unit(axis) === DEGREES_WEST && !read.axis) return -Math.abs(read.degrees);
  if (cells.unit(axis) !== WEB_MERCATOR) return read.degrees;
  const radians = read.degrees / MERCATOR_RADIUS_METRES;
  return (axis === "longitude" ? radians : Math.atan(Math.sinh(radians))) * DEGREES_PER_RADIAN;
}

/** The slips that would explain a position outside the United States, with the latitude and longitude that were meant. */
const SLIPS: Record<string, (latitude: number, longitude: number) => number[]> = {
  "Latitude and longitude look swapped": (north, east) => [east, north],
  "The longitude seems to be missing its minus sign": (north, east) => [north, -east],
  "Latitude and longitude look swapped, with a minus sign missing": (north, east) => [east, -north],
  "The minus sign seems to be on the latitude": (north, east) => [-north, -Math.abs(east)],
};

export function readPosition(cells: SiteCells, row: TableRow, fix: boolean, say: Say): Position {
  const position = { latitude: readAxis(cells, row, "latitude"), longitude: readAxis(cells, row, "longitude") };
  if (isNearUnitedStates(position)) return position;
  const given = `latitude ${position.latitude}, longitude ${position.longitude}`;
  if (position.latitude === 0 || position.longitude === 0) {
    throw new RowProblem(
      `The position is ${position.latitude},${position.longitude}; a 0 there means that the address was never located. Enter the real position.`,
    );
  }
  for (const [cause, mend] of Object.entries(SLIPS)) {
    const [latitude, longitude] = mend(position.latitude, position.longitude);
    if (!isNearUnitedStates({ latitude, longitude })) continue;
    const meant = `latitude ${latitude}, longitude ${longitude}`;
    if (!fix) throw new RowProblem(`${cause}: ${given} should probably be ${meant}.`, { fix: "positions" });
    say(`${cause}, and this was corrected`);
    return { latitude, longitude };
  }
  if (Math.abs(position.latitude) > 90 || Math.abs(position.longitude) > 180) {
    const metres = Math.abs(position.longitude) > 10_000 ? " They look like map metres or feet." : "";
    throw new RowProblem(`The position (${given}) is not on the globe.${metres} Use degrees, such as 29.7 and -95.4.`);
  }
  say("A position lies outside the United States; check it");
  return position;
}
