import type { Solved } from "../../domain/inputs";
import { itineraryOf, type Stage } from "../../domain/itinerary";
import type { Trip } from "../../domain/plan";

/** Like vehicles that keep together from staging and back. */
export interface TimelineRow {
  /** The trip's place in its scenario. */
  index: number;
  trip: Trip;
  /** Only those that take time. */
  stages: Stage[];
}

export const ACTIVITY_LABELS: Record<Stage["activity"], string> = {
  driveOut: "Drive out",
  load: "Load",
  carry: "Carry",
  handOver: "Hand over",
  driveBack: "Back for more",
  return: "Return",
};

/** Longest first. */
export function timelineOf({ inputs, plan }: Solved, scenarioId: string): TimelineRow[] {
  const stagesOf = itineraryOf(inputs);
  return (plan.scenarios.find(({ id }) => id === scenarioId)?.trips ?? [])
    .map((trip, index) => ({ index, trip, stages: stagesOf(trip).filter(({ start, end }) => end > start) }))
    .sort((a, b) => b.trip.minutes - a.trip.minutes);
}

const TICK_MINUTES = [5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];
const MOST_TICKS = 10;

/** Round times from the start up to `minutes`. */
export function timeTicks(minutes: number): number[] {
  const step = TICK_MINUTES.find((each) => minutes / each <= MOST_TICKS) ?? Math.ceil(minutes / MOST_TICKS);
  return Array.from({ length: Math.floor(minutes / step) + 1 }, (_, index) => index * step);
}
