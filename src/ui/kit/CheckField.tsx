import { type ReactElement, useId } from "react";
import { FieldLabel } from "./FieldLabel";
import type { TermName } from "./glossary";
import "./field.css";

export interface CheckFieldProps {
  label: string;
  term?: TermName;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function CheckField({ label, term, checked, onChange }: CheckFieldProps): ReactElement {
  const id = useId();
  return (
    <div className="check-field">
      <input id={id} type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      <FieldLabel label={label} id={id} />
      {term && <FieldLabel label="What is this?" term={term} id={id} />}
    </div>
  );
}
