import type { ReactElement } from "react";
import { figure, type Table } from "../../analysis/tables/columns";
import { outcomeColumns } from "../../analysis/tables/outcomes";
import { costOfWaiting, type Wait } from "../../analysis/whatif/curves/costOfTime";
import { formatChange } from "../../analysis/whatif/figures";
import { leavesAsMany } from "../../analysis/whatif/outcome";
import { formatDollars, formatDuration, formatExpected } from "../../domain/format";
import type { CongestionStep, Settings } from "../../domain/settings";
import { editSettings, useInputs } from "../../state/inputsStore";
import { forgetStudy } from "../../state/studies";
import { Button } from "../kit/Button";
import { DataTable } from "../kit/DataTable";
import { Term } from "../kit/Term";
import { StudyFrame } from "./StudyFrame";

const NAME = "cost-of-waiting";

/** Made up, to show what the setting does: roads slow from three hours after the start. */
function exampleCongestion(start: number): CongestionStep[] {
  const steps = [
    { hoursBeforeLandfall: start - 3, factor: 1.25 },
    { hoursBeforeLandfall: start - 12, factor: 1.5 },
    { hoursBeforeLandfall: start - 24, factor: 2 },
  ];
  return steps.filter((step) => step.hoursBeforeLandfall >= 0);
}

function describeWait([now, later]: Wait[]): string | null {
  if (now.startHoursBeforeLandfall < 6) return "Landfall is under six hours from the start: there is no time to wait.";
  if (!later) return null;
  const [before, after] = [now.outcome, later.outcome];
  const late = later.minutesToSpare < 0 ? " Patients could still be on the road at landfall." : "";
  if (!leavesAsMany(before, after)) {
    const more = after.expectedLeft - before.expectedLeft;
    return `Waiting six more hours leaves ${formatExpected(Math.abs(more))} ${more < 0 ? "fewer" : "more"} patients behind, on average.${late}`;
  }
  const extra = Math.round(after.expectedCost - before.expectedCost);
  const cost = extra === 0 ? "costs no more" : `costs ${formatDollars(Math.abs(extra))} ${extra < 0 ? "less" : "more"}`;
  const arrival = 6 * 60 + after.expectedLastArrivalMinutes - before.expectedLastArrivalMinutes;
  return `Waiting six more hours ${cost}, and the last patient is expected ${formatDuration(Math.abs(arrival))} ${arrival < 0 ? "sooner" : "later"}.${late}`;
}

function tableOf(rows: Wait[], settings: Settings): Table<Wait> {
  const [{ outcome: now }] = rows;
  return {
    rows,
    columns: [
      {
        csv: "hours_waited",
        title: "Start",
        value: (wait) => wait.hoursWaited,
        text: (wait) => (wait.hoursWaited === 0 ? "As planned" : `${wait.hoursWaited} h later`),
      },
      figure(
        { csv: "start_hours_before_landfall", title: "Before landfall" },
        (wait) => wait.startHoursBeforeLandfall,
        (hours) => `${hours} h`,
      ),
      { csv: "minutes_to_spare_at_worst", value: (wait) => wait.minutesToSpare },
      ...outcomeColumns<Wait>(settings, "arrival"),
      {
        title: "Extra cost",
        numeric: true,
        value: ({ outcome }) => outcome.expectedCost - now.expectedCost,
        text: ({ outcome }) =>
          leavesAsMany(now, outcome)
            ? formatChange("dollars", outcome.expectedCost - now.expectedCost)
            : "not comparable",
      },
    ],
  };
}

function tryExample(): void {
  editSettings({ congestion: exampleCongestion(useInputs.getState().inputs.settings.startHoursBeforeLandfall) });
  forgetStudy(NAME);
}

export function WaitingPanel(): ReactElement {
  return (
    <StudyFrame title="What waiting costs" name={NAME} study={costOfWaiting} table={tableOf}>
      {(waits, run, isCurrent) => (
        <>
          <p className="whatif-answer">{describeWait(waits)}</p>
          {run.inputs.settings.congestion.length === 0 && (
            <p>
              No <Term name="congestion">congestion</Term> is set, so roads are assumed clear at every hour. Set your
              own under Start and traffic, or{" "}
              <Button variant="link" disabled={!isCurrent} onClick={tryExample}>
                set a made-up slowdown
              </Button>{" "}
              to see its effect.
            </p>
          )}
          <DataTable label="Later starts" {...tableOf(waits, run.inputs.settings)} />
          <p className="hint">
            These allow for no queues and no gales. The latest safe start is in the Countdown, under Order.
          </p>
        </>
      )}
    </StudyFrame>
  );
}
