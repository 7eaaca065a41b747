import { type ReactElement, useMemo, useState } from "react";
import { logTable } from "../../analysis/tables/record";
import type { RecordedIssue } from "../../domain/operation";
import { timetableClock } from "../../domain/timetableClock";
import { type LogRow, logOf } from "../../operation/log";
import { useInputs } from "../../state/inputsStore";
import { useRecord } from "../../state/operation/record";
import { toggleStruck } from "../../state/operation/reports";
import { ExportDialog } from "../export/ExportMenu";
import { Button } from "../kit/Button";
import { DataTable } from "../kit/DataTable";
import { Dialog } from "../kit/Dialog";
import { Disclosure } from "../kit/Disclosure";
import { useSearch } from "./filters";
import { MessagesDialog } from "./replan/ReplanDialog";
import { Sentences } from "./Sentences";

/** A strike is taken back by restoring its report, and a hand-over by another. */
const STAYS: LogRow["kind"][] = ["strike", "desk"];

/** Every issue and report, the newest first. */
export function LogDialog({ onClose }: { onClose(): void }): ReactElement {
  const record = useRecord((store) => store.record);
  const present = useInputs(({ inputs }) => inputs);
  const [search, isSought] = useSearch("Find in the log");
  const [shown, setShown] = useState<RecordedIssue>();
  const [exporting, setExporting] = useState(false);
  const inputs = record.issues.at(-1)?.inputs ?? present;
  const { timeZone } = inputs.incident;
  const start = record.issues[0]?.start ?? null;
  const clock = useMemo(() => timetableClock(start, timeZone), [start, timeZone]);
  const all = useMemo(() => logOf(record, inputs).reverse(), [record, inputs]);
  const rows = all.filter(({ text, by }) => isSought(text, by));
  const action = ({ id, kind, by, struck, text }: LogRow): ReactElement | false => {
    const issue = record.issues.find(({ number, desk }) => id === `issue ${number}` && desk === by);
    const word = struck ? "Restore" : "Strike out";
    return issue
      ? issue.timetable.messages !== undefined && (
          <Button small aria-label={`Messages of ${id}`} onClick={() => setShown(issue)}>
            Messages
          </Button>
        )
      : !STAYS.includes(kind) && (
          <Button variant="link" aria-label={`${word}: ${text}`} onClick={() => toggleStruck(id)}>
            {word}
          </Button>
        );
  };
  const { columns } = logTable({ timetable: { start }, clock, end: 0 }, rows);
  const activity = ({ kind, text, struck, details }: LogRow): ReactElement => (
    <>
      {struck ? <s>{text}</s> : kind === "issue" ? <strong>{text}</strong> : text}
      {kind === "note" && details.length > 0 && (
        <Disclosure title="Details">
          <Sentences lines={[...new Set(details)]} most={details.length} />
        </Disclosure>
      )}
    </>
  );
  return (
    <Dialog wide title="Log of the operation" onClose={onClose}>
      <div className="row table-filters">
        {search}
        <Button small onClick={() => setExporting(true)}>
          Export the log, or print an issue…
        </Button>
      </div>
      <div className="operation-log">
        <DataTable
          label="Log"
          rows={rows}
          columns={[...columns, { title: "Action", numeric: true, cell: action }]}
          cells={{ "Date and time": ({ at }, plain) => at && plain, "Notable activities": activity }}
          rowKey={({ id, by }) => `${id} ${by}`}
          empty="Nothing like that is in the log."
        />
      </div>
      {exporting && <ExportDialog onClose={() => setExporting(false)} />}
      {shown && <MessagesDialog issue={shown} onClose={() => setShown(undefined)} />}
    </Dialog>
  );
}
