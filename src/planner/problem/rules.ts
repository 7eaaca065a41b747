import { costPerMinute } from "../../domain/itinerary";
import type { Settings } from "../../domain/settings";

export const AMBULANCE = 0;
export const AMBUS = 1;
export const VEHICLES: readonly number[] = [AMBULANCE, AMBUS];

export const CRITICAL = 0;
export const NON_CRITICAL = 1;

export interface VehicleRules {
  /** Its driving minutes for each minute of an ambulance's. */
  slowness: number;
  costPerMinute: number;
  seats: number;
  loadMinutes: number;
}

/** The settings that decide which tours exist and what they cost. Fleet sizes and opening costs are not among them. */
export interface Rules
  extends Pick<Settings, "tMax" | "handoverMinutes" | "multiTrip" | "congestion" | "startHoursBeforeLandfall"> {
  vehicles: VehicleRules[];
}

export function rulesOf(settings: Settings): Rules {
  const { tMax, handoverMinutes, multiTrip, congestion } = settings;
  return {
    tMax,
    handoverMinutes,
    multiTrip,
    congestion,
    startHoursBeforeLandfall: congestion.length > 0 ? settings.startHoursBeforeLandfall : 0,
    vehicles: [
      {
        slowness: 1,
        costPerMinute: costPerMinute("ambulance", settings),
        seats: 1,
        loadMinutes: settings.ambulanceLoadMinutes,
      },
      {
        slowness: settings.ambulanceMph / settings.ambusMph,
        costPerMinute: costPerMinute("ambus", settings),
        seats: settings.ambusSeats,
        loadMinutes: settings.ambusLoadMinutes,
      },
    ],
  };
}
