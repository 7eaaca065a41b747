import type { ReactElement, ReactNode } from "react";
import { indexOf } from "../../../analysis/operation/timetableIndex";
import { describeFact } from "../../../operation/log";
import type { OperationState } from "../../../operation/state";
import { toggleStruck } from "../../../state/operation/reports";
import { Button } from "../../kit/Button";
import { Dialog } from "../../kit/Dialog";
import { NumberField, type NumberFieldProps } from "../../kit/NumberField";
import { COUNT_LIMITS } from "../../sites/siteLimits";

const MOST_LISTED = 4;

export interface Reporting {
  state: OperationState;
  onClose(): void;
}

/** It stays empty, so that a count which agrees with the one shown in grey can be reported too. */
export function CountField({
  known,
  ...field
}: Pick<NumberFieldProps, "label" | "onChange" | "check"> & { known?: number }): ReactElement {
  return <NumberField {...COUNT_LIMITS} whole {...field} value={null} placeholder={known?.toString()} />;
}

interface ReportDialogProps extends Reporting {
  title: string;
  description: string;
  /** The IDs whose latest reports are listed. */
  subjects: string[];
  children: ReactNode;
}

/** Each field and button in it enters a report at once, which then shows at its foot. */
export function ReportDialog({ state, subjects, children, ...dialog }: ReportDialogProps): ReactElement {
  const latest = state.reports.filter(({ subject }) => subjects.includes(subject));
  latest.sort((a, b) => Date.parse(b.entered) - Date.parse(a.entered) || b.at - a.at);

  return (
    <Dialog {...dialog} action={{ label: "Done" }}>
      {/* The count is what is wanted most often, so it can be typed at once. */}
      <div className="stack report-fields" ref={focusFirstCount}>
        {children}
      </div>
      <ul className="plain-list action-list hint" aria-label="Latest reports" aria-live="polite">
        {latest.slice(0, MOST_LISTED).map((report) => (
          <li key={report.id}>
            <p>
              {indexOf(state.issue).clock.time(report.at)}: {describeFact(report, state.issue.inputs, state.issue)}
            </p>
            <Button variant="link" onClick={() => toggleStruck(report.id)}>
              Strike out
            </Button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

function focusFirstCount(fields: HTMLElement | null): void {
  fields?.querySelector<HTMLElement>(":scope > .field:first-child input")?.focus();
}
