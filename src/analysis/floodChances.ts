import type { Solved } from "../domain/inputs";
import { scenariosInView } from "./scenarioView";

const expectedChances = new WeakMap<Solved, Map<string, number>>();

function tally(solved: Solved, scenarioId: string | null): Map<string, number> {
  const chances = new Map<string, number>();
  for (const { scenario, weight } of scenariosInView(solved, scenarioId)) {
    for (const { site } of scenario.flooded) chances.set(site, Math.min(1, (chances.get(site) ?? 0) + weight));
  }
  return chances;
}

/** The chance of each site that floods at all; 1 within a single scenario. */
export function floodChances(solved: Solved, scenarioId: string | null): ReadonlyMap<string, number> {
  if (scenarioId !== null) return tally(solved, scenarioId);
  // A large case floods sites a million times over its scenarios, and several views ask about each plan.
  const chances = expectedChances.get(solved) ?? tally(solved, null);
  expectedChances.set(solved, chances);
  return chances;
}
