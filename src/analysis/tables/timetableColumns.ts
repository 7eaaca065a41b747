import type { Timetable } from "../../domain/timetable";
import type { TimetableView } from "../operation/timetableIndex";
import type { Column, Heading } from "./columns";

/** What a column of times needs of a timetable. */
export type Timing = Pick<TimetableView, "clock" | "end"> & { timetable: Pick<Timetable, "start"> };

/** "Fri 06:15" needs the least room. A zone, a date or hours from the start need more. */
function timeWidth({ timetable, clock, end }: Timing): number {
  const isPlain = clock.time(0).length + clock.time(end).length === 2 * "Fri 06:15".length;
  return timetable.start !== null && isPlain ? 54 : 70;
}

/** People read a clock time. The file has it with its date and offset, and again in minutes from the start. */
export function timeColumns<Row>(
  view: Timing,
  { csv, ...heading }: Heading,
  of: (row: Row) => number | null | undefined,
): Column<Row>[] {
  const known = new Map<number, string>();
  const iso = (minutes: number): string => {
    const whole = Math.round(minutes);
    if (!known.has(whole)) known.set(whole, view.clock.iso(whole));
    return known.get(whole) as string;
  };
  const value = (row: Row): number | null => of(row) ?? null;
  const as = (format: (minutes: number) => string, row: Row): string => {
    const minutes = value(row);
    return minutes === null ? "" : format(minutes);
  };
  return [
    { width: timeWidth(view), ...heading, value, text: (row) => as(view.clock.time, row) },
    { csv, value: (row) => as(iso, row) },
    { csv: csv && `${csv}_minutes`, value },
  ];
}

/** A site's name, which the file gives after its ID. */
export function siteColumns<Row>({ nameOf }: TimetableView, heading: Heading, of: (row: Row) => string): Column<Row>[] {
  return [
    { csv: heading.csv && `${heading.csv}_id`, value: of },
    { ...heading, value: (row) => nameOf(of(row)) },
  ];
}
