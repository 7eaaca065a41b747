import type { PlanRequest } from "../../domain/plan";
import type { Vehicle } from "../../domain/settings";
import type { LinearModel, Term } from "./linearModel";
import type { Place } from "./modelSets";
import { nameOf } from "./names";

/** The first-stage columns of one staging area. */
export interface AreaColumns extends Record<Vehicle, number> {
  area: Place;
  open: number;
}

function addArea(model: LinearModel, area: Place, { settings, fixedStaging }: PlanRequest): AreaColumns {
  const fixed = fixedStaging?.find(({ id }) => id === area.id);
  const stationed = (kind: "ambulances" | "ambuses", cost: number): number =>
    model.addColumn({ name: nameOf(kind, area.label), cost, lower: fixed?.[kind], upper: fixed?.[kind] });
  const lower = fixed || area.forced === "open" ? 1 : 0;
  return {
    area,
    open: model.addColumn({
      name: nameOf("open", area.label),
      cost: area.openingCost ?? settings.openingCost,
      lower,
      upper: 1,
    }),
    ambulance: stationed("ambulances", settings.ambulanceStationingCost),
    ambus: stationed("ambuses", settings.ambusStationingCost),
  };
}

/** Which areas open and what waits there, under equations 8 and 11 unless that is given. */
export function addStaging(model: LinearModel, areas: Place[], request: PlanRequest): AreaColumns[] {
  const { settings } = request;
  const staging = areas.map((area) => addArea(model, area, request));
  if (request.fixedStaging || areas.length === 0) return staging;

  const fleet = (vehicle: Vehicle): Term[] => staging.map((columns) => [columns[vehicle], 1]);
  model.addRow("ambus_fleet", fleet("ambus"), "<=", settings.ambuses);
  if (settings.ambulances !== null) model.addRow("ambulance_fleet", fleet("ambulance"), "<=", settings.ambulances);
  for (const { area, open, ambulance, ambus } of staging) {
    const vehicles = [ambulance, ambus].map((column): Term => [column, 1]);
    model.addRow(nameOf("q_min", area.label), [...vehicles, [open, -settings.qMin]], ">=", 0);
  }
  return staging;
}
