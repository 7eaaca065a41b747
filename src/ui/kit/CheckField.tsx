import { CircleHelp } from "lucide-react";
import { type ReactElement, useId } from "react";
import { FieldLabel } from "./FieldLabel";
import type { TermName } from "./glossary";
import { Term } from "./Term";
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
      {term && (
        <Term name={term} label={`Explain: ${label}`}>
          <CircleHelp aria-hidden />
        </Term>
      )}
    </div>
  );
}
