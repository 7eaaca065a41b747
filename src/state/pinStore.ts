import { create } from "zustand";
import type { PinnedPlan } from "../domain/inputs";

export const usePins = create<{ pins: PinnedPlan[] }>()(() => ({ pins: [] }));
