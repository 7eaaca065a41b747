import { lazy, type ReactElement, useMemo } from "react";
import { categoryTable, componentTable, scenarioTable } from "../../analysis/tables/costs";
import { useView } from "../../state/viewStore";
import { Contained } from "../kit/Contained";
import { DataTable } from "../kit/DataTable";
import type { CostChartKind } from "./CostChart";
import { Meter } from "./columns";
import { InView, type PanelProps } from "./InView";
import "../kit/chart.css";

const CostChart = lazy(() => import("./CostChart"));

function Chart({ kind }: { kind: CostChartKind }): ReactElement {
  return (
    <div className={`cost-chart cost-chart-${kind}`}>
      <Contained name="The chart">
        <CostChart kind={kind} />
      </Contained>
    </div>
  );
}

export function Costs({ solved, scenarioId }: PanelProps): ReactElement {
  const components = componentTable(solved, scenarioId);
  const categories = useMemo(() => categoryTable(solved), [solved]);
  const scenarios = useMemo(() => scenarioTable(solved), [solved]);
  const dearestFirst = useMemo(() => scenarios.rows.toSorted((a, b) => b.total - a.total), [scenarios]);
  return (
    <>
      <InView {...{ solved, scenarioId }} />
      <h3>By component</h3>
      <DataTable
        label="Cost by component"
        {...components}
        cells={{ Share: ({ share }, plain) => <Meter share={share}>{plain}</Meter> }}
      />
      {categories.rows.length > 0 && (
        <>
          <h3>By category: the cost to expect if that category comes</h3>
          <Chart kind="category" />
          <DataTable label="Cost by category" {...categories} />
        </>
      )}
      <h3>By scenario</h3>
      <Chart kind="scenario" />
      <DataTable
        label="Cost by scenario"
        rows={dearestFirst}
        rowKey={(row) => row.id}
        onSelect={(row) => useView.setState({ scenarioId: row.id === scenarioId ? null : row.id })}
        isSelected={(row) => row.id === scenarioId}
        reveal={scenarioId}
        columns={scenarios.columns}
      />
    </>
  );
}
