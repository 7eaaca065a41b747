import type { Position } from "../../domain/site";
import { greatCircleMiles } from "../../domain/travel";
import { positionSpreadNmi } from "./forecastErrors";
import { type Fix, fixesEvery, MILES_A_NAUTICAL_MILE } from "./track";

/** The moment of the track for which probabilities are proposed. */
export interface Approach<Place> {
  kind: "landfall" | "nearest";
  hours: number;
  /** A landfall is known only to fall between two forecast positions, this many hours either side. */
  hoursEitherSide: number;
  windKt: number;
  /** How close the centre comes, and to which site. */
  miles: number;
  site: Place;
  /** Whether its gales could plausibly reach that site. */
  near: boolean;
}

/** At this distance a storm is ranked as if it were half as strong. */
const HALF_THREAT_MILES = 115;
/** Surge reaches this far from the centre even where the forecast gales do not. */
const LEAST_REACH_NMI = 60;
/** One track in twenty errs by more than this many deviations toward the site. */
const ONE_IN_TWENTY = 1.645;

/** Each crossing of the coast, and the nearest pass over water, ranked by wind and distance; the worst is returned. */
export function worstApproach<Place extends Position>(fixes: readonly Fix[], sites: readonly Place[]): Approach<Place> {
  const passes = fixesEvery(fixes, 1).map((fix): Approach<Place> => {
    let [site, miles] = [sites[0], Infinity];
    for (const candidate of sites) {
      const distance = greatCircleMiles(fix, candidate);
      if (distance < miles) [site, miles] = [candidate, distance];
    }
    const reachNmi = Math.max(LEAST_REACH_NMI, ...fix.galeRadiiNmi);
    const errorNmi = ONE_IN_TWENTY * positionSpreadNmi(fixes[0].windKt, fix.hours);
    const near = miles <= (reachNmi + errorNmi) * MILES_A_NAUTICAL_MILE;
    return { kind: "nearest", hours: fix.hours, hoursEitherSide: 0, windKt: fix.windKt, miles, site, near };
  });
  const nearest = (among: Approach<Place>[]): Approach<Place> => among.reduce((a, b) => (b.miles < a.miles ? b : a));
  const during = (from: Fix, to: Fix): Approach<Place>[] =>
    passes.filter(({ hours }) => hours >= Math.floor(from.hours) && hours <= Math.ceil(to.hours));

  const candidates: Approach<Place>[] = [];
  const overWater: Approach<Place>[] = [];
  for (const [index, to] of fixes.entries()) {
    const from = fixes[index - 1];
    if (!from || from.inland) continue;
    if (to.inland) candidates.push({ ...nearest(during(from, to)), ...landfall(fixes[index - 2], from, to) });
    else overWater.push(...during(from, to));
  }
  if (overWater.length > 0) candidates.push(nearest(overWater));

  const threat = ({ windKt, miles }: Approach<Place>): number => windKt / (1 + (miles / HALF_THREAT_MILES) ** 2);
  const [worst] = candidates.filter(({ near }) => near).sort((a, b) => threat(b) - threat(a));
  return worst ?? nearest(passes);
}

/** The wind falls only once the centre is ashore, so a strengthening storm is taken to go on strengthening until then. */
function landfall(
  before: Fix | undefined,
  from: Fix,
  to: Fix,
): Pick<Approach<Position>, "kind" | "hours" | "hoursEitherSide" | "windKt"> {
  const hoursEitherSide = (to.hours - from.hours) / 2;
  const knotsAnHour = before ? Math.max(0, (from.windKt - before.windKt) / (from.hours - before.hours)) : 0;
  const windKt = Math.max(to.windKt, from.windKt + knotsAnHour * hoursEitherSide);
  return { kind: "landfall", hours: from.hours + hoursEitherSide, hoursEitherSide, windKt };
}
