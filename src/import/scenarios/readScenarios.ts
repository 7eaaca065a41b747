import { countOf, formatCount, formatPercent } from "../../domain/format";
import { groupBy } from "../../domain/groupBy";
import { InputError } from "../../domain/inputError";
import { SIZE_LIMITS } from "../../domain/limits";
import type { FloodedSite, Scenario } from "../../domain/scenario";
import type { Site } from "../../domain/site";
import { sum, sumOf } from "../../domain/sums";
import { parseStormId } from "../../storm/stormName";
import type { Cells } from "../cells";
import { Tally } from "../counts/careUnits";
import { findCounts } from "../counts/countColumns";
import { readFigures } from "../counts/figures";
import { settleCounts } from "../counts/settleCounts";
import type { Card, Summary } from "../drop/draft";
import { SCENARIO_FIELDS } from "../fields";
import { refuseIfMore } from "../fileLimits";
import { parseQuantity, type Quantity } from "../parseNumber";
import { type Remarks, RowProblem, refuseSkippedRows, type Say } from "../reading";
import { matchRows, type SiteClues, siteNamed } from "../siteMatcher";
import { placeOf, siteCells } from "../sites/siteColumns";
import { baseName } from "../sourceFile";
import type { Table, TableRow } from "../table";
import { PERCENT } from "../units";

type ScenarioCells = Cells<keyof typeof SCENARIO_FIELDS>;
type Storm = Quantity & { id: string; line: number; flooded: Map<string, FloodedSite> };
type FloodedReader = (row: TableRow, say: Say) => FloodedSite | null;

const EXACT = 1e-9;
/** Always put down to rounding, however many digits are shown. */
const SMALL_ERROR = 0.001;
/** Never put down to rounding: 0.5 and 0.4 is a missing scenario. */
const LARGE_ERROR = 0.03;

function readProbability(cells: ScenarioCells, row: TableRow): Quantity {
  const text = cells.text(row, "probability");
  const ratio = /^(\d+) ?\/ ?([1-9]\d*)$/.exec(text);
  if (ratio) return { value: Number(ratio[1]) / Number(ratio[2]), unit: "", decimals: 15 };
  // No probability has thousands, so whichever mark it holds is the decimal one.
  const quantity = parseQuantity(text, text.includes(",") ? "," : ".");
  if (!quantity || (quantity.unit && !PERCENT.words.includes(quantity.unit)))
    throw cells.fault(row, "probability", ". Write a probability such as 0.25 or 25%.");
  if (quantity.value < 0) throw cells.fault(row, "probability", ", and a probability cannot be negative.");
  return quantity;
}

function areEqual(a: Quantity, b: Quantity): boolean {
  const fraction = (each: Quantity): number => each.value / (each.unit ? 100 : 1);
  return a.value === b.value || Math.abs(fraction(a) - fraction(b)) < EXACT;
}

/** One probability for each scenario, summing to 1. They may be off by what rounding to the digits shown explains. */
function settleProbabilities({ table, columns }: ScenarioCells, given: readonly Storm[], remarks: Remarks): number[] {
  const unit = columns.probability?.unit;
  const isBarePercent = !unit && Math.abs(sumOf(given, ({ value }) => value) - 100) <= 100 * LARGE_ERROR;
  if (isBarePercent && given.some((each) => !each.unit))
    remarks.say("The probabilities sum to about 100, so they were read as percentages.");
  const scaleOf = (each: Quantity): number => (each.unit || isBarePercent || unit === PERCENT.label ? 100 : 1);
  const probabilities = given.map((each) => each.value / scaleOf(each));
  const total = sum(probabilities);
  if (Math.abs(total - 1) <= EXACT) return probabilities;

  // 0.5 among 0.25s stands for 0.50, so the finest figure tells how they were all rounded.
  const step = given.reduce((finest, each) => Math.min(finest, 10 ** -each.decimals / scaleOf(each)), 1);
  const allowed = Math.min(LARGE_ERROR, Math.max(SMALL_ERROR, (given.length * step) / 2));
  const [shown, percent] = [total, total * 100].map((value) => Number(value.toPrecision(10)));
  if (Math.abs(total - 1) > allowed + EXACT) {
    // A scenario lost with its rows is the likelier cause of a wrong sum, so those rows are named in its place.
    const named = new Set(given.map(({ id }) => id.toLowerCase()));
    const lost = remarks.skipped.splice(0).filter(({ subject = "" }) => !named.has(subject.toLowerCase()));
    refuseSkippedRows(table.fileName, lost);
    throw new InputError(
      `${table.fileName}: the probabilities of its ${given.length === 1 ? "one scenario" : `${given.length} scenarios`} sum to ${shown} (${percent}%), not 1. Correct them, or add a row with a blank site for a storm that floods nothing.`,
    );
  }
  remarks.say(`The probabilities sum to ${shown}, which looks like rounding, so they were rescaled to sum to 1.`);
  return probabilities.map((each) => each / total);
}

