import type { Inputs, Solved } from "../domain/inputs";
import type { Stationing } from "../domain/plan";

export interface SolveOptions {
  /** Aborting rejects the solve with an AbortError. */
  signal?: AbortSignal;
  /** Keeps these areas and vehicles, and plans only the trips. */
  fixedStaging?: Stationing[];
  /** Called with each verified plan that improves on the last, before the final one. */
  onPlan?: (solved: Solved) => void;
  onProgress?: (message: string) => void;
}

/** Generates the scenarios and plans for them, off the calling thread. */
export type Solve = (inputs: Inputs, options?: SolveOptions) => Promise<Solved>;
