import { type ReactElement, useMemo } from "react";
import { countdownWords, describeWait, NO_GALES, newerAdvisoryNote } from "../../analysis/operation/countdownWords";
import { indexOf } from "../../analysis/operation/timetableIndex";
import type { Column } from "../../analysis/tables/columns";
import { instantColumn } from "../../analysis/tables/order";
import { countdownOf, type SiteCountdown } from "../../dispatch/countdown";
import { formatWeekTime, minutesBetween } from "../../domain/timetableClock";
import { fileName } from "../../export/fileName";
import { useInputs } from "../../state/inputsStore";
import { editOperation } from "../../state/operation/order";
import { setExerciseTime, useNow } from "../../state/operation/record";
import { useVerdicts } from "../../state/operation/verdicts";
import { openAdvisoryDialog } from "../../state/viewStore";
import { Button } from "../kit/Button";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { download } from "../kit/download";
import { Badge, Notice, Working } from "../kit/Notice";
import { type TimetableProps, WithTimetable } from "../operation/WithTimetable";
import { useSiteRows } from "../results/selection";
import { Figure } from "../summary/Figures";
import "./order.css";

const PAST_STORM_MINUTES = 3 * 1440;

/** The latest times to decide, request and start, counted back from the gales at each site. */
function Times({ timetabled, state }: TimetableProps): ReactElement {
  const inputs = useInputs((each) => each.inputs);
  const siteRows = useSiteRows(({ site }: SiteCountdown) => site.id);
  const now = useNow();
  const { order } = useVerdicts();
  const rows = useMemo(() => countdownOf(inputs, timetabled.timetable), [inputs, timetabled]);
  const local = (instant: string): string => formatWeekTime(instant, inputs.incident.timeZone);
  const words = countdownWords(rows, timetabled.timetable, local);
  // A first draft has not been played under delays, so its times would be too late.
  if (state !== "issued" && !timetabled.timetable.risk) {
    return <Working>Allowing for delays…</Working>;
  }
  if (!words) return <p className="table-empty">{NO_GALES}</p>;
  const { first } = words;

  const saveCalendar = async (): Promise<void> => {
    const { countdownCalendar } = await import("../../export/calendar");
    const text = order && countdownCalendar({ inputs, timetable: timetabled.timetable }, order, new Date());
    if (text) download(fileName([inputs.incident.name, "countdown"], "ics"), text, "text/calendar");
  };
  const { nameOf } = indexOf(timetabled);
  const newer = newerAdvisoryNote(inputs, state === "issued" ? timetabled : null);

  const timeColumn = (title: string | undefined, of: (row: SiteCountdown) => string): Column<SiteCountdown> => ({
    ...instantColumn({ countdown: rows, inputs }, { title }, of),
    numeric: true,
  });
  const orderBy = new Map(order?.sites.flatMap((row) => (row.orderBy ? [[row.site.id, row.orderBy] as const] : [])));
  const columns: ScreenColumn<SiteCountdown>[] = [
    {
      title: "Site",
      cell: ({ site, leavesPatients }) => (
        <>
          {nameOf(site.id)} {leavesPatients && <Badge tone="danger">not cleared</Badge>}
        </>
      ),
      value: ({ site }) => nameOf(site.id),
    },
    timeColumn(orderBy.size > 0 ? "Order by" : undefined, (row) => orderBy.get(row.site.id) ?? row.latestStart),
    timeColumn("Latest start", (row) => row.latestStart),
    timeColumn("Gales", (row) => row.gales),
  ];
  return (
    <>
      <dl className="figures card countdown">
        {words.times.map(({ name, label, time }) => {
          const wait = minutesBetween(now, time);
          return (
            <Figure key={name} name={name} label={label} value={local(time)} alarming={wait < 0 && state !== "issued"}>
              {describeWait(wait)}
            </Figure>
          );
        })}
      </dl>
      {minutesBetween(rows[rows.length - 1].gales, now) > PAST_STORM_MINUTES && (
        <Notice>
          This storm is in the past.{" "}
          <Button variant="link" onClick={() => setExerciseTime(inputs.advisory?.issued ?? null)}>
            For an exercise, set the clock to the advisory
          </Button>
        </Notice>
      )}
      {newer && <Notice>{newer}</Notice>}
      <p className="hint">
        {[words.latestStart, ...words.notes].join(" ")}{" "}
        {state === "final" && inputs.operation.start === null && (
          <Button variant="link" onClick={() => editOperation({ start: first.latestStart })}>
            Set the start to {local(first.latestStart)}
          </Button>
        )}
      </p>
      <div className="row">
        <p className="hint">Vehicles are decided on and requested first, for the sites that wait too.</p>
        <Button small disabled={!order || (state !== "final" && state !== "issued")} onClick={saveCalendar}>
          Add to a calendar
        </Button>
      </div>
      <DataTable label="Countdown by site" {...{ columns, rows }} {...siteRows} />
    </>
  );
}

export default function Countdown(): ReactElement {
  if (useInputs(({ inputs }) => inputs.advisory !== null)) return <WithTimetable Panel={Times} />;
  return (
    <p className="table-empty">
      The countdown runs back from the gales, which come from a forecast advisory.{" "}
      <Button variant="link" onClick={() => openAdvisoryDialog("paste")}>
        Paste one
      </Button>
    </p>
  );
}
