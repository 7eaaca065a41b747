import type { Threat } from "../domain/scenario";

/** Why a site's flooding is unknown, each with its mend, the most pressing first. */
export const REASONS = {
  wetCellNoHeight: "Its surge cell floods in some storms, but it has no height. Enter its ground height.",
  noGroundNearSurge:
    "No ground height, and near land that the surge reaches. Enter its ground height, or import SLOSH files.",
  outsideGrids: "Outside every imported surge grid. Import the SLOSH basin that covers it.",
  outsideEstimate: "Outside the area of the built-in surge estimate. Import the SLOSH basin that covers it.",
  outsideGridsNoGround:
    "Outside every imported surge grid, with no ground height. Enter its ground height, or import its SLOSH basin.",
  noHand: "No height above nearest drainage (HAND). Enter its HAND.",
  noRiverStage: "Not in the river file. Add its stages to the file.",
  someRiverStages: "Some of its river stages are blank. Fill them in the river file.",
  noGroundInland: "No ground height, though inland of the estimated surge. Enter its ground height to confirm.",
} as const;

const ORDER: readonly string[] = Object.values(REASONS);

/** Each site once, under its most pressing reason. */
export function byUrgency(entries: Threat["notAssessed"]): Threat["notAssessed"] {
  const listed = new Set<string>();
  return entries
    .toSorted((a, b) => ORDER.indexOf(a.reason) - ORDER.indexOf(b.reason))
    .filter(({ site }) => !listed.has(site) && listed.add(site));
}
