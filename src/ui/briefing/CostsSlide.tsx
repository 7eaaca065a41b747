import type { ReactElement } from "react";
import { type Costs, costByCategory, costByComponent, costByScenario, costsOf } from "../../analysis/costTables";
import { headlineOf } from "../../analysis/headline";
import { riskProfile } from "../../analysis/whatif/risk";
import { formatDollars, formatPercent, shorten } from "../../domain/format";
import { costColour } from "../results/columns";
import { type Bar, Bars, Block, Figures, LONGEST_NAME, type SlideProps } from "./parts";

const MOST_SCENARIOS = 5;

export function CostsSlide({ solved }: SlideProps): ReactElement {
  const components = costByComponent(solved, null).filter(({ cost }) => cost > 0);
  const expected = costsOf(solved, null);
  const risk = riskProfile(solved);
  const moved = headlineOf(solved).expectedPatients;
  const categories = costByCategory(solved);
  const dearest = costByScenario(solved)
    .filter(({ probability }) => probability > 0)
    .sort((a, b) => b.total - a.total);
  const stacked = (id: string, name: string, costs: Costs & { probability: number }): Bar => ({
    id,
    label: `${name} (${formatPercent(costs.probability)} chance)`,
    text: formatDollars(costs.total),
    parts: components.map(({ of, kind }) => ({ size: of(costs), colour: costColour(kind) })),
  });
  return (
    <div className="slide-columns slide-large">
      <Block title="What the expected cost pays for">
        <Bars
          bars={components.map(({ kind, label, cost }) => ({
            id: label,
            label,
            text: formatDollars(cost),
            parts: [{ size: cost, colour: costColour(kind) }],
          }))}
        />
      </Block>
      {categories.length > 1 ? (
        <Block title="Expected cost if the storm is">
          <Bars bars={categories.map((costs) => stacked(`${costs.category}`, `Category ${costs.category}`, costs))} />
        </Block>
      ) : (
        <Block title="The dearest scenarios">
          <Bars
            most={MOST_SCENARIOS}
            bars={dearest.map((costs) => stacked(costs.id, shorten(costs.label, LONGEST_NAME + 10), costs))}
          />
        </Block>
      )}
      <Figures
        figures={[
          { label: "Spent whatever the storm does", value: formatDollars(expected.opening + expected.stationing) },
          { label: "Nine times in ten, at most", value: formatDollars(risk.cost.percentile90) },
          {
            label: "For each patient moved",
            value: moved > 0 ? formatDollars(expected.total / moved) : "Nobody moves",
          },
        ]}
      />
    </div>
  );
}
