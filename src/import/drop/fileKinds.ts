import { countOf, formatList } from "../../domain/format";
import type { Inputs } from "../../domain/inputs";
import type { Site } from "../../domain/site";
import { advisoryTitle, stormsAmong } from "../../storm/advisory/severalAdvisories";
import { looksLikeWorkspace } from "../../workspace/looksLikeWorkspace";
import { readWorkspace } from "../../workspace/readWorkspace";
import { LONGEST_ADVISORY_TEXT, looksLikeAdvisory, readAdvisories } from "../advisory/readAdvisory";
import { findColumns } from "../columns";
import { countLabel, isCountHeader } from "../counts/countLabel";
import { applyDistances, applyMatrix, looksLikeMatrix } from "../distances/readDistances";
import { ROUTE_MATRIX_KIND } from "../distances/readRouteMatrix";
import { DISTANCE_FIELDS, SCENARIO_FIELDS } from "../fields";
import { CLASSES_KIND } from "../fleet/classes";
import { VEHICLES_KIND } from "../fleet/vehicles";
import { withSiteColumn } from "../layout/reshape";
import { applyPolls } from "../poll/applyPolls";
import { cluesOf, hasFigures, readPoll } from "../poll/readPoll";
import { RASTER_KIND } from "../rasters/readRaster";
import { isReportTable } from "../reports/readReports";
import { isRoster } from "../reports/readRoster";
import { applyRiver, looksLikeRiverStages } from "../river/readRiverStages";
import { ROADS_KIND } from "../roads/readRoads";
import { applyScenarios } from "../scenarios/readScenarios";
import { matchSites } from "../siteMatcher";
import { applySites } from "../sites/applySites";
import { siteCells } from "../sites/siteColumns";
import { SURGE_KIND } from "../slosh/readSurge";
import { textOf } from "../sourceFile";
import type { Table } from "../table";
import { ZONES_KIND } from "../zones/readZones";
import type { FileKind, KindOfFile, KindOfTable } from "./draft";
import { settleSites } from "./followRegion";

type TableKind = "sites" | "update" | "scenarios" | "distances" | "matrix" | "river";

const verdicts = new WeakMap<Table, { sites: readonly Site[]; kind: TableKind | null }>();

/** A poll may give positions too, as HHS's does. It has no roles, and is about a good part of the plan's hospitals. */
function isPollOf(table: Table, sites: readonly Site[]): boolean {
  const cells = siteCells(table);
  const hasCounts = table.headers.some(
    (header) => isCountHeader(header) && /^(patients|free)$/.test(countLabel(header).measure ?? ""),
  );
  if (cells.columns.role || !hasCounts) return false;
  const matcher = matchSites(sites);
  const named = new Set(table.rows.flatMap((row) => matcher(cluesOf(cells, row)).site ?? []));
  return named.size > 0 && named.size >= Math.min(table.rows.length, sites.length / 3);
}

function judge(table: Table, sites: readonly Site[]): TableKind | null {
  const headers = table.headers.slice(0, 200);
  const site = siteCells({ ...table, headers }).columns;
  const scenario = findColumns(headers, SCENARIO_FIELDS);
  const distance = findColumns(headers, DISTANCE_FIELDS);
  if (scenario.scenario && scenario.probability) return "scenarios";
  if (distance.from && distance.to) return "distances";
  if (site.latitude && site.longitude) return isPollOf(table, sites) ? "update" : "sites";
  if (looksLikeMatrix(table, sites)) return "matrix";
  if (site.latitude || site.longitude) return "sites";
  const isNamedForRivers =
    /river|stage/i.test(`${table.fileName} ${table.title} ${headers}`) && !headers.some(isCountHeader);
  if (looksLikeRiverStages(table) && (!hasFigures(table) || isNamedForRivers)) return "river";
  if ((site.id || site.name) && hasFigures(table)) return "update";
  if (scenario.scenario) return "scenarios";
  return site.id || site.name || withSiteColumn(table, sites) !== table ? "update" : null;
}

