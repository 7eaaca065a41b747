import type { SiteCountdown } from "../../dispatch/countdown";
import { type Counts, countIn, totalOf } from "../../domain/counts";
import { formatCount, snakeCase } from "../../domain/format";
import { needsDecision, type Order, type SiteOrder } from "../../domain/order";
import { sumOf } from "../../domain/sums";
import type { Timetable } from "../../domain/timetable";
import { minutesBetween, timetableClock } from "../../domain/timetableClock";
import { MILESTONES } from "../operation/countdownWords";
import { describeChance, describePatientsOf } from "../operation/orderFigures";
import { progressOf, type SiteProgress } from "../operation/progress";
import { delaysIn, onNights } from "../operation/riskWords";
import type { TimetableView } from "../operation/timetableIndex";
import { firstToDecide, VERDICT_LABELS } from "../operation/verdictWords";
import { added, type Cell, type Column, figure, type Heading, type Table, tidyProbability } from "./columns";
import { timeColumns } from "./timetableColumns";

/** A timetable with the order that it carries out. */
export interface OrderView extends TimetableView {
  order: Order;
  countdown: SiteCountdown[];
}

interface OrderRow extends SiteOrder {
  door?: SiteProgress;
  countdown?: SiteCountdown;
}

/** For a time of the countdown, which is on the clock whether or not a start is set. */
export function instantColumn<Row>(
  { countdown, inputs }: Pick<OrderView, "countdown" | "inputs">,
  heading: Heading,
  of: (row: Row) => string | undefined,
): Column<Row> {
  const origin = countdown[0]?.gales ?? null;
  const clock = timetableClock(origin, inputs.incident.timeZone);
  const as = (format: (minutes: number) => string, row: Row): string => {
    const instant = of(row);
    return instant === undefined || origin === null ? "" : format(minutesBetween(origin, instant));
  };
  return { width: 54, ...heading, value: (row) => as(clock.iso, row), text: (row) => as(clock.time, row) };
}

/** Blank, where a 0 would only stand for a count that is not known. */
function headcount(of: (patients: Counts) => number): (row: SiteOrder) => Cell {
  return ({ site, patients }) => of(patients) || (site.countsUnknown ? null : 0);
}

export const CHANCE_COLUMN: Column<SiteOrder> = {
  csv: "flood_chance",
  title: "Chance of flooding",
  width: 50,
  numeric: true,
  value: ({ chance, notAssessed }) => (notAssessed && chance === 0 ? null : tidyProbability(chance)),
  text: describeChance,
};

export const PATIENTS_COLUMN: Column<SiteOrder> = {
  csv: "patients",
  title: "Patients",
  width: 48,
  numeric: true,
  value: headcount(totalOf),
  text: describePatientsOf,
};

/** The minute by which the site's last load has left on the stated share of nights. */
export function clearBy(timetable: Timetable, site: string): number | undefined {
  return timetable.risk?.sites.find((own) => own.site === site)?.clearMinutes.atConfidence;
}

/** Every evacuating site, the most exposed first. */
export function orderTable(view: OrderView): Table<OrderRow> {
  const { order, inputs, timetable } = view;
  const risk = delaysIn(timetable);
  const doors = new Map(progressOf(view).sites.map((door) => [door.site, door]));
  const countdowns = new Map(view.countdown.map((row) => [row.site.id, row]));
  const titleIf = (shown: boolean, title: string): string | undefined => (shown ? title : undefined);

  const time = (csv: string, title: string | undefined, key: "first" | "last" | "deadline"): Column<OrderRow>[] =>
    timeColumns(view, { csv, title }, (row) => row.door?.[key]);
  return {
    rows: order.sites.map((row) => ({ ...row, door: doors.get(row.site.id), countdown: countdowns.get(row.site.id) })),
    columns: [
      { csv: "site_id", value: ({ site }) => site.id },
      {
        csv: "site",
        title: firstToDecide(order) ? "Site" : "Ordered out",
        value: ({ site }) => view.nameOf(site.id),
        total: () => "Total",
      },
      {
        csv: "order",
        value: (row) =>
          row.verdict === "wait" ? "wait" : row.goes ? "go" : needsDecision(row) ? "undecided" : "shelter",
      },
      CHANCE_COLUMN,
      { ...PATIENTS_COLUMN, total: (rows) => formatCount(sumOf(rows, ({ patients }) => totalOf(patients))) },
      ...inputs.settings.classes.map(({ id }) => ({
        csv: `patients_${snakeCase(id)}`,
        value: headcount((patients) => countIn(patients, id)),
      })),
      figure(
        { csv: "left", title: titleIf(view.patientsLeft > 0, "Left behind"), width: 48, summed: true },
        ({ door }) => door?.left ?? 0,
        formatCount,
      ),
      ...time("first_departs", undefined, "first"),
      ...time("last_departs", titleIf(!risk, "Last departs, about"), "last"),
      ...added(
        timeColumns<OrderRow>(
          view,
          { csv: "clear_by", title: risk ? `Clear ${onNights(risk.confidence)} by` : undefined },
          (row) => clearBy(timetable, row.site.id),
        ),
      ),
      ...time("deadline", titleIf(timetable.deadlines.length > 0, "Deadline"), "deadline"),
      ...MILESTONES.map(({ time }) =>
        instantColumn<OrderRow>(
          view,
          { csv: snakeCase(time), title: titleIf(time === "latestStart" && countdowns.size > 0, "Latest start") },
          (row) => row.countdown?.[time],
        ),
      ),
      instantColumn(view, { csv: "gales" }, (row) => row.countdown?.gales),
      ...added<OrderRow>([
        {
          csv: "verdict",
          title: titleIf(firstToDecide(order) !== undefined, "Verdict"),
          width: 60,
          value: ({ verdict }) => verdict ?? null,
          text: ({ verdict, until }) =>
            until ? `Wait for no. ${until.number}` : verdict ? VERDICT_LABELS[verdict] : "",
        },
        { csv: "wait_until_advisory", value: ({ until }) => until?.number ?? null },
        instantColumn(view, { csv: "order_by" }, (row) => row.orderBy),
      ]),
    ],
  };
}
