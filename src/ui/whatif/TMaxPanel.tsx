import type { ReactElement } from "react";
import type { Table } from "../../analysis/tables/columns";
import { outcomeColumns } from "../../analysis/tables/outcomes";
import type { CurvePoint } from "../../analysis/whatif/curves/curve";
import { proofAt } from "../../analysis/whatif/curves/threshold";
import { type TMaxCurve, tMaxCurve } from "../../analysis/whatif/curves/tMaxCurve";
import { settingQuantity } from "../../analysis/whatif/quantities";
import { countOf, formatDuration, formatMinutes } from "../../domain/format";
import type { Settings } from "../../domain/settings";
import { CurveView } from "./CurveView";
import { StudyFrame } from "./StudyFrame";

function describeShortest({ shortest, hopeless }: TMaxCurve): string | null {
  if (hopeless) {
    return `No T_max moves everyone: even a week leaves up to ${countOf(hopeless.mostLeft, "patient")}, for want of beds or vehicles.`;
  }
  if (!shortest) return null;
  const { value } = shortest.enough;
  const minutes = `${formatMinutes(value)}${value < 60 ? "" : ` (${formatDuration(value)})`}`;
  if (!shortest.settled) return `So far, a T_max of ${minutes} moves everyone; a shorter one may too.`;
  return shortest.proven
    ? `The shortest T_max that moves everyone is ${minutes}.`
    : `The shortest T_max found to move everyone is ${minutes}. That none shorter can is not proven.`;
}

function tableOf({ points, shortest }: TMaxCurve, settings: Settings): Table<CurvePoint> {
  return {
    rows: points,
    columns: [
      {
        csv: "t_max_minutes",
        title: "T_max, minutes",
        value: (row) => row.value,
        text: (row) => formatMinutes(row.value),
      },
      { csv: "shortest_that_moves_everyone", value: (row) => proofAt(shortest, row.value) },
      ...outcomeColumns(settings, "areas", "vehicles"),
    ],
  };
}

export function TMaxPanel(): ReactElement {
  return (
    <StudyFrame
      title="Cost against the longest allowed trip"
      name="cost-against-t-max"
      study={tMaxCurve}
      varies={() => ["tMax"]}
      table={tableOf}
    >
      {(curve, run, isCurrent) => {
        const shortest = curve.shortest?.settled ? [curve.shortest.enough.value] : [];
        return (
          <>
            <p className="whatif-answer">{describeShortest(curve)}</p>
            <CurveView
              quantity={settingQuantity("tMax")}
              axisTitle="T_max, minutes"
              format={formatMinutes}
              table={tableOf(curve, run.inputs.settings)}
              marks={shortest.map((value) => ({ look: "dashed", value, label: formatMinutes(value) }))}
              isCurrent={isCurrent}
            />
          </>
        );
      }}
    </StudyFrame>
  );
}
