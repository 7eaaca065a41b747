import { formatPatients } from "../../analysis/whatif/figures";
import type { Stationing } from "../../domain/plan";

/** Expected counts may be fractions. */
export function describeVehicles({ ambulances, ambuses }: Omit<Stationing, "id">): string {
  const kinds = [
    ...(ambuses > 0 ? [`${formatPatients(ambuses)} ${ambuses === 1 ? "AmBus" : "AmBuses"}`] : []),
    ...(ambulances > 0 ? [`${formatPatients(ambulances)} ${ambulances === 1 ? "ambulance" : "ambulances"}`] : []),
  ];
  return kinds.join(", ") || "No vehicles";
}
