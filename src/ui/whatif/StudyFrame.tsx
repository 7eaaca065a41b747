import { type ReactElement, type ReactNode, useEffect, useMemo } from "react";
import { formatGap } from "../../analysis/decision";
import { type Column, summable, type Table } from "../../analysis/tables/columns";
import { differences } from "../../analysis/whatif/compare/differences";
import type { SolveCase, Study } from "../../analysis/whatif/study";
import { countOf, formatList } from "../../domain/format";
import type { Inputs } from "../../domain/inputs";
import type { Settings } from "../../domain/settings";
import { CSV_TYPE, tableCsv } from "../../export/csv";
import { fileName } from "../../export/fileName";
import { useInputs } from "../../state/inputsStore";
import { cancelStudy, forgetStudy, type Run, runStudy, useStudies } from "../../state/studies";
import { setChoice } from "../../state/viewStore";
import { solveInBackground } from "../../worker/solvers";
import { Button } from "../kit/Button";
import { download } from "../kit/download";
import { Notice } from "../kit/Notice";

export interface StudyFrameProps<Result, Row> {
  title: string;
  /** Of its run, and of its file unless that has its own. */
  name: string;
  file?: string;
  /** Null while it cannot begin. */
  study: ((solve: SolveCase, inputs: Inputs) => Study<Result>) | null;
  /** The inputs that the study sets for itself: a change to one of them leaves it up to date. */
  varies?: (result: Result | null) => string[];
  /** What the file holds. */
  table: (result: Result, settings: Settings) => Table<Row>;
  /** Above the answer, and `controls` below it. */
  choice?: ReactNode;
  controls?: ReactNode;
  children: (result: Result, run: Run<Result>, isCurrent: boolean) => ReactNode;
}

const MOST_CHANGES_NAMED = 3;

function statusOf({ status, plans }: Run<unknown>): string {
  if (status === "running") return `Working: ${countOf(plans, "plan")} so far`;
  return `${status === "finished" ? "Finished" : "Stopped"} after ${countOf(plans, "plan")}`;
}

function notesOf(run: Run<unknown>): string[] {
  return [
    ...(run.status === "cancelled" || run.status === "failed" ? ["Stopped before the end."] : []),
    ...(run.plans > 0 ? [`Each cost is proven within ${formatGap(run.widestGap)} of the best possible.`] : []),
    ...(run.inputs.settings.model === "published" ? ["These use Highground's model, not the published one."] : []),
    ...run.basis,
  ];
}

/** `notes` go on every row, so that they stay with the figures however the file is sorted or cut. */
export function downloadTable<Row>(inputs: Inputs, name: string, { columns, rows }: Table<Row>, notes: string[]): void {
  const tidy = (column: Column<Row>): Column<Row> => ({
    ...column,
    value(row) {
      const cell = column.value(row);
      return typeof cell === "number" ? summable(cell) : cell;
    },
  });
  const bytes = tableCsv({ rows, columns: [...columns.map(tidy), { csv: "notes", value: () => notes.join(" ") }] });
  download(fileName([inputs.incident.name, name], "csv"), bytes, CSV_TYPE);
}

/** Keeps a study's own choice, under its name, and runs it again. */
export function restartWith(study: string, choice: unknown): void {
  setChoice(study, choice);
  forgetStudy(study);
}

/** Starts a study when it is first shown, and gives it progress, Cancel, Update and a download. */
export function StudyFrame<Result, Row>(props: StudyFrameProps<Result, Row>): ReactElement {
  const { title, name, file = name, study, varies, table, choice, controls, children } = props;
  const inputs = useInputs((state) => state.inputs);
  const run = useStudies((runs) => runs[name] as Run<Result> | undefined);
  const cancel = (): void => cancelStudy(name);
  const start = (): void => {
    if (study) runStudy(name, inputs, (solve) => study(solve, inputs), solveInBackground);
  };
  useEffect(() => {
    if (!useStudies.getState()[name]) start();
  });

  const basis = run?.inputs;
  const different = useMemo(() => (basis ? differences([basis, inputs]) : []), [basis, inputs]);
  const ignored = varies?.(run?.result ?? null) ?? [];
  const changed = different.filter(({ key }) => !ignored.includes(key)).map(({ label }) => label);
  const more = changed.length > MOST_CHANGES_NAMED ? [`${changed.length - MOST_CHANGES_NAMED} more`] : [];
  const isCurrent = changed.length === 0;
  const canCancel = run?.status === "running" && isCurrent;
  const save = (): void => {
    if (run?.result) downloadTable(inputs, file, table(run.result, run.inputs.settings), notesOf(run));
  };

  return (
    <section className="stack" aria-label={title} data-study={run?.status ?? "waiting"}>
      <div className="row whatif-head">
        <h3>{title}</h3>
        {run?.status === "running" && <progress aria-label="Working" />}
        <span className="hint">{run ? statusOf(run) : "Waiting for the plan"}</span>
        <span className="visually-hidden" role="status">
          {run && run.status !== "running" && statusOf(run)}
        </span>
        <Button
          small
          variant={isCurrent ? "plain" : "primary"}
          disabled={!study && !canCancel}
          onClick={canCancel ? cancel : start}
        >
          {canCancel ? "Cancel" : isCurrent ? "Run again" : "Update"}
        </Button>
        {run?.status === "running" && !isCurrent && (
          <Button small onClick={cancel}>
            Cancel
          </Button>
        )}
        <Button small disabled={!run?.result || run.status === "running" || !isCurrent} onClick={save}>
          Download CSV
        </Button>
      </div>
      {choice}
      {!isCurrent && (
        <Notice tone="warning">
          <strong>Out of date.</strong> Changed since: {formatList([...changed.slice(0, MOST_CHANGES_NAMED), ...more])}.
        </Notice>
      )}
      {run?.failure && <Notice tone="danger">{run.failure}</Notice>}
      {run?.result && children(run.result, run, isCurrent)}
      {controls}
      {run && <p className="hint">{notesOf(run).join(" ")}</p>}
    </section>
  );
}
