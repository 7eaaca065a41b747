import { countOf, shortList } from "../../domain/format";
import type { RiverStages } from "../../domain/hazards";
import { InputError } from "../../domain/inputError";
import { SIZE_LIMITS } from "../../domain/limits";
import type { Site } from "../../domain/site";
import { Cells } from "../cells";
import { field, findColumns } from "../columns";
import type { Card, Summary } from "../drop/draft";
import { refuseIfMore } from "../fileLimits";
import { isUnknown, measureIn } from "../parseNumber";
import { type Remarks, RowProblem } from "../reading";
import { matchSites, siteNamed } from "../siteMatcher";
import { placeOf, siteCells } from "../sites/siteColumns";
import { baseName } from "../sourceFile";
import { columnsWhere, holdsNumbers, namesOf, type Table, type TableRow, unitAmong } from "../table";
import { HEIGHT_UNITS, phraseOf, type Unit, unitNamedIn } from "../units";

const RIVER_FIELDS = {
  site: field("Site", "site, site id, id, facility id, hospital id"),
  name: field("Name", "name, site name, facility, facility name, hospital, hospital name"),
  scenario: field("Scenario", "scenario, river scenario, member, ensemble member"),
  stage: field("Stage", "stage, river stage, water level, level", HEIGHT_UNITS),
};

/** Numbers that describe a site or sum up its row, and must never be taken for a river scenario. */
const NOT_A_STAGE =
  /^(hand|ground|elevation|lat|latitude|lon|long|longitude|beds|zip|unnamed|index|row|total|notes?)\b|^$/;
/** Words for what is not a height above the stream bed. */
const OTHER_MEASURE =
  /\b(navd|ngvd|msl|sea level|elevation|wse|cfs|cms|discharge|flow|above (flood stage|ground))(?![a-z])/;
/** Rating curves dip a little below zero at low flow. A number past any record flood is a height above the sea, or a flow. */
const [LOWEST_FT, HIGHEST_FT] = [-30, 200];

/** The columns of stages: one for each scenario, or the only one of a table that has a row for each site and scenario. */
function stageColumns(table: Table): { stages: number[]; others: number[]; isLong: boolean } {
  const { site, name, scenario, stage } = findColumns(table.headers, RIVER_FIELDS);
  const rest = columnsWhere(table, (header, index) => header && index !== site?.index && index !== name?.index);
  if (scenario && stage)
    return {
      stages: [stage.index],
      others: rest.filter((at) => at !== scenario.index && at !== stage.index),
      isLong: true,
    };
  const isBlank = (index: number): boolean => table.rows.every(({ cells }) => isUnknown(cells[index]));
  const stages = rest.filter(
    (index) => !NOT_A_STAGE.test(phraseOf(table.headers[index])) && (isBlank(index) || holdsNumbers(table, index)),
  );
  return { stages, others: rest.filter((index) => !stages.includes(index)), isLong: false };
}

/** Sites down the side and numbers across, which either speak of a river or are numbered in a series. */
export function looksLikeRiverStages(table: Table): boolean {
  const { site, name } = findColumns(table.headers, RIVER_FIELDS);
  const { stages, isLong } = stageColumns({ ...table, rows: table.rows.slice(0, 20) });
  const headers = stages.map((index) => table.headers[index]);
  const isNamed = /\b(river|stage)s?\d*\b/.test(phraseOf([...namesOf(table), ...headers].join(" ")));
  const isNumbered = headers.length > 1 && headers.every((header) => /\d/.test(header));
  return !!(site ?? name) && stages.length > 0 && (isLong || isNumbered || isNamed);
}

/** A cell's own unit comes first, then its header's, then the table's. */
function stageFt({ headers, decimalMark }: Table, { cells }: TableRow, column: number, unit: Unit): number | null {
  if (isUnknown(cells[column])) return null;
  const feet = measureIn(cells[column], decimalMark, HEIGHT_UNITS, unit);
  if (feet !== null && feet >= LOWEST_FT && feet <= HIGHEST_FT) return feet;
  throw new RowProblem(
    `"${headers[column]}" is "${cells[column].slice(0, 40)}". A stage is the water's height above the stream bed, from ${LOWEST_FT} to ${HIGHEST_FT} ft.`,
  );
}