/** What a table holds, judged by its column names; null if they do not say. */
function kindOfTable(table: Table, sites: readonly Site[]): TableKind | null {
  if (verdicts.get(table)?.sites !== sites) verdicts.set(table, { sites, kind: judge(table, sites) });
  return verdicts.get(table)?.kind ?? null;
}

const WORKSPACE_KIND: KindOfFile = {
  id: "workspace",
  label: "Workspace",
  isFile: (_, head) => looksLikeWorkspace(head),
  async apply({ name, files: [file], once }, { draft }) {
    const { bytes, summary } = await once("workspace", async () => {
      const bytes = await file.bytes();
      const { inputs, pins, record } = await readWorkspace(name, bytes);
      const contents = `${countOf(inputs.sites.length, "site")} and ${countOf(pins.length, "pinned plan")}`;
      const effect = record?.issues.length
        ? "If its operation is the one on screen, their reports and issues are merged. Otherwise it takes the place of the present work."
        : "It takes the place of the present inputs.";
      return { bytes, summary: `“${inputs.incident.name}”, with ${contents}. ${effect}` };
    });
    draft.handedOn.workspace = { name, bytes };
    return summary;
  },
};

const ADVISORY_KIND: KindOfFile = {
  id: "advisory",
  label: "Forecast advisory",
  isFile: async (file) => file.size < LONGEST_ADVISORY_TEXT && looksLikeAdvisory(await textOf(file)),
  async apply({ name, files: [file] }, card) {
    const { handedOn, inputs } = card.draft;
    const advisories = readAdvisories(await textOf(file), name);
    card.say(handedOn.advisories && "Of several advisories for one storm, the latest that is ticked is used.");
    handedOn.advisories = [...(handedOn.advisories ?? []), ...advisories];
    const storms = stormsAmong(advisories, inputs).map(
      ({ advisory }) => `${advisoryTitle(advisory)} of ${advisory.issued.slice(0, 16).replace("T", " ")} UTC`,
    );
    return `${formatList(storms)}. Next you see what is proposed, and may accept it.`;
  },
};

function tableKind(
  id: TableKind,
  label: string,
  apply: KindOfTable["apply"],
  more?: Partial<KindOfTable>,
): KindOfTable {
  return { id, label, apply, isTable: (table, { sites }) => kindOfTable(table, sites) === id, ...more };
}

const givesSites = (table: Table): boolean => kindOfTable(table, []) === "sites";
const givesFigures = (table: Table, { sites }: Inputs): boolean =>
  /^(sites|update)$/.test(kindOfTable(table, sites) ?? "") && hasFigures(table);

/** It changes no inputs. The desk reads it against the operation, and shows how each row is understood. */
function deskKind(id: "reports" | "roster", label: string, isTable: KindOfTable["isTable"]): KindOfTable {
  const apply: KindOfTable["apply"] = (table, { draft: { handedOn } }) => {
    handedOn.forDesk = [...(handedOn.forDesk ?? []), { kind: id, table }];
    return "Next you see how each row is understood, before it is entered.";
  };
  return { id, label, isTable, apply };
}

/**
 * Every kind of file that can be dropped. The first that recognises a file takes it, and files are applied in this
 * order, so a kind stands below those that it refers to.
 */
export const FILE_KINDS: readonly FileKind[] = [
  WORKSPACE_KIND,
  deskKind("reports", "Reports of the operation", isReportTable),
  deskKind("roster", "Roster of vehicles", isRoster),
  CLASSES_KIND,
  VEHICLES_KIND,
  tableKind("sites", "Sites", applySites, { suits: givesSites, settle: settleSites }),
  tableKind("update", "Bed poll or other update", readPoll, { suits: givesFigures, settle: applyPolls }),
  tableKind("scenarios", "Scenarios", applyScenarios, { single: true }),
  tableKind("distances", "Distances, a pair to a row", applyDistances),
  tableKind("matrix", "Distances, as a matrix", applyMatrix, { formOf: "distances" }),
  ROUTE_MATRIX_KIND,
  tableKind("river", "River stages", applyRiver, { single: true }),
  SURGE_KIND,
  ZONES_KIND,
  RASTER_KIND,
  ROADS_KIND,
  ADVISORY_KIND,
];
