import type { ReactElement } from "react";
import type { DoorProgress, ReceiverProgress, SiteProgress } from "../../analysis/operation/progress";
import { indexOf, viewOf } from "../../analysis/operation/timetableIndex";
import { describeSpare } from "../../analysis/operation/timetableWords";
import { figure } from "../../analysis/tables/columns";
import { ledgerColumns } from "../../analysis/tables/record";
import { timeColumns } from "../../analysis/tables/timetableColumns";
import { countOf, formatCount } from "../../domain/format";
import type { Timetabled } from "../../domain/operationRecord";
import { patientsOf } from "../../domain/sums";
import { sumOfLedger } from "../../operation/ledger";
import type { OperationState } from "../../operation/state";
import type { ScreenColumn } from "../kit/DataTable";
import { Badge } from "../kit/Notice";

function Pace({ pace }: DoorProgress): ReactElement | null {
  if (!pace) return null;
  return (
    <span className={pace.learned < pace.assumed ? "late" : undefined}>
      Door: {formatCount(pace.learned)} an hour, not {formatCount(pace.assumed)}
    </span>
  );
}

function Deadline({ left, spare }: SiteProgress): ReactElement | null {
  if (left > 0) return <Badge tone="danger">{formatCount(left)} left behind</Badge>;
  return spare === null ? null : <span className={spare < -0.5 ? "late" : "hint"}>{describeSpare(spare)}</span>;
}

/** Both are among those aboard, and a patient may be in both. */
function Presumed({ presumedLeft, presumedArrived }: SiteProgress["ledger"]): ReactElement | null {
  const parts = Object.entries({ departure: presumedLeft, arrival: presumedArrived }).filter(([, count]) => count > 0);
  if (parts.length === 0) return null;
  return <span className="presumed">Presumed: {parts.map(([what, count]) => countOf(count, what)).join(", ")}</span>;
}

export function draftColumns(timetabled: Timetabled, name: string, pass: string): ScreenColumn<DoorProgress>[] {
  const view = viewOf(timetabled);
  const timeColumn = (title: string, which: "first" | "last"): ScreenColumn<DoorProgress> => ({
    ...timeColumns<DoorProgress>(view, { title }, (door) => door[which])[0],
    numeric: true,
  });
  return [
    { title: name, value: ({ site }) => view.nameOf(site) },
    figure({ title: "Patients" }, (door) => door.patients, formatCount),
    timeColumn(`First ${pass}`, "first"),
    timeColumn(`Last ${pass}`, "last"),
  ];
}

export function draftSiteColumns(timetabled: Timetabled): ScreenColumn<SiteProgress>[] {
  const deadline: ScreenColumn<SiteProgress> = {
    title: "Deadline",
    numeric: true,
    cell: (site) => (
      <span className="door-progress">
        {site.deadline === null ? "None" : indexOf(timetabled).clock.time(site.deadline)}
        <Deadline {...site} />
      </span>
    ),
    value: ({ spare }) => spare,
  };
  const hasDeadlines = timetabled.timetable.deadlines.length > 0;
  return [...draftColumns(timetabled, "Sending site", "departure"), ...(hasDeadlines ? [deadline] : [])];
}

function nameColumn<Row extends DoorProgress>(
  title: string,
  { issue }: OperationState,
  note: (row: Row) => ReactElement | false,
): ScreenColumn<Row> {
  const { nameOf } = indexOf(issue);
  const cell = (row: Row): ReactElement => (
    <span className="cell-lines">
      {nameOf(row.site)}{" "}
      <span className="hint door-notes">
        {note(row)} <Pace {...row} />
      </span>
    </span>
  );
  return { title, cell, value: ({ site }) => nameOf(site), total: () => "Total" };
}

/** Each row adds up to the patients who began at its site. */
export function departureColumns(state: OperationState): ScreenColumn<SiteProgress>[] {
  const [waiting, aboard, stranded, arrived] = ledgerColumns(({ ledger }: SiteProgress) => ledger);
  const cell = ({ ledger }: SiteProgress): ReactElement => (
    <span className={ledger.stranded > 0 ? "late" : undefined}>{formatCount(ledger.stranded)}</span>
  );
  const anyStranded = sumOfLedger(state.ledger).stranded > 0;
  const note = (row: SiteProgress): ReactElement =>
    state.emptied.includes(row.site) ? (
      <span className="late">
        {formatCount(patientsOf(state.inside.filter(({ site }) => site === row.site)))} still in this failed receiver,
        counted as waiting on the rows of their first sites
      </span>
    ) : (
      <>
        <Deadline {...row} /> <Presumed {...row.ledger} />
      </>
    );
  return [
    nameColumn("Sending site", state, note),
    waiting,
    aboard,
    ...(anyStranded ? [{ ...stranded, cell }] : []),
    arrived,
  ];
}

export function arrivalColumns(state: OperationState): ScreenColumn<ReceiverProgress>[] {
  const closure = ({ site }: ReceiverProgress): ReactElement | false =>
    state.closed.includes(site) && (
      <Badge tone="danger">{state.emptied.includes(site) ? "Being emptied" : "Closed"}</Badge>
    );
  const count = (title: string, of: (row: ReceiverProgress) => number): ScreenColumn<ReceiverProgress> =>
    figure({ title, summed: true }, of, formatCount);
  return [
    nameColumn("Receiver", state, closure),
    count("To come", ({ patients, presumed, arrived }) => patients - presumed - arrived),
    count("Presumed", ({ presumed }) => presumed),
    count("Arrived", ({ arrived }) => arrived),
  ];
}
