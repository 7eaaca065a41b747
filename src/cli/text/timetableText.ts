import { answersOf } from "../../analysis/operation/answers";
import { countdownWords } from "../../analysis/operation/countdownWords";
import { orderAsIssued } from "../../analysis/operation/orderAsIssued";
import { orderSentence } from "../../analysis/operation/orderFigures";
import { delaysIn, requestSentence, riskSentences, smallestFleetSentence } from "../../analysis/operation/riskWords";
import { viewOf } from "../../analysis/operation/timetableIndex";
import { describeLoad, describeTradeOff } from "../../analysis/operation/timetableWords";
import { changedVerdicts, firstToDecide } from "../../analysis/operation/verdictWords";
import { fleetCurveTable } from "../../analysis/tables/fleet";
import { messagesIn } from "../../analysis/tables/messages";
import { missionsTable } from "../../analysis/tables/missions";
import { type OrderView, orderTable } from "../../analysis/tables/order";
import { awaitsRelief, describeStranded, ledgerTable } from "../../analysis/tables/record";
import { type Counts, totalOf } from "../../domain/counts";
import { countOf, formatCount, formatDuration } from "../../domain/format";
import { groupBy } from "../../domain/groupBy";
import { missionsOf } from "../../domain/missions";
import { sumOf } from "../../domain/sums";
import { formatLocalTime } from "../../domain/timetableClock";
import { describeVehicles } from "../../domain/vehicleType";
import type { Dispatched } from "../../library/dispatchCase";
import { bullet, columns, paragraph, section, textTable } from "./layout";
import { stormText } from "./stormText";

const MOST_LISTED = 30;
const MOST_ROUTES = 60;

type Words = Dispatched & OrderView;

function listed(texts: string[]): string[] {
  const more = texts.length - MOST_LISTED;
  return [
    ...texts.slice(0, MOST_LISTED),
    ...(more > 0 ? [`And ${formatCount(more)} more: --json lists them all.`] : []),
  ].flatMap(bullet);
}

function headline(words: Words): string[] {
  const {
    timetable,
    runs,
    clock: { full },
    patients,
  } = words;
  const { lastArrivalMinutes, lastArrivalLowerBound, start, ordered, unserved, limit } = timetable;
  const own = sumOf(timetable.ownMoves ?? [], (move) => move.patients);
  if (runs.length === 0 && unserved.length === 0 && own === 0) {
    return [ordered.length === 0 ? "No site is ordered out." : "The sites that are ordered out have no patients."];
  }
  const onClock = start ? `, at ${full(lastArrivalMinutes)}` : "";
  const finish = delaysIn(timetable)
    ? []
    : [`The last arrives ${formatDuration(lastArrivalMinutes)} after the start${onClock}.`];
  const bound = `Even with no delay, no timetable can take less than ${formatDuration(Math.floor(lastArrivalLowerBound))}.`;
  return [
    ...paragraph(
      `${firstToDecide(words.order) ? `${orderSentence(words.order)} The timetable is for all` : `Order out ${countOf(ordered.length, "site")}`}${start ? `, starting ${full(0)}` : ""}. ` +
        `Move ${countOf(patients, "patient")} in ${countOf(missionsOf(timetable).length, "mission")} ` +
        `(${countOf(runs.length, "run")}).`,
    ),
    ...(own > 0 ? [`${countOf(own, "more patient goes", "more patients go")} by their sites' own transport.`] : []),
    ...answersOf(words, timetable.now !== undefined).flatMap(({ label, value, note }) =>
      paragraph(`${label}: ${value}${note ? ` (${note})` : ""}`, "  "),
    ),
    ...(runs.length > 0 ? [...finish, ...riskSentences(words)].flatMap((text) => paragraph(text)) : []),
    ...paragraph(runs.length > 0 ? `${limit.text} ${bound}` : limit.text),
  ];
}

/** Each route stands over its teams, so that no name has to be cut. */
function missionLines(words: Words, showsAll: boolean): string[] {
  const { columns, rows } = missionsTable(words);
  const routes = groupBy(rows, ({ pickup, dropoff }) => JSON.stringify([pickup, dropoff]));
  const shown = showsAll ? routes : routes.slice(0, MOST_ROUTES);
  const table = textTable({ columns, rows: shown.flat() }, ["From", "To"]).map((line) => `  ${line}`);
  const header = table.splice(0, table.length - shown.flat().length);
  const more = routes.length - shown.length;
  return [
    ...header,
    ...shown.flatMap((missions) => [
      ...paragraph(`From ${words.nameOf(missions[0].pickup)} to ${words.nameOf(missions[0].dropoff)}`, "  "),
      ...table.splice(0, missions.length),
    ]),
    ...(more > 0 ? [`  And ${countOf(more, "more route")}: --list-runs and --csv list them all.`] : []),
  ];
}

function ledgerLines(words: Words): string[] {
  const meaning =
    "Only confirmed arrivals count. The presumed are due by now, and count as aboard until somebody confirms them.";
  return [...textTable(ledgerTable(words, words.ledger)), ...paragraph(meaning, "  ")];
}

function orderLines(words: Words): string[] {
  const { columns, rows } = orderTable(words);
  const table = textTable({ columns, rows: rows.filter(({ goes }) => goes) }, ["Latest start"]);
  return [...table, ...paragraph(describeTradeOff(words.order), "  ")];
}

