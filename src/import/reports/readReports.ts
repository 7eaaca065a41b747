import { type Fact, idOf } from "../../domain/report";
import { timetableClock } from "../../domain/timetableClock";
import { describeFact } from "../../operation/log";
import { Cells } from "../cells";
import { field, findColumns } from "../columns";
import { splitDelimited } from "../decode/readTables";
import { cleanCell, filledRows } from "../decode/tableOfGrid";
import { Remarks, RowProblem } from "../reading";
import type { Table, TableRow } from "../table";
import { readingsOf } from "./statement";
import type { LineContext, ReportContext } from "./subjects";
import { linesByClass, REPORT_WORDS, type Statement, statementsIn } from "./wording";

/** One line or row, as it was understood. With a `problem` it has no facts, and may have `choices`. */
export interface ReportReading {
  /** Its number among the lines or rows. */
  line: number;
  text: string;
  facts: Fact[];
  problem?: string;
  choices?: { label: string; facts: Fact[] }[];
}

const REPORT_FIELDS = {
  time: field("Time", "time, when, minute, minutes, at, date time, timestamp"),
  report: field("Report", "report, event, kind"),
  subject: field("Subject", "subject, about"),
  count: field("Count", "count, number, patients"),
  class: field("Class", "class, patient type, type"),
  place: field("Place", "place, where"),
  by: field("Given by", "by, reported by, source, who"),
  id: field("ID", "id"),
};

const LONGEST_LINE = 300;
const EXAMPLES = 'Write it like "42 have left Mercy", "r17 arrived with 18" or "Medic 41 down at 14:05".';
const INCREASE = /\b(\d+ (more|new|extra|further)|another \d+)\b/i;
const WHOLE_COUNTS =
  'Give the whole count, so that a repeat cannot count twice: "12 critical still inside Mercy", or "42 have left Mercy".';

export function isReportTable({ headers }: Pick<Table, "headers">): boolean {
  const { report, subject } = findColumns(headers.slice(0, 200), REPORT_FIELDS);
  return report !== undefined && subject !== undefined;
}

/** A line that can be read only one way adds its facts to those that later lines may build on. */
function readingOf(line: number, text: string, ways: Fact[][], { state, inputs, earlier }: LineContext): ReportReading {
  const distinct = [...new Map(ways.map((facts) => [facts.map(idOf).join(), facts])).values()];
  if (distinct.length === 1) {
    earlier.push(...distinct[0]);
    return { line, text, facts: distinct[0] };
  }
  const { time } = timetableClock(state.issue.timetable.start, inputs.incident.timeZone);
  const described = distinct.map(
    (facts) => `${time(facts[0].at)}: ${facts.map((fact) => describeFact(fact, inputs, state.issue)).join(" ")}`,
  );
  const choices = described.map((label, at) => {
    const isRepeated = described.indexOf(label) !== described.lastIndexOf(label);
    return { facts: distinct[at], label: isRepeated ? `${label} (${distinct[at][0].subject})` : label };
  });
  return { line, text, facts: [], problem: `It can be read in ${choices.length} ways.`, choices };
}

/** A strike must name a report that there is, or a mistyped ID would leave the wrong report standing. */
function waysOf({ by, ...statement }: Statement & { by?: string }, context: LineContext): Fact[][] {
  const [{ kind, subject }, { reports }] = [statement, context.operation ?? context.state];
  if (kind === "strike" && ![...reports.map(({ id }) => id), ...context.earlier.map(idOf)].includes(subject))
    throw new RowProblem(`No report has the ID "${subject}". Copy it from the log.`);
  return readingsOf(statement, context).map((facts) => facts.map((fact) => ({ ...fact, ...(by && { by }) })));
}

