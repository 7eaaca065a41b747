import { countOf } from "../../domain/format";
import type { Stationing } from "../../domain/plan";

export function describeVehicles({ ambulances, ambuses }: Omit<Stationing, "id">): string {
  return `${countOf(ambuses, "AmBus", "AmBuses")}, ${countOf(ambulances, "ambulance")}`;
}

/** Cuts between letters, never inside one. */
export function shorten(text: string, longest: number): string {
  const letters = [...text];
  return letters.length > longest
    ? `${letters
        .slice(0, longest - 1)
        .join("")
        .trimEnd()}…`
    : text;
}
