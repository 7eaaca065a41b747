import { formatDuration } from "./format";

const MINUTE_MS = 60_000;

/** Turns a timetable's minutes into what is printed. With no start, each form is the time since the start: "+7 h 05 min". */
export interface TimetableClock {
  /** "Fri 06:15". The zone follows if the clocks have changed since the start, or are about to go back. */
  time(minutes: number): string;
  /** "Fri, Sep 12, 06:15 CDT". */
  full(minutes: number): string;
  /** "2008-09-12T06:15-05:00", for tables that programs read; empty with no start. */
  iso(minutes: number): string;
}

export function minutesBetween(start: string, time: string | Date): number {
  return (new Date(time).getTime() - Date.parse(start)) / MINUTE_MS;
}

export function instantAt(start: string, minutes: number): string {
  return new Date(Date.parse(start) + minutes * MINUTE_MS).toISOString();
}

/** Minutes are added to the instant, never to the clock's face, so midnight and daylight saving need no rule. */
export function timetableClock(start: string | null, timeZone: string): TimetableClock {
  if (start === null) {
    const elapsed = (minutes: number): string => `${minutes < 0 ? "−" : "+"}${formatDuration(Math.abs(minutes))}`;
    return { time: elapsed, full: elapsed, iso: () => "" };
  }
  const partsBy = (options: Intl.DateTimeFormatOptions): ((minutes: number) => Record<string, string>) => {
    const face = { timeZone, hour: "2-digit", minute: "2-digit", hourCycle: "h23" } as const;
    const format = new Intl.DateTimeFormat("en-US", { ...face, ...options });
    return (minutes) => {
      const parts = format.formatToParts(Math.round(Date.parse(start) / MINUTE_MS + minutes) * MINUTE_MS);
      return Object.fromEntries(parts.map(({ type, value }) => [type, value]));
    };
  };
  const named = partsBy({ weekday: "short", month: "short", day: "numeric", timeZoneName: "short" });
  const numbered = partsBy({ year: "numeric", month: "2-digit", day: "2-digit", timeZoneName: "longOffset" });
  const startZone = named(0).timeZoneName;
  const times = new Map<number, string>();
  const timeAt = (minutes: number): string => {
    const { weekday, hour, minute, timeZoneName } = named(minutes);
    const needsZone = timeZoneName !== startZone || named(minutes + 60).hour === hour;
    return `${weekday} ${hour}:${minute}${needsZone ? ` ${timeZoneName}` : ""}`;
  };
  return {
    time(minutes) {
      const whole = Math.round(minutes);
      const text = times.get(whole) ?? timeAt(whole);
      times.set(whole, text);
      return text;
    },
    full(minutes) {
      const { weekday, month, day, hour, minute, timeZoneName } = named(minutes);
      return `${weekday}, ${month} ${day}, ${hour}:${minute} ${timeZoneName}`;
    },
    iso(minutes) {
      const { year, month, day, hour, minute, timeZoneName } = numbered(minutes);
      return `${year}-${month}-${day}T${hour}:${minute}${timeZoneName.slice("GMT".length) || "Z"}`;
    },
  };
}

/** "Fri, Sep 12, 06:15 CDT". */
export function formatLocalTime(time: string, timeZone: string): string {
  return timetableClock(time, timeZone).full(0);
}

/** "Fri 06:15". */
export function formatWeekTime(time: string, timeZone: string): string {
  return timetableClock(time, timeZone).time(0);
}
