import type { ReactElement } from "react";
import { forecastParts } from "../../analysis/assumptions";
import { sameValue } from "../../analysis/whatif/compare/sameValue";
import { type Forecast, PAPER_CASE_CATEGORIES, type PaperCase, paperForecast } from "../../domain/forecast";
import { editInputs, useInputs } from "../../state/inputsStore";
import { LandfallControls } from "../advisory/LandfallControls";
import { Button } from "../kit/Button";
import { Disclosure } from "../kit/Disclosure";
import { forecastApplies } from "./editForecast";
import { CategorySliders } from "./MainControls";
import { DirectionSliders, SpeedTideSliders } from "./TrackControls";

const exactly = (forecast: Forecast): unknown[] => forecastParts(forecast).map(({ exact }) => exact);

function CasePreset({ paperCase }: { paperCase: PaperCase }): ReactElement {
  const forecast = paperForecast(paperCase);
  const active = useInputs(({ inputs }) => sameValue(exactly(inputs.forecast), exactly(forecast)));
  const categories = PAPER_CASE_CATEGORIES[paperCase];
  return (
    <Button small aria-pressed={active} onClick={() => active || editInputs({ forecast })}>
      Case {paperCase} <small>Cat {categories.length > 1 ? `${categories[0]}–5` : 5}</small>
    </Button>
  );
}

function ImportedScenarios(): ReactElement {
  const table = useInputs(({ inputs }) => inputs.scenarioTable);
  return (
    <>
      <p className="hint">
        {table
          ? `The scenarios and their chances come from ${table.fileName}.`
          : "Only river flooding is planned for, and its scenarios are equally likely."}
      </p>
      <Button small onClick={() => editInputs(table ? { scenarioTable: null } : { hazard: "both" })}>
        {table ? "Use the storm forecast instead" : "Plan for storm surge too"}
      </Button>
    </>
  );
}

export function StormControls(): ReactElement {
  const applies = useInputs(({ inputs }) => forecastApplies(inputs));
  if (!applies) return <ImportedScenarios />;
  return (
    <>
      <fieldset className="presets presets-cases" aria-label="The paper's forecasts">
        <CasePreset paperCase={1} />
        <CasePreset paperCase={2} />
        <CasePreset paperCase={3} />
      </fieldset>
      <CategorySliders />
      <div>
        <LandfallControls />
        <Disclosure title="Heading">
          <DirectionSliders />
        </Disclosure>
        <Disclosure title="Forward speed and tide">
          <SpeedTideSliders />
        </Disclosure>
      </div>
    </>
  );
}
