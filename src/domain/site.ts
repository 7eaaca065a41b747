export type Role = "staging" | "evacuating" | "receiving";
export type PatientType = "critical" | "nonCritical";

export const ROLES: readonly Role[] = ["staging", "evacuating", "receiving"];
export const PATIENT_TYPES: readonly PatientType[] = ["critical", "nonCritical"];

export interface Position {
  latitude: number;
  longitude: number;
}

export interface Site extends Position {
  id: string;
  name: string;
  role: Role;
  /** Patients at an evacuating site, free beds at a receiving one, 0 at a staging area. */
  critical: number;
  nonCritical: number;
  /** Licensed beds, from which the two counts can be assumed. */
  beds?: number;
  /** The two counts are shares of `beds`, not figures that somebody reported. */
  countsAssumed?: boolean;
  /** Dollars, for a staging area; absent takes the default in the settings. */
  openingCost?: number;
  /** Ground above NAVD 88. */
  groundFt?: number;
  /** Height above nearest drainage. */
  handFt?: number;
  basin?: string;
  /** Overrides the flood rule at an evacuating site, in every scenario. */
  order?: "evacuate" | "shelter";
  /** Takes the choice to open a staging area away from the planner. */
  forced?: "open" | "closed";
  city?: string;
  county?: string;
  state?: string;
  kind?: string;
}
