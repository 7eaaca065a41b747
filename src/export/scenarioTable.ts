import Papa from "papaparse";
import type { Scenario } from "../domain/scenario";
import { tidyProbability } from "./rounding";

/** The table that `plan --scenarios` reads. It is for programs, so IDs stay exactly as given and there is no mark. */
export function writeScenarioTable(scenarios: readonly Scenario[]): string {
  const rows = scenarios.flatMap(({ id, probability, flooded }) =>
    (flooded.length > 0 ? flooded : [{ site: "" }]).map(({ site }) => [id, tidyProbability(probability), site]),
  );
  return `${Papa.unparse([["scenario", "probability", "site"], ...rows], { newline: "\n" })}\n`;
}
