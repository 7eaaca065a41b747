import { spellingOf } from "../../domain/changeClasses";
import { InputError } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { instantAt } from "../../domain/timetableClock";
import type { RosterUnit } from "../../operation/roster";
import { Cells } from "../cells";
import { field, findColumns } from "../columns";
import { isUnknown } from "../parseNumber";
import { Remarks, RowProblem, type SkippedRow } from "../reading";
import type { Table, TableRow } from "../table";
import { requireSites, typeMeant } from "./subjects";
import { minutesMeant } from "./times";

const ROSTER_FIELDS = {
  unit: field("Unit", "unit, unit id, unit name, call sign, vehicle"),
  type: field("Type", "type, vehicle type, unit type, kind"),
  staging: field("Staging area", "staging, staging area, area, station"),
  team: field("Team", "team, strike team, task force"),
  phone: field("Phone", "phone, telephone, mobile, cell, contact"),
  due: field("Due", "due, eta, available from"),
  status: field("Status", "status"),
  was: field("Numbered vehicle", "was, replaces"),
};

const STATUSES = {
  available: ["in service", "ready", "assigned", "staged", "en route", "due", "repaired", "active", "ok"],
  released: ["sent home", "home", "demobilized", "demobilised", "out of service", "down", "unavailable"],
};

type RosterCells = Cells<keyof typeof ROSTER_FIELDS>;

export function isRoster({ headers }: Table): boolean {
  const { unit, type, staging } = findColumns(headers.slice(0, 200), ROSTER_FIELDS);
  return unit !== undefined && type !== undefined && staging !== undefined;
}

function dueIn(text: string, { operation: { start }, incident }: Inputs, now: number): RosterUnit["due"] {
  if (isUnknown(text) && text.length > 1)
    throw new RowProblem(`Its due time is "${text}". Give a time, or leave the unit off until it has one.`);
  if (/^(|-|now|here)$/i.test(text)) return undefined;
  const [minutes, ...others] = minutesMeant(text, { start, timeZone: incident.timeZone, now }, true);
  // A roster is given again and again, so a time of day that has passed is not tomorrow's.
  if (others.some((other) => other <= now))
    throw new RowProblem(`"${text}" could be on either of two days. Give the date too.`);
  return start !== null && /[:apm]|^0\d/i.test(text.replace(/min(utes?)?/i, "")) ? instantAt(start, minutes) : minutes;
}

function unitIn(cells: RosterCells, row: TableRow, inputs: Inputs, now: number): RosterUnit {
  const given = (key: "unit" | "type" | "staging"): string => cells.filled(row, key, "Fill it in.");
  const [subject, type] = [given("unit"), typeMeant(given("type"), inputs).id];
  const [area, other] = requireSites(given("staging"), inputs.sites, ["staging"]);
  if (other) throw cells.fault(row, "staging", `, which could be ${area.id} or ${other.id}. Give the ID.`);
  const [team, phone, was] = (["team", "phone", "was"] as const).map((key) => cells.known(row, key));
  const due = dueIn(cells.text(row, "due"), inputs, now);
  return { kind: "unit", subject, type, staging: area.id, team, phone, was, due };
}

type Roster = { value: RosterUnit[]; notes: string[]; skipped: SkippedRow[] };

/** The staging manager's list of real vehicles. `now`, in minutes from the start, tells which day a time of day is on. */
export function readRoster(table: Table, inputs: Inputs, now = 0): Roster {
  const cells = new Cells(table, ROSTER_FIELDS).require("unit", "type", "staging");
  const remarks = new Remarks();
  const units: RosterUnit[] = [];
  const lines = new Map<string, number>();
  const unitOf = (row: TableRow): string => cells.text(row, "unit");
  remarks.eachRow(table, unitOf, (row, say) => {
    const name = spellingOf(unitOf(row));
    if (name && lines.has(name))
      throw new RowProblem(`Row ${lines.get(name)} has the same unit. Keep one, or give each its own name.`);
    lines.set(name, row.line);
    const due = cells.text(row, "due").toLowerCase();
    if (cells.keyword(row, "status", STATUSES) === "released" || STATUSES.released.includes(due))
      say("A unit that is sent home or out of service takes no further run");
    else units.push(unitIn(cells, row, inputs, now));
  });
  if (table.rows.length === 0) throw new InputError(`${table.fileName} lists no units. Give a row for each vehicle.`);
  return { value: units, notes: [...table.notes, ...remarks.notes], skipped: remarks.skipped };
}
