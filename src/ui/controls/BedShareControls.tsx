import type { ReactElement } from "react";
import { assumedSiteCount } from "../../analysis/assumptions";
import type { BedShares } from "../../domain/bedShares";
import { countOf } from "../../domain/format";
import { useInputs } from "../../state/inputsStore";
import { editBedShares } from "../../state/siteEdits";
import { Slider } from "../kit/Slider";
import { Term } from "../kit/Term";

const SHARES: [keyof BedShares, string][] = [
  ["patients", "Beds with a patient to move"],
  ["criticalPatients", "Patients who are critical"],
  ["freeBeds", "Beds free at a receiver"],
  ["criticalBeds", "Free beds for critical care"],
];

export function BedShareControls(): ReactElement {
  const shares = useInputs(({ inputs }) => inputs.bedShares);
  const assumed = useInputs(({ inputs }) => assumedSiteCount(inputs));
  return (
    <>
      <p className="hint">
        These shares of licensed beds give the <Term name="assumed">assumed</Term> counts at {countOf(assumed, "site")}.
        Counts that you typed or imported stay as they are.
      </p>
      {SHARES.map(([name, label]) => (
        <Slider
          key={name}
          label={label}
          unit="%"
          min={0}
          max={100}
          value={Number((shares[name] * 100).toFixed(4))}
          onChange={(percent) => editBedShares({ [name]: percent / 100 })}
        />
      ))}
    </>
  );
}
