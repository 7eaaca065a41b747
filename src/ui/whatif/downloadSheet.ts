import type { Outcome } from "../../analysis/whatif/outcome";
import type { Inputs, Solved } from "../../domain/inputs";
import { type Cell, CSV_TYPE, writeCsv } from "../../export/csv";
import { fileName } from "../../export/fileName";
import { roundTo } from "../../export/rounding";
import { download } from "../kit/download";

export interface Sheet {
  header: string[];
  rows: Cell[][];
}

const OUTCOME_COLUMNS: Record<string, (outcome: Outcome) => Cell> = {
  expected_cost_dollars: (outcome) => roundTo(outcome.expectedCost, 2),
  lower_bound_dollars: (outcome) => roundTo(outcome.lowerBound, 2),
  open_staging: (outcome) => outcome.openAreas.join("; "),
  ambuses_stationed: (outcome) => outcome.ambuses,
  ambulances_stationed: (outcome) => outcome.ambulances,
  expected_last_arrival_minutes: (outcome) => roundTo(outcome.expectedLastArrivalMinutes, 2),
  expected_patients_left: (outcome) => outcome.expectedLeft,
  most_patients_left: (outcome) => outcome.mostLeft,
};

/** The row's own cells, then the same figures for every plan. A plan that was not made has none. */
export function outcomeSheet(header: string[], rows: { cells: Cell[]; outcome: Outcome | null | undefined }[]): Sheet {
  const figures = Object.values(OUTCOME_COLUMNS);
  return {
    header: [...header, ...Object.keys(OUTCOME_COLUMNS)],
    rows: rows.map(({ cells, outcome }) => [...cells, ...figures.map((figure) => (outcome ? figure(outcome) : null))]),
  };
}

/** What in a plan is estimated or assumed, as sentences. */
export function basisOf({ inputs, threat }: Solved): string[] {
  return [
    ...(threat.estimated ? ["Flooding is an estimate."] : []),
    ...(inputs.sites.some((site) => site.countsAssumed) ? ["Patient and bed counts are assumed."] : []),
  ];
}

/** `notes` go on every row, so that they stay with the figures however the sheet is sorted or cut. */
export function downloadSheet(inputs: Inputs, name: string, { header, rows }: Sheet, notes: string[]): void {
  const tidy = (cell: Cell): Cell => (typeof cell === "number" ? roundTo(cell, 6) : cell);
  const bytes = writeCsv(
    [...header, "notes"],
    rows.map((row) => [...row.map(tidy), notes.join(" ")]),
  );
  download(fileName([inputs.incident.name, name], "csv"), bytes, CSV_TYPE);
}
