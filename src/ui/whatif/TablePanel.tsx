import type { ReactElement } from "react";
import type { Table } from "../../analysis/tables/columns";
import { outcomeColumns } from "../../analysis/tables/outcomes";
import { differences } from "../../analysis/whatif/compare/differences";
import {
  type Axis,
  type CostTable,
  costTable,
  FORECAST_LABELS,
  forecastFor,
  paperAxes,
  type TableAxes,
  type TableCell,
} from "../../analysis/whatif/curves/costTable";
import { quantitiesOf } from "../../analysis/whatif/quantities";
import type { Inputs } from "../../domain/inputs";
import type { Settings } from "../../domain/settings";
import { useInputs } from "../../state/inputsStore";
import { useChoice } from "../../state/viewStore";
import { AxesForm } from "./AxesForm";
import { CostGrid } from "./CostGrid";
import { restartWith, StudyFrame } from "./StudyFrame";

const NAME = "table-of-costs";

function paperAxesFor(inputs: Inputs): TableAxes {
  const axes = paperAxes(inputs.settings);
  const cases = axes.forecasts.filter((choice) => forecastFor(inputs, choice));
  return { ...axes, forecasts: cases.length > 0 ? cases : ["present"] };
}

/** Adopting a cell changes the two settings and the forecast, and must leave the table standing. */
function variedBy({ axes, rows }: CostTable, inputs: Inputs): string[] {
  const isAColumn = rows[0].cells.some(
    ({ forecast }) => forecast && differences([inputs, { ...inputs, ...forecast }]).length === 0,
  );
  const forecast = isAColumn
    ? ["categories", "scenarioTable"]
    : axes.forecasts.includes("present")
      ? []
      : ["categories"];
  return [axes.outer.quantity.key, axes.inner.quantity.key, ...forecast];
}

type Planned = TableCell & { outer: number; inner: number; column: number };

/** The file has a row for each cell of the grid. */
function tableOf({ axes, rows }: CostTable, settings: Settings): Table<Planned> {
  return {
    rows: rows.flatMap(({ outer, inner, cells }) => cells.map((cell, column) => ({ ...cell, outer, inner, column }))),
    columns: [
      { csv: axes.outer.quantity.label, value: (row) => row.outer },
      { csv: axes.inner.quantity.label, value: (row) => row.inner },
      { csv: "forecast", value: (row) => FORECAST_LABELS[axes.forecasts[row.column]] },
      ...outcomeColumns(settings),
    ],
  };
}

export function TablePanel(): ReactElement {
  const inputs = useInputs((state) => state.inputs);
  const chosen = useChoice<TableAxes>(NAME);
  const isKnown = ({ quantity }: Axis): boolean =>
    quantitiesOf(inputs.settings).some(({ key }) => key === quantity.key);
  const axes = chosen && isKnown(chosen.outer) && isKnown(chosen.inner) ? chosen : paperAxesFor(inputs);

  return (
    <StudyFrame
      title="Table of expected costs"
      name={NAME}
      study={(solve, given) => costTable(solve, given, axes)}
      varies={(table) => (table ? variedBy(table, inputs) : [])}
      table={tableOf}
      controls={
        <AxesForm
          key={inputs.settings.vehicles.map(({ id }) => id).join()}
          axes={axes}
          onChange={(next) => restartWith(NAME, next)}
        />
      }
    >
      {(table, run, isCurrent) => <CostGrid {...{ table, isCurrent }} running={run.status === "running"} />}
    </StudyFrame>
  );
}
