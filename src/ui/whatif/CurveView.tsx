import type { ReactElement } from "react";
import type { Table } from "../../analysis/tables/columns";
import { type CurvePoint, type StagingChange, stagingChanges } from "../../analysis/whatif/curves/curve";
import type { Quantity } from "../../analysis/whatif/quantities";
import { formatDollars, formatList } from "../../domain/format";
import { editSettings, useInputs } from "../../state/inputsStore";
import { useSettledPlan } from "../../state/settledPlan";
import { ChartKey, CurveChart, compactDollars, type Mark } from "../kit/CurveChart";
import { DataTable } from "../kit/DataTable";
import { Disclosure } from "../kit/Disclosure";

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

export function CostCurve({
  points,
  axisTitle,
  format,
  marks = [],
}: Pick<CurveViewProps, "axisTitle" | "format" | "marks"> & { points: CurvePoint[] }): ReactElement {
  const has = (look: Mark["look"]): boolean => marks.some((mark) => mark.look === look);
  return (
    <figure>
      <CurveChart
        label={`Expected cost against ${axisTitle}`}
        marks={marks}
        points={points.map(({ value, outcome }) => ({
          x: value,
          y: outcome.expectedCost,
          fallsShort: !outcome.movesEveryone,
        }))}
        x={{ title: axisTitle, format }}
        y={{ title: "Expected cost", format: formatDollars, tick: compactDollars }}
      />
      <ChartKey
        line="Expected cost, everyone moved"
        hollow={points.some(({ outcome }) => !outcome.movesEveryone) && "Leaves patients behind"}
        dashed={has("dashed") && "Shortest that moves everyone"}
        solid={has("solid") && "Present setting"}
        dotted={has("dotted") && "The open staging areas change"}
      />
    </figure>
  );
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
    ...(marked === null ? [] : [{ look: "solid", value: marked, label: "Now" } as const]),
    ...changes.map(({ to }, index): Mark => ({ look: "dotted", value: to, label: `${index + 1}` })),
  ];
  return (
    <>
      <CostCurve {...{ points, axisTitle, format }} marks={allMarks} />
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
      <Disclosure title="The figures; choose a row to adopt it">
        <DataTable<CurvePoint>
          label={`Cost against ${axisTitle}`}
          {...table}
          isSelected={({ value }) => value === present}
          onSelect={isCurrent ? ({ value }) => editSettings(quantity.change(settings, value)) : undefined}
          pageSize={50}
        />
      </Disclosure>
    </>
  );
}
