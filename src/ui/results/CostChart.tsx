import { memo, type ReactElement, useDeferredValue } from "react";
import { costByCategory, costByComponent, costByScenario } from "../../analysis/costTables";
import { formatCount, formatPercent } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { useResult } from "../../state/resultStore";
import { useSettledPlan } from "../../state/settledPlan";
import { useView } from "../../state/viewStore";
import { CostBars } from "./CostBars";

export type CostChartKind = "component" | "category" | "scenario";

const MOST_BARS = 90;
const NO_COSTS = { opening: 0, stationing: 0, ambulance: 0, ambus: 0 };

interface ChartProps {
  kind: CostChartKind;
  solved: Solved;
  scenarioId: string | null;
}

const Chart = memo(function Chart({ kind, solved, scenarioId }: ChartProps): ReactElement {
  if (kind === "component") {
    const bars = costByComponent(solved, scenarioId).map(({ component, label, cost }) => ({
      id: component,
      label,
      ...NO_COSTS,
      [component]: cost,
      total: cost,
    }));
    return <CostBars title="Cost by component" bars={bars} />;
  }
  if (kind === "category") {
    const bars = costByCategory(solved).map((row) => ({
      ...row,
      id: String(row.category),
      label: `Category ${row.category}`,
    }));
    return <CostBars title="Cost by category" bars={bars} legend />;
  }
  const all = costByScenario(solved).sort((a, b) => b.total - a.total);
  const bars = all
    .slice(0, MOST_BARS)
    .map((row) => ({ ...row, label: `${row.label} (${formatPercent(row.probability)} chance)` }));
  const which = all.length > bars.length ? `The ${bars.length} dearest of ${formatCount(all.length)}` : "All";
  return (
    <CostBars
      title="Cost by scenario"
      bars={bars}
      legend
      upright={{
        axis: `${which} scenarios, dearest first. Click a bar to show it.`,
        expected: solved.plan.expectedCost,
        selectedId: scenarioId,
        onSelect: (id) => useView.setState({ scenarioId: id }),
      }}
    />
  );
});

/** Redraws once the controls rest, and fades until then. */
export default function CostChart({ kind }: { kind: CostChartKind }): ReactElement | null {
  const solved = useDeferredValue(useSettledPlan());
  const behind = useResult((result) => result.solved !== solved);
  const scenarioId = useDeferredValue(useView((view) => (kind === "category" ? null : view.scenarioId)));
  if (!solved) return null;
  return (
    <div className="cost-chart-body" aria-busy={behind}>
      <Chart {...{ kind, solved, scenarioId }} />
    </div>
  );
}
