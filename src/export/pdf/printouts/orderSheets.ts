import type { Content } from "pdfmake/interfaces";
import { answersOf } from "../../../analysis/operation/answers";
import { countdownWords, NO_GALES } from "../../../analysis/operation/countdownWords";
import { describeChance, orderSentence, undecidedOf } from "../../../analysis/operation/orderFigures";
import { riskSentences } from "../../../analysis/operation/riskWords";
import { boundSentence, describeTradeOff, draftSentence } from "../../../analysis/operation/timetableWords";
import { assumptionColumns } from "../../../analysis/tables/assumptions";
import { leftByTimetable } from "../../../analysis/tables/leftBehind";
import { messagesTable } from "../../../analysis/tables/messages";
import { missionsTable } from "../../../analysis/tables/missions";
import { orderTable } from "../../../analysis/tables/order";
import { awaitsRelief, describeStranded } from "../../../analysis/tables/record";
import { countOf, formatCount, formatList, formatPercent, shorten, shortList } from "../../../domain/format";
import { needsDecision } from "../../../domain/order";
import { patientsOf } from "../../../domain/sums";
import type { Left } from "../../../domain/timetable";
import { timetableAssumptions } from "../../printouts/orderTables";
import { describePlace } from "../../printouts/places";
import type { Printouts } from "../../printouts/printouts";
import { formRow, signatures } from "../forms";
import { bullets, heading, printable, remark } from "../style";
import { dataTable } from "../tables";
import { type Sheet, statement } from "./sheet";

const MOST_NAMED = 12;
const MOST_MISSIONS_LISTED = 400;

function boxes(figures: { label: string; value: string }[]): Content {
  return formRow(
    figures.map(({ label, value }) => ({ label, content: { text: printable(value), bold: true, fontSize: 10 } })),
  );
}

function countdown({ inputs: { advisory }, timetable, dated, countdown: rows }: Printouts): Content {
  if (!advisory) return remark("There is no forecast advisory, and so no countdown from the gales.");
  const source = `${shorten(advisory.stormName, 40)}, forecast advisory ${advisory.number}`;
  const words = countdownWords(rows, timetable, dated);
  if (!words) return remark(`${NO_GALES} That is from ${source}.`);
  const basis = `Counted back from the earliest reasonable 34-knot wind (${source}).`;
  return [
    heading("Countdown"),
    boxes(words.times.map(({ label, time }) => ({ label, value: dated(time) }))),
    remark([basis, words.latestStart, ...words.notes].join(" ")),
  ];
}

function notes(printouts: Printouts): string[] {
  const { order, timetable, nameOf } = printouts;
  const listed = (lead: string, names: string[]): string[] =>
    names.length > 0 ? [`${lead}: ${shortList(names, MOST_NAMED)}.`] : [];
  const name = (id: string): string => shorten(nameOf(id), 80);
  const sheltering = order.sites.filter(
    (row) => !row.goes && !needsDecision(row) && (row.chance > 0 || row.notAssessed),
  );
  return [
    ...timetable.warnings,
    ...riskSentences(printouts),
    ...listed(
      "Sheltering in place, with the chance of flooding",
      sheltering.map((row) => `${name(row.site.id)} (${describeChance(row)})`),
    ),
    ...listed(
      "Send nobody to",
      order.closedReceivers.map(
        ({ site, chance, withdrawn }) =>
          `${name(site.id)} (${withdrawn ? "withdrawn" : `${formatPercent(chance)} chance of flooding`})`,
      ),
    ),
    describeTradeOff(order),
    ...(printouts.patients > 0 ? [`${timetable.limit.text} ${boundSentence(printouts)}`] : []),
  ];
}

