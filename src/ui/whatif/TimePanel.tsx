import type { ReactElement } from "react";
import { figure, type Table } from "../../analysis/tables/columns";
import { outcomeColumns } from "../../analysis/tables/outcomes";
import { costAgainstTime, type TradeOff } from "../../analysis/whatif/curves/costOfTime";
import { formatDollars, formatDuration, formatMinutes } from "../../domain/format";
import type { Settings } from "../../domain/settings";
import { editSettings, useInputs } from "../../state/inputsStore";
import { DataTable } from "../kit/DataTable";
import { CostCurve } from "./CurveView";
import { StudyFrame } from "./StudyFrame";

function aimOf({ settings: { objective, timeAllowanceMinutes } }: TradeOff): string {
  if (objective === "cost") return "Least cost";
  return timeAllowanceMinutes === 0 ? "Finish soonest" : `Up to ${formatDuration(timeAllowanceMinutes)} later`;
}

function describeEnds(plans: TradeOff[]): string | null {
  if (plans.length < 2) return null;
  const [soonest, cheapest] = [plans[0].outcome, plans[plans.length - 1].outcome];
  const sooner = cheapest.expectedLastArrivalMinutes - soonest.expectedLastArrivalMinutes;
  if (sooner < 0.5) return "No plan was found that finishes sooner than the cheapest one.";
  const extra = soonest.expectedCost - cheapest.expectedCost;
  return `Finishing soonest shortens the expected time with no queues by ${formatDuration(sooner)}, for ${formatDollars(Math.abs(extra))} ${extra < 0 ? "less" : "more"}.`;
}

function tableOf(rows: TradeOff[], settings: Settings): Table<TradeOff> {
  const aim = { csv: "aim", title: "Aim (choose one to adopt it)", value: aimOf };
  // The arrival is what is traded here, so the screen has it first.
  const figures = outcomeColumns<TradeOff>(settings, "areas", "vehicles");
  const arrival = ({ outcome }: TradeOff): number => outcome.expectedLastArrivalMinutes;
  return { rows, columns: [aim, figure({ title: "Time with no queues" }, arrival, formatDuration), ...figures] };
}

export function TimePanel(): ReactElement {
  const { objective, timeAllowanceMinutes } = useInputs((state) => state.inputs.settings);
  const isPresent = ({ settings }: TradeOff): boolean =>
    settings.objective === objective &&
    (objective === "cost" || settings.timeAllowanceMinutes === timeAllowanceMinutes);
  return (
    <StudyFrame
      title="Cost against time"
      name="cost-against-time"
      study={costAgainstTime}
      varies={() => ["objective", "timeAllowanceMinutes"]}
      table={tableOf}
    >
      {(plans, run, isCurrent) => (
        <>
          <p className="whatif-answer">{describeEnds(plans)}</p>
          <CostCurve
            axisTitle="Expected time with no queues, minutes"
            format={formatMinutes}
            points={plans
              .map(({ outcome }) => ({ value: outcome.expectedLastArrivalMinutes, outcome }))
              .sort((a, b) => a.value - b.value)}
          />
          <DataTable<TradeOff>
            label="Cost against time"
            {...tableOf(plans, run.inputs.settings)}
            isSelected={isPresent}
            onSelect={isCurrent ? ({ settings }) => editSettings(settings) : undefined}
          />
        </>
      )}
    </StudyFrame>
  );
}
