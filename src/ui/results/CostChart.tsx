import { memo, type ReactElement, useDeferredValue } from "react";
import { costByCategory, costByComponent, costByScenario } from "../../analysis/costTables";
import { formatCount, formatPercent } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { useResult } from "../../state/resultStore";
import { useSettledPlan } from "../../state/settledPlan";
import { useView } from "../../state/viewStore";
import { CostBars } from "./CostBars";

export type CostChartKind = "category" | "scenario";

const MOST_BARS = 90;

interface ChartProps {
  kind: CostChartKind;
  solved: Solved;
  scenarioId: string | null;
}

const Chart = memo(function Chart({ kind, solved, scenarioId }: ChartProps): ReactElement {
  const components = costByComponent(solved, scenarioId);

  const expected = solved.plan.expectedCost;
  if (kind === "category") {
    const bars = costByCategory(solved).map((row) => ({
      ...row,
      id: String(row.category),
      label: `Category ${row.category}`,
    }));
    return <CostBars title="Cost by category" {...{ bars, components, expected }} />;
  }
  const all = costByScenario(solved).sort((a, b) => b.total - a.total);
  const bars = all
    .slice(0, MOST_BARS)
    .map((row) => ({ ...row, label: `${row.label} (${formatPercent(row.probability)} chance)` }));
  const which = all.length > bars.length ? `The ${bars.length} dearest of ${formatCount(all.length)}` : "All";
  return (
    <CostBars
      title="Cost by scenario"
      {...{ bars, components, expected }}
      choice={{
        axis: `${which} scenarios, dearest first. Click a bar to show it.`,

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
