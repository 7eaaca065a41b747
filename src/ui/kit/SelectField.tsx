import { type ReactElement, useId } from "react";
import { FieldLabel } from "./FieldLabel";
import type { TermName } from "./glossary";
import "./field.css";

export interface SelectProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly { value: Value; label: string; disabled?: boolean }[];
  onChange: (value: Value) => void;
  id?: string;
}

/** Without a visible label. */
export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
  id,
}: SelectProps<Value>): ReactElement {
  return (
    <select id={id} aria-label={label} value={value} onChange={(event) => onChange(event.target.value as Value)}>
      {options.map((option) => (
        <option key={option.value} value={option.value} disabled={option.disabled}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

export function SelectField<Value extends string>(props: SelectProps<Value> & { term?: TermName }): ReactElement {
  const id = useId();
  return (
    <div className="field field-stacked">
      <FieldLabel label={props.label} term={props.term} id={id} />
      <Select {...props} id={id} />
    </div>
  );
}
