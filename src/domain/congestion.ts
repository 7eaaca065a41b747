import type { Settings } from "./settings";

/** The minute at which a drive of `clearMinutes` ends if it starts at minute `departure` of the operation. */
export type Clock = (departure: number, clearMinutes: number) => number;

/** A drive slows as it runs into each step, so leaving later never means arriving sooner. */
export function clockOf(settings: Pick<Settings, "congestion" | "startHoursBeforeLandfall">): Clock {
  const steps = settings.congestion
    .map((step) => ({ from: (settings.startHoursBeforeLandfall - step.hoursBeforeLandfall) * 60, factor: step.factor }))
    .sort((a, b) => a.from - b.from);
  if (steps.length === 0) return (departure, clearMinutes) => departure + clearMinutes;
  return (departure, clearMinutes) => {
    let now = departure;
    let left = clearMinutes;
    let factor = 1;
    for (const step of steps) {
      if (step.from > now) {
        const covered = (step.from - now) / factor;
        if (covered >= left) break;
        left -= covered;
        now = step.from;
      }
      factor = step.factor;
    }
    return now + left * factor;
  };
}
