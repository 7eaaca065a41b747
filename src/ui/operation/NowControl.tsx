import type { ReactElement } from "react";
import { formatLocalTime, instantAt } from "../../domain/timetableClock";
import { useInputs } from "../../state/inputsStore";
import { setExerciseTime, useIssue, useNow, useRecord } from "../../state/operation/record";
import { Button } from "../kit/Button";
import { CheckField } from "../kit/CheckField";
import { TimeField } from "../kit/TimeField";
import "./operation.css";

/** What "now" is: the real clock, or a time that stands still until it is moved by hand. */
export function NowControl(): ReactElement {
  const now = useNow();
  const byHand = useRecord(({ record }) => record.exerciseTime !== null);
  const start = useIssue()?.start;
  const timeZone = useInputs(({ inputs }) => inputs.incident.timeZone);
  const issued = useInputs(({ inputs }) => inputs.advisory?.issued);
  return (
    <>
      {byHand ? (
        <div className="time-with-button">
          <TimeField label="Now" value={now} timeZone={timeZone} onChange={setExerciseTime} />
          <Button small title="Move the clock on by one hour" onClick={() => setExerciseTime(instantAt(now, 60))}>
            +1 h
          </Button>
        </div>
      ) : (
        <p>Now: {formatLocalTime(now, timeZone)}</p>
      )}
      <CheckField
        label="Exercise: set the clock by hand"
        checked={byHand}
        onChange={(checked) => setExerciseTime(checked ? (start ?? issued ?? now) : null)}
      />
    </>
  );
}
