export function roundTo(value: number, places: number): number {
  // `|| 0` turns −0 into 0.
  return Number(value.toFixed(places)) || 0;
}

/** Cents, and hundredths of a minute or a mile. */
export function hundredths(value: number): number {
  return roundTo(value, 2);
}

/** Drops the noise of multiplying, so that 0.30000000000000004 reads 0.3, and keeps a tiny chance from becoming 0. */
export function tidyProbability(probability: number): number {
  return Number(probability.toPrecision(12));
}
