/** Draws a number from `low` up to, but not including, `high`. */
export type Draw = (low: number, high: number) => number;

/** The Park–Miller generator: the same seed gives the same case on every machine. */
export function seededRandom(seed: number): Draw {
  const modulus = 2 ** 31 - 1;
  let state = (Math.abs(Math.trunc(seed)) % (modulus - 1)) + 1;
  const next = (): number => {
    state = (state * 48_271) % modulus;
    return (state - 1) / (modulus - 1);
  };
  // Neighbouring seeds start out alike.
  for (let round = 0; round < 4; round++) next();
  return (low, high) => low + next() * (high - low);
}
