import type { ReactElement } from "react";
import type { FloodRule } from "../../domain/hazards";
import { editInputs, useInputs } from "../../state/inputsStore";
import { NumberField } from "../kit/NumberField";
import { SelectField } from "../kit/SelectField";
import { Term } from "../kit/Term";
import { ImportedData } from "./ImportedData";

/** The HAND rule floods nothing at 0 ft, so each rule starts from a threshold of its own. */
const FIRST_THRESHOLD_FT: Record<FloodRule["kind"], number> = { aboveGround: 0, hand: 10 };

export function FloodControls(): ReactElement {
  const rule = useInputs(({ inputs }) => inputs.floodRule);
  const hazard = useInputs(({ inputs }) => inputs.hazard);
  const noRiver = useInputs(({ inputs }) => inputs.river === null);
  const fromTable = useInputs(({ inputs }) => inputs.scenarioTable !== null);
  return (
    <>
      {fromTable && <p className="hint">These wait while an imported table says which sites flood.</p>}
      <SelectField
        label="Hazard"
        value={hazard}
        options={[
          { value: "surge", label: "Storm surge" },
          { value: "river", label: "River flooding", disabled: noRiver },
          { value: "both", label: "Surge and rivers together", disabled: noRiver },
        ]}
        onChange={(next) => editInputs({ hazard: next })}
      />
      {noRiver && <p className="hint">Import river stages to plan for rivers.</p>}
      <SelectField
        label="Flood rule for surge"
        value={rule.kind}
        options={[
          { value: "aboveGround", label: "Water above the ground" },
          { value: "hand", label: "Height above drainage (HAND)" },
        ]}
        onChange={(kind) => editInputs({ floodRule: { kind, thresholdFt: FIRST_THRESHOLD_FT[kind] } })}
      />
      <NumberField
        label="Flood threshold"
        unit="ft"
        min={0}
        max={100}
        value={rule.thresholdFt}
        onChange={(thresholdFt) => editInputs({ floodRule: { ...rule, thresholdFt } })}
      />
      {rule.kind === "hand" ? (
        <p className="hint">
          A site floods when the surge passes the threshold and its <Term name="hand">HAND</Term> is below it.
        </p>
      ) : (
        <p className="hint">
          A site floods when the water stands more than this above its <Term name="ground">ground</Term>.
        </p>
      )}
      <ImportedData />
    </>
  );
}
