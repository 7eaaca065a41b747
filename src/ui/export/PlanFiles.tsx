import { type ReactElement, useState } from "react";
import { worstScenarioId } from "../../analysis/headline";
import { shownScenarioId } from "../../analysis/scenarioView";
import { formatPercent } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { useCurrentSolved, useResult } from "../../state/resultStore";
import { useView } from "../../state/viewStore";
import { describeScenario } from "../../storm/stormName";
import { exportPlan } from "../../worker/exportClient";
import type { PlanFile } from "../../worker/exportFiles";
import { Button, type ButtonProps } from "../kit/Button";
import { SelectField } from "../kit/SelectField";
import type { FileJob } from "./useDownload";

const TABLES: [PlanFile, string][] = [
  ["trips.csv", "Trips"],
  ["staging.csv", "Staging areas"],
  ["receivers.csv", "Receivers"],
  ["scenario-results.csv", "Scenarios"],
  ["costs.csv", "Costs"],
  ["left-behind.csv", "Left behind"],
  ["assumptions.csv", "Assumptions"],
];

const SAME_FOR_EVERY_SCENARIO: PlanFile[] = ["plan.json", "scenario-results.csv", "assumptions.csv"];

/** No scenario's ID is empty. */
const ALL = "";

function scenarioOptions(solved: Solved | null): { value: string; label: string }[] {
  const worst = solved && worstScenarioId(solved);
  const each = (solved?.threat.scenarios ?? []).map((scenario) => ({
    value: scenario.id,
    label: `${describeScenario(scenario)} (${formatPercent(scenario.probability)}${scenario.id === worst ? ", worst" : ""})`,
  }));
  return [{ value: ALL, label: "All scenarios; the PDF's map and lists show the worst" }, ...each];
}

/** The files made from a plan. All are off unless the plan answers the present inputs. */
export function PlanFiles({ start }: { start: (job: FileJob) => void }): ReactElement {
  const solved = useCurrentSolved();
  const lastSolved = useResult((state) => state.solved);
  const [picked, setPicked] = useState(useView.getState().scenarioId);
  const chosenId = lastSolved && shownScenarioId(lastSolved, picked);

  const save = (file: PlanFile): void => {
    if (!solved) return;
    const scenarioId = SAME_FOR_EVERY_SCENARIO.includes(file) ? null : chosenId;
    const options = { scenarioId, preparedAt: new Date() };
    start({ inputs: solved.inputs, file, scenarioId, write: (signal) => exportPlan(file, solved, options, signal) });
  };
  const button = (file: PlanFile, label: string, props?: ButtonProps): ReactElement => (
    <Button key={file} disabled={!solved} onClick={() => save(file)} {...props}>
      {label}
    </Button>
  );

  return (
    <>
      <SelectField
        label="Scenario to export"
        value={chosenId ?? ALL}
        options={scenarioOptions(lastSolved)}
        onChange={setPicked}
      />
      <section className="export-group">
        <h3>To sign and send</h3>
        <p className="hint">Summary, map, costs, an assignment list for each staging area, arrivals and assumptions.</p>
        <div className="row">{button("plan.pdf", "Plan (PDF)", { variant: "primary" })}</div>
      </section>
      <section className="export-group">
        <h3>For spreadsheets and maps</h3>
        <div className="row">
          {button("tables.zip", "All tables and flows (zip)")}
          {button("flows.geojson", "Flows (GeoJSON)")}
          {button("plan.json", "Plan (JSON)")}
        </div>
        <p className="hint">Or one table, as CSV:</p>
        <div className="row">
          {TABLES.map(([file, label]) => button(file, label, { small: true, "aria-label": `${label} (CSV)` }))}
        </div>
      </section>
    </>
  );
}
