import { type Weights, weightedValue } from "../scenario/task";
import { type Candidate, compareLeft, movesEveryone } from "./candidate";
import { minimise, type Standing } from "./minimise";
import type { Problem } from "./problem";

/** The best plan by the order of aims, and what is proven about it. */
export interface Outcome {
  best: Candidate;
  /** On the cost of every plan that leaves no more behind. */
  lowerBound: number;
  /** Whether every plan must leave somebody, and whether none can leave fewer than this one. */
  shortfall: { unavoidable: boolean; least: boolean };
  /** The search is far enough along for the plan to be worth showing. */
  isPresentable: boolean;
}

/** Counts patients left behind and nothing else. */
export const SHORTFALL_WEIGHTS: Weights = { cost: 0, left: [2 ** 26, 2 ** 10] };

const PENALTY_GROWTH = 256;
const MOST_PENALTY_RAISES = 3;
const PRESENTABLE_GAP = 0.03;

/** Far above the dearest tour, but no higher than needed: large penalties weaken bounds and slow the search. */
function firstPenalties({ world, stage }: Problem): Weights {
  const dearestTour = world.rules.tMax * Math.max(...world.rules.vehicles.map((vehicle) => vehicle.costPerMinute));
  const penalty = 4 ** Math.ceil(Math.log2(Math.max(1000, 4 * (dearestTour + Math.max(...stage.stationingCosts)))) / 2);
  return { cost: 1, left: [Number.isFinite(stage.fleet[0]) ? 64 * penalty : penalty, penalty] };
}

/**
 * Leaves the fewest critical patients, then the fewest others, then costs least. A penalty for each patient left
 * usually does all three at once. If anyone is left, a search blind to cost checks that nobody was left to save money,
 * and the penalty rises until the two agree.
 */
export async function cheapest(
  problem: Problem,
  seed: Candidate | null,
  onOutcome: (outcome: Outcome) => void,
): Promise<Outcome> {
  const bounds = new Map<Weights, number>();
  let best = seed;
  const outcomeAfter = (weights: Weights, standing: Standing): Outcome => {
    bounds.set(weights, standing.bound);
    const plan =
      best && (compareLeft(best, standing.best) || best.cost - standing.best.cost) <= 0 ? best : standing.best;
    best = plan;
    const penaltiesOf = (under: Weights): number => weightedValue({ cost: 0, left: plan.left }, under);
    const costBounds = [...bounds].map(([under, bound]) => (under.cost > 0 ? bound - penaltiesOf(under) : 0));
    const leastLeft = bounds.get(SHORTFALL_WEIGHTS) ?? 0;
    return {
      best: plan,
      lowerBound: Math.min(plan.cost, Math.max(0, ...costBounds)),
      shortfall: {
        unavoidable: leastLeft > 0.01,
        least: leastLeft >= penaltiesOf(SHORTFALL_WEIGHTS) * (1 - 1e-11) - 0.002,
      },
      isPresentable: movesEveryone(plan) || standing.bound >= weightedValue(plan, weights) * (1 - PRESENTABLE_GAP),
    };
  };
  const search = async (weights: Weights): Promise<{ outcome: Outcome; found: Candidate }> => {
    const standing = await minimise(problem, weights, best, (early) => onOutcome(outcomeAfter(weights, early)));
    return { outcome: outcomeAfter(weights, standing), found: standing.best };
  };

  let weights = firstPenalties(problem);
  let { outcome, found } = await search(weights);
  if (!movesEveryone(outcome.best)) ({ outcome } = await search(SHORTFALL_WEIGHTS));
  for (let raises = 0; raises < MOST_PENALTY_RAISES && compareLeft(found, outcome.best) > 0; raises++) {
    const [critical, others] = weights.left;
    weights = { cost: 1, left: [critical * PENALTY_GROWTH * (critical > others ? 4 : 1), others * PENALTY_GROWTH] };
    ({ outcome, found } = await search(weights));
    // Without a proven least shortfall to aim for, higher penalties only repeat a search that has stalled.
    if (!outcome.shortfall.least) break;
  }
  return outcome;
}

/** The cheapest plan if the first penalty is enough to move everyone, and otherwise null. */
export async function cheapestIfComplete(
  problem: Problem,
  onOutcome: (outcome: Outcome) => void,
): Promise<Outcome | null> {
  const outcomeOf = ({ best, bound }: Standing): Outcome => ({
    best,
    lowerBound: bound,
    shortfall: { unavoidable: false, least: true },
    isPresentable: true,
  });
  const standing = await minimise(problem, firstPenalties(problem), null, (early) => {
    if (movesEveryone(early.best)) onOutcome(outcomeOf(early));
  });
  return movesEveryone(standing.best) ? outcomeOf(standing) : null;
}
