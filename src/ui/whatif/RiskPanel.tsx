import { type ReactElement, useMemo } from "react";
import { describeBasis } from "../../analysis/assumptions";
import { type Measure, measuresOf, riskFile, SPREAD_COLUMNS } from "../../analysis/tables/risk";
import { countOf, formatCount, formatDollars } from "../../domain/format";
import { useCurrentSolved } from "../../state/resultStore";
import { useSettledPlan } from "../../state/settledPlan";
import { Button } from "../kit/Button";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { Badge } from "../kit/Notice";
import { compactDollars } from "./chartStyle";
import { RiskChart } from "./RiskChart";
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

export function RiskPanel(): ReactElement {
  const solved = useSettledPlan();
  const isCurrent = useCurrentSolved() === solved;
  const all = useMemo(() => solved && measuresOf(solved), [solved]);
  // Kept between renders, so that a dragged slider does not redraw three charts.
  const charts = useMemo(
    () =>
      all
        ?.slice(0, 3)
        .map(({ spread, label, format }, index) => (
          <RiskChart key={label} title={label} spread={spread} format={index === 0 ? compactDollars : format} />
        )),
    [all],
  );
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
        <div className="whatif-charts">{charts}</div>
        <figcaption className="whatif-legend hint">
          <span data-key="line">Chance of this much or more</span>
          <span data-key="present">Expected</span>
          <span data-key="staging">90th percentile</span>
          <span data-key="limit">Worst case</span>
        </figcaption>
      </figure>
      <DataTable label="Spread over scenarios" columns={[...SPREAD_COLUMNS, WORST]} rows={measures} />
      <p className="hint">{describeBasis(solved)}</p>
    </section>
  );
}
