import { type Costs, costByCategory, costByScenario, costsOf } from "../../analysis/costTables";
import type { Solved } from "../../domain/inputs";
import { hundredths, tidyProbability } from "../rounding";
import { EXPECTED, summable, type Table, tableOf } from "./table";

const COST_COLUMNS: Record<string, (costs: Costs) => number> = {
  opening_usd: (costs) => hundredths(costs.opening),
  stationing_usd: (costs) => hundredths(costs.stationing),
  ambulance_usd: (costs) => hundredths(costs.ambulance),
  ambus_usd: (costs) => hundredths(costs.ambus),
  total_usd: (costs) => hundredths(costs.total),
};

/** The expected cost by component, then the same given each category and given the chosen scenario. */
export function costsTable(solved: Solved, scenarioId: string | null): Table {
  const rows = [
    { name: EXPECTED, probability: 1, ...costsOf(solved, null) },
    ...costByCategory(solved).map((row) => ({ ...row, name: `Category ${row.category}` })),
    ...costByScenario(solved).flatMap((row) => (row.id === scenarioId ? { ...row, name: `Scenario ${row.id}` } : [])),
  ];
  return tableOf(rows, {
    case: (row) => row.name,
    probability: (row) => tidyProbability(row.probability),
    ...COST_COLUMNS,
  });
}

/** Always every scenario: its point is to compare them. */
export function scenariosTable(solved: Solved): Table {
  return tableOf(costByScenario(solved), {
    scenario: (row) => row.id,
    description: (row) => row.label,
    category: (row) => row.category,
    probability: (row) => tidyProbability(row.probability),
    patients_moved: (row) => row.patientsMoved,
    patients_left: (row) => row.patientsLeft,
    ambulances_sent: (row) => row.ambulances,
    ambuses_sent: (row) => row.ambuses,
    last_arrival_minutes: (row) => hundredths(row.lastArrivalMinutes),
    ...COST_COLUMNS,
    weighted_total_usd: (row) => summable(row.probability * row.total),
  });
}
