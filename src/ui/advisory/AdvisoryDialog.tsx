import { type ReactElement, useMemo, useState } from "react";
import { type Column, figure } from "../../analysis/tables/columns";
import { type Chance, type Forecast, oneCategoryUp } from "../../domain/forecast";
import { formatPercent } from "../../domain/format";
import type { Advisory } from "../../domain/hazards";
import { formatLocalTime } from "../../domain/timetableClock";
import { editInputs, useInputs } from "../../state/inputsStore";
import { holdingToVerdicts } from "../../state/operation/verdicts";
import { closeAdvisoryDialog } from "../../state/viewStore";
import { describeApproach } from "../../storm/advisory/describeApproach";
import { isSameStorm } from "../../storm/advisory/proposeForecast";
import { advisoryTitle, stormsAmong, withAdvisory } from "../../storm/advisory/severalAdvisories";
import { HOUR_MS } from "../../storm/advisory/track";
import { Button } from "../kit/Button";
import { CheckField } from "../kit/CheckField";
import { DataTable } from "../kit/DataTable";
import { Dialog } from "../kit/Dialog";
import { Notice } from "../kit/Notice";
import { SelectField } from "../kit/SelectField";
import { Meter } from "../results/columns";
import { DeadlineFacts } from "./DeadlineFacts";
import { HistoryDialog } from "./HistoryDialog";
import { OwnWord } from "./OwnWord";
import { PasteDialog } from "./PasteDialog";
import { previewProposal } from "./previewProposal";
import { WhatChanged } from "./WhatChanged";

/** A new advisory comes every six hours. */
const SUPERSEDED_AFTER_MS = 7 * HOUR_MS;

interface ChanceComparisonProps<Value> {
  title: string;
  present: readonly Chance<Value>[];
  proposed: readonly Chance<Value>[];
  label: (value: Value) => string;
}

function ChanceComparison<Value>({ title, present, proposed, label }: ChanceComparisonProps<Value>): ReactElement {
  const column = (heading: string, chances: readonly Chance<Value>[]): Column<string> =>
    figure(
      { title: heading },
      (name) => chances.find(({ value }) => label(value) === name)?.probability ?? 0,
      formatPercent,
    );
  const columns = [{ title, value: String }, column("Now", present), column("Proposed", proposed)];
  const names = new Set(
    [...proposed, ...present.filter(({ probability }) => probability > 0)].map(({ value }) => label(value)),
  );
  return (
    <DataTable
      label={`${title} chances`}
      columns={columns}
      rows={[...names]}
      pageSize={names.size}
      cells={{ Proposed: (name, plain) => <Meter share={Number(columns[2].value(name))}>{plain}</Meter> }}
    />
  );
}

function ForecastComparison({ present, proposed }: Record<"present" | "proposed", Forecast>): ReactElement {
  return (
    <div className="forecast-comparison">
      <ChanceComparison title="Category" present={present.categories} proposed={proposed.categories} label={String} />
      <ChanceComparison
        title="Heading"
        present={present.directions}
        proposed={proposed.directions}
        label={(direction) => direction.toUpperCase()}
      />
      <ChanceComparison
        title="Speed and tide"
        present={present.speedTides}
        proposed={proposed.speedTides}
        label={({ speedMph, tide }) => `${speedMph} mph, ${tide}`}
      />
    </div>
  );
}

function ProposalDialog({ advisories }: { advisories: Advisory[] }): ReactElement {
  const inputs = useInputs((state) => state.inputs);
  const { timeZone } = inputs.incident;
  const [categoryUp, setCategoryUp] = useState(false);
  const [choice, setChoice] = useState(0);
  const storms = useMemo(() => stormsAmong(advisories, inputs), [advisories, inputs]);
  const { advisory, proposal } = storms[choice];

  const likely = proposal?.likely?.forecast;
  const forecast = useMemo(
    () => (likely && categoryUp ? { ...likely, categories: oneCategoryUp(likely.categories) } : likely),
    [likely, categoryUp],
  );
  const after = useMemo(
    () => holdingToVerdicts(withAdvisory(inputs, advisory, forecast ?? inputs.forecast)),
    [inputs, advisory, forecast],
  );
  const { deadline, cautions } = useMemo(() => previewProposal(inputs, after), [inputs, after]);
  const present = inputs.advisory;
  const older = present && isSameStorm(present, advisory) && advisory.issued < present.issued;
  const superseded = Date.now() - Date.parse(advisory.issued) > SUPERSEDED_AFTER_MS;
  const year = superseded
    ? ` (${advisory.issued.slice(0, 4)}). It is more than six hours old: look for a newer one`
    : "";

  const apply = (chosen: Forecast): void => {
    editInputs(holdingToVerdicts(withAdvisory(inputs, advisory, chosen)));
    closeAdvisoryDialog();
  };
  return (
    <Dialog
      wide
      title={advisoryTitle(advisory)}
      description={`Issued ${formatLocalTime(advisory.issued, timeZone)}${year}.`}
      onClose={closeAdvisoryDialog}
      footer={
        <>
          <Button onClick={closeAdvisoryDialog}>Cancel</Button>
          <Button variant={forecast ? "plain" : "primary"} onClick={() => apply(inputs.forecast)}>
            Show the track, keep my probabilities
          </Button>
          {forecast && (
            <Button variant="primary" onClick={() => apply(forecast)}>
              Accept the proposal
            </Button>
          )}
        </>
      }
    >
      {storms.length > 1 && (
        <SelectField
          label={`There are ${storms.length} storms`}
          value={String(choice)}
          options={storms.map((storm, index) => ({
            value: String(index),
            label: `${advisoryTitle(storm.advisory)} (${storm.proposal?.refusal ?? "near your sites"})`,
          }))}
          onChange={(index) => setChoice(Number(index))}
        />
      )}
      {advisory.notes?.map((note) => (
        <Notice key={note} tone="warning">
          {note}
        </Notice>
      ))}
      {older && <Notice tone="warning">This is older than advisory {present.number}, which is in use.</Notice>}
      <p className="advisory-lead">
        {proposal ? describeApproach(proposal, timeZone) : "There are no sites to set the storm against."}
        {!forecast && " No probabilities are proposed, and yours stay as they are."}
      </p>
      {[...(proposal?.notes ?? []), ...cautions].map((note) => (
        <Notice key={note} tone={cautions.includes(note) ? "warning" : "plain"}>
          {note}
        </Notice>
      ))}
      <OwnWord inputs={after} />
      {present && present.issued !== advisory.issued && <WhatChanged before={inputs} after={after} />}
      {forecast && (
        <>
          <ForecastComparison present={inputs.forecast} proposed={forecast} />
          <p className="hint">
            Estimated from the forecast and its usual errors; these are not the Hurricane Center's probabilities. Each
            scenario assumes high tide. Surge lessens away from the landfall, by an approximation that errs toward
            flooding.
          </p>
          <CheckField label="Plan one category up" checked={categoryUp} onChange={setCategoryUp} />
        </>
      )}
      {deadline ? (
        <DeadlineFacts deadline={deadline} timeZone={timeZone} />
      ) : (
        <p>34-knot wind is not likely at any evacuating site.</p>
      )}
    </Dialog>
  );
}

export default function AdvisoryDialog({
  showing,
}: {
  showing: Advisory[] | "paste" | "latest" | "history";
}): ReactElement {
  if (showing === "paste" || showing === "latest") return <PasteDialog fetching={showing === "latest"} />;
  if (showing === "history") return <HistoryDialog />;
  return <ProposalDialog key={advisoryTitle(showing[0])} advisories={showing} />;
}
