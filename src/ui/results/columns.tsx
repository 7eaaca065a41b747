import type { ReactElement } from "react";
import { sumOf } from "../../analysis/scenarioView";
import { formatPercent } from "../../domain/format";
import type { PatientType } from "../../domain/site";
import type { Column } from "../kit/DataTable";
import { Badge } from "../kit/Notice";

export const PATIENT_LABELS: Record<PatientType, string> = { critical: "Critical", nonCritical: "Non-critical" };

export function textColumn<Row>(header: string, text: (row: Row) => string, footer?: string): Column<Row> {
  return { header, cell: text, sortBy: text, footer };
}

/** With `totalOver`, the foot of the column holds the sum of those rows. */
export function numberColumn<Row>(
  header: string,
  value: (row: Row) => number,
  format: (value: number) => string,
  totalOver?: readonly Row[],
): Column<Row> {
  const footer = totalOver && format(sumOf(totalOver, value));
  return { header, numeric: true, cell: (row) => format(value(row)), sortBy: value, footer };
}

export function floodColumn<Row extends { floodChance: number }>(
  expected: boolean,
  unknown: (row: Row) => boolean,
): Column<Row> {
  const cell = (row: Row): ReactElement | string => {
    if (row.floodChance > 0)
      return <Badge tone="warning">{expected ? formatPercent(row.floodChance) : "Floods"}</Badge>;
    if (unknown(row)) return "Not assessed";
    return expected ? "0%" : "Dry";
  };
  return {
    header: expected ? "Chance of flooding" : "Flooding",
    numeric: true,
    cell,
    sortBy: (row) => row.floodChance,
  };
}
