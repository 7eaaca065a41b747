import { useSyncExternalStore } from "react";
import { create } from "zustand";
import type { Inputs, Solved } from "../domain/inputs";
import { useInputs } from "./inputsStore";

export interface ResultState {
  /** The newest verified plan. It stays on screen until one for newer inputs arrives. */
  solved: Solved | null;
  /** What the planner is doing, or null when it is idle. */
  progress: string | null;
  /** Why these inputs gave no plan. */
  failure: { inputs: Inputs; message: string } | null;
}

export const useResult = create<ResultState>()(() => ({ solved: null, progress: null, failure: null }));

/** The plan, only if the present inputs made it. */
export function useCurrentSolved(): Solved | null {
  const inputs = useInputs((state) => state.inputs);
  return useResult((state) => (state.solved?.inputs === inputs ? state.solved : null));
}

/** "improving" is a verified plan for the present inputs while the planner looks for a better one. */
export type PlanState = "none" | "stale" | "improving" | "final";

export function planState({ solved, progress }: ResultState, inputs: Inputs): PlanState {
  if (!solved) return "none";
  if (solved.inputs !== inputs) return "stale";
  return progress === null ? "final" : "improving";
}

function subscribeToBoth(onChange: () => void): () => void {
  const stops = [useInputs.subscribe(onChange), useResult.subscribe(onChange)];
  return () => {
    for (const stop of stops) stop();
  };
}

/** Renders only when the state changes, not on every edit. */
export function usePlanState(): PlanState {
  return useSyncExternalStore(subscribeToBoth, () => planState(useResult.getState(), useInputs.getState().inputs));
}
