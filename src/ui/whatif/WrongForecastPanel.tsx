import type { ReactElement } from "react";
import { decisionOf } from "../../analysis/decision";
import { inFile, type Table } from "../../analysis/tables/columns";
import { outcomeColumns } from "../../analysis/tables/outcomes";
import { otherForecasts, type WrongForecast, wrongForecast } from "../../analysis/whatif/forecast/wrongForecast";
import type { Outcome } from "../../analysis/whatif/outcome";
import type { Category, Chance } from "../../domain/forecast";
import { inSentence } from "../../domain/format";
import type { Settings } from "../../domain/settings";
import { useCurrentSolved, useResult } from "../../state/resultStore";
import { useChoice } from "../../state/viewStore";
import { OwnChances } from "./OwnChances";
import { restartWith, StudyFrame } from "./StudyFrame";
import { Trials } from "./Trials";

const NAME = "wrong-forecast";

type Tried = { label: string; how: string; left?: string; warnings?: string | null; outcome?: Outcome };

function tableOf({ today, rows }: WrongForecast, settings: Settings): Table<Tried> {
  const trials = rows.flatMap(({ label, trial, problem }): Tried[] => {
    const left = trial?.left.map((row) => `${row.name}: up to ${row.patients} ${inSentence(row.className)}`).join("; ");
    return [
      { label, how: "kept", left, warnings: problem ?? trial?.warnings.join(" "), outcome: trial?.kept },
      { label, how: "chosen afresh", warnings: problem, outcome: trial?.replanned },
    ];
  });
  const own = inFile<Tried>({
    forecast: (row) => row.label,
    staging_and_vehicles: (row) => row.how,
    who_is_left: (row) => row.left ?? null,
    warnings: (row) => row.warnings ?? null,
  });
  return {
    columns: [...own, ...outcomeColumns(settings)],
    rows: [{ label: "Present forecast", how: "kept", outcome: today }, ...trials],
  };
}

export function WrongForecastPanel(): ReactElement {
  const current = useCurrentSolved();
  // A plan that is still improving may yet move its vehicles.
  const today = useResult((state) => (state.progress === null ? current : null));
  const own = useChoice<Chance<Category>[]>(NAME);
  return (
    <StudyFrame
      title="What if the forecast is wrong?"
      name={NAME}
      study={today && ((solve) => wrongForecast(solve, today, otherForecasts(today, own)))}
      table={tableOf}
      controls={<OwnChances disabled={!today} onTry={(chances) => restartWith(NAME, chances)} />}
    >
      {(result, run, isCurrent) => (
        <>
          <p>
            Today's decision stands{isCurrent && today ? `: “${decisionOf(today).sentence}”` : "."} Only the trips adapt
            to each other forecast.
          </p>
          <Trials result={result} run={run} />
        </>
      )}
    </StudyFrame>
  );
}
