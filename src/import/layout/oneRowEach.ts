import { countOf } from "../../domain/format";
import { groupBy } from "../../domain/groupBy";
import { InputError } from "../../domain/inputError";
import { parseInstant } from "../../domain/wallTime";
import { countLabel, isCountHeader } from "../counts/countLabel";
import { isStatusHeader } from "../counts/status";
import { isUnknown } from "../parseNumber";
import type { Remarks } from "../reading";
import { describingColumns, type SiteCells } from "../sites/siteColumns";
import { columnsWhere, holdsNumbers, type Table, type TableRow } from "../table";
import { phraseOf } from "../units";
import { areDayFirst, type Moment, momentIn, newest } from "./moments";

const DATE_HEADER =
  /\b(date|time|timestamp|datetime|updated?|as of|period|week|weekendingdate|day|reported|submitted|when)\b/;
const OTHER_DATE = /\b(expir\w*|effective|source|val|approved|survey|opened|avg|average|sum|coverage|by|per)\b/;
const LABEL_HEADER =
  /^((bed|unit|care|patient|ward) (types?|category|class|kind|name)|(type|kind|category|level) of (beds?|unit|care|patients?)|unit|ward|department|dept|service|acuity|class|(measure|metric|indicator|variable|data element|attribute)s?( names?)?)( code)?$/;
/** It leaves it all to the row's label. */
const VALUE_HEADER = /^(\w+ )?(values?|amount|results?|figure|response|answer)$/;

/** As a share of the rows: a list with a few duplicates is not a table of several rows a site. */
const MOST_SITES_IN_LONG_TABLE = 0.8;

export const isLabelHeader = (header: string): boolean => LABEL_HEADER.test(phraseOf(header));

function dateColumnsOf(table: Table): number[] {
  return columnsWhere(table, (header, index) => {
    if (!DATE_HEADER.test(phraseOf(header)) || OTHER_DATE.test(phraseOf(header)) || isCountHeader(header)) return false;
    return table.rows.slice(0, 50).some(({ cells }) => momentIn(cells[index]));
  });
}

/** When each row was reported, by its date and time columns. */
export function momentsOf(table: Table): (row: TableRow) => Moment | null {
  const columns = dateColumnsOf(table);
  // A time of day may have lost its leading zero: 800.
  const textOf = ({ cells }: TableRow): string =>
    columns.map((index) => cells[index].replace(/^\d{3}$/, "0$&")).join(" ");
  const dayFirst = columns.length > 0 && areDayFirst(table.rows.map(textOf));
  return (row) => {
    const moment = momentIn(textOf(row), dayFirst);
    // A portal's times may each have their own offset from UTC.
    if (!moment?.isImpossible) return moment && { ...moment, at: parseInstant(textOf(row))?.getTime() ?? moment.at };
    throw new InputError(
      `${table.fileName}, row ${row.line}: "${textOf(row)}" is a date or time that does not exist. Correct it.`,
    );
  };
}

/** The columns whose cells say what the row's figures count, as "Bed type" does. `share` is sites over rows. */
function labelColumnsOf(table: Table, fixed: ReadonlySet<number>, share: number): number[] {
  const repeats = share <= MOST_SITES_IN_LONG_TABLE;
  return columnsWhere(table, (header, index) => {
    if (fixed.has(index)) return false;
    const values = [...new Set(table.rows.slice(0, 300).map(({ cells }) => cells[index]))].filter(Boolean);
    // Kinds of bed may go by number.
    if (!values.some((value) => /\p{L}/u.test(value) && !isUnknown(value)))
      return share < 1 && isLabelHeader(header) && /type|code|category/i.test(header);
    const known = values.filter(isCountHeader).map(countLabel);
    // Where the headers name the units, such words are kinds of hospital.
    if (!repeats && table.headers.some((other) => isCountHeader(other) && countLabel(other).unit)) return false;
    if (isLabelHeader(header)) return repeats || known.length > 0 || (share < 1 && /bed/i.test(header));
    if (isStatusHeader(header)) return repeats && known.some(({ measure }) => measure === "patients");
    // "Type" may hold kinds of hospital, which read much like units.
    const isOfBeds = known.some(({ unit, says }) => says("icu") || (repeats && unit)) || (repeats && known.length > 1);
    return known.length > values.length / 2 && isOfBeds;
  });
}

/** A site's name often stands only on the first of its rows. */
function filledDown(rows: readonly TableRow[], naming: readonly number[], carried: readonly number[]): TableRow[] {
  let above: string[] = [];
  return rows.map((row) => {
    const continues = naming.every((index) => !row.cells[index]);
    above = row.cells.map((cell, index) => cell || (continues && carried.includes(index) ? (above[index] ?? "") : ""));
    return { ...row, cells: above };
  });
}