function readRiverStages(table: Table, unit: Unit, sites: readonly Site[], remarks: Remarks): RiverStages {
  const { fileName, headers } = table;
  const cells = new Cells(table, RIVER_FIELDS);
  const subject = cells.columns.site || !cells.columns.name ? "site" : "name";
  cells.require(subject);
  const { stages, others, isLong } = stageColumns(table);
  const scenarioOf = (row: TableRow): string => cells.text(row, "scenario");
  const names = isLong
    ? [...new Set(table.rows.map(scenarioOf))].filter(Boolean)
    : stages.map((column) => headers[column]);
  const places = new Map(names.map((name, place) => [name, place]));
  const repeated = names.find((name, place) => places.get(name) !== place);
  if (names.length === 0)
    throw new InputError(`${fileName} has no river stages. Give a column of them for each scenario.`);
  refuseIfMore(`${fileName} has`, names.length, "scenarios", SIZE_LIMITS.scenarios, "Merge or drop some.");
  if (repeated)
    throw new InputError(`${fileName} has two columns named "${repeated}". Give each scenario its own name.`);
  remarks.say(
    `${countOf(names.length, "equally likely river scenario")}, with stages in ${unit.label}.`,
    others.length > 0 && `These columns were not read as stages: ${shortList(others.map((index) => headers[index]))}.`,
  );
  const [other] = OTHER_MEASURE.exec(phraseOf([...namesOf(table), ...stages.map((at) => headers[at])].join(" "))) ?? [];
  if (other) remarks.doubt(`It speaks of "${other}", but its figures are read as heights above the stream bed.`);

  const [matcher, described] = [matchSites(sites), siteCells(table)];
  const units = headers.map((header) => unitNamedIn(header, HEIGHT_UNITS) ?? unit);
  const stagesOf = new Map<string, (number | null)[]>();
  const firstLines = new Map<string, number>();
  const idOf = (row: TableRow): string => cells.text(row, subject);
  remarks.eachRow(table, idOf, (row) => {
    if (row.cells.every(isUnknown)) return;
    const clues = { id: idOf(row), name: cells.text(row, "name"), ...placeOf(described, row), position: undefined };
    const { site, note } = siteNamed(matcher, clues, remarks.answers);
    remarks.add(note, row);
    const first = isLong ? places.get(scenarioOf(row)) : 0;
    if (first === undefined) throw new RowProblem("It names no scenario.");
    const values = stages.map((column) => stageFt(table, row, column, units[column]));
    const earlier = firstLines.get(`${first} ${site.id}`);
    if (earlier) throw new RowProblem(`Row ${earlier} already gives these stages. Keep one of the two.`);
    firstLines.set(`${first} ${site.id}`, row.line);
    const own = stagesOf.get(site.id) ?? names.map(() => null);
    own.splice(first, values.length, ...values);
    stagesOf.set(site.id, own);
  });

  const lacking = {
    "no row": sites.filter(({ id }) => !stagesOf.has(id)),
    "blank stages": sites.filter(({ id }) => stagesOf.get(id)?.includes(null)),
    "no height above nearest drainage (HAND)": sites.filter(
      ({ id, handFt }) => stagesOf.has(id) && handFt === undefined,
    ),
  };
  for (const [lack, { length }] of Object.entries(lacking))
    remarks.say(length > 0 && `Not assessed for river flooding: ${countOf(length, "site")} with ${lack}.`);
  return { fileName: baseName(fileName), names, sites: [...stagesOf].map(([site, stagesFt]) => ({ site, stagesFt })) };
}

export function applyRiver(table: Table, card: Card): Summary {
  const { draft } = card;
  const text = "The file does not say whether its stages are in feet or metres. Which are they?";
  const unit =
    unitAmong([table.headers.join(" "), ...namesOf(table)], HEIGHT_UNITS) ??
    card.askUnit({ id: "stage-unit", text }, HEIGHT_UNITS);
  if (!unit) return;
  const river = readRiverStages(table, unit, draft.inputs.sites, card);
  if (river.sites.length === 0)
    throw new InputError("None of its sites is in the plan. Add the site table that goes with it.");
  draft.supply("river", river);
  const both = "Plan for river flooding and storm surge together, not for rivers alone";
  draft.edit({ hazard: draft.offer("withSurge", both, true) ? "both" : "river" });
  const byId = new Map(draft.inputs.sites.map((site) => [site.id, site]));
  card.showRows(["Site", "Highest stage (ft)", "HAND (ft)"], river.sites, ({ site, stagesFt }) => {
    const stages = stagesFt.filter((stage) => stage !== null);
    const highest = stages.length > 0 ? Math.max(...stages).toFixed(1) : "not known";
    return [byId.get(site)?.name ?? site, highest, byId.get(site)?.handFt?.toFixed(1) ?? "not known"];
  });
  return `${countOf(river.names.length, "river scenario")} for ${countOf(river.sites.length, "site")}.`;
}
