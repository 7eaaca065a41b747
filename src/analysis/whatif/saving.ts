import { formatDollars } from "../../domain/format";

interface Bounded {
  expectedCost: number;
  lowerBound: number;
}

/** The difference between two plans' costs, and the range in which the difference between their optima must lie. */
export interface Saving {
  dollars: number;
  least: number;
  most: number;
}

export function savingBetween(dearer: Bounded, cheaper: Bounded): Saving {
  return {
    dollars: dearer.expectedCost - cheaper.expectedCost,
    least: dearer.lowerBound - cheaper.expectedCost,
    most: dearer.expectedCost - cheaper.lowerBound,
  };
}

const TRUSTED_SHARE = 0.1;

/** For a saving that cannot be negative. It gives a range where the solver's gap is large beside the saving. */
export function describeSaving({ dollars, least, most }: Saving): string {
  if (most < 0.5) return "nothing";
  if (least <= 0) return `at most ${formatDollars(most)}`;
  if (most - least <= TRUSTED_SHARE * dollars) return formatDollars(dollars);
  return `between ${formatDollars(least)} and ${formatDollars(most)}`;
}
