import { type ReactElement, useState } from "react";
import { type Chance, DIRECTIONS, type Direction, type SpeedTide } from "../../domain/forecast";
import { useInputs } from "../../state/inputsStore";
import { DIRECTION_NAMES } from "../../storm/stormName";
import { Button } from "../kit/Button";
import { Select } from "../kit/SelectField";
import { Term } from "../kit/Term";
import { ChanceSliders } from "./ChanceSliders";
import { editForecast } from "./editForecast";

const SPEED_TIDES = (["high", "mean"] as const).flatMap((tide) =>
  [5, 10, 15, 20, 25, 35].map((speedMph): SpeedTide => ({ speedMph, tide })),
);

const directionLabel = (direction: Direction): string => `Heading ${DIRECTION_NAMES[direction]}`;
const speedTideLabel = ({ speedMph, tide }: SpeedTide): string => `${speedMph} mph, ${tide} tide`;

interface AddChoiceProps<Value> {
  title: string;
  choices: readonly Value[];
  chances: Chance<Value>[];
  label: (value: Value) => string;
  onChange: (chances: Chance<Value>[]) => void;
}

/** Adds a slider at 0%, which changes nothing until it is moved. */
function AddChoice<Value>({ title, choices, chances, label, onChange }: AddChoiceProps<Value>): ReactElement | null {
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

export function DirectionSliders(): ReactElement {
  const chances = useInputs(({ inputs }) => inputs.forecast.directions);
  const onChange = (directions: typeof chances): void => editForecast({ directions });
  return (
    <>
      <ChanceSliders
        legend={<Term name="direction">Chance of each heading</Term>}
        shortLabel={(direction) => direction.toUpperCase()}
        {...{ chances, onChange, label: directionLabel }}
      />
      <AddChoice title="Add a heading" choices={DIRECTIONS} {...{ chances, onChange, label: directionLabel }} />
    </>
  );
}

export function SpeedTideSliders(): ReactElement {
  const chances = useInputs(({ inputs }) => inputs.forecast.speedTides);
  const onChange = (speedTides: typeof chances): void => editForecast({ speedTides });
  return (
    <div className="stack speed-tides">
      <ChanceSliders
        legend={<Term name="speedTide">Chance of each speed and tide</Term>}
        shortLabel={({ speedMph, tide }) => `${speedMph} mph, ${tide}`}
        {...{ chances, onChange, label: speedTideLabel }}
      />
      <AddChoice title="Add a speed and tide" choices={SPEED_TIDES} {...{ chances, onChange, label: speedTideLabel }} />
    </div>
  );
}
