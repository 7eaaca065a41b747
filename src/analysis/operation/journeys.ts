import { geographyOf } from "../../domain/inputs";
import { teamOf } from "../../domain/missions";
import type { Timetabled } from "../../domain/operationRecord";
import type { Site } from "../../domain/site";
import type { Run, TimetableVehicle } from "../../domain/timetable";
import { roadsOf } from "../../domain/travel";
import { type VehicleType, vehicleTypeOf } from "../../domain/vehicleType";

/** One drive, and what the crew does at the end of it. */
export interface Step {
  team: string;
  vehicle: string;
  type: VehicleType;
  /** From 1, for each vehicle. */
  shift: number;
  task: "load" | "hand over" | "end shift";
  run?: Run;
  from: string;
  to: string;
  leaves: number;
  due: number;
  /** The main roads in driving order; empty by air, or where they are unknown. */
  roads: string[];
}

export function stepsOf(vehicle: TimetableVehicle, types: VehicleType[]): Step[] {
  const { id, shifts } = vehicle;
  const [team, type] = [teamOf(vehicle), vehicleTypeOf(types, vehicle.type)];
  return shifts.flatMap((shift, index) => {
    let [from, leaves] = [shift.from, shift.leaves];
    const step = (task: Step["task"], to: string, due: number, free: number, run?: Run): Step => {
      const made = { team, vehicle: id, type, shift: index + 1, task, run, from, to, leaves, due, roads: [] };
      [from, leaves] = [to, free];
      return made;
    };
    return [
      ...shift.runs.flatMap((run) => [
        step("load", run.pickup, run.loads, run.departs, run),
        step("hand over", run.dropoff, run.unloads, run.free, run),
      ]),
      step("end shift", shift.to, shift.back, shift.back),
    ];
  });
}

/** One drive of one vehicle. It waits at `to` from `arrives` until its next. */
export interface Leg {
  from: Site;
  to: Site;
  leaves: number;
  arrives: number;
  loaded: boolean;
}

export interface Journey {
  vehicle: string;
  type: VehicleType;
  /** In order of time. */
  legs: Leg[];
}

/** Every vehicle's drives. A timetable lets a vehicle wait anywhere; here it drives first, and waits at the far door. */
export function journeysOf(timetabled: Timetabled): Journey[] {
  const { timetable, inputs } = timetabled;
  const roads = roadsOf(geographyOf(timetabled));
  const places = new Map<string, Site>(timetable.places.map((place) => [place.id, { ...place, counts: {} }]));
  const { vehicles: types } = inputs.settings;
  return timetable.vehicles.flatMap((vehicle) => {
    const type = types.find(({ id }) => id === vehicle.type);
    if (!type) return [];
    const legs = stepsOf(vehicle, types).flatMap(({ leaves, due, task, ...ends }) => {
      const [from, to] = [places.get(ends.from), places.get(ends.to)];
      if (!from || !to) return [];
      return {
        from,
        to,
        leaves,
        arrives: Math.min(due, roads.arrival(type, from, to, leaves)),
        loaded: task === "hand over",
      };
    });
    return { vehicle: vehicle.id, type, legs };
  });
}

/** The leg that a vehicle is on or last drove, and how much of it is behind it, from 0 to 1. */
export function whereAt({ legs }: Journey, minute: number): { leg: Leg; share: number } | null {
  const leg = legs.findLast(({ leaves }) => leaves <= minute) ?? legs.at(0);
  if (!leg) return null;
  return { leg, share: minute >= leg.arrives ? 1 : Math.max(0, (minute - leg.leaves) / (leg.arrives - leg.leaves)) };
}
