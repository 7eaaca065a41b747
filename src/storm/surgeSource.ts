import type { Forecast, Storm } from "../domain/forecast";
import type { FloodedSite, Threat } from "../domain/scenario";
import { likelyStorms } from "./likelyStorms";
import { stormId } from "./stormName";

/** Surge worked out for one list of sites under one flood rule, ready for any forecast. */
export interface SurgeSource extends Pick<Threat, "source" | "estimated" | "notAssessed"> {
  floodedBy(storm: Storm): FloodedSite[];
  /** Throws an InputError if it has nothing to say about one of the storms. */
  warningsFor(storms: readonly Storm[]): string[];
}

/** More than any forecast has; it bounds a long run of edits to the speeds. */
const MOST_STORMS_KEPT = 2500;

/** A change of probabilities then costs no work for each site. */
export function rememberingStorms(source: SurgeSource): SurgeSource {
  const known = new Map<string, FloodedSite[]>();
  return {
    ...source,
    floodedBy(storm) {
      const id = stormId(storm);
      const flooded = known.get(id) ?? source.floodedBy(storm);
      if (known.size >= MOST_STORMS_KEPT) known.clear();
      known.set(id, flooded);
      return flooded;
    },
  };
}

export function surgeThreat(forecast: Forecast, surge: SurgeSource): Threat {
  const storms = likelyStorms(forecast);
  const warnings = surge.warningsFor(storms.map((storm) => storm.value));
  return {
    scenarios: storms.map(({ value, probability }) => ({
      id: stormId(value),
      probability,
      storm: value,
      flooded: surge.floodedBy(value),
    })),
    source: surge.source,
    estimated: surge.estimated,
    notAssessed: surge.notAssessed,
    warnings,
  };
}
