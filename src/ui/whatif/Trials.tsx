import { type ReactElement, useState } from "react";
import type { Column } from "../../analysis/tables/columns";
import { leftBehindColumns } from "../../analysis/tables/leftBehind";
import { describeLeft, outcomeColumns } from "../../analysis/tables/outcomes";
import { formatChange } from "../../analysis/whatif/figures";
import type { Trial, WrongForecast } from "../../analysis/whatif/forecast/wrongForecast";
import { leavesAsMany, type Outcome } from "../../analysis/whatif/outcome";
import { describeSaving, savingBetween } from "../../analysis/whatif/saving";
import { formatDollars } from "../../domain/format";
import { describeVehicles, type VehicleType } from "../../domain/vehicleType";
import type { Run } from "../../state/studies";
import { DataTable } from "../kit/DataTable";
import { Badge, Notice } from "../kit/Notice";

function describeReplanning({ kept, replanned }: Trial, vehicles: VehicleType[]): string {
  if (!leavesAsMany(kept, replanned)) {
    const left = replanned.movesEveryone ? "Moves everyone" : `Falls short by ${describeLeft(replanned)}`;
    return `${left}, with ${describeVehicles(replanned.vehicles, vehicles) || "no vehicles"}`;
  }
  const saving = savingBetween(kept, replanned);
  return saving.most < 0
    ? `Finishes soonest for ${formatDollars(-saving.dollars)} more`
    : `Saves ${describeSaving(saving)}`;
}

type Row = WrongForecast["rows"][number] & { outcome?: Outcome };

function columnsOf(today: Outcome, { inputs: { settings }, status }: Run<unknown>): Column<Row>[] {
  const pending = status === "running" ? "…" : "not planned";
  const change = ({ outcome }: Row): number | null => (outcome ? outcome.expectedCost - today.expectedCost : null);
  const [cost, ...rest] = outcomeColumns<Row>(settings);
  return [
    { title: "If instead", value: (row) => row.label },
    cost,
    {
      title: "Against today's",
      numeric: true,
      value: change,
      text: (row) => (row.outcome ? formatChange("dollars", change(row) ?? 0) : ""),
    },
    ...rest,
    {
      title: "Choosing areas and vehicles afresh",
      value: ({ trial, problem }) => (trial ? describeReplanning(trial, settings.vehicles) : (problem ?? pending)),
    },
  ];
}

export function Trials({ result, run }: { result: WrongForecast; run: Run<unknown> }): ReactElement {
  const rows = result.rows.map((row): Row => ({ ...row, outcome: row.trial?.kept }));

  const [label, setLabel] = useState<string | null>(null);
  const chosen =
    rows.find((row) => row.label === label) ?? rows.find(({ trial }) => trial?.left.length || trial?.warnings.length);
  return (
    <>
      <DataTable
        label="Other forecasts"
        columns={columnsOf(result.today, run)}
        rows={rows}
        cells={{
          "If instead": ({ trial }, plain) => (
            <>
              {plain} {trial?.warnings.length ? <Badge tone="warning">see warning</Badge> : null}
            </>
          ),
          Shortfall: ({ outcome }, plain) =>
            outcome?.movesEveryone === false ? <Badge tone="danger">{plain}</Badge> : plain,
        }}
        isSelected={(row) => row === chosen}
        onSelect={(row) => setLabel(row.label)}
      />
      {chosen?.trial && (
        <>
          <h4>The shortfall: {chosen.label}</h4>
          {chosen.trial.warnings.map((warning) => (
            <Notice key={warning} tone="warning">
              {warning}
            </Notice>
          ))}
          <DataTable
            label="The shortfall"
            columns={leftBehindColumns(run.inputs, null)}
            rows={chosen.trial.left}
            pageSize={8}
            empty="Nobody."
          />
        </>
      )}
    </>
  );
}
