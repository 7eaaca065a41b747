import { countOf } from "../../domain/format";
import type { Trip } from "../../domain/plan";

/** "3 AmBuses, 20 patients each", and for a tour "3 AmBuses, 2 runs, 35 patients each". */
export function describeLoad({ vehicle, count, patientsEach, patientType, loads }: Trip): string {
  const vehicles = vehicle === "ambus" ? countOf(count, "AmBus", "AmBuses") : countOf(count, "ambulance");
  const patients = countOf(patientsEach, patientType === "critical" ? "critical patient" : "patient");
  return [vehicles, ...(loads ? [`${loads.length} runs`] : []), count > 1 ? `${patients} each` : patients].join(", ");
}
