import { formatPatients } from "../../analysis/whatif/figures";
import type { Outcome } from "../../analysis/whatif/outcome";
import { formatCount, formatDollars, formatDuration } from "../../domain/format";
import type { Column } from "../kit/DataTable";

type Row = { outcome: Outcome };

export function describeLeft({ movesEveryone, expectedLeft, mostLeft }: Outcome): string {
  return movesEveryone ? "none" : `${formatPatients(expectedLeft)} expected, up to ${formatCount(mostLeft)}`;
}

export function describeAreas({ openAreas }: Outcome): string {
  return openAreas.join(", ") || "none";
}

export const COST: Column<Row> = {
  header: "Expected cost",
  numeric: true,
  cell: (row) => formatDollars(row.outcome.expectedCost),
};
export const AREAS: Column<Row> = { header: "Open staging areas", cell: (row) => describeAreas(row.outcome) };
export const AMBULANCES: Column<Row> = {
  header: "Ambulances",
  numeric: true,
  cell: (row) => formatCount(row.outcome.ambulances),
};
export const LEFT: Column<Row> = { header: "Patients left", numeric: true, cell: (row) => describeLeft(row.outcome) };
export const LAST_ARRIVAL: Column<Row> = {
  header: "Expected last arrival",
  numeric: true,
  cell: (row) => formatDuration(row.outcome.expectedLastArrivalMinutes),
};
