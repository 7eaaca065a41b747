import type { ReactElement, ReactNode } from "react";
import { describeAreas } from "../../analysis/tables/outcomes";
import { sameValue } from "../../analysis/whatif/compare/sameValue";
import { type CostTable, FORECAST_LABELS, type TableCell } from "../../analysis/whatif/curves/costTable";
import { countOf, formatCount, formatDollars } from "../../domain/format";
import type { Inputs } from "../../domain/inputs";
import { formatSetting } from "../../domain/settingRow";
import { editInputs, useInputs } from "../../state/inputsStore";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { Badge } from "../kit/Notice";

type Row = CostTable["rows"][number];

interface CostGridProps {
  table: CostTable;
  running: boolean;
  isCurrent: boolean;
}

function adopted(inputs: Inputs, cell: TableCell): Inputs {
  return { ...inputs, ...cell.forecast, settings: { ...inputs.settings, ...cell.settings } };
}

export function CostGrid({ table: { axes, rows }, running, isCurrent }: CostGridProps): ReactElement {
  const inputs = useInputs((state) => state.inputs);
  const describeRow = (row: Row): string =>
    (["outer", "inner"] as const)
      .map((side) => `${axes[side].quantity.label} ${formatSetting(axes[side].quantity, row[side])}`)
      .join(", ");

  const drawCell = (row: Row, column: number): ReactNode => {
    const cell = row.cells[column];
    const { outcome } = cell;
    if (!outcome) return <span className="whatif-cell hint">{cell.problem ?? (running ? "…" : "not planned")}</span>;
    return (
      <button
        type="button"
        className="whatif-cell"
        title={`Opens: ${describeAreas(outcome)}`}
        disabled={!isCurrent}
        aria-pressed={isCurrent && sameValue(inputs, adopted(inputs, cell))}
        onClick={() => editInputs(adopted(inputs, cell))}
      >
        <span className="visually-hidden">{`${describeRow(row)}, ${FORECAST_LABELS[axes.forecasts[column]]}: `}</span>
        <strong>{formatDollars(outcome.expectedCost)}</strong>
        <span className="hint">{countOf(outcome.openAreas.length, "area")}</span>
        {!outcome.movesEveryone && <Badge tone="danger">leaves up to {formatCount(outcome.mostLeft)}</Badge>}
      </button>
    );
  };
  const columns: ScreenColumn<Row>[] = [
    ...(["outer", "inner"] as const).map((side) => ({
      title: axes[side].quantity.label,
      cell: (row: Row) => formatSetting(axes[side].quantity, row[side]),
    })),
    ...axes.forecasts.map((choice, column) => ({
      title: FORECAST_LABELS[choice],
      numeric: true,
      cell: (row: Row) => drawCell(row, column),
    })),
  ];
  return (
    <div className="stack whatif-grid">
      <p className="muted">
        Each cell is a whole plan: its expected cost, and the staging areas that it opens. Choose one to adopt it.
      </p>
      <DataTable label="Expected costs" columns={columns} rows={rows} pageSize={25} />
    </div>
  );
}
