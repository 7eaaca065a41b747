import { type ReactElement, useMemo, useState } from "react";
import { formatLocalTime } from "../../domain/timetableClock";
import { editInputs, useInputs } from "../../state/inputsStore";
import { closeAdvisoryDialog } from "../../state/viewStore";
import { advisoryTitle, withAdvisory } from "../../storm/advisory/severalAdvisories";
import { Button } from "../kit/Button";
import { Dialog } from "../kit/Dialog";
import { SelectField } from "../kit/SelectField";
import { WhatChanged } from "./WhatChanged";

export function HistoryDialog(): ReactElement | null {
  const inputs = useInputs((state) => state.inputs);
  const kept = inputs.earlierAdvisories ?? [];
  const [index, setIndex] = useState(kept.length - 1);
  const chosen = kept.at(index);
  const before = useMemo(() => chosen && withAdvisory(inputs, chosen.advisory, chosen.forecast), [inputs, chosen]);
  if (!before) return null;

  const finish = (change: Parameters<typeof editInputs>[0]): void => {
    editInputs(change);
    closeAdvisoryDialog();
  };
  const options = kept.map(({ advisory }, value) => ({
    value: String(value),
    label: `${advisoryTitle(advisory)} (${formatLocalTime(advisory.issued, inputs.incident.timeZone)})`,
  }));
  return (
    <Dialog
      wide
      title="Changes since earlier advisories"
      description="Each advisory that you accepted is kept with its chances. Both sides are worked out for the present sites."
      onClose={closeAdvisoryDialog}
      footer={
        <>
          <Button onClick={() => finish({ earlierAdvisories: [] })}>Forget the kept advisories</Button>
          <Button onClick={() => finish(before)}>Go back to this advisory</Button>
        </>
      }
      action={{ label: "Done" }}
    >
      <SelectField
        label="Compare with"
        value={String(index)}
        options={options.toReversed()}
        onChange={(value) => setIndex(Number(value))}
      />
      <WhatChanged before={before} after={inputs} />
    </Dialog>
  );
}
