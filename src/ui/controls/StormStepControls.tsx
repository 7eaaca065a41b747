import type { ReactElement } from "react";
import { assumedSiteCount } from "../../analysis/assumptions";
import type { BedShares } from "../../domain/bedShares";
import { countOf, inSentence } from "../../domain/format";
import { bedKindName } from "../../domain/patientClass";
import { useInputs } from "../../state/inputsStore";
import { editBedShares } from "../../state/siteEdits";
import { AdvisoryPanel } from "../advisory/AdvisoryPanel";
import { PlanDeadline } from "../advisory/DeadlineFacts";
import { Slider } from "../kit/Slider";
import { Term } from "../kit/Term";
import { ZoneCategories } from "../zones/ZoneControls";
import { FloodControls } from "./FloodControls";
import { Section } from "./Section";
import { StormControls } from "./StormControls";

function BedShareControls(): ReactElement {
  const shares = useInputs(({ inputs }) => inputs.bedShares);
  const assumed = useInputs(({ inputs }) => assumedSiteCount(inputs));
  const classes = useInputs(({ inputs }) => inputs.settings.classes);
  const labels: [keyof BedShares, string][] = [
    ["patients", "Beds with a patient to move"],
    ["criticalPatients", `Patients who are ${inSentence(classes[0].name)}`],
    ["freeBeds", "Beds free at a receiver"],
    ["criticalBeds", `Free beds for ${inSentence(bedKindName(classes, classes[0].beds))} care`],
  ];
  return (
    <>
      <p className="hint">
        These shares of licensed beds give the <Term name="assumed">assumed</Term> counts at {countOf(assumed, "site")}.
        Counts that you typed or imported stay as they are.
      </p>
      {labels.map(([name, label]) => (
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

export function StormStepControls(): ReactElement {
  const hasAdvisory = useInputs(({ inputs }) => inputs.advisory !== null);
  return (
    <>
      <section className="control-group" aria-label="The storm">
        <h2>The storm</h2>
        <AdvisoryPanel />
        <StormControls />
      </section>
      {hasAdvisory && (
        <section className="control-group" aria-label="The deadline">
          <h2>The deadline</h2>
          <PlanDeadline />
        </section>
      )}
      <section className="control-group" aria-label="The sites">
        <h2>The sites</h2>
        <div className="more-assumptions">
          <ZoneCategories />
          <Section title="Flooding" values={({ floodRule, hazard }) => [floodRule.kind, floodRule.thresholdFt, hazard]}>
            <FloodControls />
          </Section>
          <Section title="Assumed patients and beds" values={({ bedShares }) => Object.entries(bedShares).sort()}>
            <BedShareControls />
          </Section>
        </div>
      </section>
    </>
  );
}
