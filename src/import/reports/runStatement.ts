import { runsOf } from "../../domain/timetable";
import type { RunState } from "../../operation/runs";
import { RowProblem } from "../reading";
import { classMeant, type LineContext, placesMeant, refuseOverload, sitesMeant, vehiclesMeant } from "./subjects";
import type { Readings, Said } from "./wording";

type Run = Pick<RunState, "id" | "vehicle" | "pickup" | "dropoff">;

/** A crew may be this far ahead of its estimate. */
const EARLY_MINUTES = 45;
const STEPS = ["notStarted", "loading", "loaded", "arrived"];

/** The runs that a vehicle's crew may mean: those after the last that was confirmed this far, up to the one that is due. */
function runsAtHand({ kind, at }: Said, vehicle: string, { state, earlier }: LineContext): Run[] {
  const own = state.runs.filter((run) => run.vehicle === vehicle);
  const facts = [...state.reports, ...earlier];
  const repeated = own.filter(({ id }) =>
    facts.some((fact) => fact.kind === kind && fact.subject === id && fact.at === at),
  );
  if (repeated.length > 0) return repeated;
  const stepOf = (run: RunState): number => {
    const said = facts.filter(({ subject }) => subject === run.id).map((fact) => STEPS.indexOf(fact.kind));
    const isOver = run.stage === "failed" || (run.stage === "arrived" && run.status === "confirmed");
    return Math.max(isOver ? STEPS.indexOf("arrived") : 0, ...said);
  };
  const step = Math.max(1, STEPS.indexOf(kind));
  const open = own.slice(own.findLastIndex((run) => stepOf(run) >= step) + 1);
  const begun = open.findLast((run) => stepOf(run) > 0);
  const event = kind === "arrived" ? "unloads" : kind === "loaded" ? "departs" : "loads";
  return begun ? [begun] : open.filter((run, place) => place === 0 || run[event] <= at + EARLY_MINUTES);
}

function runsMeant(said: Said, context: LineContext): { run: Run; byVehicle: boolean }[] {
  const { state } = context;
  const spelt = said.subject.replace(/^run r?/i, "r").toLowerCase();
  const isMeant = ({ id }: Run): boolean => id === said.subject || id.toLowerCase() === spelt;
  const run = state.runs.find(isMeant) ?? state.issues.flatMap(({ timetable }) => runsOf(timetable)).findLast(isMeant);
  const twins = state.runs.filter(({ id }) => run && id.startsWith(`${run.id}/`));
  if (run && twins.length > 0)
    return [run, ...twins].map(({ vehicle }) => ({ run: { ...run, vehicle }, byVehicle: true }));
  const vehicles = vehiclesMeant(said.subject, state);
  const atHand = vehicles.flatMap((vehicle) => runsAtHand(said, vehicle, context));
  if (run || atHand.length > 0)
    return [...(run ? [{ run, byVehicle: false }] : []), ...atHand.map((one) => ({ run: one, byVehicle: true }))];
  if (vehicles.length > 0) throw new RowProblem(`${vehicles[0]} has no run left to report. Give the run's ID.`);
  throw new RowProblem(`There is no run or vehicle "${said.subject}". A run is named like r17.`);
}

/** The subject is a run, or the vehicle that is making it. The place is its receiver, or else the site where it loads. */
export function runFacts(said: Said, context: LineContext): Readings {
  const { inputs } = context;
  const { at, count } = said;
  const patientType = said.class ? classMeant(said.class, inputs) : undefined;
  const source = said.source ?? (said.kind === "arrived" ? "" : said.place);
  const sources = source
    ? sitesMeant(source, inputs.sites, said.source ? ["evacuating", "receiving"] : ["evacuating"])
    : [];
  const loadsThere = ({ run }: { run: Run }): boolean => sources.some(({ id }) => id === run.pickup);
  const all = runsMeant(said, context);
  const isSource = all.some(loadsThere);
  if (said.source && !isSource)
    throw new RowProblem(`${all[0].run.id} does not load at "${said.source}". Give the ID of the run that does.`);
  const places = placesMeant(said.source || !isSource ? said.place : "", inputs.sites, ["receiving"]);
  return (isSource ? all.filter(loadsThere) : all).flatMap(({ run, byVehicle }): Readings => {
    refuseOverload(run.vehicle, count, context);
    if (said.kind === "notStarted") return [[{ kind: said.kind, subject: run.id, at }]];
    const kind = said.kind as "loading" | "loaded" | "arrived";
    const vehicle = byVehicle ? run.vehicle : undefined;
    return (places.length > 1 && places.includes(run.dropoff) ? [run.dropoff] : places).map((place) => [
      { kind, subject: run.id, at, count, patientType, place, vehicle },
    ]);
  });
}
