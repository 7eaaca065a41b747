import { formatCount, formatList } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import type { PlanRequest } from "../../domain/plan";
import type { ModelSets } from "../modelFile/modelSets";

export interface ModelSize {
  columns: number;
  rows: number;
}

/** The most columns of the published formulation that are handed to HiGHS; docs/published-model.md has the timings. */
export const MOST_COLUMNS_TO_SOLVE = 20_000;

/** Counted without building anything, so that a refusal is immediate. */
export function publishedSize({ areas, scenarios }: ModelSets, seats: number): ModelSize {
  const types = seats + 1;
  const classes = seats + 2;
  const i = areas.length;
  const size = { columns: i + i * types, rows: 1 + i };
  for (const { hospitals, receivers } of scenarios) {
    if (hospitals.length === 0) continue;
    const [j, k] = [hospitals.length, receivers.length];
    size.columns += (classes + types) * j * (i + k) + 2 * types * k * i;
    size.rows += 2 * (j + k) + classes * j * (1 + 2 * i + k) + types * (i + k + 2 * k * i + i * j * k);
  }
  return size;
}

export function describeSize({ columns, rows }: ModelSize): string {
  return `${formatCount(columns)} variables and ${formatCount(rows)} constraints`;
}

/** A plan that ignored these settings would look like an answer to them, so they are refused. */
export function refuseWhatItCannotExpress({ settings, fixedStaging }: PlanRequest): void {
  const beyond = [
    settings.ambulances !== null && "a limited ambulance fleet",
    settings.ambulanceStationingCost + settings.ambusStationingCost > 0 && "a cost of stationing vehicles",
    settings.multiTrip && "second trips",
    settings.objective === "time" && "finishing soonest",
    settings.congestion.some(({ factor }) => factor !== 1) && "congestion",
    fixedStaging !== undefined && "keeping today's staging and vehicles",
  ].filter((phrase) => phrase !== false);
  if (beyond.length === 0) return;
  throw new InputError(
    `The formulation as published has no equation for ${formatList(beyond)}. ` +
      `Do without ${beyond.length === 1 ? "that" : "those"}, or use Highground's own model.`,
  );
}
