import type { ReactElement } from "react";
import type { Inputs } from "../../domain/inputs";
import { SETTING_ROWS, type Settings } from "../../domain/settings";
import { editSettings, useInputs } from "../../state/inputsStore";
import { SelectField } from "../kit/SelectField";
import { RoadControls } from "../roads/RoadControls";
import { FleetControls } from "./FleetControls";
import { MainControls } from "./MainControls";
import { Section } from "./Section";
import { SettingGroup } from "./SettingGroup";
import { TrafficControls } from "./TrafficControls";

function SolverControls(): ReactElement {
  const { objective, model } = useInputs(({ inputs }) => inputs.settings);
  return (
    <>
      <SelectField
        label="After leaving the fewest behind"
        value={objective}
        options={[
          { value: "cost", label: "Cost least" },
          { value: "time", label: "Finish soonest" },
        ]}
        onChange={(next) => editSettings({ objective: next })}
      />
      <SelectField
        label="Formulation"
        term="published"
        value={model}
        options={[
          { value: "highground", label: "Highground's" },
          { value: "published", label: "As published (small cases)" },
        ]}
        onChange={(next) => editSettings({ model: next })}
      />
      <SettingGroup group="Aim and solver" except={objective === "time" ? [] : ["timeAllowanceMinutes"]} />
    </>
  );
}

/** The rows of one group but T_max, which is a main control, and the other settings that stand beside them. */
function valuesOf(group: string, ...others: (keyof Settings)[]): (inputs: Inputs) => unknown {
  const rows = Object.entries(SETTING_ROWS).flatMap(([name, row]) =>
    row.group === group && name !== "tMax" ? name : [],
  );
  return ({ settings }) => [...rows, ...others].map((name) => settings[name as keyof Settings]);
}

function roadValues({ roadNetwork, closures, useFerries, settings }: Inputs): unknown {
  return [roadNetwork?.files, closures, useFerries, settings.detour];
}

/** Each control reads only its own value, so a drag renders little else. */
export function PlanControls(): ReactElement {
  return (
    <>
      <section className="control-group" aria-label="Main controls">
        <MainControls />
      </section>
      <section className="control-group" aria-label="The fleet">
        <h2>The fleet</h2>
        <FleetControls />
      </section>
      <section className="control-group" aria-label="More assumptions">
        <div className="more-assumptions">
          <Section title="Trips" values={valuesOf("Trips")}>
            <SettingGroup group="Trips" />
          </Section>
          <Section title="Staging areas" values={valuesOf("Staging areas")}>
            <SettingGroup group="Staging areas" />
          </Section>
          <Section title="Roads and closures" values={roadValues}>
            <RoadControls />
          </Section>
          <Section
            title="Start and traffic"
            values={({ settings }) => [settings.startHoursBeforeLandfall, settings.congestion]}
          >
            <TrafficControls />
          </Section>
          <Section title="Aim and solver" values={valuesOf("Aim and solver", "objective", "model")}>
            <SolverControls />
          </Section>
        </div>
      </section>
    </>
  );
}
