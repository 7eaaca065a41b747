import type { ReactElement, ReactNode } from "react";
import type { Inputs } from "../../domain/inputs";
import type { Settings } from "../../domain/settings";
import { bundledInputs } from "../../region/bundledInputs";
import { useInputs } from "../../state/inputsStore";
import { Disclosure } from "../kit/Disclosure";
import { Badge } from "../kit/Notice";
import { BedShareControls } from "./BedShareControls";
import { FloodControls } from "./FloodControls";
import { SettingField } from "./SettingField";
import { SolverControls } from "./SolverControls";
import { TrafficControls } from "./TrafficControls";

const DEFAULTS = bundledInputs();

interface SectionProps {
  title: string;
  /** The values inside, so that a shut section can say that it differs from the defaults. */
  values: (inputs: Inputs) => unknown;
  children: ReactNode;
}

function Section({ title, values, children }: SectionProps): ReactElement {
  const changed = useInputs(({ inputs }) => JSON.stringify(values(inputs)) !== JSON.stringify(values(DEFAULTS)));
  return (
    <Disclosure title={title} note={changed && <Badge tone="accent">changed</Badge>}>
      {children}
    </Disclosure>
  );
}

function settings(...names: (keyof Settings)[]): (inputs: Inputs) => unknown {
  return (inputs) => names.map((name) => inputs.settings[name]);
}

export function MoreAssumptions(): ReactElement {
  return (
    <div className="more-assumptions">
      <Section title="Flooding" values={({ floodRule, hazard }) => [floodRule.kind, floodRule.thresholdFt, hazard]}>
        <FloodControls />
      </Section>
      <Section title="Patients and beds" values={({ bedShares }) => Object.entries(bedShares).sort()}>
        <BedShareControls />
      </Section>
      <Section
        title="Speeds and costs"
        values={settings("ambulanceMph", "ambusMph", "ambulanceCostPerHour", "ambusCostPerHour", "ambusSeats")}
      >
        <SettingField name="ambulanceMph" unit="mph" />
        <SettingField name="ambusMph" unit="mph" />
        <SettingField name="ambulanceCostPerHour" unit="$/h" step={5} />
        <SettingField name="ambusCostPerHour" unit="$/h" step={5} />
        <SettingField name="ambusSeats" unit="seats" />
      </Section>
      <Section
        title="Loading and hand-over"
        values={settings("ambusLoadMinutes", "ambulanceLoadMinutes", "handoverMinutes")}
      >
        <SettingField name="ambusLoadMinutes" label="AmBus loading, each patient" unit="min" />
        <SettingField name="ambulanceLoadMinutes" label="Ambulance loading" unit="min" />
        <SettingField name="handoverMinutes" label="Hand-over, each arrival" unit="min" />
      </Section>
      <Section
        title="Staging areas"
        values={settings("openingCost", "qMin", "ambulanceStationingCost", "ambusStationingCost")}
      >
        <SettingField name="openingCost" term="staging" unit="$" step={500} />
        <SettingField name="qMin" term="qMin" unit="vehicles" />
        <SettingField name="ambulanceStationingCost" unit="$" step={10} />
        <SettingField name="ambusStationingCost" unit="$" step={10} />
      </Section>
      <Section title="Start and traffic" values={settings("startHoursBeforeLandfall", "congestion", "detour")}>
        <TrafficControls />
      </Section>
      <Section
        title="Aim and solver"
        values={settings("objective", "timeAllowanceMinutes", "model", "gap", "timeLimitSeconds")}
      >
        <SolverControls />
      </Section>
    </div>
  );
}
