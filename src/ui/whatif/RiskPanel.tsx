import { type ReactElement, useMemo } from "react";
import { type RiskProfile, riskProfile } from "../../analysis/whatif/risk";
import { countOf, formatCount, formatDollars } from "../../domain/format";
import { useCurrentSolved } from "../../state/resultStore";
import { useSettledPlan } from "../../state/settledPlan";
import { Button } from "../kit/Button";
import { type Column, DataTable } from "../kit/DataTable";
import { Badge } from "../kit/Notice";
import { compactDollars } from "./chartStyle";
import { basisOf, downloadSheet, type Sheet } from "./downloadSheet";
import { RiskChart } from "./RiskChart";
import { showOnMap } from "./showOnMap";

interface Measure {
  name: keyof RiskProfile;
  label: string;
  format: (value: number) => string;
}

const MEASURES: Measure[] = [
  { name: "cost", label: "Cost, with opening", format: formatDollars },
  { name: "patients", label: "Patients to move", format: formatCount },
  { name: "ambulances", label: "Ambulances sent out", format: formatCount },
  { name: "left", label: "Patients left behind", format: formatCount },
];

const STATISTICS = [
  ["least", "Least"],
  ["median", "Median"],
  ["expected", "Expected"],
  ["percentile90", "90th percentile"],
  ["worst", "Worst case"],
] as const;

function sheetOf(risk: RiskProfile): Sheet {
  const values = MEASURES.map(({ name }) => new Map(risk[name].draws.map((draw) => [draw.scenarioId, draw.value])));
  return {
    header: [
      "statistic_or_scenario",
      "probability",
      "cost_dollars",
      "patients_to_move",
      "ambulances_sent",
      "patients_left",
    ],
    rows: [
      ...STATISTICS.map(([key, label]) => [label, null, ...MEASURES.map(({ name }) => risk[name][key])]),
      ...risk.cost.draws.map(({ scenarioId, probability }) => [
        scenarioId,
        probability,
        ...values.map((each) => each.get(scenarioId) ?? null),
      ]),
    ],
  };
}

function columnsOf(risk: RiskProfile): Column<Measure>[] {
  return [
    { header: "Over all scenarios", cell: ({ label }) => label },
    ...STATISTICS.map(([key, header]) => ({
      header,
      numeric: true,
      cell: ({ name, format }: Measure) => format(risk[name][key]),
    })),
    {
      header: "Its worst scenario",
      cell: ({ name, label }) => (
        <Button variant="link" onClick={() => showOnMap({ scenarioId: risk[name].worstScenarioId })}>
          Show on the map<span className="visually-hidden">: {label}</span>
        </Button>
      ),
    },
  ];
}

export function RiskPanel(): ReactElement {
  const solved = useSettledPlan();
  const isCurrent = useCurrentSolved() === solved;
  const risk = useMemo(() => solved && riskProfile(solved), [solved]);
  // Kept between renders, so that a dragged slider does not redraw three charts.
  const charts = useMemo(
    () =>
      risk &&
      MEASURES.slice(0, 3).map(({ name, label, format }) => (
        <RiskChart key={name} title={label} spread={risk[name]} format={name === "cost" ? compactDollars : format} />
      )),
    [risk],
  );
  if (!solved || !risk) return <p className="muted">The risks appear with the first plan.</p>;
  const measures = MEASURES.filter(({ name }) => name !== "left" || risk.left.worst > 0);
  return (
    <section className="stack" aria-label="How bad could it be?">
      <div className="row whatif-head">
        <h3>How bad could it be?</h3>
        {!isCurrent && <Badge tone="warning">Out of date</Badge>}
        <Button
          small
          disabled={!isCurrent}
          onClick={() => downloadSheet(solved.inputs, "risk", sheetOf(risk), basisOf(solved))}
        >
          Download CSV
        </Button>
      </div>
      <p className="whatif-answer">
        Nine times in ten the cost is at most {formatDollars(risk.cost.percentile90)}; at worst it is{" "}
        {formatDollars(risk.cost.worst)}. Nine times in ten at most {countOf(risk.ambulances.percentile90, "ambulance")}{" "}
        go out; at worst, {formatCount(risk.ambulances.worst)}.
      </p>
      <figure className="whatif-figure">
        <div className="whatif-charts">{charts}</div>
        <figcaption className="whatif-legend hint">
          <span data-key="line">Chance of this much or more</span>
          <span data-key="present">Expected</span>
          <span data-key="staging">90th percentile</span>
          <span data-key="limit">Worst case</span>
        </figcaption>
      </figure>
      <DataTable label="Spread over scenarios" columns={columnsOf(risk)} rows={measures} rowKey={({ name }) => name} />
      <p className="hint">{basisOf(solved).join(" ")}</p>
    </section>
  );
}