/** Makes a column of each label and figure. The `known` columns hold no figures. */
function widened(table: Table, sites: TableRow[][], labels: readonly number[], known: ReadonlySet<number>): Table {
  const labelOf = ({ cells }: TableRow): string => labels.flatMap((index) => cells[index] || []).join(" ");
  const varies = (index: number): boolean =>
    sites.some((rows) => new Set(rows.map(({ cells }) => cells[index]).filter(Boolean)).size > 1);
  const spread = columnsWhere(table, (header, index) => {
    if (known.has(index)) return false;
    const isOfWholeSite = (rows: TableRow[]): boolean => rows.length > 1 && rows.every(({ cells }) => cells[index]);
    if (!holdsNumbers(table, index)) return isStatusHeader(header) && (varies(index) || !sites.some(isOfWholeSite));
    if (VALUE_HEADER.test(phraseOf(header))) return true;
    const { measure, says, unknownWords } = countLabel(header);
    if (says("other")) return false;
    const mayBeOfSite = measure === "licensed" || says("total") || unknownWords.length > 0;
    return varies(index) || !mayBeOfSite || !sites.some(isOfWholeSite);
  });
  // The other columns keep their places, so that the user's choice of them holds.
  const kept = table.headers.map((_, index) => (spread.includes(index) || labels.includes(index) ? -1 : index));
  const names = groupBy(sites.flat().map(labelOf), phraseOf).map(([name]) => name);

  const rows = sites.flatMap((own) => {
    const byName = names.map((name) => own.filter((row) => phraseOf(labelOf(row)) === phraseOf(name)));
    // A label that a site repeats makes a further row, which its reader then has to settle.
    return Array.from({ length: Math.max(...byName.map(({ length }) => length)) }, (_, turn): TableRow => {
      const line = Math.min(...byName.flatMap((found) => found.at(turn)?.line ?? []));
      const sources = [
        ...kept.map((index) => ({ text: own.find(({ cells }) => cells[index])?.cells[index], line })),
        ...byName.flatMap((found) =>
          spread.map((index) => ({ text: found[turn]?.cells[index], line: found[turn]?.line })),
        ),
      ];
      return { line, cells: sources.map(({ text = "" }) => text), cellLines: sources.map((it) => it.line ?? line) };
    });
  });
  const endings = spread.map((at) => (VALUE_HEADER.test(phraseOf(table.headers[at])) ? "" : table.headers[at]));
  const headers = names.flatMap((name) => endings.map((ending) => `${name} ${ending}`.trim()));
  return { ...table, headers: [...kept.map((index) => table.headers[index] ?? ""), ...headers], rows };
}

/** Brings a table with a row for each date or each kind of bed to one row for each site, of its newest figures. */
export function oneRowEach(described: SiteCells, siteOf: (row: TableRow) => string, remarks: Remarks): Table {
  const { table, columns } = described;
  const naming = [columns.id, columns.name].flatMap((column) => column?.index ?? []);
  const [fixed, dates] = [describingColumns(described), dateColumnsOf(table)];
  const whole = table.rows.filter(({ cells }) => cells.length === table.headers.length);
  const spilling = table.rows.filter(({ cells }) => cells.length > table.headers.length);
  const filled = filledDown(whole, naming, [...fixed, ...dates]);
  const labels = labelColumnsOf(table, fixed, new Set(filled.map(siteOf)).size / filled.length);
  const rows = labels.length > 0 ? filled : whole;
  const momentOf = momentsOf(table);
  const keyOf = (row: TableRow): string =>
    [siteOf(row), ...labels.map((index) => phraseOf(row.cells[index]))].join("\n");
  const known = new Set([...fixed, ...labels, ...dates]);
  const isFilledIn = ({ cells }: TableRow): boolean => cells.some((cell, index) => cell && !known.has(index));
  const latest = groupBy(rows, keyOf).flatMap((group) => {
    if (group.map(momentOf).includes(null) || group.length === 1) return group;
    // Tomorrow's row may be laid out before it is filled in.
    return newest(group.some(isFilledIn) ? group.filter(isFilledIn) : group, momentOf);
  });
  if (labels.length === 0 && latest.length === rows.length) return table;

  const older = rows.length - latest.length;
  remarks.say(older > 0 && `Each site's newest figures are used, and ${countOf(older, "older row")} left out.`);
  const current = { ...table, rows: latest };
  const wide = labels.length > 0 ? widened(current, groupBy(latest, siteOf), labels, known) : current;
  const padding = wide.headers.slice(table.headers.length).fill("");
  const stillSpilling = spilling.map((row) => ({ ...row, cells: [...row.cells, ...padding] }));
  return { ...wide, rows: [...wide.rows, ...stillSpilling].sort((a, b) => a.line - b.line) };
}
