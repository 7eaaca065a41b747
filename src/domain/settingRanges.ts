import type { Settings } from "./settings";

export interface SettingRange {
  label: string;
  min: number;
  max: number;
  whole?: boolean;
}

export type NumericSetting = { [Key in keyof Settings]: number extends Settings[Key] ? Key : never }[keyof Settings];

/** The one statement of what each setting may be, for the controls, the flags, saved files and the planner. */
export const SETTING_RANGES: Record<NumericSetting, SettingRange> = {
  ambuses: { label: "AmBuses", min: 0, max: 1000, whole: true },
  ambulances: { label: "Ambulances", min: 0, max: 100_000, whole: true },
  tMax: { label: "Longest allowed trip (T_max)", min: 1, max: 10_080 },
  qMin: { label: "Fewest vehicles at an open area (Q_min)", min: 0, max: 10_000, whole: true },
  ambulanceMph: { label: "Ambulance speed", min: 1, max: 150 },
  ambusMph: { label: "AmBus speed", min: 1, max: 150 },
  ambulanceCostPerHour: { label: "Ambulance cost", min: 0, max: 10_000 },
  ambusCostPerHour: { label: "AmBus cost", min: 0, max: 10_000 },
  ambusSeats: { label: "AmBus seats", min: 1, max: 60, whole: true },
  ambusLoadMinutes: { label: "AmBus loading time", min: 0, max: 120 },
  ambulanceLoadMinutes: { label: "Ambulance loading time", min: 0, max: 240 },
  handoverMinutes: { label: "Hand-over time", min: 0, max: 240 },
  openingCost: { label: "Cost of opening a staging area", min: 0, max: 10_000_000 },
  ambulanceStationingCost: { label: "Cost of stationing an ambulance", min: 0, max: 100_000 },
  ambusStationingCost: { label: "Cost of stationing an AmBus", min: 0, max: 100_000 },
  detour: { label: "Detour factor", min: 1, max: 5 },
  timeAllowanceMinutes: { label: "Extra time allowed", min: 0, max: 10_080 },
  startHoursBeforeLandfall: { label: "Start, in hours before landfall", min: 0, max: 240 },
  gap: { label: "Gap to the best possible", min: 0, max: 1 },
  timeLimitSeconds: { label: "Time limit", min: 0.001, max: 86_400 },
};

export const CONGESTION_FACTOR_RANGE: SettingRange = { label: "Congestion factor", min: 1, max: 10 };

/** What is wrong with the value and how to mend it, or null. */
export function rangeProblem(range: SettingRange, value: number): string | null {
  if (value >= range.min && value <= range.max && (!range.whole || Number.isInteger(value))) return null;
  const kind = range.whole ? "a whole number" : "a number";
  return `${range.label} is ${value}. Use ${kind} from ${range.min} to ${range.max.toLocaleString("en-US")}.`;
}