export function orderSheet(printouts: Printouts): Sheet {
  const { order, timetable, patientsLeft, clock, unplanned = [] } = printouts;
  const { columns, rows } = orderTable(printouts);
  const going = rows.filter(({ goes }) => goes);
  const undecided = undecidedOf(order).length;
  const start = timetable.start === null || printouts.patients === 0 ? "" : ` Start ${clock.full(0)}.`;
  const own = patientsOf(timetable.ownMoves ?? []);
  const moves = [
    ...(own > 0 ? [`Their sites' own transport takes ${formatCount(own)}.`] : []),
    ...(own === 0 || printouts.patients > 0 ? [draftSentence(printouts)] : []),
  ].join(" ");
  const closing = signatures("Ordered by");
  const alarms = [
    unplanned.length > 0 && `Since this issue, ${formatList(unplanned)}. Plan again.`,
    patientsLeft > 0 &&
      `${countOf(patientsLeft, "patient has", "patients have")} no transport: see “Patients left behind”.`,
    undecided > 0 && `${countOf(undecided, "site needs", "sites need")} a decision. Unknown is not dry.`,
  ].filter(Boolean);
  return {
    kind: "Evacuation order",
    content: [
      statement(going.length > 0 ? `${orderSentence(order)}${start} ${moves}` : orderSentence(order)),
      alarms.length > 0 ? statement(alarms.join(" "), "alarm") : [],
      (timetable.stranded ?? []).flatMap((load) =>
        awaitsRelief(printouts, load) ? statement(`STRANDED. ${describeStranded(printouts, load)}`, "alarm") : [],
      ),
      going.length > 0
        ? { stack: [boxes(answersOf(printouts, printouts.issue !== null, unplanned))], marginTop: 6 }
        : [],
      countdown(printouts),
      heading("Before you sign"),
      bullets(notes(printouts)),
      going.length > 0 ? dataTable({ columns, rows: going }, { totals: true, closing }) : closing,
    ],
  };
}

/** The command post's own list of what every team is told. */
export function missionsSheet(printouts: Printouts): Sheet[] {
  if (printouts.missions.length === 0) return [];
  if (printouts.missions.length > MOST_MISSIONS_LISTED) {
    const where = "are too many to list here. Each is on its team's sheet, and all are in missions.csv.";
    return [{ kind: "All missions", content: remark(`The ${countOf(printouts.missions.length, "mission")} ${where}`) }];
  }
  const { compare } = new Intl.Collator("en-US", { numeric: true });
  const rows = printouts.missions.toSorted((a, b) => compare(a.team, b.team));
  return [{ kind: "All missions", content: dataTable(missionsTable(printouts, rows), { totals: true }) }];
}

export function messagesSheet({ timetable, clock }: Printouts): Sheet[] {
  if (timetable.now === undefined) return [];
  const table = messagesTable(timetable);
  const count = table.rows.length;
  const lead = count > 0 ? `Give ${countOf(count, "message")}.` : "Nobody has to act differently.";
  const list = [
    remark(
      "The most urgent come first. Note when each was given. All other missions stand, though their estimates move.",
    ),
    dataTable(table, { named: ["To"] }),
  ];
  const content = [statement(`Planned again at ${clock.full(timetable.now)}. ${lead}`), count > 0 ? list : []];
  return [{ kind: "Messages", content }];
}

/** It is worked through by telephone, so each site has its number, and how likely it is to flood. */
export function leftSheet(printouts: Printouts): Sheet[] {
  if (printouts.patientsLeft === 0) return [];
  const count = countOf(printouts.patientsLeft, "patient who is", "patients who are");
  const { columns, rows } = leftByTimetable(printouts);
  const describe = ({ site }: Left): string => {
    const ordered = printouts.order.sites.find((row) => row.site.id === site);
    return describePlace(printouts, site) + (ordered ? `\nChance of flooding: ${describeChance(ordered)}` : "");
  };
  const byPhone = columns.map((column) =>
    column.csv === "site" ? { ...column, title: "Site", value: describe } : column,
  );
  const content = [
    statement(`This timetable does not move ${count} ordered out. They stay until you find what they lack.`, "alarm"),
    dataTable({ columns: byPhone, rows }, { totals: true, named: ["Site"] }),
  ];
  return [{ kind: "Patients left behind", content }];
}

export function assumptionsSheet(printouts: Printouts): Sheet {
  return {
    kind: "What the timetable assumes",
    content: [
      remark("Highground is a planning aid. The timetable is only as good as these figures."),
      dataTable({ columns: assumptionColumns, rows: timetableAssumptions(printouts) }),
    ],
  };
}
