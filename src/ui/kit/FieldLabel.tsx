import type { ReactElement } from "react";
import type { TermName } from "./glossary";
import { Term } from "./Term";

/** A label that explains itself when it has a term; the control then carries its own accessible name. */
export function FieldLabel({ label, term, id }: { label: string; term?: TermName; id: string }): ReactElement {
  return (
    <span className="field-label">{term ? <Term name={term}>{label}</Term> : <label htmlFor={id}>{label}</label>}</span>
  );
}
