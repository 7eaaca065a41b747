import type { ReactElement } from "react";
import { type Column, figure } from "../../analysis/tables/columns";
import type { Chance } from "../../domain/forecast";
import { formatPercent } from "../../domain/format";
import { DataTable } from "../kit/DataTable";
import { Meter } from "../results/columns";

export interface ChanceComparisonProps<Value> {
  title: string;
  present: readonly Chance<Value>[];
  proposed: readonly Chance<Value>[];
  label: (value: Value) => string;
}

export function ChanceComparison<Value>({
  title,
  present,
  proposed,
  label,
}: ChanceComparisonProps<Value>): ReactElement {
  const column = (heading: string, chances: readonly Chance<Value>[]): Column<string> =>
    figure(
      { title: heading },
      (name) => chances.find(({ value }) => label(value) === name)?.probability ?? 0,
      formatPercent,
    );
  const columns = [{ title, value: String }, column("Now", present), column("Proposed", proposed)];
  const names = new Set(
    [...proposed, ...present.filter(({ probability }) => probability > 0)].map(({ value }) => label(value)),
  );
  return (
    <DataTable
      label={`${title} chances`}
      columns={columns}
      rows={[...names]}
      pageSize={names.size}
      cells={{ Proposed: (name, plain) => <Meter share={Number(columns[2].value(name))}>{plain}</Meter> }}
    />
  );
}
