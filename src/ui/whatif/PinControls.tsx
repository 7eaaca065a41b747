import type { ReactElement } from "react";
import type { PinnedPlan } from "../../domain/inputs";
import { editInputs, useInputs } from "../../state/inputsStore";
import { renamePin } from "../../state/pinStore";
import { useView } from "../../state/viewStore";
import { rememberPlan } from "../../worker/solvers";
import { Button } from "../kit/Button";
import { showOnMap } from "./showOnMap";

export function PinName({ pin }: { pin: PinnedPlan }): ReactElement {
  return (
    <input
      key={pin.name}
      aria-label={`Name of ${pin.name}`}
      defaultValue={pin.name}
      maxLength={80}
      onBlur={({ target }) => {
        if (target.value.trim() && target.value !== pin.name) renamePin(pin.id, target.value);
        else target.value = pin.name;
      }}
      onKeyDown={(event) => event.key === "Enter" && event.currentTarget.blur()}
    />
  );
}

function adopt(pin: PinnedPlan): void {
  const inputs = { ...pin.inputs, incident: useInputs.getState().inputs.incident };
  rememberPlan(inputs, pin.plan);
  editInputs(inputs);
}

export function PinActions({ pin, onRemove }: { pin: PinnedPlan; onRemove: () => void }): ReactElement {
  const onMap = useView((state) => state.comparedPinId === pin.id);
  const named = <span className="visually-hidden">: {pin.name}</span>;
  return (
    <>
      <Button
        small
        aria-pressed={onMap}
        onClick={() => (onMap ? useView.setState({ comparedPinId: null }) : showOnMap({ comparedPinId: pin.id }))}
      >
        Difference on the map{named}
      </Button>
      <Button small onClick={() => adopt(pin)}>
        Adopt{named}
      </Button>
      <Button small onClick={onRemove}>
        Unpin{named}
      </Button>
    </>
  );
}
