import { type ReactElement, useState } from "react";
import { indexOf } from "../../../analysis/operation/timetableIndex";
import { countOf } from "../../../domain/format";
import { type Fact, idOf } from "../../../domain/report";
import type { ReportReading } from "../../../import/reports/readReports";
import { describeFact } from "../../../operation/log";
import { isStruck } from "../../../operation/record";
import type { OperationState } from "../../../operation/state";
import { useRecord } from "../../../state/operation/record";
import { addReports } from "../../../state/operation/reports";
import { Button } from "../../kit/Button";
import { DataTable, type ScreenColumn } from "../../kit/DataTable";
import { Dialog } from "../../kit/Dialog";
import { Badge, Notice } from "../../kit/Notice";

/** "Wed 00:05: 42 patients have left Mercy so far." */
export function echoOf(facts: readonly Fact[], { issue }: OperationState): string {
  const [{ at, by }] = facts;
  const sentences = facts.map((fact) => describeFact(fact, issue.inputs, issue)).join(" ");
  return `${indexOf(issue).clock.time(at)}${by ? `, from ${by}` : ""}: ${sentences}`;
}

/** Why a line is not taken, and its meanings if it has several. */
export function Doubt({ reading, onChoose }: { reading: ReportReading; onChoose(facts: Fact[]): void }): ReactElement {
  return (
    <div className="doubt">
      <p className="field-problem">{reading.problem}</p>
      {reading.choices?.map(({ label, facts }) => (
        <Button key={label} small onClick={() => onChoose(facts)}>
          {label}
        </Button>
      ))}
    </div>
  );
}

interface ReadingsDialogProps {
  title: string;
  state: OperationState;
  readings: ReportReading[];
  /** What becomes of the lines that are not understood. */
  rest: string;
  /** With the numbers of the lines that were entered. */
  onEntered(lines: number[]): void;
  onClose(): void;
}

/** Many lines, each beside how it was understood. Those in doubt come first, and are never entered on a guess. */
export function ReadingsDialog({
  title,
  state,
  readings,
  rest,
  onEntered,
  onClose,
}: ReadingsDialogProps): ReactElement {
  const record = useRecord((store) => store.record);
  const [chosen, setChosen] = useState<Record<number, Fact[] | undefined>>({});
  const known = new Set(record.reports.map(({ id }) => id));
  const factsOf = (reading: ReportReading): Fact[] => chosen[reading.line] ?? reading.facts;
  const isOpen = (reading: ReportReading): boolean => reading.problem !== undefined && !chosen[reading.line];
  const taken = readings.filter((reading) => !isOpen(reading));
  const fresh = new Set(taken.flatMap(factsOf).flatMap((fact) => (known.has(idOf(fact)) ? [] : idOf(fact)))).size;
  const understood = (reading: ReportReading): ReactElement => {
    const choose = (facts?: Fact[]): void => setChosen({ ...chosen, [reading.line]: facts });
    if (isOpen(reading)) return <Doubt reading={reading} onChoose={choose} />;
    const ids = factsOf(reading).map(idOf);
    return (
      <>
        {ids.length > 0 && echoOf(factsOf(reading), state)}{" "}
        {ids.every((id) => known.has(id)) && (
          <Badge>
            {ids.some((id) => isStruck(record, id)) ? "Struck out earlier, and stays so" : "Entered already"}
          </Badge>
        )}
        {chosen[reading.line] && (
          <Button variant="link" onClick={() => choose()}>
            Change
          </Button>
        )}
      </>
    );
  };
  const columns: ScreenColumn<ReportReading>[] = [
    { title: "Line", numeric: true, cell: ({ line }) => line },
    { title: "As given", cell: ({ text }) => <span className="muted as-given">{text}</span> },
    { title: "Understood as", cell: understood },
  ];
  const enter = (): void => {
    addReports(taken.flatMap(factsOf));
    onEntered(taken.map(({ line }) => line));
  };
  const label = fresh === 0 && taken.length > 0 ? "Nothing is new" : `Enter ${countOf(fresh, "report")}`;
  const open = readings.length - taken.length;
  return (
    <Dialog wide title={title} onClose={onClose} action={{ label, disabled: taken.length === 0, onClick: enter }}>
      {open > 0 && (
        <Notice tone="warning">
          {countOf(open, "line is", "lines are")} not understood for certain, and will not be entered. {rest}
        </Notice>
      )}
      <DataTable
        label="How each line was understood"
        columns={columns}
        rows={readings.toSorted((a, b) => Number(a.problem === undefined) - Number(b.problem === undefined))}
        pageSize={100}
        empty="There is no report in it."
      />
    </Dialog>
  );
}
