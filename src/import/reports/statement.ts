import { countOf, formatCount } from "../../domain/format";
import { isInputError } from "../../domain/inputError";
import { bedKindsOf } from "../../domain/patientClass";
import { type Fact, reportsOfKind } from "../../domain/report";
import type { Role, Site } from "../../domain/site";
import { patientsOf } from "../../domain/sums";
import { withReports } from "../../operation/record";
import { stateOf } from "../../operation/state";
import { findRoad } from "../../roads/roadNames";
import { RowProblem } from "../reading";
import { runFacts } from "./runStatement";
import {
  bedKindMeant,
  classMeant,
  type LineContext,
  placesMeant,
  refuseOverload,
  requireSites,
  requireVehicles,
  sitesMeant,
  typeMeant,
  vehiclesMeant,
} from "./subjects";
import { minutesMeant } from "./times";
import type { Readings, Said, Statement } from "./wording";

function needCount({ kind, count }: Statement): number {
  if (count === undefined) throw new RowProblem(`A report of "${kind}" needs a count.`);
  return count;
}

const isSending =
  ({ state }: LineContext) =>
  ({ id }: Site): boolean =>
    state.emptied.includes(id) || state.issues.some(({ timetable }) => timetable.ordered.includes(id));

function tallyFacts(said: Said, context: LineContext): Readings {
  const { state, inputs, earlier } = context;
  const { kind, at } = said;
  const [count, patientType] = [needCount(said), said.class ? classMeant(said.class, inputs) : undefined];
  const senders: Role[] = state.emptied.length > 0 ? ["evacuating", "receiving"] : ["evacuating"];
  if (kind === "received") {
    const places = placesMeant(said.place, inputs.sites, senders, isSending(context));
    const isUsed = ({ id }: Site): boolean => state.issue.timetable.places.some((place) => place.id === id);
    const receivers = requireSites(said.subject, inputs.sites, ["receiving"], isUsed);
    return receivers.flatMap(({ id }) => places.map((place) => [{ kind, subject: id, at, count, patientType, place }]));
  }
  return requireSites(said.subject, inputs.sites, senders, isSending(context)).map((site) => {
    if (!isSending(context)(site)) throw new RowProblem(`${site.name} is not ordered out, so it has no runs.`);
    const own = state.totals.filter((it) => it.site === site.id && (patientType ?? it.patientType) === it.patientType);
    const isRecounted = earlier.some((it) => it.subject === site.id && (it.kind === "waiting" || it.kind === "total"));
    if (count > patientsOf(own) && !isRecounted)
      throw new RowProblem(
        `${site.name} has only ${countOf(patientsOf(own), "such patient")}, so ${formatCount(count)} cannot have left. If it has more, first report how many are waiting.`,
      );
    return [{ kind: "left", subject: site.id, at, count, patientType }];
  });
}

/** With no class, a count can only mean the one class that the site has, unless it is 0. */
function countFacts(said: Said, context: LineContext): Readings {
  const { state, inputs } = context;
  const { kind, at } = said;
  const count = needCount(said);
  const isOfBeds = kind === "beds";
  const roles: Role[] = isOfBeds ? ["receiving"] : kind === "waiting" ? ["evacuating", "receiving"] : ["evacuating"];
  return requireSites(said.subject, inputs.sites, roles, isOfBeds ? undefined : isSending(context)).flatMap((site) => {
    const all = isOfBeds ? bedKindsOf(inputs.settings.classes) : inputs.settings.classes.map(({ id }) => id);
    const factOf = (id: string): Fact =>
      isOfBeds
        ? { kind, subject: site.id, at, count, bedKind: id }
        : { kind: kind as "waiting" | "total", subject: site.id, at, count, patientType: id };
    if (said.class) return [[factOf((isOfBeds ? bedKindMeant : classMeant)(said.class, inputs))]];
    if (count === 0) return [all.map(factOf)];
    const has = (id: string): boolean =>
      isOfBeds
        ? site.counts[id] > 0
        : state.totals.some((one) => one.site === site.id && one.patientType === id && one.patients > 0);
    return (all.some(has) ? all.filter(has) : all).map((id) => [factOf(id)]);
  });
}

function closureFacts(said: Said, { inputs, state }: LineContext): Readings {
  const kind = said.kind as "closed" | "open";
  const { subject, at } = said;
  const sites = sitesMeant(subject, inputs.sites, ["receiving", "staging"]);
  const readings: Readings = at > state.now ? [] : sites.map(({ id }) => [{ kind, subject: id, at }]);
  if (sites.some(({ id, name }) => id === subject || name === subject) || !inputs.roadNetwork) {
    requireSites(subject, inputs.sites, ["receiving", "staging"]);
  } else {
    try {
      readings.push([{ kind, subject: findRoad(inputs.roadNetwork, subject), at, road: { speedShare: 0 } }]);
    } catch (error) {
      if (!isInputError(error)) throw error;
      if (sites.length === 0)
        throw new RowProblem(`No receiver or staging area is called "${subject}". ${error.message}`);
    }
  }
  if (readings.length === 0)
    throw new RowProblem("Its time is later than now, and only a road can be closed ahead. Report it when it happens.");
  return readings;
}