/** Throws an InputError if the table lacks a column. A row that cannot be read gives a reading with a problem. */
export function readReportTable(table: Table, given: ReportContext): ReportReading[] {
  const cells = new Cells(table, REPORT_FIELDS).require("time", "report", "subject");
  const [remarks, context] = [new Remarks(), { ...given, earlier: [] }];
  const readings: ReportReading[] = [];
  const ownIds = new Map<string, string>();
  const textOf = (row: TableRow): string => row.cells.filter(Boolean).join(", ");
  remarks.eachRow(table, textOf, (row) => {
    const kind = cells.keyword(row, "report", REPORT_WORDS);
    if (!kind) throw cells.fault(row, "report", ". Write what is reported, such as left or arrived.");
    const [written, about, group, place, by, id] = (["time", "subject", "class", "place", "by", "id"] as const).map(
      (key) => cells.text(row, key),
    );
    cells.refuseError(row, "count");
    const count = cells.count(row, "count");
    // A blank would be "now", which differs each time that the file is given.
    if (written === "") throw new RowProblem("It has no time. Write minutes from the start, or a clock time.");
    const time = table.decimalMark === "," ? written.replace(/^(\d+),(\d+)$/, "$1.$2") : written;
    const subject = (kind === "strike" && ownIds.get(about)) || about;
    const ways = waysOf({ time, kind, subject, count, class: group, place, by }, context);
    if (id && ways.length === 1) ownIds.set(id, idOf(ways[0][0]));
    readings.push(readingOf(row.line, textOf(row), ways, context));
  });
  const refused = remarks.skipped.map(({ line, subject = "", reason }) => ({
    line,
    text: subject,
    facts: [],
    problem: reason,
  }));
  return [...readings, ...refused].sort((a, b) => a.line - b.line);
}

/** Rows that were copied from a spreadsheet or a CSV file, with or without their headers. */
function tableIn(lines: string[]): Table | null {
  const first = (lines.find((line) => line.trim()) ?? "").split(/[\t,;]/).map(cleanCell);
  const isKind = (word: string): boolean => word.toLowerCase() === first[1].toLowerCase();
  const isRow = first.length > 2 && /^\d/.test(first[0]) && Object.entries(REPORT_WORDS).flat(2).some(isKind);
  const hasHeaders = isReportTable({ headers: first });
  if (!hasHeaders && !isRow) return null;
  const rows = filledRows(splitDelimited("The pasted text", lines.join("\n")).grid);
  const headers = hasHeaders ? (rows.shift() as TableRow).cells : Object.keys(REPORT_FIELDS);
  return { fileName: "The pasted text", headers, rows, decimalMark: ".", notes: [] };
}

function readMessage(text: string, line: number, context: LineContext): ReportReading {
  const remarks = new Remarks();
  const waysIn = (part: string): Fact[][] =>
    statementsIn(part).flatMap((statement) => remarks.attempt(line, text, () => waysOf(statement, context)) ?? []);
  const parts = text.length > LONGEST_LINE ? [[]] : linesByClass(text).map(waysIn);
  // Several classes on one line are read alike, or not at all.
  const isAlike = parts.every((part) => part.length === parts[0].length);
  const ways = isAlike ? parts[0].map((_, way) => parts.flatMap((part) => part[way])) : [];
  if (ways.length > 0) return readingOf(line, text, ways, context);
  const problem = remarks.skipped.at(/^[^:]+: /.test(text) ? -1 : 0)?.reason ?? `It is not understood. ${EXAMPLES}`;
  return { line, text, facts: [], problem: INCREASE.test(text) ? WHOLE_COUNTS : problem };
}

/** One typed line, many pasted messages, or a pasted table. Where a line can be read two ways, neither is taken. */
export function readMessages(text: string, given: ReportContext): ReportReading[] {
  const lines = text.split(/\r\n?|\n/);
  const [table, context] = [tableIn(lines), { ...given, earlier: [] }];
  if (table) return readReportTable(table, given);
  const tidied = lines.map((raw) => cleanCell(raw).replace(/ +/g, " "));
  return tidied.flatMap((line, index) => (line ? readMessage(line, index + 1, context) : []));
}
