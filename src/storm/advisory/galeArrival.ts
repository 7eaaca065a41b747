import type { Advisory } from "../../domain/hazards";
import type { Position } from "../../domain/site";
import { errorSpread } from "./forecastErrors";
import { type Fix, fixesEvery, fixesOf, offsetNmi, timeAt } from "./track";

const STEP_HOURS = 0.25;
/** One forecast in ten errs by more than this many deviations toward the site. */
export const ONE_IN_TEN = 1.2816;
/** East and north signs of the quadrants, in an advisory's order. */
const QUADRANTS = [
  [1, 1],
  [1, -1],
  [-1, -1],
  [-1, 1],
];

/** From the position to the nearest 34-knot wind, which fills four quarter circles; 0 inside them. */
function nmiFromGale(fix: Fix, position: Position): number {
  const { east, north } = offsetNmi(fix, position);
  let nearest = Infinity;
  for (const [quadrant, [eastSign, northSign]] of QUADRANTS.entries()) {
    const radius = fix.galeRadiiNmi[quadrant];
    if (radius === 0) continue;
    const [x, y] = [east * eastSign, north * northSign];
    const beyondArc = Math.max(0, Math.hypot(Math.max(x, 0), Math.max(y, 0)) - radius);
    nearest = Math.min(nearest, Math.hypot(beyondArc, Math.min(x, 0), Math.min(y, 0)));
  }
  return nearest;
}

/**
 * When 34-knot wind first reaches any of the sites if the track errs toward them by so many standard deviations,
 * rounded down to a quarter of an hour; null if it never does.
 */
export function galeArrival<Place extends Position>(
  advisory: Advisory,
  sites: readonly Place[],
  deviations: number,
): { time: string; site: Place } | null {
  const fixes = fixesOf(advisory);
  for (const fix of fixesEvery(fixes, STEP_HOURS)) {
    const spread = errorSpread(fixes[0].windKt, fix.hours);
    const errorNmi = deviations * Math.max(spread.alongTrackNmi, spread.acrossTrackNmi);
    const reachDegrees = (Math.max(...fix.galeRadiiNmi) + errorNmi) / 60;
    const reached = sites.filter(
      (site) => Math.abs(site.latitude - fix.latitude) <= reachDegrees && nmiFromGale(fix, site) <= errorNmi,
    );
    if (reached.length === 0) continue;
    const site = reached.reduce((a, b) => (nmiFromGale(fix, b) < nmiFromGale(fix, a) ? b : a));
    return { time: timeAt(advisory, Math.max(0, fix.hours - STEP_HOURS)), site };
  }
  return null;
}
