export type Vehicle = "ambulance" | "ambus";

/** From this many hours before landfall until the next step, driving takes `factor` times as long. */
export interface CongestionStep {
  hoursBeforeLandfall: number;
  factor: number;
}

export interface Settings {
  ambuses: number;
  /** null is an unlimited fleet. */
  ambulances: number | null;
  /** Minutes that a vehicle may be away from staging, loading included. */
  tMax: number;
  /** The fewest vehicles that an open staging area holds. */
  qMin: number;
  ambulanceMph: number;
  ambusMph: number;
  ambulanceCostPerHour: number;
  ambusCostPerHour: number;
  ambusSeats: number;
  /** For each patient. */
  ambusLoadMinutes: number;
  ambulanceLoadMinutes: number;
  /** For each arrival of a vehicle at a receiver. */
  handoverMinutes: number;
  /** Dollars, for a staging area that names no cost of its own. */
  openingCost: number;
  /** Dollars for each vehicle stationed, used or not. */
  ambulanceStationingCost: number;
  ambusStationingCost: number;
  /** Road miles for each great-circle mile. */
  detour: number;
  /** A vehicle may shuttle between one hospital and one receiver. */
  multiTrip: boolean;
  objective: "cost" | "time";
  /** Under the time objective, each scenario may finish this much later than its soonest, to save money. */
  timeAllowanceMinutes: number;
  /** Every vehicle leaves staging at this hour. */
  startHoursBeforeLandfall: number;
  /** Roads are clear before the earliest step. */
  congestion: CongestionStep[];
  model: "highground" | "published";
  /** The search stops once the plan is proven within this fraction of the best possible. */
  gap: number;
  timeLimitSeconds: number | null;
}

export const DEFAULT_SETTINGS: Settings = {
  ambuses: 16,
  ambulances: null,
  tMax: 480,
  qMin: 50,
  ambulanceMph: 45,
  ambusMph: 30,
  ambulanceCostPerHour: 90,
  ambusCostPerHour: 270,
  ambusSeats: 20,
  ambusLoadMinutes: 6,
  ambulanceLoadMinutes: 0,
  handoverMinutes: 0,
  openingCost: 9000,
  ambulanceStationingCost: 0,
  ambusStationingCost: 0,
  detour: 1.2,
  multiTrip: false,
  objective: "cost",
  timeAllowanceMinutes: 0,
  startHoursBeforeLandfall: 48,
  congestion: [],
  model: "highground",
  gap: 0.0001,
  timeLimitSeconds: null,
};

/** A few hundred ambulances making several trips in a 12-hour day. */
export const REALISTIC_OPERATION: Partial<Settings> = { ambulances: 300, multiTrip: true, tMax: 720 };

export const AMBULANCES_PER_STRIKE_TEAM = 5;
