import { flowsOf } from "../../../analysis/flows";
import { leftBehind, REASON_LABELS } from "../../../analysis/leftBehind";
import { vehiclesInScene } from "../../../analysis/map/routePicture";
import type { Scene } from "../../../analysis/map/scene";
import { receiverUse } from "../../../analysis/receiverUse";
import { loadedDrive } from "../../../analysis/roadLoad";
import { siteNamer, sitesById } from "../../../analysis/siteIndex";
import { type SiteRisk, siteRisks } from "../../../analysis/siteRisk";
import { stagingUse } from "../../../analysis/stagingUse";
import { formatChange } from "../../../analysis/whatif/figures";
import { countIn, countsBy, totalOf } from "../../../domain/counts";
import {
  countOf,
  formatCount,
  formatDollars,
  formatDuration,
  formatExpected,
  formatPercent,
} from "../../../domain/format";
import type { Solved } from "../../../domain/inputs";
import { classNoun, countedAt, describeCounts } from "../../../domain/patientClass";
import type { Site } from "../../../domain/site";
import { sumOf } from "../../../domain/sums";
import { describeVehicles, vehicleNoun } from "../../../domain/vehicleType";
import { drivesOf } from "../../../roads/drives";
import type { Selection } from "../../../state/viewStore";
import { decisionFor } from "../../../storm/exposure";
import { rowsUnderOrder, timetableFlowDetails } from "../operation/operationDetails";
import { type DetailRow, type Details, row } from "./DetailsList";

const ROLE_NAMES = { staging: "Staging area", evacuating: "Evacuating site", receiving: "Receiver" };
const expected = (label: string, scenarioId: string | null): string => (scenarioId ? label : `${label}, expected`);

function floodRow(
  { site, floodChance, notAssessed, orderedZone }: SiteRisk,
  solved: Solved,
  scenarioId: string | null,
): DetailRow {
  if (site.order) return row("Order", site.order === "evacuate" ? "Evacuate regardless" : "Shelter in place");
  if (orderedZone) return row("Order", `Zone ${orderedZone} is ordered out`, site.role !== "evacuating");
  if (notAssessed && floodChance === 0) return row("Flooding", `Not assessed: ${notAssessed}`);
  const answer = scenarioId ? (floodChance > 0 ? "Yes" : "No") : formatPercent(floodChance);
  const estimated =
    solved.threat.estimated && (decisionFor(solved.threat, site.id)?.source ?? "estimate") === "estimate";
  const value = answer + (estimated ? " (estimate)" : "") + (notAssessed ? `; ${notAssessed}` : "");
  return row(scenarioId ? "Floods" : "Chance of flooding", value, floodChance > 0 && site.role !== "evacuating");
}

function planRows({ site, patientsMoved }: SiteRisk, solved: Solved, scenarioId: string | null): DetailRow[] {
  const { vehicles, classes } = solved.inputs.settings;
  if (site.role === "receiving") {
    const use = receiverUse(solved, scenarioId).find((each) => each.site.id === site.id);
    if (!use) return [];
    const arrivals = `${formatExpected(use.patients)} patients, ${formatPercent(use.shareUsed)} of free beds`;
    const most = scenarioId ? [] : [row("Most in any scenario", countOf(use.mostPatients, "patient"))];
    return [row(expected("Receives", scenarioId), arrivals), ...most];
  }
  if (site.role === "staging") {
    const use = stagingUse(solved, scenarioId).find((each) => each.site.id === site.id);
    if (!use) return [];
    const forced = site.forced ? (site.forced === "open" ? " (forced)" : " (ruled out)") : "";
    const sent = scenarioId ? [row("Sent out", describeVehicles(use.sent, vehicles) || "No vehicles")] : [];
    return [
      row("Decision", (use.open ? "Open" : "Closed") + forced),
      ...(use.open ? [row("Stationed", describeVehicles(use.vehicles, vehicles) || "No vehicles"), ...sent] : []),
      row("Cost to open", formatDollars(use.openingCost)),
    ];
  }
  const left = leftBehind(solved, scenarioId).filter((each) => each.site === site.id);
  return [
    row(expected("Patients moved", scenarioId), formatExpected(patientsMoved)),
    ...left.map(({ patients, patientType, reason, remedy, chance }) => {
      const count = `${formatCount(patients)} ${classNoun(classes, patientType)}`;
      const amount = scenarioId ? count : `Up to ${count} (${formatPercent(chance)} chance)`;
      return row(`Left: ${REASON_LABELS[reason].toLowerCase()}`, `${amount}. ${remedy}`, true);
    }),
  ];
}

