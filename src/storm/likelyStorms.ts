import type { Chance, Forecast, Storm } from "../domain/forecast";
import { stormId } from "./stormName";

/** Every category × direction × speed-tide with any probability, in the forecast's order. */
export function likelyStorms(forecast: Forecast): Chance<Storm>[] {
  const storms = new Map<string, Chance<Storm>>();
  for (const category of forecast.categories) {
    for (const direction of forecast.directions) {
      for (const speedTide of forecast.speedTides) {
        const probability = category.probability * direction.probability * speedTide.probability;
        if (!(probability > 0)) continue;
        const value: Storm = { category: category.value, direction: direction.value, ...speedTide.value };
        const id = stormId(value);
        // A storm entered twice is one scenario, since IDs may not repeat.
        storms.set(id, { value, probability: probability + (storms.get(id)?.probability ?? 0) });
      }
    }
  }
  return [...storms.values()];
}
