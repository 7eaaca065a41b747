import { bundledInputs } from "../region/bundledInputs";
import { editInputs, useInputs } from "./inputsStore";
import { withBedShares } from "./siteEdits";

/** Every control goes back to its default; sites, typed counts and imported files stay. */
export function resetControls(): void {
  const { settings, forecast, floodRule, bedShares } = bundledInputs();
  editInputs({ settings, forecast, floodRule, ...withBedShares(useInputs.getState().inputs, bedShares) });
}

export function resetEverything(): void {
  editInputs(bundledInputs());
}
