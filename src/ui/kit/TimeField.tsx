import { type ReactElement, useId, useState } from "react";
import { formatLocalTime } from "../../domain/timetableClock";
import { instantsShowing, wallTimeOf } from "../../domain/wallTime";
import { Button } from "./Button";
import "./field.css";

export interface TimeFieldProps {
  label: string;
  /** ISO 8601. */
  value: string | null;
  timeZone: string;
  /** Called on Enter and on leaving the box. */
  onChange: (instant: string) => void;
  /** Lets the box be emptied. */
  onClear?: () => void;
  /** A further rule: what is wrong with the time, or null. */
  check?: (instant: string) => string | null;
}

/** "CDT"; with no time yet, "CT", since the date decides whether daylight saving applies. */
function zoneName(instant: string | null, timeZone: string): string | undefined {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: instant ? "short" : "shortGeneric" });
  return format.formatToParts(instant ? new Date(instant) : undefined).find(({ type }) => type === "timeZoneName")
    ?.value;
}

/** A date and time on the clocks of the incident's zone, whatever the browser's own. */
export function TimeField({ label, value, timeZone, onChange, onClear, check }: TimeFieldProps): ReactElement {
  const id = useId();
  // A draft belongs to the value that it was typed over, so undo clears it.
  const [typed, setTyped] = useState<{ text: string; over: string | null; problem?: string } | null>(null);
  if (typed && typed.over !== value) setTyped(null);
  const shown = value === null ? "" : wallTimeOf(value, timeZone);
  const full = (instant: string): string => formatLocalTime(instant, timeZone);
  const other = instantsShowing(shown, timeZone).find((instant) => value && full(instant) !== full(value));

  const take = (instant: string, text: string): void => {
    const problem = check?.(instant);
    setTyped(problem ? { text, over: value, problem } : null);
    if (!problem) onChange(instant);
  };
  const commit = (box: HTMLInputElement): void => {
    if (!typed) return;
    const [instant] = instantsShowing(typed.text, timeZone);
    if (instant) take(instant, typed.text);
    else if (typed.text === "" && !box.validity.badInput && onClear) {
      setTyped(null);
      onClear();
    } else {
      const problem = typed.text ? "The clocks skip that time. Choose another." : "Enter a whole date and time.";
      setTyped({ ...typed, problem });
    }
  };

  return (
    <div className="field field-stacked">
      <label className="field-label" htmlFor={id}>
        {label} <span className="hint">({zoneName(value, timeZone)})</span>
      </label>
      <input
        id={id}
        type="datetime-local"
        min="1900-01-01T00:00"
        max="2199-12-31T23:59"
        aria-invalid={typed?.problem ? true : undefined}
        aria-describedby={typed?.problem ? `${id}-problem` : undefined}
        data-draft={typed ? "" : undefined}
        value={typed?.text ?? shown}
        onChange={(event) => setTyped({ text: event.target.value, over: value })}
        onBlur={(event) => commit(event.currentTarget)}
        onKeyDown={(event) => {
          if (event.key === "Enter") commit(event.currentTarget);
          if (event.key === "Escape") setTyped(null);
        }}
      />
      {typed?.problem && (
        <span id={`${id}-problem`} className="field-problem" role="alert">
          {typed.problem}
        </span>
      )}
      {other && (
        <Button variant="link" onClick={() => take(other, shown)}>
          The clocks show this time twice. Use {full(other)}
        </Button>
      )}
    </div>
  );
}
