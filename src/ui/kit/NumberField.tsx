import { type ReactElement, useId } from "react";
import { FieldLabel } from "./FieldLabel";
import type { TermName } from "./glossary";
import { NumberInput, type NumberInputProps } from "./NumberInput";

export interface NumberFieldProps extends NumberInputProps {
  term?: TermName;
}

/** A label, a box for an exact number, and its unit. */
export function NumberField({ term, ...input }: NumberFieldProps): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <FieldLabel label={input.label} term={term} id={id} />
      <NumberInput id={id} {...input} />
    </div>
  );
}
