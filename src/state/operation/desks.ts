import type { Operation } from "../../domain/operation";
import { handOverTo, issuingDesk, merged } from "../../operation/record";
import { forgetUndo, replaceInputs } from "../inputsStore";
import { readPreference, writePreference } from "../preference";
import { presentRecord, presentState, useRecord } from "./record";
import { addReports } from "./reports";

/** The same on every desk and in every window of one operation. */
export function operationId(record: Operation | undefined): string | undefined {
  return record?.issues[0]?.id;
}

const keyOf = (record: Operation): string => `desk-${operationId(record)}`;

/** Shows a record, and remembers the name that this browser has in it. */
export function sitAt(record: Operation, desk: string): void {
  useRecord.setState({ record, desk });
  if (record.issues.length > 0) writePreference(keyOf(record), desk);
}

/** Every name in the record, since a new desk must take none of them. */
function namesIn({ issues, reports }: Operation): Set<string> {
  const givers = reports.flatMap(({ kind, subject, by }) => (kind === "desk" ? [subject, by] : by));
  return new Set([...issues.map(({ desk }) => desk), ...givers]);
}

/** An operation that comes in a file is another desk's, unless this browser has worked on it or no desk has. */
export function showRecord(record: Operation, from: "browser" | "file"): void {
  const taken = namesIn(record);
  let number = 1;
  while (record.issues.length > 0 && taken.has(`Desk ${number}`)) number += 1;
  // Format 2 had no desks, so nobody has signed what comes from it.
  const isUnsigned = record.issues.length === 1 && record.reports.length > 0 && record.reports.every(({ by }) => !by);
  const own = from === "browser" || isUnsigned ? record.issues[0]?.desk : undefined;
  sitAt(record, readPreference(keyOf(record)) ?? own ?? `Desk ${number}`);
}

/** The desk that issues, if it is not this one. */
export function useOtherIssuer(): string | null {
  return useRecord(({ record, desk }) => (issuingDesk(record) === desk ? null : issuingDesk(record)));
}

export function handOver(desk: string): void {
  addReports([handOverTo(desk, presentRecord(), presentState()?.now ?? 0)]);
}

/** A desk that issues goes on doing so under its new name. Returns why the name cannot be had, if so. */
export function renameDesk(name: string): string | null {
  const { record, desk } = useRecord.getState();
  if (name === desk) return null;
  if (name === issuingDesk(record)) return `${name} is the desk that issues. To issue from here, take over from it.`;
  if (issuingDesk(record) === desk) handOver(name);
  sitAt(presentRecord(), name);
  return null;
}

/** Takes in what another desk or window knows, and counts what was new. Throws an InputError for another operation. */
export function mergeIn(other: Operation): { reports: number; issues: number } {
  const before = presentRecord();
  const record = { ...before, ...merged(before, other) };
  const gained = {
    reports: record.reports.length - before.reports.length,
    issues: record.issues.length - before.issues.length,
  };
  const isSame = record.reports.every((report, place) => report === before.reports[place]);
  if (isSame && gained.issues === 0 && record.exerciseTime === before.exerciseTime) return gained;
  if (before.issues.length === 0) showRecord(record, "browser");
  else useRecord.setState({ record });
  const issue = record.issues.at(-1);
  // The next re-plan starts from the order and the rules of the issue in force.
  if (issue && issue.id !== before.issues.at(-1)?.id) {
    replaceInputs(issue.inputs);
    forgetUndo();
  }
  return gained;
}
