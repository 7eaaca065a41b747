import type { Content } from "pdfmake/interfaces";
import { cautionsOf, describeShortfall } from "../../../analysis/alerts";
import { basisOf, describeStart } from "../../../analysis/assumptions";
import { decisionOf, describeQuality } from "../../../analysis/decision";
import { headlineFigures, PLAN_IS_NO_ORDER, PLAN_LABEL, uncountedIn } from "../../../analysis/headline";
import { leftBehind, REASON_LABELS } from "../../../analysis/leftBehind";
import { stagingTable } from "../../../analysis/tables/sites";
import { describeUncounted } from "../../../domain/bedShares";
import { countOf, formatCount, shorten } from "../../../domain/format";
import { classNoun } from "../../../domain/patientClass";
import { describeDeadline } from "../../../storm/deadline";
import { callout, signatures } from "../forms";
import { bullets, heading, INK, PAGE_WIDTH, printable } from "../style";
import { dataTable } from "../tables";
import type { Report } from "./report";

/** Later pages have every row and whole names, so the summary may cut both to stay on one page. */
export interface Room {
  rows: number;
  letters: number;
}

function decisionBox({ solved, request }: Report, room: Room): Content {
  const { open, station } = decisionOf(solved);
  // Cutting the list short would hide an area.
  const areas = open.length > 3 * room.letters ? `Open ${countOf(solved.plan.staging.length, "staging area")}.` : open;
  const text = printable(`${areas} ${station}`);
  const [asked, enough] = request?.map(printable) ?? [];
  const plan: Content[] = [
    { text: PLAN_LABEL, color: INK.quiet },
    { text, bold: true, fontSize: 11 },
  ];
  const order: Content[] = [{ text: asked, bold: true, fontSize: asked?.length > 70 ? 11 : 15, marginTop: 5 }, enough];
  return callout(request ? [...plan, ...order] : plan, "accent");
}

function shortfallBox({ solved, nameOf }: Report, room: Room): Content {
  const shortfall = describeShortfall(solved);
  const uncounted = describeUncounted(uncountedIn(solved));
  if (!shortfall && uncounted) return { text: uncounted, bold: true, color: INK.alarm, margin: [0, 6, 0, 0] };
  if (!shortfall) {
    const scope = solved.threat.notAssessed.length > 0 ? "a site known to flood" : "a flooding site";
    return {
      text: `If each storm were known in time, the plan would move every patient at ${scope}.`,
      margin: [0, 6, 0, 0],
    };
  }
  const rows = leftBehind(solved, null);
  const lines = rows.slice(0, room.rows).map((row) => {
    const who = `up to ${formatCount(row.patients)} ${classNoun(solved.inputs.settings.classes, row.patientType)}`;
    const why = `${REASON_LABELS[row.reason]}: ${shorten(row.remedy, room.letters + 40)}`;
    return `${shorten(nameOf(row.site), room.letters)}, ${who}. ${why}`;
  });
  const more = rows.length > lines.length ? [`The full list has ${rows.length} entries: see “Shortfall”.`] : [];
  const title: Content = { text: `SHORTFALL. ${shortfall}`, bold: true, fontSize: 10, color: INK.alarm };
  return callout([{ stack: [title], margin: [0, 0, 0, 3] }, bullets([...lines, ...more])], "alarm");
}

function figures({ solved }: Report): Content {
  const tiles = headlineFigures(solved);
  return {
    columns: tiles.map(([name, value, detail]) => ({
      width: PAGE_WIDTH / tiles.length,
      stack: [
        { text: name, color: INK.quiet },
        { text: value, fontSize: 17, bold: true },
        { text: detail, color: INK.quiet },
      ],
    })),
    margin: [0, 11, 0, 0],
  };
}

/** Otherwise the areas follow in a part of their own. */
export function holdsStaging({ solved, nameOf }: Report, room: Room): boolean {
  const { staging } = solved.plan;
  return staging.length <= room.rows + 2 && staging.every(({ id }) => nameOf(id).length <= 2 * room.letters);
}

function stagingRows(report: Report, room: Room): Content {
  const { columns, rows } = stagingTable(report.solved, null);
  const open = rows.filter((use) => use.open);
  if (open.length === 0 || !holdsStaging(report, room)) return [];
  return { stack: [dataTable({ columns, rows: open }, { totals: open.length > 1 })], marginTop: 8 };
}

function advisoryLine({ solved }: Report): string {
  const { advisory } = solved.inputs;
  return advisory ? printable(` · ${shorten(advisory.stormName, 40)}, forecast advisory ${advisory.number}`) : "";
}

export function summaryPage(report: Report, room: Room): Content {
  const { solved } = report;
  const deadline = describeDeadline(solved);
  const soonest =
    solved.inputs.settings.objective === "time" ? ["The plan aims to finish soonest; cost comes second."] : [];
  const title: Content = { text: report.incident, fontSize: report.incident.length > 50 ? 13 : 22, bold: true };
  return [
    { text: "PATIENT EVACUATION PLAN", bold: true, color: INK.accent, fontSize: 10 },
    { columns: [{ stack: [title], width: PAGE_WIDTH }] },
    { text: `Prepared ${report.prepared}${advisoryLine(report)}`, color: INK.quiet },
    decisionBox(report, room),
    shortfallBox(report, room),
    figures(report),
    { text: PLAN_IS_NO_ORDER, bold: true, marginTop: 4 },
    stagingRows(report, room),
    heading("Timing"),
    bullets([...(deadline ? [deadline] : []), describeStart(solved.inputs.settings), ...soonest]),
    {
      unbreakable: true,
      stack: [
        heading("Before you sign"),
        bullets([
          "The plan's fleet is not a request for vehicles. Crews and hospitals work from the timetable's printouts.",
          ...cautionsOf(solved),
          `The plan rests on ${basisOf(solved)}. It weighs ${countOf(solved.plan.scenarios.length, "scenario")}.`,
          `${describeQuality(solved)}.`,
        ]),
        signatures("Prepared by", "Approved by"),
      ],
    },
  ];
}
