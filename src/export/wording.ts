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

/** On clear roads the hour of the start changes nothing, and naming it would compete with an advisory's deadline. */
export function describeStart({ startHoursBeforeLandfall, congestion }: Settings): string {
  const slowest = Math.max(1, ...congestion.map((step) => step.factor));
  if (slowest === 1) return "Times assume clear roads.";
  return `Times assume a start ${startHoursBeforeLandfall} h before landfall, in traffic that makes driving up to ${slowest} times as long.`;
}
