import { basename } from "node:path";
import { type Counts, countIn } from "../../domain/counts";
import { countOf, formatCount } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { teamOf } from "../../domain/missions";
import type { Fact } from "../../domain/report";
import { minutesBetween, timetableClock } from "../../domain/timetableClock";
import { RowProblem } from "../../import/reading";
import { readMessages } from "../../import/reports/readReports";
import { readingsOf } from "../../import/reports/statement";
import { type ReportContext, requireSites } from "../../import/reports/subjects";
import type { Statement } from "../../import/reports/wording";
import { type Figures, figureFacts, figuresOf, stationFacts } from "../../operation/facts";
import { sumOfLedger } from "../../operation/ledger";
import { describeFact } from "../../operation/log";
import { withCorrections, withReports } from "../../operation/record";
import { type OperationState, stateOf } from "../../operation/state";
import type { Moment } from "../flags";
import { note } from "../listener";
import { type DeskFlags, factsRead, reportsInFile, signature, withRoster } from "./readDeskFiles";
import type { Carried } from "./readPrevious";

export function minutesOf(moment: Moment, start: string | null): number {
  if (typeof moment === "number") return moment;
  if (!start)
    throw new InputError("A clock time needs a start. Give --start-at TIME, or give minutes since the start.");
  const minutes = minutesBetween(start, moment);
  if (minutes >= 0) return minutes;
  throw new InputError(`${moment.toISOString()} is before the start, ${start}. To plan again before it, give --now 0.`);
}

export function pollsOf({ update = [] }: DeskFlags): string[] {
  return update.map((path) => basename(path));
}

/** Runs the reader, and names the flag in its refusal. */
function forFlag<Result>(flag: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof RowProblem ? new InputError(`${flag}: ${error.message}`) : error;
  }
}

function only<Item>(items: Item[]): Item {
  if (items.length > 1) throw new RowProblem("It can be read in more than one way. Give the exact ID.");
  return items[0];
}

function flagFacts(flags: DeskFlags, context: ReportContext): Fact[] {
  const { loaded = [], arrived = [], notStarted = [], late = [], brokenDown = [] } = flags;
  const { start } = context.inputs.operation;
  for (const [run, moment] of arrived) {
    const [, left = 0] = loaded.find(([other]) => other === run) ?? [];
    if (minutesOf(moment, start) < minutesOf(left, start))
      throw new InputError(`${run} is reported to have arrived before it was loaded. Correct one time.`);
  }
  const begun = notStarted.find((run) => [...loaded, ...arrived].some(([other]) => other === run));
  if (begun) throw new InputError(`${begun} is given to --not-started, and is reported as begun. Keep one.`);
  const factsOf = (flag: string, kind: Statement["kind"], subject: string, moment?: Moment, count?: number): Fact[] => {
    const time = moment === undefined ? "" : String(minutesOf(moment, start));
    return forFlag(`${flag} ${subject}`, () =>
      only(readingsOf({ time, kind, subject, count, class: "", place: "" }, { ...context, earlier: [] })),
    );
  };
  return [
    ...loaded.flatMap(([run, moment]) => factsOf("--loaded", "loaded", run, moment)),
    ...arrived.flatMap(([run, moment]) => factsOf("--arrived", "arrived", run, moment)),
    ...notStarted.flatMap((run) => factsOf("--not-started", "notStarted", run)),
    ...late.flatMap(([vehicle, minutes]) => factsOf("--late", "late", vehicle, undefined, minutes)),
    ...brokenDown.flatMap((vehicle) => factsOf("--broken-down", "down", vehicle)),
  ];
}

function pinFacts({ pin = [] }: DeskFlags, { state, inputs }: ReportContext): Fact[] {
  const teams = new Set([
    ...state.orders.vehicles.map(teamOf),
    ...[...state.fleet.units.values()].flatMap(({ team }) => team ?? []),
  ]);
  return pin.map(({ team, pickup: from, dropoff: to, patients }) =>
    forFlag(`--pin ${team}`, (): Fact => {
      if (!teams.has(team)) throw new RowProblem(`There is no such team. One is named like "${[...teams][0]}".`);
      const pickup = only(
        requireSites(from, inputs.sites, state.emptied.length > 0 ? ["evacuating", "receiving"] : ["evacuating"]),
      ).id;
      const dropoff = only(requireSites(to, inputs.sites, ["receiving"])).id;
      const mission = state.runs.filter(
        (run) => run.stage === "waiting" && run.team === team && run.pickup === pickup && run.dropoff === dropoff,
      );
      const count = patients ?? mission.reduce((sum, run) => sum + run.patients, 0);
      if (patients === undefined && count === 0)
        throw new RowProblem("It has no such mission. To give it one, add =N, the number of patients.");
      return { kind: "pin", subject: team, pickup, dropoff, count, at: state.now };
    }),
  );
}