function rowsInPlan(site: Site, { solved, scenarioId }: Scene): DetailRow[] {
  const counts = solved
    ? describeCounts(site.counts, countedAt(site.role, solved.inputs.settings.classes))
    : formatCount(totalOf(site.counts));
  const countRow = row(
    site.role === "receiving" ? "Free beds" : "Patients",
    counts + (site.countsAssumed ? " (assumed)" : ""),
  );
  const detail = solved && decisionFor(solved.threat, site.id)?.detail;
  const risk = solved && siteRisks(solved, scenarioId).get(site.id);
  return [
    ...(site.role === "staging" ? [] : [countRow]),
    ...(solved && risk
      ? [
          floodRow(risk, solved, scenarioId),
          ...(detail ? [row("Decided by", detail)] : []),
          ...planRows(risk, solved, scenarioId),
        ]
      : [row("Flooding", "Not planned yet")]),
  ];
}

function flowDetails(target: Selection & { kind: "flow" }, scene: Scene): Details | null {
  const { solved, pinned, scenarioId, sites } = scene;
  const [flows, before] = [solved, pinned].map((plan) =>
    (plan ? flowsOf(plan, scenarioId) : []).filter(
      ({ pickup, dropoff, vehicle }) =>
        pickup === target.pickup && dropoff === target.dropoff && (target.vehicle ?? vehicle) === vehicle,
    ),
  );
  if (flows.length + before.length === 0) return null;
  const total = (figure: "patients" | "vehicles" | "cost"): number => sumOf(flows, (flow) => flow[figure]);
  const earlier = sumOf(before, (flow) => flow.patients);
  const nameOf = siteNamer(flows.length === 0 && pinned ? pinned.inputs.sites : sites);
  const classes = solved?.inputs.settings.classes ?? [];
  const byClass = countsBy(classes, ({ id }) => sumOf(flows, (flow) => countIn(flow.byClass, id)));
  const rows = [row(expected("Patients", scenarioId), describeCounts(byClass, classes))];
  if (pinned) {
    rows.push(
      row("In the pinned plan", formatExpected(earlier)),
      row("Change", formatChange("patients", total("patients") - earlier)),
    );
  }
  if (flows.length > 0) {
    const overruns = flows.some((flow) => flow.overrunsTMax);
    const longest = formatDuration(Math.max(...flows.map((flow) => flow.longestMinutes)));
    rows.push(
      ...(scenarioId ? [row("Vehicles", formatCount(total("vehicles")))] : []),
      row(expected("Cost", scenarioId), formatDollars(total("cost"))),
      row("Longest whole trip", overruns ? `${longest}, past T_max` : longest, overruns),
    );
  }
  if (!scenarioId && flows.length === 1) rows.push(row("Chance it is used", formatPercent(flows[0].chance)));
  const type = vehiclesInScene(scene).find(({ id }) => id === target.vehicle);
  const kind = `By ${type ? vehicleNoun(type, 1) : "any vehicle"}`;
  const roads = solved && flows[0] ? drivesOf(solved).roadNames(loadedDrive(solved, flows[0])).join(", ") : "";
  const title = `${nameOf(target.pickup)} → ${nameOf(target.dropoff)}`;
  return roads ? { title, kind: `${kind}, via ${roads}`, via: `Via ${roads}`, rows } : { title, kind, rows };
}

/** Null where the scene has no such site or flow. */
export function detailsOf(target: Selection, scene: Scene): Details | null {
  const { operation } = scene;
  if (target.kind === "flow") {
    return operation
      ? operation.timetabled && timetableFlowDetails(target, operation.timetabled)
      : flowDetails(target, scene);
  }
  const site = sitesById(scene.sites).get(target.site);
  if (!site) return null;
  return {
    title: site.name || site.id,
    kind: [ROLE_NAMES[site.role], site.city].filter(Boolean).join(", "),
    rows: operation ? rowsUnderOrder(site, operation) : rowsInPlan(site, scene),
  };
}
