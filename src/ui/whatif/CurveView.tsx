import type { ReactElement } from "react";
import type { Table } from "../../analysis/tables/columns";
import { type CurvePoint, type StagingChange, stagingChanges } from "../../analysis/whatif/curves/curve";
import type { Quantity } from "../../analysis/whatif/quantities";
import { formatList } from "../../domain/format";
import { editSettings, useInputs } from "../../state/inputsStore";
import { useSettledPlan } from "../../state/settledPlan";
import { DataTable } from "../kit/DataTable";
import { CostChart, type Mark } from "./CostChart";

interface CurveViewProps {
  quantity: Quantity;
  axisTitle: string;
  format: (value: number) => string;
  table: Table<CurvePoint>;
  marks?: Mark[];
  isCurrent: boolean;
}

function describeChange({ from, to, opened, closed }: StagingChange, format: (value: number) => string): string {
  const parts = [
    opened.length > 0 && `opens ${formatList(opened)}`,
    closed.length > 0 && `closes ${formatList(closed)}`,
  ];
  return `Going from ${format(from)} to ${format(to)} ${parts.filter(Boolean).join(" and ")}.`;
}

export function CurveView(props: CurveViewProps): ReactElement {
  const { quantity, axisTitle, format, table, marks = [], isCurrent } = props;
  const points = [...table.rows];
  const settings = useInputs((state) => state.inputs.settings);
  const present = quantity.valueIn(settings);
  const marked = quantity.valueIn(useSettledPlan()?.inputs.settings ?? settings);
  const changes = stagingChanges(points);
  const compared = points.filter(({ outcome }) => outcome.movesEveryone);
  const allMarks: Mark[] = [
    ...marks,
    ...(marked === null ? [] : [{ kind: "present", value: marked, label: "Now" } as const]),
    ...changes.map(({ to }, index): Mark => ({ kind: "staging", value: to, label: `${index + 1}` })),
  ];
  return (
    <>
      <CostChart {...{ points, axisTitle, format }} marks={allMarks} />
      {changes.length > 0 && (
        <ol className="whatif-list" aria-label="Changes of staging">
          {changes.map((change) => (
            <li key={change.to}>{describeChange(change, format)}</li>
          ))}
        </ol>
      )}
      {changes.length === 0 && compared.length > 1 && (
        <p>
          Every plan here that moves everyone opens the same areas:{" "}
          {formatList(compared[0].outcome.openAreas) || "none"}.
        </p>
      )}
      <details>
        <summary>The figures; choose a row to adopt it</summary>
        <DataTable<CurvePoint>
          label={`Cost against ${axisTitle}`}
          {...table}
          isSelected={({ value }) => value === present}
          onSelect={isCurrent ? ({ value }) => editSettings(quantity.change(settings, value)) : undefined}
          pageSize={50}
        />
      </details>
    </>
  );
}
