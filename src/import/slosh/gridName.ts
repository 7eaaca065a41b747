import type { Category } from "../../domain/forecast";
import type { SurgeGrid } from "../../domain/hazards";
import { parseStormId } from "../../storm/stormName";

export type GridName = Omit<SurgeGrid, "levels">;

export const NAMING_ADVICE = 'Name it as SLOSH does: "nw415i2" is north-west, Category 4, 15 mph, high tide.';

/** Finds "nw415i2" or "c3_high" in the name of a file or column, whatever stands around it. */
export function gridName(text: string): GridName | null {
  const lower = text.toLowerCase();
  for (const word of lower.split(/[^a-z\d]+/)) {
    const storm = parseStormId(word);
    if (storm) return { name: word, storm };
  }
  const mom = /(?:^|[^a-z\d])c(?:at)?([1-5])[_ -]?(mean|high)(?![a-z\d])/.exec(lower);
  if (!mom) return null;
  const [category, tide] = [Number(mom[1]) as Category, mom[2] as "mean" | "high"];
  return { name: `c${category}_${tide}`, storm: { category, tide } };
}