/** A vehicle that the fleet lacks is new if the report gives its type and its staging area, or its number does. */
function dueFacts(said: Said, { state, inputs }: LineContext): Readings {
  const { subject, at: from } = said;
  const due = { kind: "due", from, at: Math.min(from, state.now) } as const;
  const areas = inputs.sites.filter(({ role }) => role === "staging");
  const places = placesMeant(said.place, areas, ["staging"]);
  const type = said.class ? typeMeant(said.class, inputs).id : undefined;
  const known = vehiclesMeant(subject, state);
  if (known.length > 0)
    return known.flatMap((id) => places.map((place) => [{ ...due, subject: id, place, type: place && type }]));
  const pairs = areas.flatMap((area) => inputs.settings.vehicles.map(({ id }) => ({ type: id, place: area.id })));
  const numbered = pairs.filter((pair) => subject.replace(/-\d+$/, "") === `${pair.place}-${pair.type}`);
  if (numbered.length > 0) return numbered.map((where) => [{ ...due, subject, ...where }]);
  const open = state.issue.timetable.stations.map(({ id }) => id);
  if (type) return (said.place ? places : open).map((place) => [{ ...due, subject, type, place }]);
  throw new RowProblem(
    `There is no vehicle "${subject}". For a new one, give its type as the class and its staging area as the place, or list it on the roster.`,
  );
}

function vehicleFacts(said: Said, context: LineContext): Readings {
  const { state, inputs, earlier } = context;
  const { kind, at, count } = said;
  const isNew = earlier.some((fact) => fact.kind === "due" && fact.subject === said.subject);
  return (isNew ? [said.subject] : requireVehicles(said.subject, state)).flatMap((subject): Readings => {
    if (kind === "released") return [[{ kind, subject, at }]];
    if (kind === "late") return [[{ kind, subject, at, minutes: needCount(said) }]];
    refuseOverload(subject, count, context);
    const places = placesMeant(said.place, inputs.sites, ["evacuating", "receiving", "staging"]);
    return places.map((place) => [{ kind: "down", subject, at, count, place, where: said.where }]);
  });
}

function resumedFacts(said: Said, { operation, earlier, state: before }: LineContext): Readings {
  // The breakdown may be in the same file or paste.
  const known = operation && withReports(operation, earlier, { entered: before.issue.at, by: "" });
  const state = (known && stateOf(known, before.now)) || before;
  const vehicles = vehiclesMeant(said.subject, state);
  const load = state.stranded.findLast(({ run, vehicle }) => run === said.subject || vehicles.includes(vehicle));
  const same = reportsOfKind(state.reports, "resumed").find(
    ({ subject, vehicle, at }) => at === said.at && (subject === said.subject || vehicles.includes(vehicle)),
  );
  if (same) return [[{ kind: "resumed", subject: same.subject, vehicle: same.vehicle, at: same.at }]];
  if (!load || load.since > said.at)
    throw new RowProblem(
      `No patients were stranded aboard "${said.subject}" then. Enter the breakdown first, or report it as repaired.`,
    );
  if (load.remaining < load.patients)
    throw new RowProblem(
      `A relief run has patients of ${load.vehicle}. Report it as repaired, and plan again for any others.`,
    );
  return [[{ kind: "resumed", subject: load.run, vehicle: load.vehicle, at: said.at }]];
}

const plainFacts = ({ kind, subject, at }: Said): Readings => [[{ kind: kind as "note" | "strike", subject, at }]];
const evacuationFacts = ({ subject, at }: Said, { inputs }: LineContext): Readings =>
  requireSites(subject, inputs.sites, ["receiving"]).map(({ id }) => [{ kind: "evacuate", subject: id, at }]);

const FIGURES = ["count", "class", "place"] as const;

/** Each kind of report has its reader, and then the figures that it takes. */
const KINDS: Record<
  Statement["kind"],
  [(said: Said, context: LineContext) => Readings, ...(typeof FIGURES)[number][]]
> = {
  loading: [runFacts, ...FIGURES],
  loaded: [runFacts, ...FIGURES],
  arrived: [runFacts, ...FIGURES],
  notStarted: [runFacts, ...FIGURES],
  left: [tallyFacts, "count", "class"],
  received: [tallyFacts, ...FIGURES],
  waiting: [countFacts, "count", "class"],
  total: [countFacts, "count", "class"],
  beds: [countFacts, "count", "class"],
  closed: [closureFacts],
  open: [closureFacts],
  due: [dueFacts, "class", "place"],
  down: [vehicleFacts, ...FIGURES],
  late: [vehicleFacts, "count"],
  released: [vehicleFacts],
  resumed: [resumedFacts],
  evacuate: [evacuationFacts],
  note: [plainFacts, ...FIGURES],
  strike: [plainFacts, ...FIGURES],
};

/** Every way in which a statement can be understood. */
export function readingsOf(statement: Statement, context: LineContext): Readings {
  const [{ state, inputs }, { kind, subject }] = [context, statement];
  if (subject === "") throw new RowProblem("It has no subject. Give an ID or a name.");
  const [read, ...taken] = KINDS[kind];
  // A figure that the report has no use for was meant for something, so it is not dropped in silence.
  const unused = FIGURES.find((key) => !taken.includes(key) && (statement[key] ?? "") !== "");
  if (unused) throw new RowProblem(`A report of "${kind}" takes no ${unused}. Leave it blank.`);
  const clock = { start: state.issue.timetable.start, timeZone: inputs.incident.timeZone, now: state.now };
  const isOfRoad = kind === "closed" && sitesMeant(subject, inputs.sites, ["receiving", "staging"]).length === 0;
  const mayBeAhead = kind === "due" || (isOfRoad && inputs.roadNetwork !== null);
  return minutesMeant(statement.time, clock, mayBeAhead).flatMap((at) => read({ ...statement, at }, context));
}
