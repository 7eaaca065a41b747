import type { OperationScene } from "../../../analysis/map/scene";
import { describeChance } from "../../../analysis/operation/orderFigures";
import { type Progress, progressOf } from "../../../analysis/operation/progress";
import { indexOf } from "../../../analysis/operation/timetableIndex";
import { describeLoad, LEDGER_PARTS, LEFT_LABELS } from "../../../analysis/operation/timetableWords";
import { totalOf } from "../../../domain/counts";
import { capitalised, countOf, formatCount, formatPercent } from "../../../domain/format";
import type { Timetabled } from "../../../domain/operationRecord";
import { needsDecision } from "../../../domain/order";
import type { Site } from "../../../domain/site";
import { patientsOf } from "../../../domain/sums";
import { describeVehicles } from "../../../domain/vehicleType";
import { presentState } from "../../../state/operation/record";
import type { Selection } from "../../../state/viewStore";
import { type DetailRow, type Details, row } from "../overlays/DetailsList";

function ledgerRows(id: string, { sites, receivers }: Progress): DetailRow[] {
  const [sender, receiver] = [sites.find(({ site }) => site === id), receivers.find(({ site }) => site === id)];
  if (receiver)
    return [row("Arrived", formatCount(receiver.arrived)), row("Only presumed here", formatCount(receiver.presumed))];
  const ledger = sender?.ledger;
  return ledger
    ? LEDGER_PARTS.map((part) =>
        row(capitalised(part), formatCount(ledger[part]), part === "stranded" && ledger[part] > 0),
      )
    : [];
}

function timetableRows({ id, role }: Site, timetabled: Timetabled): DetailRow[] {
  const { timetable, inputs } = timetabled;
  if (role === "staging") {
    const vehicles = timetable.stations.find((area) => area.id === id)?.vehicles ?? {};
    return [{ label: "Stationed", value: describeVehicles(vehicles, inputs.settings.vehicles) || "No vehicles" }];
  }
  const { clock } = indexOf(timetabled);
  const state = presentState();
  const progress = progressOf(timetabled, state);
  const { sites, receivers } = progress;
  const door = [...sites, ...receivers].find(({ site }) => site === id);
  const label = role === "receiving" ? "Arriving" : "Departing";
  return [
    ...(door && door.first !== null && door.last !== null
      ? [row(label, `${countOf(door.patients, "patient")}, ${clock.time(door.first)} to ${clock.time(door.last)}`)]
      : []),
    ...(state ? ledgerRows(id, progress) : []),
    ...timetable.unserved
      .filter(({ site }) => site === id)
      .map((left) => row(`Left: ${LEFT_LABELS[left.reason].toLowerCase()}`, describeLoad(timetabled, left), true)),
  ];
}

export function rowsUnderOrder(site: Site, { orders, closed, timetabled }: OperationScene): DetailRow[] {
  const [order, closure] = [orders.get(site.id), closed.get(site.id)];
  const assumed = site.countsAssumed ? " (assumed)" : "";
  const rows: DetailRow[] = [];
  if (order) {
    const isOpen = needsDecision(order);
    const patients = countOf(totalOf(order.patients), "patient") + assumed;
    rows.push(
      row("Order", `${isOpen ? "Needs a decision" : order.goes ? "Go" : "Shelter"}: ${patients}`, isOpen),
      row("Chance of flooding", describeChance(order)),
    );
  } else if (closure) {
    const why = closure.withdrawn ? "It has withdrawn" : `${formatPercent(closure.chance)} chance of flooding`;
    rows.push(row("Takes no patients", why, true));
  } else if (site.role === "receiving") rows.push(row("Free beds", formatCount(totalOf(site.counts)) + assumed));
  return timetabled ? [...rows, ...timetableRows(site, timetabled)] : rows;
}

/** A route of the timetable, or one vehicle's part of it. */
export function timetableFlowDetails(flow: Selection & { kind: "flow" }, timetabled: Timetabled): Details | null {
  const { runs: all, clock, nameOf } = indexOf(timetabled);
  const runs = all.filter(
    ({ pickup, dropoff, type, vehicle }) =>
      pickup === flow.pickup &&
      dropoff === flow.dropoff &&
      (flow.vehicle ?? type) === type &&
      (flow.vehicleId ?? vehicle) === vehicle,
  );
  if (runs.length === 0) return null;
  const patients = countOf(patientsOf(runs), "patient");
  const times = `${clock.time(runs[0].departs)} to ${clock.time(Math.max(...runs.map(({ unloads }) => unloads)))}`;
  return {
    title: `${nameOf(flow.pickup)} → ${nameOf(flow.dropoff)}`,
    kind: flow.vehicleId ?? timetabled.inputs.settings.vehicles.find(({ id }) => id === flow.vehicle)?.name ?? "",
    rows: [{ label: countOf(runs.length, "run"), value: `${patients}, ${times}` }],
  };
}
