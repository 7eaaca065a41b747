import { type ReactElement, useMemo } from "react";
import { describeBasis } from "../../analysis/assumptions";
import { type Measure, measuresOf, riskFile, SPREAD_COLUMNS } from "../../analysis/tables/risk";
import { exceedance } from "../../analysis/whatif/risk";
import { countOf, formatCount, formatDollars, formatPercent } from "../../domain/format";
import { useCurrentSolved } from "../../state/resultStore";
import { useSettledPlan } from "../../state/settledPlan";
import { Button } from "../kit/Button";
import { ChartKey, CurveChart, compactDollars } from "../kit/CurveChart";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { Badge } from "../kit/Notice";
import { downloadTable } from "./StudyFrame";
import { showOnMap } from "./showOnMap";

const WORST: ScreenColumn<Measure> = {
  title: "Its worst scenario",
  cell: ({ spread, label }) => (
    <Button variant="link" onClick={() => showOnMap({ scenarioId: spread.worstScenarioId })}>
      Show on the map<span className="visually-hidden">: {label}</span>
    </Button>
  ),
};

function RiskChart({ label, spread, format }: Measure): ReactElement {
  const steps = [...(spread.least > 0 ? [{ value: 0, chance: 1 }] : []), ...exceedance(spread)];
  return (
    <CurveChart
      isStepped
      label={`${label}: the chance of this much or more`}
      points={steps.map(({ value, chance }) => ({ x: value, y: chance }))}
      x={{
        title: label,
        format: (value) => `${format(value)} or more`,
        tick: format === formatDollars ? compactDollars : format,
      }}
      y={{ title: "Chance", format: formatPercent }}
      marks={[
        { value: spread.expected, look: "solid" },
        { value: spread.percentile90, look: "dotted" },
        { value: spread.worst, look: "dashed" },
      ]}
    />
  );
}

export function RiskPanel(): ReactElement {
  const solved = useSettledPlan();
  const isCurrent = useCurrentSolved() === solved;
  const all = useMemo(() => solved && measuresOf(solved), [solved]);

  if (!solved || !all) return <p className="muted">The risks appear with the first plan.</p>;
  const measures = all.filter(({ spread }, index) => index < 2 || spread.worst > 0);
  const [cost, patients] = all.map(({ spread }) => spread);
  return (
    <section className="stack" aria-label="How bad could it be?">
      <div className="row whatif-head">
        <h3>How bad could it be?</h3>
        {!isCurrent && <Badge tone="warning">Out of date</Badge>}
        <Button
          small
          disabled={!isCurrent}
          onClick={() => downloadTable(solved.inputs, "risk", riskFile(all), [describeBasis(solved)])}
        >
          Download CSV
        </Button>
      </div>
      <p className="whatif-answer">
        Nine times in ten the cost is at most {formatDollars(cost.percentile90)}; at worst it is{" "}
        {formatDollars(cost.worst)}. Nine times in ten at most {countOf(patients.percentile90, "patient")} must move; at
        worst, {formatCount(patients.worst)}.
      </p>
      <figure>
        <div className="whatif-charts">
          {all.slice(0, 3).map((measure) => (
            <RiskChart key={measure.csv} {...measure} />
          ))}
        </div>
        <ChartKey line="Chance of this much or more" solid="Expected" dotted="90th percentile" dashed="Worst case" />
      </figure>
      <DataTable label="Spread over scenarios" columns={[...SPREAD_COLUMNS, WORST]} rows={measures} />
      <p className="hint">{describeBasis(solved)}</p>
    </section>
  );
}
