import { basename } from "node:path";
import { InputError, isInputError } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import type { Operation } from "../../domain/operation";
import type { Fact, Signature } from "../../domain/report";
import { decodeText, isBinary } from "../../import/decode/decodeText";
import { readFiles } from "../../import/readFiles";
import { refuseSkippedRows } from "../../import/reading";
import { isReportTable, type ReportReading, readMessages, readReportTable } from "../../import/reports/readReports";
import { readRoster } from "../../import/reports/readRoster";
import type { ReportContext } from "../../import/reports/subjects";
import type { Table } from "../../import/table";
import { withCorrections } from "../../operation/record";
import { rosterFacts } from "../../operation/roster";
import { fileAt, filesUnder } from "../disk";
import type { DispatchFlags, InputFlags } from "../flags";
import { note, warn } from "../listener";
import { optionsOf } from "./givenFiles";
import { reportItems, withFlags } from "./inFlagWords";
import { instantOf } from "./readPrevious";

// The roster and the files of reports, which are read against the operation.

export type DeskFlags = DispatchFlags & InputFlags;

export function signature({ operation }: Inputs, now: number, by: string): Signature {
  return { entered: instantOf(operation.start, now), by };
}

/** The tables of a roster or of reports, found and checked as the page's import does. `tell` says what was assumed. */
async function deskTables(
  holds: "roster" | "reports",
  path: string,
  inputs: Inputs,
  flags: DeskFlags,
): Promise<{ tables: Table[]; tell(): void }> {
  const { forDesk = [], items } = await readFiles(
    inputs,
    [{ files: await filesUnder(path), holds }],
    optionsOf(flags),
  ).catch(withFlags);
  return { tables: forDesk.map(({ table }) => table), tell: () => reportItems(items) };
}

export async function withRoster(
  operation: Operation,
  flags: DeskFlags,
  inputs: Inputs,
  now: number,
): Promise<Operation> {
  if (!flags.roster) return operation;
  const { tables, tell } = await deskTables("roster", flags.roster, inputs, flags);
  const [table, other] = tables;
  if (other)
    throw new InputError(
      `A roster is the whole fleet, but ${table.fileName} and ${other.fileName} are each one. Join them, or add --sheet NAME.`,
    );
  const { value, notes, skipped } = readRoster({ ...table, notes: [] }, inputs, now);
  refuseSkippedRows(table.fileName, skipped);
  if (value.length === 0 && operation.issues.length === 0)
    throw new InputError(`${table.fileName} has no unit in service.`);
  tell();
  for (const text of notes) warn(`${table.fileName}: ${text}`);
  const facts = rosterFacts(operation, value, now);
  for (const fact of facts)
    if (fact.kind === "unit" && fact.was) note(`${fact.subject} has the orders of ${fact.was}.`);
  return withCorrections(operation, facts, signature(inputs, now, basename(flags.roster)), now);
}

export function factsRead(name: string, readings: ReportReading[]): Fact[] {
  const refused = readings.flatMap(({ line, text, problem, choices = [] }) => {
    const ways = choices
      .slice(0, 4)
      .map(({ label }) => `"${label}"`)
      .join(" or ");
    return problem ? [{ line, subject: text, reason: ways ? `${problem} Say which is meant: ${ways}` : problem }] : [];
  });
  refuseSkippedRows(name, refused);
  return readings.flatMap(({ facts }) => facts);
}

/** Tables, or else messages, one to a line. Each part is read against the operation as the one before left it. */
export async function reportsInFile(
  path: string,
  flags: DeskFlags,
  inputs: Inputs,
): Promise<((context: ReportContext) => Fact[])[]> {
  const read = await deskTables("reports", path, inputs, flags).catch((error: unknown) =>
    isInputError(error) ? (error as InputError) : Promise.reject(error),
  );
  if (!(read instanceof Error) && read.tables.every(isReportTable)) {
    read.tell();
    return read.tables.map((table) => (context) => factsRead(table.fileName, readReportTable(table, context)));
  }
  const file = await fileAt(path);
  const { text, notes, doubts } = decodeText(await file.bytes());
  if (!isBinary(text)) for (const each of [...notes, ...doubts]) warn(`${file.name}: ${each}`);
  return [(context) => factsInText(file.name, text, read instanceof Error ? read : read.tables[0], context)];
}

/** `table` is what the text came to as a table, which explains a refusal better where no line is a message. */
function factsInText(name: string, text: string, table: Table | Error, context: ReportContext): Fact[] {
  const readings = isBinary(text) ? [] : readMessages(text, context);
  if (
    readings.some(({ problem, choices }) => !problem || choices) ||
    isReportTable({ headers: text.trim().split(",") })
  )
    return factsRead(name, readings);
  if (table instanceof Error) throw table;
  return factsRead(name, table.headers.length > 2 ? readReportTable(table, context) : readings);
}
