import { SIZE_LIMITS } from "../../domain/limits";
import type { NumberLimits } from "../kit/typedNumber";

/** From Death Valley to above any town. */
export const GROUND_LIMITS: NumberLimits = { min: -300, max: 15_000 };

export const COUNT_LIMITS: NumberLimits = { min: 0, max: SIZE_LIMITS.patientsAtSite, whole: true };

export const HAND_LIMITS: NumberLimits = { ...GROUND_LIMITS, min: 0 };
