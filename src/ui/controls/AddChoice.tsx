import { type ReactElement, useState } from "react";
import type { Chance } from "../../domain/forecast";
import { Button } from "../kit/Button";
import { Select } from "../kit/SelectField";

export interface AddChoiceProps<Value> {
  title: string;
  choices: readonly Value[];
  chances: Chance<Value>[];
  label: (value: Value) => string;
  onChange: (chances: Chance<Value>[]) => void;
}

/** Adds a slider at 0%, which changes nothing until it is moved. */
export function AddChoice<Value>({
  title,
  choices,
  chances,
  label,
  onChange,
}: AddChoiceProps<Value>): ReactElement | null {
  const [picked, setPicked] = useState("");
  const unused = choices.filter((choice) => !chances.some(({ value }) => label(value) === label(choice)));
  const value = unused.find((choice) => label(choice) === picked) ?? unused.at(0);
  if (value === undefined) return null;
  const options = unused.map((choice) => ({ value: label(choice), label: label(choice) }));
  return (
    <div className="field add-choice">
      <Select label={`${title}: which`} value={label(value)} options={options} onChange={setPicked} />
      <Button small aria-label={title} onClick={() => onChange([...chances, { value, probability: 0 }])}>
        Add
      </Button>
    </div>
  );
}
