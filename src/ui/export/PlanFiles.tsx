import { type ReactElement, useState } from "react";
import { enoughSentence, requestHeadline } from "../../analysis/operation/answers";
import { scenarioOptions, shownScenarioId } from "../../analysis/scenarioView";
import type { Settings } from "../../domain/settings";
import { useInputs } from "../../state/inputsStore";
import { useAnswering } from "../../state/operation/inForce";
import { useCurrentSolved, usePlanState, useResult } from "../../state/resultStore";
import { useView } from "../../state/viewStore";
import { exportModel, exportPlan } from "../../worker/exportClient";
import type { ModelFormat, PlanFile } from "../../worker/exportFiles";
import { Button, type ButtonProps } from "../kit/Button";
import { Disclosure } from "../kit/Disclosure";
import { Notice } from "../kit/Notice";
import { Select, SelectField } from "../kit/SelectField";
import type { FileJob } from "./useDownload";

const MODELS: { value: Settings["model"]; label: string }[] = [
  { value: "highground", label: "Highground's model" },
  { value: "published", label: "As published" },
];

/** These are written from the present inputs, and so need no plan. */
function ModelFiles({ start }: { start: (job: FileJob) => void }): ReactElement {
  const [model, setModel] = useState(useInputs.getState().inputs.settings.model);
  const save = (format: ModelFormat): void => {
    const { inputs } = useInputs.getState();
    const chosen = { ...inputs, settings: { ...inputs.settings, model } };
    const file = `${model === "published" ? "published-model" : "model"}.${format}`;
    start({ inputs, file, about: [], write: (signal) => exportModel(format, chosen, signal) });
  };
  return (
    <>
      <p className="hint">The model, for an analyst with another solver:</p>
      <div className="row">
        <Select label="Formulation to export" value={model} options={MODELS} onChange={setModel} />
        <Button onClick={() => save("lp")}>Model (LP)</Button>
        <Button onClick={() => save("mps")}>Model (MPS)</Button>
      </div>
    </>
  );
}

const TABLES: [PlanFile, string][] = [
  ["trips.csv", "Trips"],
  ["staging.csv", "Staging areas"],
  ["receivers.csv", "Receivers"],
  ["scenario-results.csv", "Scenarios"],
  ["costs.csv", "Costs"],
  ["left-behind.csv", "Shortfall"],
  ["assumptions.csv", "Assumptions"],
];

const SAME_FOR_EVERY_SCENARIO: PlanFile[] = ["plan.json", "scenario-results.csv", "assumptions.csv"];

function PlanNotice(): ReactElement | null {
  const inputs = useInputs((state) => state.inputs);
  const failure = useResult((state) => state.failure);
  const state = usePlanState();
  if (state === "final") return null;
  if (state === "improving") {
    return (
      <Notice>The plan is still improving. A file made now holds the best one so far, and says how good it is.</Notice>
    );
  }
  return (
    <Notice tone="warning">
      {failure?.inputs === inputs
        ? `There is no plan for these inputs to export. ${failure.message}`
        : "The plan for the present inputs is not ready. Its files can be made as soon as it arrives."}
    </Notice>
  );
}

/** The files made from a plan. All are off unless the plan answers the present inputs. */
export function PlanFiles({ start }: { start: (job: FileJob) => void }): ReactElement {
  const solved = useCurrentSolved();
  const lastSolved = useResult((state) => state.solved);
  const { timetabled, unplanned } = useAnswering();
  const [picked, setPicked] = useState(useView.getState().scenarioId);
  const chosenId = lastSolved && shownScenarioId(lastSolved, picked);

  const save = (file: PlanFile): void => {
    if (!solved) return;
    const scenarioId = SAME_FOR_EVERY_SCENARIO.includes(file) ? null : chosenId;
    const request = timetabled ? [requestHeadline(timetabled), enoughSentence(timetabled, unplanned)] : undefined;
    const options = { scenarioId, preparedAt: new Date(), request };
    start({
      inputs: solved.inputs,
      file,
      about: [scenarioId ?? ""],
      write: (signal) => exportPlan(file, solved, options, signal),
    });
  };
  const button = (file: PlanFile, label: string, props?: ButtonProps): ReactElement => (
    <Button key={file} disabled={!solved} onClick={() => save(file)} {...props}>
      {label}
    </Button>
  );

  return (
    <>
      <PlanNotice />
      <SelectField
        label="Scenario to export"
        value={chosenId ?? ""}
        options={scenarioOptions(lastSolved)}
        onChange={setPicked}
      />
      <p className="hint">
        Where vehicles wait, with the map, the costs and the assumptions. Crews work from the timetable.
      </p>
      <div className="row">
        {button("plan.pdf", "Plan (PDF)", { variant: "primary" })}
        {button("tables.zip", "All tables and flows (zip)")}
      </div>
      <Disclosure title="Single files">
        <div className="row">
          {TABLES.map(([file, label]) => button(file, `${label} (CSV)`, { small: true }))}
          {button("flows.geojson", "Flows (GeoJSON)", { small: true })}
          {button("plan.json", "Plan (JSON)", { small: true })}
        </div>
        <ModelFiles start={start} />
      </Disclosure>
    </>
  );
}
