import { type CSSProperties, type ReactElement, useEffect, useId } from "react";
import { beginGesture, endGesture } from "../../state/inputsStore";
import { FieldLabel } from "./FieldLabel";
import type { TermName } from "./glossary";
import { NumberInput } from "./NumberInput";
import { type NumberLimits, showNumber } from "./typedNumber";
import "./slider.css";

export interface SliderProps {
  label: string;
  /** Shown in place of the label, where a heading already says the rest. */
  shortLabel?: string;
  term?: TermName;
  value: number;
  min: number;
  max: number;
  step?: number;
  unit?: string;
  /** What may be typed, where that is more than the slider reaches. */
  limits?: NumberLimits;
  /** All on one line. */
  compact?: boolean;
  disabled?: boolean;
  onChange: (value: number) => void;
  /** Takes the place of `onChange` for a number entered in the box. */
  onType?: (value: number) => void;
}

/** A slider with a box for exact entry. A whole drag, or a held key, is one step of undo. */
export function Slider(props: SliderProps): ReactElement {
  const { label, value, min, max, step = 1, unit, disabled, onChange } = props;
  const id = useId();
  const filled = max > min ? Math.min(1, Math.max(0, (value - min) / (max - min))) : 0;
  useEffect(() => endGesture, []);
  const range = (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={`${showNumber(value)} ${unit ?? ""}`.trim()}
      style={{ "--filled": filled } as CSSProperties}
      {...{ min, max, step, value, disabled }}
      onChange={(event) => onChange(event.target.valueAsNumber)}
      onPointerDown={beginGesture}
      onPointerUp={endGesture}
      onTouchEnd={endGesture}
      onKeyDown={(event) => !event.repeat && beginGesture()}
      onKeyUp={endGesture}
      onBlur={endGesture}
    />
  );
  return (
    <div className={props.compact ? "field slider slider-compact" : "field slider"}>
      <FieldLabel label={props.shortLabel ?? label} term={props.term} id={id} />
      {props.compact && range}
      <NumberInput
        {...(props.limits ?? { min, max })}
        {...{ id, label, value, step, unit, disabled }}
        onChange={props.onType ?? onChange}
      />
      {!props.compact && range}
    </div>
  );
}
