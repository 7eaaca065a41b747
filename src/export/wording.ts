import { assumedSiteCount } from "../analysis/assumptions";
import { countOf, formatList } from "../domain/format";
import type { Solved } from "../domain/inputs";
import type { Settings, Vehicle } from "../domain/settings";
import type { PatientType } from "../domain/site";

export const PATIENT_TYPE_LABELS: Record<PatientType, string> = { critical: "critical", nonCritical: "non-critical" };
export const VEHICLE_LABELS: Record<Vehicle, string> = { ambulance: "Ambulance", ambus: "AmBus" };

export function vehicleCount(count: number, vehicle: Vehicle): string {
  return vehicle === "ambus" ? countOf(count, "AmBus", "AmBuses") : countOf(count, "ambulance");
}

/** What in the plan is not a reported figure. Every file carries it, since each may travel alone. */
export function basisOf({ inputs, threat }: Solved): string {
  return formatList([
    ...(assumedSiteCount(inputs) > 0 ? ["assumed patients and free beds"] : []),
    ...(threat.estimated ? ["estimated flooding"] : []),
    inputs.distances.length > 0 ? "road miles estimated where not given" : "estimated road miles",
  ]);
}

export function describeStart({ startHoursBeforeLandfall, congestion }: Settings): string {
  const slowest = Math.max(1, ...congestion.map((step) => step.factor));
  const roads =
    slowest > 1 ? `allow for traffic that makes driving up to ${slowest} times as long` : "assume clear roads";
  return `Vehicles leave staging ${startHoursBeforeLandfall} h before landfall. Times ${roads}.`;
}

export function clip(text: string, longest: number): string {
  const letters = [...text];
  return letters.length > longest
    ? `${letters
        .slice(0, longest - 1)
        .join("")
        .trimEnd()}…`
    : text;
}