/** Leaving out a poll that was given before must not take back its patients, or bring back beds that it took away. */
function figuresNow(carried: Carried, inputs: Inputs, polls: string[], warnings: string[]): Figures {
  const figures = figuresOf(inputs);
  const missing = carried.polls.filter((poll) => !polls.includes(poll));
  if (missing.length === 0) return figures;
  const keep = (part: "patients" | "beds", safer: (a: number, b: number) => number): Record<string, Counts> =>
    Object.fromEntries(
      Object.entries(figures[part]).map(([site, counts]) => {
        const earlier = Object.hasOwn(carried.figures[part], site) ? carried.figures[part][site] : counts;
        const first = Object.hasOwn(carried.firstFigures[part], site) ? carried.firstFigures[part][site] : counts;
        const kept = Object.entries(counts).map(
          ([id, count]) => [id, count === countIn(first, id) ? safer(count, countIn(earlier, id)) : count] as const,
        );
        if (kept.some(([id, count]) => count !== counts[id])) {
          const name = inputs.sites.find(({ id }) => id === site)?.name;
          warnings.push(
            `${name} keeps its count from an earlier poll, though --update ${missing[0]} is not given again. To change it, use --reports.`,
          );
        }
        return [site, Object.fromEntries(kept)];
      }),
    );
  return { ...figures, patients: keep("patients", Math.max), beds: keep("beds", Math.min) };
}

/** A count in a table is for the whole operation, and a hospital that is asked in the night gives those still inside. */
function countWarnings(facts: Fact[], { state, inputs }: ReportContext, hasPoll: boolean): string[] {
  const advice = 'If it counts those still inside, give it to --reports instead, as "waiting".';
  const warnings = facts.flatMap((fact) => {
    if (fact.kind !== "total") return [];
    const { patients, waiting } = sumOfLedger(
      state.ledger.filter(({ site, patientType }) => site === fact.subject && patientType === fact.patientType),
    );
    const gone = patients - waiting;
    if (gone === 0) return [];
    return `${describeFact(fact, inputs)} Since ${formatCount(gone)} have left, that leaves ${countOf(Math.max(0, fact.count - gone), "patient")} to move, and not ${formatCount(waiting)}. ${advice}`;
  });
  const { patients, waiting } = sumOfLedger(state.ledger);
  if (warnings.length > 0 || !hasPoll || patients === waiting) return warnings;
  return [
    `A poll given to --update counts for the whole operation, with the patients who have left and the beds that they fill. ${advice}`,
  ];
}

/** Adds to the record all that the flags and their files say has happened by now. */
export async function withNews(
  carried: Carried,
  flags: DeskFlags,
  inputs: Inputs,
  now: number,
): Promise<Carried & { warnings: string[] }> {
  let { operation } = carried;
  const context = (): ReportContext => ({ operation, state: stateOf(operation, now) as OperationState, inputs });
  const correct = (facts: Fact[], by = "Command line"): void => {
    operation = withCorrections(operation, facts, signature(inputs, now, by), now);
  };
  const polls = pollsOf(flags);
  const warnings: string[] = [];
  const figures = figuresNow(carried, inputs, polls, warnings);
  const edits = figureFacts(context().state, carried.figures, figures);
  const hasNewPoll = polls.some((poll) => !carried.polls.includes(poll));
  warnings.push(...countWarnings(edits, context(), hasNewPoll));
  correct([...edits, ...(flags.station ? stationFacts(context().state, flags.station) : [])]);
  operation = await withRoster(operation, flags, inputs, now);
  correct(flagFacts(flags, context()));
  for (const path of flags.reports ?? []) {
    for (const factsOf of await reportsInFile(path, flags, inputs))
      operation = withReports(operation, factsOf(context()), signature(inputs, now, basename(path)));
  }
  const typed = factsRead("--report", readMessages((flags.report ?? []).join("\n"), context()));
  const { time } = timetableClock(inputs.operation.start, inputs.incident.timeZone);
  for (const fact of typed) note(`Understood, as of ${time(fact.at)}: ${describeFact(fact, inputs)}`);
  operation = withReports(operation, typed, signature(inputs, now, "Command line"));
  correct(pinFacts(flags, context()));
  return { ...carried, operation, figures, polls: [...new Set([...carried.polls, ...polls])], warnings };
}