/** Returns a reader of the site that a row floods, with any patients that the row gives it. */
function floodedReader(cells: ScenarioCells, sites: readonly Site[], tally: Tally, remarks: Remarks): FloodedReader {
  const { table } = cells;
  const patients = findCounts({ table, purpose: "scenarios", tally, remarks }, cells.taken);
  const storms = groupBy(table.rows, (row) => cells.text(row, "scenario")).filter(({ length }) => length > 1);
  patients.used = patients.used.filter(({ scope, index, header }) => {
    const varies = storms.some((rows) => rows.some((row) => row.cells[index] !== rows[0].cells[index]));
    if (scope.total !== "all" || storms.length === 0 || varies) return true;
    remarks.say(`"${header}" is the same for every site of a scenario, so it was not taken for a site's patients.`);
    return false;
  });
  const described = siteCells(table);
  // Any position in a table of scenarios is the storm's.
  const cluesOf = (row: TableRow): SiteClues => ({
    ...placeOf(described, row),
    id: cells.text(row, "site"),
    position: undefined,
  });
  const matcher = matchRows(sites, table.rows.map(cluesOf));

  return (row, say) => {
    cells.refuseError(row, "site");
    const [id, { figures }] = [cells.text(row, "site"), readFigures(patients, row, "evacuating")];
    if (!matcher({ id }).site && /^(|none|-)$/i.test(id)) {
      if (figures.every(({ value }) => value <= 0)) return null;
      throw new RowProblem("It gives patients but no site. Name the site that floods.");
    }
    const { site, note } = siteNamed(matcher, cluesOf(row), remarks.answers);
    const { role, kind } = site;
    say(note);
    if (role !== "evacuating")
      say("A receiver that floods takes nobody, and a staging area that floods is flagged; neither is evacuated");
    if (role !== "evacuating" || figures.length === 0) return { site: site.id };
    const { counts, partial } = settleCounts(figures, { role, kind }, tally, say, site.counts);
    if (partial.length === 0) return { site: site.id, counts };
    throw new RowProblem(
      "It gives the patients of a special unit only. Give those of intensive care and the wards too.",
    );
  };
}

/** Whether "a" and "A" are two scenarios: only if the probabilities add up that way. */
function isCaseSensitive(cells: ScenarioCells): boolean {
  const given = new Map(cells.table.rows.map((row) => [cells.text(row, "scenario"), cells.text(row, "probability")]));
  given.delete("");
  const total = sumOf([...given.values()], (text) => Number.parseFloat(text.replace(",", ".")) || 0);
  return Math.abs(total - 1) < 1e-6 || Math.abs(total - 100) < 1e-4;
}

export function readScenarios(
  cells: ScenarioCells,
  sites: readonly Site[],
  remarks: Remarks,
  tally = new Tally(),
): Scenario[] {
  const { table } = cells.require("scenario", "probability", "site");
  const [caseSensitive, readFlooded] = [isCaseSensitive(cells), floodedReader(cells, sites, tally, remarks)];
  const storms = new Map<string, Storm>();
  function stormOf(row: TableRow): Storm {
    const id = cells.filled(row, "scenario", "Name the scenario.");
    const key = caseSensitive ? id : id.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    const own = storms.get(key) ?? { ...readProbability(cells, row), id, line: row.line, flooded: new Map() };
    storms.set(key, own);
    if (!cells.text(row, "probability") || areEqual(own, readProbability(cells, row))) return own;
    throw cells.fault(row, "probability", `, but row ${own.line} gives this scenario another. Repeat the same one.`);
  }
  let storm: Storm | undefined;
  const idOf = (row: TableRow): string => cells.text(row, "scenario");
  remarks.eachRow(table, idOf, (row, say) => {
    if (idOf(row) || cells.text(row, "probability")) storm = undefined;
    say(storm && "A row with no scenario or probability continues the one above, as merged cells do");
    storm ??= stormOf(row);
    const flooded = readFlooded(row, say);
    const earlier = flooded && storm.flooded.get(flooded.site);
    if (earlier && JSON.stringify(earlier.counts) !== JSON.stringify(flooded.counts))
      throw new RowProblem(`The site "${flooded.site}" is repeated in this scenario, with other counts. Keep one row.`);
    if (earlier) say("A site that is repeated in a scenario counts once");
    if (flooded) storm.flooded.set(flooded.site, flooded);
  });

  const [found, fix] = [[...storms.values()], "Merge or drop the least likely."];
  refuseIfMore(`${table.fileName} has`, found.length, "scenarios", SIZE_LIMITS.scenarios, fix);
  return settleProbabilities(cells, found, remarks).map((probability, index) => {
    const { id, flooded } = found[index];
    const storm = parseStormId(id.toLowerCase());
    return { id, probability, ...(storm && { storm }), flooded: [...flooded.values()] };
  });
}

export function applyScenarios(table: Table, card: Card): Summary {
  const { draft, skipped } = card;
  const scenarios = readScenarios(card.cellsOf(table, SCENARIO_FIELDS), draft.inputs.sites, card, draft.tally);
  const flooding = new Set(scenarios.flatMap(({ flooded }) => flooded.map(({ site }) => site)));
  if (flooding.size === 0 && skipped.length > 0)
    throw new InputError("None of the sites that it floods is in the plan. Add the site table that goes with it.");
  card.say(
    skipped.length > 0 && "A site in a skipped row counts as dry in that scenario, so its patients would not be moved.",
  );
  draft.supply("scenarioTable", { fileName: baseName(table.fileName), scenarios });
  const rest =
    "The scenario table takes the place of the forecast and the surge, so their controls rest until you remove it.";
  draft.consequences.set("forecast", rest);
  card.showRows(["Scenario", "Probability", "Sites that flood"], scenarios, (each) => [
    each.id,
    formatPercent(each.probability),
    formatCount(each.flooded.length),
  ]);
  return `${countOf(scenarios.length, "scenario")}, flooding ${countOf(flooding.size, "site")} between them.`;
}
