import { type FormEvent, type ReactElement, useState } from "react";
import {
  type Axis,
  checkAxes,
  FORECAST_LABELS,
  type ForecastChoice,
  readAxisValues,
  type TableAxes,
} from "../../analysis/whatif/curves/costTable";
import { type Quantity, quantitiesOf } from "../../analysis/whatif/quantities";
import type { Settings } from "../../domain/settings";
import { useInputs } from "../../state/inputsStore";
import { Button } from "../kit/Button";
import { CheckField } from "../kit/CheckField";
import { Disclosure } from "../kit/Disclosure";
import { Notice } from "../kit/Notice";
import { Select } from "../kit/SelectField";

interface Draft {
  quantity: Quantity;
  text: string;
}

/** These shape the search or the timetable, and not the question that a plan answers. */
const NOT_AXES = /^(gap$|timeLimitSeconds$|timetableLoadMinutes )/;

/** Values to start from: the present one, with half and twice as much. */
function suggestedValues(quantity: Quantity, settings: Settings): string {
  const present = quantity.valueIn(settings) ?? 600;
  const values = present > 0 ? [present / 2, present, present * 2] : [0, quantity.max / 16, quantity.max / 8];
  const allowed = values.map((value) =>
    Math.min(quantity.max, Math.max(quantity.min, quantity.whole ? Math.round(value) : value)),
  );
  return [...new Set(allowed)].join(", ");
}

const FORECASTS: ForecastChoice[] = [1, 2, 3, "present"];
const ORDINALS = ["First", "Second"];

export function AxesForm({ axes, onChange }: { axes: TableAxes; onChange: (axes: TableAxes) => void }): ReactElement {
  const settings = useInputs(({ inputs }) => inputs.settings);
  const quantities = quantitiesOf(settings).filter(({ key }) => !NOT_AXES.test(key));
  const [drafts, setDrafts] = useState<Draft[]>(() =>
    [axes.outer, axes.inner].map(({ quantity, values }) => ({ quantity, text: values.join(", ") })),
  );
  const [forecasts, setForecasts] = useState(axes.forecasts);
  const [problem, setProblem] = useState<string | null>(null);

  const submit = (event: FormEvent): void => {
    event.preventDefault();
    try {
      const [outer, inner] = drafts.map(
        ({ quantity, text }): Axis => ({ quantity, values: readAxisValues(quantity, text) }),
      );
      checkAxes({ outer, inner, forecasts });
      setProblem(null);
      onChange({ outer, inner, forecasts });
    } catch (error) {
      setProblem((error as Error).message);
    }
  };
  const choose = (index: number, key: string): void => {
    const quantity = quantities.find((each) => each.key === key) ?? quantities[0];
    setDrafts(drafts.with(index, { quantity, text: suggestedValues(quantity, settings) }));
  };
  const toggle = (choice: ForecastChoice, checked: boolean): void =>
    setForecasts(FORECASTS.filter((each) => (each === choice ? checked : forecasts.includes(each))));

  return (
    <Disclosure title="Change the axes">
      <form className="stack" onSubmit={submit}>
        {drafts.map((draft, index) => (
          <div key={ORDINALS[index]} className="row">
            <Select
              label={`${ORDINALS[index]} setting`}
              value={draft.quantity.key}
              options={quantities.map(({ key, label }) => ({ value: key, label }))}
              onChange={(key) => choose(index, key)}
            />
            at
            <input
              aria-label={`${ORDINALS[index]} setting's values`}
              value={draft.text}
              onChange={(event) => setDrafts(drafts.with(index, { ...draft, text: event.target.value }))}
            />
          </div>
        ))}
        <div className="row whatif-fields">
          {FORECASTS.map((choice) => (
            <CheckField
              key={choice}
              label={FORECAST_LABELS[choice]}
              checked={forecasts.includes(choice)}
              onChange={(checked) => toggle(choice, checked)}
            />
          ))}
          <Button type="submit">Fill the table</Button>
        </div>
        {problem && <Notice tone="danger">{problem}</Notice>}
      </form>
    </Disclosure>
  );
}
