import type { Content } from "pdfmake/interfaces";
import { describeShortfall } from "../../../analysis/alerts";
import { costsOf } from "../../../analysis/costTables";
import { categoryTable, componentTable, scenarioTable } from "../../../analysis/tables/costs";
import { leftBehindTable } from "../../../analysis/tables/leftBehind";
import { receiverTable, stagingTable } from "../../../analysis/tables/sites";
import { formatCount } from "../../../domain/format";
import { dataTable } from "../tables";
import { costBars, scenarioColumns } from "./costCharts";
import type { Report } from "./report";

/** The chart and the CSV file have them all. */
const MOST_SCENARIOS = 20;

export function leftBehindPart({ solved, scenarioId, inView }: Report): Content[] {
  return [...new Set([scenarioId, null])].flatMap((id) => {
    const table = leftBehindTable(solved, id);
    if (table.rows.length === 0) return [];
    const about =
      id === null ? `${describeShortfall(solved) ?? ""} Each remedy is for the scenario that leaves the most.` : inView;
    return dataTable(table, { part: { name: "Shortfall", about }, totals: true });
  });
}

/** Only for the areas that the summary had no room for. */
export function stagingPart({ solved }: Report): Content {
  const { columns, rows } = stagingTable(solved, null);
  const part = { name: "Staging areas", about: "Every area to open." };
  return dataTable({ columns, rows: rows.filter((use) => use.open) }, { part, totals: true });
}

export function receiverPart({ solved, scenarioId, inView }: Report): Content {
  const { columns, rows } = receiverTable(solved, scenarioId);
  const involved = rows.filter((use) => use.mostPatients > 0 || use.floodChance > 0);
  const assumed = involved.some(({ site }) => site.countsAssumed) ? " Free beds are assumed unless entered." : "";
  const part = { name: "Receivers", about: inView + assumed };
  return involved.length > 0 ? dataTable({ columns, rows: involved }, { part, totals: true }) : [];
}

function below(chart: Content): Content {
  return { stack: [chart], marginTop: 8 };
}

export function costParts({ solved, scenarioId, inView }: Report): Content[] {
  const components = componentTable(solved, null).rows;
  const categories = categoryTable(solved);
  const scenarios = scenarioTable(solved);
  const bars = [
    { ...costsOf(solved, null), name: "Expected" },
    ...categories.rows.map((row) => ({ ...row, name: `Category ${row.category}` })),
  ];
  const dearest = scenarios.rows.toSorted((a, b) => b.total - a.total);
  const listed = dearest.filter(({ id }, place) => place < MOST_SCENARIOS || id === scenarioId);
  const rest = dearest.length - listed.length;
  const byCategory = {
    name: "Cost by category",
    about: "The cost to expect if that category comes.",
  };
  const byScenario = {
    name: "Cost by scenario",
    about: `The dearest come first.${rest > 0 ? ` The CSV file has the other ${formatCount(rest)}.` : ""}`,
  };
  return [
    dataTable(componentTable(solved, scenarioId), { part: { name: "Cost by component", about: inView }, totals: true }),
    categories.rows.length > 1
      ? dataTable(categories, { part: byCategory, closing: below(costBars(bars, components)) })
      : [],
    dearest.length > 1
      ? dataTable(
          { ...scenarios, rows: listed },
          {
            part: byScenario,
            closing: below(scenarioColumns(scenarios.rows, components, solved.plan.expectedCost)),
            emphasis: ({ id }) => (id === scenarioId ? "strong" : undefined),
          },
        )
      : [],
  ];
}
