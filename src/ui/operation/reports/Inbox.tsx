import type { ReactElement } from "react";
import { siteNamer } from "../../../analysis/siteIndex";
import { countOf, formatList } from "../../../domain/format";
import { InputError, unlessBadInput } from "../../../domain/inputError";
import { formatLocalTime, timetableClock } from "../../../domain/timetableClock";
import { describeSkippedRows, someOf } from "../../../import/reading";
import { readReportTable } from "../../../import/reports/readReports";
import { readRoster } from "../../../import/reports/readRoster";
import type { Table } from "../../../import/table";
import { type RosterUnit, rosterFacts } from "../../../operation/roster";
import type { OperationState } from "../../../operation/state";
import { useInputs } from "../../../state/inputsStore";
import { type DeskTable, useInbox } from "../../../state/operation/inbox";
import { presentRecord, useIssue, useOperation } from "../../../state/operation/record";
import { report } from "../../../state/operation/reports";
import { announce } from "../../../state/saving/store";
import { DataTable, type ScreenColumn } from "../../kit/DataTable";
import { Dialog } from "../../kit/Dialog";
import { Notice } from "../../kit/Notice";
import { Sentences } from "../Sentences";
import { CountsDialog } from "./CountsDialog";
import { ReadingsDialog } from "./Readings";
import "../operation.css";

const MOST_LINES = 400;

const next = (): void => useInbox.setState(({ tables }) => ({ tables: tables.slice(1) }));

/** A roster as it was read. */
export function RosterLines({ units }: { units: RosterUnit[] }): ReactElement {
  const { sites, settings, operation, incident } = useInputs((store) => store.inputs);
  const [nameOf, clock] = [siteNamer(sites), timetableClock(useIssue()?.start ?? operation.start, incident.timeZone)];
  const columns: ScreenColumn<RosterUnit>[] = [
    { title: "Unit", value: ({ subject }) => subject },
    { title: "Type", value: ({ type }) => settings.vehicles.find(({ id }) => id === type)?.name ?? type },
    { title: "Staging area", value: ({ staging }) => nameOf(staging) },
    { title: "Team", value: ({ team = "" }) => team },
    { title: "Phone", value: ({ phone = "" }) => phone },
    {
      title: "Due",
      value: ({ due }) =>
        typeof due === "string" ? formatLocalTime(due, incident.timeZone) : due ? clock.full(due) : "Here",
    },
  ];
  return <DataTable label="Roster" columns={columns} rows={units} />;
}

function rosterDialog(table: Table, state: OperationState | null): ReactElement {
  const { inputs } = useInputs.getState();
  const now = state?.now ?? 0;
  const { value: units, notes, skipped } = readRoster(table, inputs, now);
  // A unit whose row is lost would count as sent home.
  if (skipped.length > 0) throw new InputError(describeSkippedRows(table.fileName, skipped).join("\n"));
  const facts = rosterFacts(presentRecord(), units, now);
  const nameIn = (id: string): string => presentRecord().reports.find((each) => each.id === id)?.subject ?? id;
  const dropped = facts.flatMap(({ kind, subject }) =>
    kind === "released" || kind === "strike" ? nameIn(subject) : [],
  );
  const enter = (): void => {
    report(facts);
    announce(
      "news",
      `The roster is entered. ${state ? "Plan again to give its orders." : "The draft uses its units."}`,
    );
    next();
  };
  const action = { label: "Enter the roster", disabled: facts.length === 0, onClick: enter };
  const later = units.filter(({ due }) => due).length;
  return (
    <Dialog wide title={`Roster in ${table.fileName}`} onClose={next} action={action}>
      <p className="changes-summary">
        It lists {countOf(units.length, "unit")}
        {later > 0 && `, ${later} of them with a time at which they are due`}.
        {facts.length === 0 && " None of it is new."}
      </p>
      {!state && (
        <p>
          The timetable may use all of them, even if fewer would do. The request then grows to those with orders, and a
          reserve beyond them.
        </p>
      )}
      {dropped.length > 0 && (
        <Notice tone="warning">
          A roster is the whole fleet. {countOf(dropped.length, "vehicle is", "vehicles are")} not on it, and will take
          no further run: {formatList(someOf(dropped))}.
        </Notice>
      )}
      {notes.length > 0 && <Sentences lines={notes} />}
      <RosterLines units={units} />
    </Dialog>
  );
}

function tableDialog({ kind, table }: DeskTable, state: OperationState | null): ReactElement {
  if (kind === "roster") return rosterDialog(table, state);
  if (!state) throw new InputError("It holds reports, which are of an operation under way. Issue a timetable first.");
  return (
    <ReadingsDialog
      key={table.fileName}
      title={`Reports in ${table.fileName}`}
      state={state}
      readings={readReportTable(table, { state, inputs: useInputs.getState().inputs, operation: presentRecord() })}
      rest="Correct the file and drop it again: a report that is given twice counts once."
      onEntered={next}
      onClose={next}
    />
  );
}

/** Shows how a poll, a roster or a table of reports is understood, one at a time. */
export default function Inbox(): ReactElement | null {
  const state = useOperation();
  const counted = useInbox((inbox) => inbox.counted);
  const first = useInbox(({ tables }) => tables.at(0));
  if (counted && state)
    return <CountsDialog {...{ state, counted }} onClose={() => useInbox.setState({ counted: null })} />;
  if (!first) return null;
  const refusal = (problem: string): ReactElement => (
    <Dialog wide title={`${first.table.fileName} is not entered`} onClose={next}>
      <Notice tone="danger">
        <Sentences lines={problem.split("\n")} most={MOST_LINES} />
      </Notice>
    </Dialog>
  );
  return unlessBadInput(() => tableDialog(first, state), refusal);
}
