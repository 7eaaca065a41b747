import { capitalised, formatCount, shortList } from "../../domain/format";
import { groupBy } from "../../domain/groupBy";
import type { LedgerRow } from "../../domain/operation";
import { sumOf } from "../../domain/sums";
import type { StrandedLoad } from "../../domain/timetable";
import { minutesBetween } from "../../domain/timetableClock";
import { type LedgerSum, sumOfLedger } from "../../operation/ledger";
import type { LogRow } from "../../operation/log";
import type { TimetableView, VehicleRun } from "../operation/timetableIndex";
import { describeLoad, LEDGER_PARTS } from "../operation/timetableWords";
import { type Column, figure, inFile, type Table, yesOrNo } from "./columns";
import { type Timing, timeColumns } from "./timetableColumns";

/** Every issue and report, by the time at which it was true. One that was struck out stays, and says so. */
export function logTable(view: Timing, rows: readonly LogRow[]): Table<LogRow> {
  const { start } = view.timetable;
  const entered = (row: LogRow): number | null =>
    start === null || row.entered === null ? null : minutesBetween(start, row.entered);
  const activity = ({ struck, text, details }: LogRow): string =>
    [`${struck ? "[WRONG, struck out] " : ""}${text}`, ...details].join("\n");
  const columns: Column<LogRow>[] = [
    ...inFile<LogRow>({ id: (row) => row.id, kind: (row) => row.kind }),
    ...timeColumns<LogRow>(view, { csv: "time" }, (row) => row.minutes),
    { title: "Date and time", width: 108, value: (row) => row.minutes, text: (row) => view.clock.full(row.minutes) },
    { csv: "text", title: "Notable activities", value: (row) => row.text, text: activity },
    { csv: "by", title: "Given by", width: 70, value: (row) => row.by },
    ...timeColumns<LogRow>(view, { csv: "entered", title: start === null ? undefined : "Entered" }, entered),
    ...inFile<LogRow>({ struck_out: (row) => yesOrNo(row.struck), details: (row) => row.details.join("\n") }),
  ];
  return { columns, rows };
}

type SiteLedger = LedgerSum & { name: string };

/** The four counts that add up to a row's patients. */
export function ledgerColumns<Row>(of: (row: Row) => LedgerSum): Column<Row>[] {
  return LEDGER_PARTS.map((part) =>
    figure({ title: capitalised(part), summed: true }, (row) => of(row)[part], formatCount),
  );
}

/** A row for each site, and one for all. The presumed are among those aboard. */
export function ledgerTable({ nameOf }: TimetableView, ledger: readonly LedgerRow[]): Table<SiteLedger> {
  const sites = groupBy(ledger, ({ site }) => site).map((own) => ({ name: nameOf(own[0].site), ...sumOfLedger(own) }));
  return {
    rows: sites.length > 1 ? [...sites, { name: "All", ...sumOfLedger(ledger) }] : sites,
    columns: [
      { title: "From", value: ({ name }) => name },
      ...ledgerColumns((row: SiteLedger) => row),
      figure({ title: "Presumed" }, (row) => row.presumedArrived, formatCount),
    ],
  };
}

function reliefOf({ runs }: TimetableView, { run }: StrandedLoad): VehicleRun[] {
  return runs.filter(({ relieves }) => relieves === run);
}

/** When the timetable was made, some of its patients were still in the vehicle that broke down. */
export function awaitsRelief(view: TimetableView, load: StrandedLoad): boolean {
  const failedToo = (view.timetable.stranded ?? []).filter(({ pickup }) => pickup === load.place);
  const fetched = reliefOf(view, load).filter(({ loads }) => loads < (view.timetable.now ?? 0));
  return sumOf([...fetched, ...failedToo], ({ patients }) => patients) < load.patients;
}

/** A run that failed with patients aboard, and who fetches them. */
export function describeStranded(view: TimetableView, load: StrandedLoad): string {
  const { nameOf, clock, timetable } = view;
  const relief = groupBy(reliefOf(view, load), ({ dropoff }) => dropoff).map((runs) => {
    const who = shortList([...new Set(runs.map(({ vehicle }) => vehicle))]);
    const when = [...new Set([runs[0], runs[runs.length - 1]].map(({ loads }) => clock.time(loads)))].join(" to ");
    const patients = formatCount(sumOf(runs, (run) => run.patients));
    return `Relief: ${patients} to ${nameOf(runs[0].dropoff)} by ${who} (${shortList(
      runs.map(({ id }) => id),
      3,
    )}), loading about ${when}.`;
  });
  const left = sumOf(timetable.unserved, ({ site, patients }) => (site === load.place ? patients : 0));
  return [
    `Run ${load.run} failed at ${clock.time(load.since)} with ${describeLoad(view, load)} aboard ${nameOf(load.place)}.`,
    ...relief,
    ...(left > 0 ? [`NO RELIEF YET for ${formatCount(left)}.`] : []),
  ].join(" ");
}
