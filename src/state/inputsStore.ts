import { temporal } from "zundo";
import { create } from "zustand";
import type { Inputs } from "../domain/inputs";
import type { Settings } from "../domain/settings";
import { bundledInputs } from "../region/bundledInputs";

const UNDO_STEPS = 100;

export const useInputs = create<{ inputs: Inputs }>()(
  temporal(() => ({ inputs: bundledInputs() }), { limit: UNDO_STEPS, equality: (a, b) => a.inputs === b.inputs }),
);

/** One step of undo. */
export function editInputs(change: Partial<Inputs>): void {
  useInputs.setState(({ inputs }) => ({ inputs: { ...inputs, ...change } }));
}

export function editSettings(change: Partial<Settings>): void {
  editInputs({ settings: { ...useInputs.getState().inputs.settings, ...change } });
}
