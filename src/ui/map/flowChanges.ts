import { flowsOf } from "../../analysis/flows";
import { shownScenarioId } from "../../analysis/scenarioView";
import type { Solved } from "../../domain/inputs";
import type { Vehicle } from "../../domain/settings";

export interface FlowChange {
  pickup: string;
  dropoff: string;
  vehicle: Vehicle;
  /** Patients in the pinned plan. */
  before: number;
  after: number;
}

/** Smaller changes in an expected figure would read as 0.0. */
const SMALLEST_CHANGE = 0.05;

/** The scenario if both plans have it; otherwise null, since only their expected pictures can be compared. */
export function sharedScenarioId(pinned: Solved, solved: Solved, scenarioId: string | null): string | null {
  return shownScenarioId(pinned, shownScenarioId(solved, scenarioId));
}

/** Largest change first. */
export function flowChanges(pinned: Solved, solved: Solved, scenarioId: string | null): FlowChange[] {
  const shared = sharedScenarioId(pinned, solved, scenarioId);
  const changes = new Map<string, FlowChange>();
  const add = (side: "before" | "after", plan: Solved): void => {
    for (const { pickup, dropoff, vehicle, patients } of flowsOf(plan, shared)) {
      const key = `${vehicle}\0${pickup}\0${dropoff}`;
      changes.set(key, { pickup, dropoff, vehicle, before: 0, after: 0, ...changes.get(key), [side]: patients });
    }
  };
  add("before", pinned);
  add("after", solved);
  const size = ({ before, after }: FlowChange): number => Math.abs(after - before);
  return [...changes.values()].filter((change) => size(change) >= SMALLEST_CHANGE).sort((a, b) => size(b) - size(a));
}
