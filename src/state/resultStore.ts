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
