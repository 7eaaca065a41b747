import type { PlanRequest } from "../../domain/plan";
import type { Settings, Vehicle } from "../../domain/settings";
import type { Site } from "../../domain/site";
import { legMinutesOf } from "./legMinutes";

export interface Stops {
  from: Site;
  pickup: Site;
  dropoff: Site;
  returnTo: Site;
}

/** Minutes from the start of the operation. */
export interface Timing {
  atPickup: number;
  lastArrival: number;
  leavesDropoff: number;
  home: number;
}

export type Stopwatch = (vehicle: Vehicle, stops: Stops, loads: readonly number[]) => Timing;

interface Spell {
  start: number;
  factor: number;
  /** The clear-road minutes that a vehicle driving since minute 0 has covered at `start`. */
  covered: number;
}

function spellsOf(settings: Settings): Spell[] {
  const spells: Spell[] = [{ start: 0, factor: 1, covered: 0 }];
  for (const step of settings.congestion.toSorted((a, b) => b.hoursBeforeLandfall - a.hoursBeforeLandfall)) {
    const previous = spells[spells.length - 1];
    const start = Math.max(0, 60 * (settings.startHoursBeforeLandfall - step.hoursBeforeLandfall));
    spells.push({ start, factor: step.factor, covered: previous.covered + (start - previous.start) / previous.factor });
  }
  return spells;
}

/** Reads an odometer at departure, adds the leg, and finds the minute at which it shows that sum. */
function arrival(spells: Spell[], departure: number, clearMinutes: number): number {
  let at = spells.length - 1;
  while (at > 0 && spells[at].start > departure) at--;
  const goal = spells[at].covered + (departure - spells[at].start) / spells[at].factor + clearMinutes;
  while (at + 1 < spells.length && spells[at + 1].covered < goal) at++;
  return spells[at].start + (goal - spells[at].covered) * spells[at].factor;
}

/** Times trips from the request alone, without the arithmetic that the planner and the screen share. */
export function stopwatchOf(request: PlanRequest): Stopwatch {
  const { settings } = request;
  const legMinutes = legMinutesOf(request);
  const spells = spellsOf(settings);
  return (vehicle, { from, pickup, dropoff, returnTo }, loads) => {
    const slowness = vehicle === "ambus" ? settings.ambulanceMph / settings.ambusMph : 1;
    const loading = vehicle === "ambus" ? settings.ambusLoadMinutes : settings.ambulanceLoadMinutes;
    const atPickup = arrival(spells, 0, slowness * legMinutes(from, pickup));
    let now = atPickup;
    let lastArrival = 0;
    for (let run = 0; run < loads.length; run++) {
      if (run > 0) now = arrival(spells, now, slowness * legMinutes(dropoff, pickup));
      lastArrival = arrival(spells, now + loading * loads[run], slowness * legMinutes(pickup, dropoff));
      now = lastArrival + settings.handoverMinutes;
    }
    const home = arrival(spells, now, slowness * legMinutes(dropoff, returnTo));
    return { atPickup, lastArrival, leavesDropoff: now, home };
  };
}
