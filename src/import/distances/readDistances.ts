import type { Site } from "../../domain/site";
import { sumOf } from "../../domain/sums";
import { greatCircleMiles } from "../../domain/travel";
import type { Cells } from "../cells";
import type { Card, Summary } from "../drop/draft";
import { DISTANCE_FIELDS } from "../fields";
import { type DecimalMark, isUnknown, measureIn, parseNumber } from "../parseNumber";
import { type Remarks, RowProblem } from "../reading";
import { matchSites, type SiteMatcher, siteNamed } from "../siteMatcher";
import { holdsNumbers, namesOf, type Table, type TableRow, unitAmong } from "../table";
import { DISTANCE_UNITS, TIME_UNITS, type Unit } from "../units";
import { DistanceList, distanceUnitFor, isUsualPace, perMile, type Sample, timeUnitFor } from "./distanceList";

const MINUTES_IN: Record<string, number> = { d: 1440, h: 60, m: 1, s: 1 / 60 };
const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/;
const SPAN = /(\d+(?:[.,]\d+)?)\s*(days?|d|hours?|hrs?|h|minutes?|mins?|m|seconds?|secs?|s|$)\.?,?\s*/gi;

/** "1:30", which may be hours and minutes or minutes and seconds. */
const isShortClock = (cell: string): boolean => CLOCK.test(cell) && cell.split(":").length === 2;

/** Minutes from "90", "1:30", "1:30:00", "1h30", "1 hour 30 mins" or "PT1H30M"; null if it is no time. */
function minutesIn(
  cell: string,
  decimalMark: DecimalMark,
  unit = TIME_UNITS[0],
  clockIsMinutes = false,
): number | null {
  const clock = CLOCK.exec(cell);
  if (clock) {
    const minutes = Number(clock[1]) * 60 + Number(clock[2]) + Number(clock[3] ?? 0) / 60;
    return clockIsMinutes && !clock[3] ? minutes / 60 : minutes;
  }
  const single = measureIn(cell, decimalMark, TIME_UNITS, unit);
  const text = cell.replace(/^PT/i, "");
  if (single !== null || text.replace(SPAN, "") !== "" || !/[a-z]/i.test(text)) return single;
  return sumOf(
    [...text.matchAll(SPAN)],
    ([, number, word]) => Number(number.replace(",", ".")) * MINUTES_IN[(word[0] ?? "m").toLowerCase()],
  );
}

/** 0 unless both are sites. */
function straightMiles(matcher: SiteMatcher, ends: string[]): number {
  const [from, to] = ends.map((id) => matcher({ id }).site);
  return from && to ? greatCircleMiles(from, to) : 0;
}

type DistanceKey = keyof typeof DISTANCE_FIELDS;

/** The unit that a title, a matrix's corner or the file's name gives. A lone "m" or "s" there is too weak a sign. */
function unitOfTable(table: Table, units: readonly Unit[]): Unit | undefined {
  const texts = [table.headers[0], ...namesOf(table)].map((text) =>
    text.replace(/(?<![a-z])([ap]?\.?m|[hs])(?![a-z])/gi, ""),
  );
  return unitAmong(texts, units);
}

/** Gives the columns their units, and tells whether "45:30" is minutes and seconds. */
function settleUnits(cells: Cells<DistanceKey>, straightOf: (row: TableRow) => number, remarks: Remarks): boolean {
  const { table, columns } = cells;
  const samplesOf = (key: DistanceKey, milesOf: typeof straightOf, read = parseNumber): Sample[] =>
    table.rows.flatMap((row) => {
      const value = isUnknown(cells.text(row, key)) ? null : read(cells.text(row, key), table.decimalMark);
      return value === null ? [] : [{ value, miles: milesOf(row) }];
    });
  const subjectOf = (key: DistanceKey): string => `the figures under "${cells.header(key)}"`;
  if (columns.miles) {
    columns.miles.unit ??= unitOfTable(table, DISTANCE_UNITS)?.label;
    const bare = columns.miles.unit ? [] : samplesOf("miles", straightOf);
    if (bare.length > 0) columns.miles.unit = distanceUnitFor(subjectOf("miles"), bare, remarks)?.label;
  }
  if (!columns.minutes) return false;
  const milesOf = (row: TableRow): number =>
    (parseNumber(cells.text(row, "miles"), table.decimalMark) ?? 0) * cells.unit("miles").factor || straightOf(row);
  const bare = columns.minutes.unit ? [] : samplesOf("minutes", milesOf);
  if (bare.length > 0) columns.minutes.unit = timeUnitFor(subjectOf("minutes"), bare, remarks)?.label;
  const pace = perMile(samplesOf("minutes", milesOf, (cell) => (isShortClock(cell) ? minutesIn(cell, ".") : null)));
  const clockIsMinutes = pace !== undefined && isUsualPace(pace / 60);
  if (clockIsMinutes)
    remarks.say("Times such as 45:30 were read as minutes and seconds, by the speed that they imply.");
  return clockIsMinutes;
}

