import { create } from "zustand";
import type { Advisory } from "../../domain/hazards";

/** What the advisory dialog shows: nothing, the box to paste into, or the proposal for an advisory. */
export const useAdvisoryDialog = create<{ showing: Advisory | "paste" | null }>()(() => ({ showing: null }));

/** Shows what the advisory would change. Nothing changes until the planner accepts. */
export function proposeAdvisory(advisory: Advisory): void {
  useAdvisoryDialog.setState({ showing: advisory });
}

export function closeAdvisoryDialog(): void {
  useAdvisoryDialog.setState({ showing: null });
}
