import type { Forecast } from "../../domain/forecast";
import type { Inputs } from "../../domain/inputs";
import { editInputs, useInputs } from "../../state/inputsStore";

export function editForecast(change: Partial<Forecast>): void {
  editInputs({ forecast: { ...useInputs.getState().inputs.forecast, ...change } });
}

/** A scenario table, or river flooding alone, leaves the storm's chances with nothing to decide. */
export function forecastApplies({ scenarioTable, hazard }: Inputs): boolean {
  return scenarioTable === null && hazard !== "river";
}
