import type { Site } from "../domain/site";
import { findColumns } from "./columns";
import { DISTANCE_FIELDS } from "./distances/distanceFields";
import { looksLikeMatrix } from "./distances/readDistanceMatrix";
import { looksLikeRiverStages } from "./river/readRiverStages";
import { SCENARIO_FIELDS } from "./scenarios/scenarioFields";
import { SITE_UPDATE_FIELDS } from "./sites/siteFields";
import { UPDATABLE_KEYS } from "./sites/updateSites";
import type { Table } from "./table";

export type TableKind = "sites" | "update" | "scenarios" | "distances" | "matrix" | "river";

/** What a table holds, judged by its column names; null if they do not say. */
export function kindOfTable(table: Table, sites: readonly Site[]): TableKind | null {
  const headers = table.headers.slice(0, 200);
  const site = findColumns(headers, SITE_UPDATE_FIELDS);
  const scenario = findColumns(headers, SCENARIO_FIELDS);
  const distance = findColumns(headers, DISTANCE_FIELDS);
  if (scenario.scenario && scenario.probability) return "scenarios";
  if (distance.from && distance.to) return "distances";
  if (site.latitude && site.longitude) return "sites";
  if (looksLikeMatrix(table, sites)) return "matrix";
  if (site.latitude || site.longitude) return "sites";
  if ((site.id || site.name) && UPDATABLE_KEYS.some((key) => site[key])) return "update";
  if (looksLikeRiverStages(table)) return "river";
  return scenario.scenario ? "scenarios" : null;
}
