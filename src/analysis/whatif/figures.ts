import { formatCount, formatDollars, formatDuration } from "../../domain/format";
import type { Outcome } from "./outcome";

export type Unit = "dollars" | "minutes" | "vehicles" | "patients";

export interface Figure {
  label: string;
  unit: Unit;
  of(outcome: Outcome): number;
}

/** What two plans are compared by, on the screen, in the briefing and in the files. */
export const FIGURES: readonly Figure[] = [
  { label: "Expected cost", unit: "dollars", of: (outcome) => outcome.expectedCost },
  { label: "Worst-case cost", unit: "dollars", of: (outcome) => outcome.worstCost },
  { label: "AmBuses stationed", unit: "vehicles", of: (outcome) => outcome.ambuses },
  { label: "Ambulances stationed", unit: "vehicles", of: (outcome) => outcome.ambulances },
  { label: "Longest trip", unit: "minutes", of: (outcome) => outcome.longestTripMinutes },
  { label: "Expected last arrival", unit: "minutes", of: (outcome) => outcome.expectedLastArrivalMinutes },
  { label: "Expected patients moved", unit: "patients", of: (outcome) => outcome.expectedPatients },
  { label: "Expected patients left", unit: "patients", of: (outcome) => outcome.expectedLeft },
  { label: "Most patients left", unit: "patients", of: (outcome) => outcome.mostLeft },
];

/** A small expected number of patients never reads as none. */
export function formatPatients(patients: number): string {
  if (patients > 1e-9 && patients < 0.05) return "<0.1";
  return patients < 10 ? String(Number(patients.toFixed(1))) : formatCount(patients);
}

const FORMATS: Record<Unit, (value: number) => string> = {
  dollars: formatDollars,
  minutes: formatDuration,
  vehicles: formatCount,
  patients: formatPatients,
};

export function formatFigure(unit: Unit, value: number): string {
  return FORMATS[unit](value);
}

/** "+$1,200", "−35 min" or "no change". */
export function formatChange(unit: Unit, change: number): string {
  const size = formatFigure(unit, Math.abs(change));
  return size === formatFigure(unit, 0) ? "no change" : `${change > 0 ? "+" : "−"}${size}`;
}
