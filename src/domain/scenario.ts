import type { Storm } from "./forecast";

/** An evacuating site moves its patients, a receiving one takes nobody, and a staging area is flagged. */
export interface FloodedSite {
  site: string;
  /** These replace an evacuating site's patients in this scenario. */
  critical?: number;
  nonCritical?: number;
}

export interface Scenario {
  id: string;
  probability: number;
  /** Known for generated scenarios, and for a table's when the ID is a SLOSH name. */
  storm?: Storm;
  flooded: FloodedSite[];
}

/** The scenarios that a plan answers, with all that is unknown about them. */
export interface Threat {
  /** "Evacuate regardless" and "shelter in place" are already applied. */
  scenarios: Scenario[];
  /** Where the flooding came from, as a phrase for the screen and the exports. */
  source: string;
  /** The flooding comes from the built-in surge estimate, and must be labelled so. */
  estimated: boolean;
  /** Sites whose flooding is unknown. They are not dry. */
  notAssessed: { site: string; reason: string }[];
  warnings: string[];
}
