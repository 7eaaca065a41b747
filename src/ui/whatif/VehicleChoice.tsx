import type { ReactElement } from "react";
import { type VehicleType, vehicleTitle } from "../../domain/vehicleType";
import { useInputs } from "../../state/inputsStore";
import { useChoice } from "../../state/viewStore";
import { Select } from "../kit/SelectField";
import { restartWith } from "./StudyFrame";

/** The type of vehicle that a study is about, and the box that chooses another. */
export function useVehicleChoice(
  study: string,
  usual: (vehicles: VehicleType[]) => VehicleType,
): [type: VehicleType, box: ReactElement] {
  const vehicles = useInputs(({ inputs }) => inputs.settings.vehicles);
  const chosen = useChoice<string>(study);
  const type = vehicles.find(({ id }) => id === chosen) ?? usual(vehicles);
  const options = vehicles.map((each) => ({ value: each.id, label: vehicleTitle(each) }));
  const box = (
    <div className="row">
      <Select label="Type of vehicle" value={type.id} options={options} onChange={(id) => restartWith(study, id)} />
      <span className="hint">The other types stay as they are.</span>
    </div>
  );
  return [type, box];
}
