import { type ReactElement, useState } from "react";
import { categoryChances, withCategories } from "../../analysis/whatif/forecast/forecasts";
import { CATEGORIES, type Category, type Chance } from "../../domain/forecast";
import { sumOf } from "../../domain/sums";
import { useInputs } from "../../state/inputsStore";
import { Button } from "../kit/Button";
import { Disclosure } from "../kit/Disclosure";
import { NumberField } from "../kit/NumberField";

interface OwnChancesProps {
  disabled: boolean;
  onTry: (chances: Chance<Category>[]) => void;
}

/** Three times 33% is meant as thirds. */
const ROUNDING_PERCENT = 1;

export function OwnChances({ disabled, onTry }: OwnChancesProps): ReactElement | null {
  const inputs = useInputs((state) => state.inputs);
  const present = categoryChances(inputs);
  const [percents, setPercents] = useState(() =>
    CATEGORIES.map((category) =>
      Math.round(100 * (present?.find(({ value }) => value === category)?.probability ?? 0)),
    ),
  );
  if (!present) return null;

  const sum = sumOf(percents, (percent) => percent);
  const chances = CATEGORIES.map((value, index) => ({ value, probability: percents[index] / sum }));
  const offBy =
    Math.abs(sum - 100) > ROUNDING_PERCENT && `These add up to ${Number(sum.toFixed(2))}%. Make them add up to 100%.`;
  const problem =
    offBy || (!withCategories(inputs, chances) && "The scenario table has no storm of one of these categories.");
  return (
    <Disclosure title="Try chances of your own">
      <div className="row whatif-fields">
        {CATEGORIES.map((category, index) => (
          <NumberField
            key={category}
            label={`Try Category ${category}`}
            unit="%"
            min={0}
            max={100}
            value={percents[index]}
            onChange={(percent) => setPercents(percents.with(index, percent))}
          />
        ))}
        <Button disabled={disabled} aria-disabled={Boolean(problem)} onClick={() => problem || onTry(chances)}>
          Try these chances
        </Button>
      </div>
      <p className="hint" role="status">
        {problem}
      </p>
    </Disclosure>
  );
}