/** A table with a row for each pair of sites. */
export function applyDistances(table: Table, card: Card): Summary {
  const cells = card.cellsOf(table, DISTANCE_FIELDS);
  cells.require("from", "to", cells.columns.minutes ? "minutes" : "miles");
  const [matcher, list] = [matchSites(card.draft.inputs.sites), new DistanceList(card)];
  const endsOf = (row: TableRow): string[] => [cells.text(row, "from"), cells.text(row, "to")];
  const clockIsMinutes = settleUnits(cells, (row) => straightMiles(matcher, endsOf(row)), card);
  if (card.isWaiting) return;
  const subjectOf = (row: TableRow): string => endsOf(row).join(" to ");
  card.eachRow(table, subjectOf, (row) => {
    const [from, to] = endsOf(row).map((id) => siteNamed(matcher, { id }, card.answers));
    for (const { note } of [from, to]) card.add(note, row);
    const [miles, time] = [cells.measure(row, "miles"), cells.known(row, "minutes")];
    const minutes =
      time === undefined ? time : minutesIn(time, table.decimalMark, cells.unit("minutes"), clockIsMinutes);
    if (minutes === null) throw cells.fault(row, "minutes", ", which is not a time. Write minutes, or h:mm.");
    if (miles !== undefined || minutes !== undefined) list.add(from.site, to.site, miles, minutes);
    else card.add("A distance that is blank or not known is not zero, and is estimated", row);
  });
  return list.adopt();
}

const SAMPLED = 40;

/** The origins are the first column, unless that holds figures and the last one holds the sites. */
function withOriginsFirst(table: Table): Table {
  const last = table.headers.length - 1;
  const origins = new Set(table.rows.map(({ cells }) => cells[last]));
  const holdsSites = table.headers.some((header) => /\p{L}/u.test(header) && origins.has(header));
  if (last < 1 || !holdsNumbers(table, 0) || !holdsSites) return table;
  const turn = (cells: string[]): string[] => [cells[last], ...cells.toSpliced(last, 1)];
  return {
    ...table,
    headers: turn(table.headers),
    rows: table.rows.map((row) => ({ ...row, cells: turn(row.cells) })),
  };
}

/** Its column names are sites: those of the plan, or at least those down its own first column. */
export function looksLikeMatrix(table: Table, sites: readonly Site[]): boolean {
  const matcher = matchSites(sites);
  const down = new Set(table.rows.map(({ cells }) => cells[0]));
  const across = table.headers.slice(1, 50).filter(Boolean);
  const named = across.filter((header) => down.has(header) || matcher({ id: header }).site);
  return named.length > 0 && named.length >= across.length / 2;
}

/** The unit of the whole matrix, which may be one of time. */
function unitOfMatrix(table: Table, matcher: SiteMatcher, remarks: Remarks): Unit | undefined {
  const named = unitOfTable(table, [...DISTANCE_UNITS, ...TIME_UNITS]);
  const samples = table.rows.slice(0, SAMPLED).flatMap(({ cells }) =>
    cells.slice(1, Math.min(SAMPLED, table.headers.length)).flatMap((cell, place) => {
      const [value, miles] = [
        parseNumber(cell, table.decimalMark),
        straightMiles(matcher, [cells[0], table.headers[place + 1]]),
      ];
      return value && miles ? { value, miles } : [];
    }),
  );
  if (named || samples.length === 0) return named ?? DISTANCE_UNITS[0];
  const isOfTimes = /(^|[^a-z])(times?|durations?)([^a-z]|$)/i.test(`${table.headers[0]} ${namesOf(table)}`);
  return isOfTimes
    ? timeUnitFor("its times", samples, remarks)
    : distanceUnitFor("its figures", samples, remarks, TIME_UNITS);
}

/** Origins down the first column, destinations across. A blank cell is estimated, so half a matrix will do. */
export function applyMatrix(given: Table, card: Card): Summary {
  const table = withOriginsFirst(given);
  const { headers, decimalMark, headerLine: line = 1 } = table;
  const [matcher, list] = [matchSites(card.draft.inputs.sites), new DistanceList(card)];
  const unit = unitOfMatrix(table, matcher, card);
  if (!unit) return;
  const isOfTimes = TIME_UNITS.includes(unit);
  const destinations = headers.map((header, index) => {
    const match = index > 0 ? matcher({ id: header }) : undefined;
    if (!match || match.site) return match?.site;
    const hasFigures = table.rows.some(({ cells }) => parseNumber(cells[index], decimalMark) !== null);
    if (hasFigures) card.skipped.push({ line, subject: `column ${index + 1}`, reason: match.problem });
    else card.add(header && `The column "${header}" is no site and holds no distances, so it was not used`, { line });
    return undefined;
  });
  const originOf = ({ cells }: TableRow): string => cells[0];
  card.eachRow(table, originOf, (row) => {
    const { site: from, note } = siteNamed(matcher, { id: originOf(row) }, card.answers);
    card.add(note, row);
    for (const [index, to] of destinations.entries()) {
      const cell = row.cells[index];
      if (!to || cell === "" || (to === from && !/\d/.test(cell))) continue;
      card.attempt(row.line, `${originOf(row)} to ${headers[index]}`, () => {
        if (isUnknown(cell)) return card.add(`"${cell}" was read as not known, and that distance is estimated`, row);
        const isTime = isOfTimes ? !/(mi|miles?|km)$/.test(cell) : /:|\d\s*(h|min|sec)/i.test(cell);
        const figure = isTime
          ? minutesIn(cell, decimalMark, isOfTimes ? unit : undefined)
          : measureIn(cell, decimalMark, DISTANCE_UNITS, unit);
        if (figure === null) throw new RowProblem(`"${cell}" is not a number in ${unit.label}.`);
        list.add(from, to, isTime ? undefined : figure, isTime ? figure : undefined);
      });
    }
  });
  return list.adopt();
}
