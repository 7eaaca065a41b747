import type { ReactElement } from "react";
import { countOf } from "../../domain/format";
import type { Inputs } from "../../domain/inputs";
import { editInputs, useInputs } from "../../state/inputsStore";
import { Button } from "../kit/Button";

export function Removable({ name, change }: { name: string; change: Partial<Inputs> }): ReactElement {
  return (
    <div className="field removable">
      <span className="hint">{name}</span>
      <Button small aria-label={`Remove ${name}`} onClick={() => editInputs(change)}>
        Remove
      </Button>
    </div>
  );
}

/** The flood files in use, each with a way to stop using it. */
export function ImportedData(): ReactElement {
  const surge = useInputs(({ inputs }) => inputs.surge);
  const river = useInputs(({ inputs }) => inputs.river);
  return (
    <>
      {surge.map((basin) => (
        <Removable
          key={basin.name}
          name={`SLOSH basin ${basin.name}, ${countOf(basin.grids.length, "grid")}`}
          change={{ surge: surge.filter((other) => other !== basin) }}
        />
      ))}
      {river && <Removable name={`River stages from ${river.fileName}`} change={{ river: null, hazard: "surge" }} />}
    </>
  );
}