function countdownLines({ inputs, timetable, countdown }: Words): string[] {
  const at = (instant: string): string => formatLocalTime(instant, inputs.incident.timeZone);
  const words = countdownWords(countdown, timetable, at);
  if (!words) return [];
  const issued = Date.parse(inputs.advisory?.issued as string);
  const rows = words.times.map(({ label, time }) => [
    label,
    at(time),
    Date.parse(time) < issued ? "before the advisory was issued" : "",
  ]);
  return [...columns("lll", rows), ...paragraph([words.latestStart, ...words.notes].join(" "), "  ")];
}

function requestLines(words: Words): string[] {
  const { inputs, timetable, nameOf } = words;
  const areas = (timetable.request ?? []).filter(({ vehicles }) => totalOf(vehicles) > 0);
  if (areas.length === 0) return [];
  const describe = (counts: Counts): string => describeVehicles(counts, inputs.settings.vehicles);
  return [
    ...paragraph(requestSentence(words), "  "),
    ...areas.flatMap(({ id, vehicles, reserve }) =>
      bullet(
        `${nameOf(id)}: ${describe(vehicles)}${totalOf(reserve) > 0 ? `, of them ${describe(reserve)} in reserve` : ""}.`,
      ),
    ),
  ];
}

function curveLines({ inputs, curve, nameOf }: Words): string[] {
  if (!curve) return [];
  const { vehicles: types } = inputs.settings;
  const areas = curve.smallest.stations.filter(({ vehicles }) => totalOf(vehicles) > 0);
  return [
    ...textTable(fleetCurveTable(curve, types)),
    ...paragraph(smallestFleetSentence(curve, types), "  "),
    ...areas.flatMap(({ id, vehicles }) => bullet(`${nameOf(id)}: ${describeVehicles(vehicles, types)}.`)),
  ];
}

function runLines(words: Words): string[] {
  const { timetable, nameOf } = words;
  const { time } = words.clock;
  return timetable.vehicles.flatMap(({ id, shifts }) =>
    shifts.flatMap((shift) => [
      ...paragraph(
        `${id} leaves ${nameOf(shift.from)} at ${time(shift.leaves)}, and is at ${nameOf(shift.to)} by ${time(shift.back)}`,
        "  ",
      ),
      ...shift.runs.flatMap((run) =>
        paragraph(
          `${run.id}: ${describeLoad(words, run)}, from ${nameOf(run.pickup)} at ${time(run.loads)} to ${nameOf(run.dropoff)} at ${time(run.unloads)}`,
          "      ",
        ),
      ),
    ]),
  );
}

export function timetableText(dispatched: Dispatched, withRuns = false): string {
  const { inputs, timetable } = dispatched;
  const { doorPerHour, intakePerHour, handoverMinutes, shiftMinutes, turnaroundMinutes } = inputs.operation;
  const words = { ...dispatched, ...viewOf(dispatched), order: orderAsIssued(dispatched.order, dispatched, []) };
  const { time } = words.clock;
  const left = timetable.unserved.map(
    (each) => `${words.nameOf(each.site)}, ${describeLoad(words, each)}: ${each.remedy}.`,
  );
  const messages = messagesIn(timetable).flatMap(({ to, phone, text }) =>
    bullet(`${to}${phone ? ` (${phone})` : ""}: ${text}`),
  );
  const changed = messages.length > 0 ? messages : ["  Nobody has to act differently."];
  if (timetable.offer) changed.push(...paragraph(`${timetable.offer.text} --take-offer gives those orders.`, "  "));
  const assumed =
    `Assumed, unless a site gives its own rate: doors pass ${doorPerHour} patients an hour out and ${intakePerHour} in. ` +
    `A hand-over takes ${handoverMinutes} min, and a shift at most ${formatDuration(shiftMinutes)}, with ${turnaroundMinutes} min between shifts.`;
  const lines = [
    ...paragraph(inputs.incident.name),
    "",
    ...changedVerdicts(inputs, words.order).flatMap((line) => paragraph(line)),
    ...headline(words),
    ...section(
      "STRANDED",
      (timetable.stranded ?? []).flatMap((load) =>
        awaitsRelief(words, load) ? bullet(describeStranded(words, load)) : [],
      ),
    ),
    ...section(`Changed orders, as of ${time(timetable.now ?? 0)}`, timetable.now === undefined ? [] : changed),
    ...section("Where the patients are", timetable.now === undefined ? [] : ledgerLines(words)),
    ...section("Left behind", listed(left)),
    ...section("Missions, by route. Their times are estimates", missionLines(words, withRuns)),
    ...section("The order, the most exposed site first", orderLines(words)),
    ...section("Counting back from the gales", countdownLines(words)),
    ...stormText(inputs),
    ...section("Vehicles", requestLines(words)),
    ...section("Finish against fleet", curveLines(words)),
    ...section("Runs, with estimated times", withRuns ? runLines(words) : []),
    ...section("Changed runs", withRuns ? (timetable.changes ?? []).flatMap(({ text }) => bullet(text)) : []),
    "",
    ...paragraph(withRuns ? assumed : `${assumed} --list-runs prints every run.`),
  ];
  return `${lines.join("\n")}\n`;
}
