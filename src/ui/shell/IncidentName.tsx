import type { ReactElement } from "react";
import { editInputs, useInputs } from "../../state/inputsStore";
import { TextInput } from "../kit/TextInput";

export function IncidentName(): ReactElement {
  const incident = useInputs(({ inputs }) => inputs.incident);
  return (
    <>
      <title>{`${incident.name} · Highground`}</title>
      <TextInput
        className="incident-name"
        label="Incident name"
        value={incident.name}
        onChange={(name) => editInputs({ incident: { ...incident, name } })}
      />
    </>
  );
}
