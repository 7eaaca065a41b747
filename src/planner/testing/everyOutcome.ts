import type { PlanRequest } from "../../domain/plan";
import type { Scenario } from "../../domain/scenario";
import type { Vehicle } from "../../domain/settings";
import { PATIENT_TYPES, type PatientType, type Site } from "../../domain/site";
import { stopwatchOf } from "../verify/stopwatch";
import { type Aims, isBetter } from "./aims";

/** A way to answer one scenario. `sent` has two counts for each open area: ambulances, then AmBuses. */
export interface Outcome extends Aims {
  sent: number[];
}

/** One vehicle's whole trip or tour. */
interface Move {
  sender: number;
  receiver: number;
  patients: number;
  cost: number;
  lastArrival: number;
}

/** A list of moves, by all that matters to the moves after it. */
interface Progress extends Outcome {
  bedsFree: number[];
}

function loadsOf(patients: number, seats: number): number[] {
  return Array.from({ length: Math.ceil(patients / seats) }, (_, run) => Math.min(seats, patients - run * seats));
}

function everyMove(request: PlanRequest, open: Site[], pickup: Site, receivers: Site[], type: PatientType): Move[] {
  const { settings } = request;
  const stopwatch = stopwatchOf(request);
  const vehicles: Vehicle[] = type === "critical" ? ["ambulance"] : ["ambulance", "ambus"];
  const routes = open.flatMap((from) =>
    receivers.flatMap((dropoff) => open.map((returnTo) => ({ from, pickup, dropoff, returnTo }))),
  );
  return vehicles.flatMap((vehicle, kind) =>
    routes.flatMap((stops) =>
      Array.from({ length: pickup[type] }, (_, index) => index + 1).flatMap((patients) => {
        const loads = loadsOf(patients, vehicle === "ambus" ? settings.ambusSeats : 1);
        const { home, lastArrival } = stopwatch(vehicle, stops, loads);
        if (home > settings.tMax + 1e-9 || (loads.length > 1 && !settings.multiTrip)) return [];
        const cost = (home / 60) * (vehicle === "ambus" ? settings.ambusCostPerHour : settings.ambulanceCostPerHour);
        const [sender, receiver] = [2 * open.indexOf(stops.from) + kind, receivers.indexOf(stops.dropoff)];
        return { sender, receiver, patients, cost, lastArrival };
      }),
    ),
  );
}

/** Of lists of moves that are alike in all but cost, only the cheapest need be carried on. */
function keepCheapest(partials: Map<string, Progress>, partial: Progress): void {
  const key = `${partial.sent} ${partial.bedsFree} ${partial.criticalLeft} ${partial.othersLeft} ${partial.lastArrival}`;
  if (partial.cost < (partials.get(key)?.cost ?? Infinity)) partials.set(key, partial);
}

/** Every way to move none, some or all of one hospital's patients of one type. */
function extend(starts: Progress[], moves: Move[], patients: number, left: "criticalLeft" | "othersLeft"): Progress[] {
  const byMoved = Array.from({ length: patients + 1 }, () => new Map<string, Progress>());
  for (const start of starts) keepCheapest(byMoved[0], start);
  const ends = new Map<string, Progress>();
  for (const [moved, partials] of byMoved.entries()) {
    for (const partial of partials.values()) {
      keepCheapest(ends, { ...partial, [left]: partial[left] + patients - moved });
      for (const move of moves) {
        if (moved + move.patients > patients || move.patients > partial.bedsFree[move.receiver]) continue;
        keepCheapest(byMoved[moved + move.patients], {
          ...partial,
          sent: partial.sent.with(move.sender, partial.sent[move.sender] + 1),
          bedsFree: partial.bedsFree.with(move.receiver, partial.bedsFree[move.receiver] - move.patients),
          lastArrival: Math.max(partial.lastArrival, move.lastArrival),
          cost: partial.cost + move.cost,
        });
      }
    }
  }
  return [...ends.values()];
}

/** For each count of vehicles that the open areas could send, the best of all lists of trips that send exactly those. */
export function everyOutcome(request: PlanRequest, open: Site[], scenario: Scenario, deadline?: number): Outcome[] {
  const flooding = (site: Site): Scenario["flooded"][number] | undefined =>
    scenario.flooded.find((wet) => wet.site === site.id);
  const hospitals = request.sites.filter((site) => site.role === "evacuating" && flooding(site));
  const receivers = request.sites.filter((site) => site.role === "receiving" && !flooding(site));
  const countsTime = request.settings.objective === "time" && deadline === undefined;
  const nothing = {
    sent: open.flatMap(() => [0, 0]),
    bedsFree: [],
    criticalLeft: 0,
    othersLeft: 0,
    lastArrival: 0,
    cost: 0,
  };

  let partials: Progress[] = [nothing];
  for (const type of PATIENT_TYPES) {
    partials = partials.map((partial) => ({ ...partial, bedsFree: receivers.map((receiver) => receiver[type]) }));
    for (const hospital of hospitals) {
      const patients = flooding(hospital)?.[type] ?? hospital[type];
      const moves = everyMove(request, open, { ...hospital, [type]: patients }, receivers, type)
        .filter(({ lastArrival }) => lastArrival <= (deadline ?? Infinity) + 1e-9)
        .map((move) => (countsTime ? move : { ...move, lastArrival: 0 }));
      partials = extend(partials, moves, patients, type === "critical" ? "criticalLeft" : "othersLeft");
    }
  }
  const best = new Map<string, Outcome>();
  for (const partial of partials) {
    const rival = best.get(`${partial.sent}`);
    if (!rival || isBetter(partial, rival)) best.set(`${partial.sent}`, partial);
  }
  return [...best.values()];
}
