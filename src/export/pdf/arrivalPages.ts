import type { Content } from "pdfmake/interfaces";
import { type ReceiverUse, receiverUse } from "../../analysis/receiverUse";
import { patientsMoved } from "../../analysis/scenarioView";
import { countOf, formatCount, formatList } from "../../domain/format";
import { lastArrival } from "../assignments";
import { clip, vehicleCount } from "../wording";
import type { Report } from "./report";
import { bullets, elapsed, pageTitle, remark } from "./style";
import { type Column, dataTable } from "./tables";

const COLUMNS: Column[] = [
  { title: "From" },
  { title: "By", width: 130 },
  ...["Critical", "Non-critical", "First arrival", "Last arrival"].map((title) => ({
    title,
    width: 54,
    numeric: true,
  })),
];

function arrivalsAt({ assignments, nameOf }: Report, use: ReceiverUse): Content {
  const { site } = use;
  const rows = assignments
    .filter(({ trip }) => trip.dropoff === site.id)
    .sort((a, b) => a.runs[0].atReceiver - b.runs[0].atReceiver)
    .map((assignment) => {
      const { trip, runs, patients } = assignment;
      const shuttles = runs.length > 1 ? `, ${runs.length} runs${trip.count > 1 ? " each" : ""}` : "";
      return [
        nameOf(trip.pickup),
        vehicleCount(trip.count, trip.vehicle) + shuttles,
        trip.patientType === "critical" ? formatCount(patients) : "",
        trip.patientType === "critical" ? "" : formatCount(patients),
        elapsed(runs[0].atReceiver),
        elapsed(lastArrival(assignment)),
      ];
    });
  const total = [
    `Arriving, of free beds${site.countsAssumed ? " (assumed)" : ""}`,
    "",
    `${formatCount(use.critical)} of ${formatCount(site.critical)}`,
    `${formatCount(use.nonCritical)} of ${formatCount(site.nonCritical)}`,
    "",
    "",
  ];
  const caption = `${clip(nameOf(site.id), 300)}: ${countOf(use.critical + use.nonCritical, "patient")}`;
  return dataTable(COLUMNS, [...rows, { cells: total, bold: true }], { caption });
}

export function arrivalPages(report: Report): Content[] {
  const { solved, chosen, nameOf } = report;
  const uses = receiverUse(solved, chosen.plan.id);
  const busy = uses.filter((use) => use.critical + use.nonCritical > 0);
  const flooded = uses.filter((use) => use.floodChance > 0).map(({ site }) => nameOf(site.id));
  if (busy.length + flooded.length === 0) return [];
  const moved = `${countOf(patientsMoved(chosen.plan), "patient")} to ${countOf(busy.length, "receiver")}`;
  return [
    pageTitle("Arrivals at each receiver", "arrivals"),
    remark(`Scenario: ${report.chosenName}. ${moved}. Times are hours:minutes from the start.`),
    bullets(flooded.length > 0 ? [`Flooded in this scenario, and taking nobody: ${formatList(flooded)}.`] : []),
    ...busy.map((use) => arrivalsAt(report, use)),
  ];
}
