import { firstDue, firstReached, type SiteCountdown } from "../../dispatch/countdown";
import { countOf, formatDuration, shorten } from "../../domain/format";
import type { Inputs } from "../../domain/inputs";
import type { Timetable } from "../../domain/timetable";
import { minutesBetween } from "../../domain/timetableClock";
import { delaysIn, onNights } from "./riskWords";

export const MILESTONES = [
  { label: "Decide by", time: "latestDecision" },
  { label: "Request by", time: "latestRequest" },
  { label: "Start by", time: "latestStart" },
] as const;

/** The countdown, in the same words on the page, the slide, the printouts and the terminal. */
export interface CountdownWords {
  /** The site that sets the start. */
  first: SiteCountdown;
  /** To decide, to request and to start, and then the first gales at any site. */
  times: { name: string; label: string; time: string }[];
  latestStart: string;
  notes: string[];
}

export const NO_GALES = "Gales are not likely at any site that is ordered out.";

/** Null if nothing counts down. `say` words an instant. */
export function countdownWords(
  rows: readonly SiteCountdown[],
  timetable: Timetable,
  say: (instant: string) => string,
): CountdownWords | null {
  const first = firstDue(rows, timetable);
  if (!first) return null;
  const { start } = timetable;
  const [reached, risk] = [firstReached(rows), delaysIn(timetable)];
  const nameOf = ({ site }: SiteCountdown): string => shorten(site.name || site.id, 60);
  const lateBy = start === null ? 0 : minutesBetween(first.latestStart, start);
  // A start that is set sooner than the latest is the one that the times count back from.
  const times = MILESTONES.map(({ label, time }) =>
    time === "latestStart" && start !== null && lateBy < 0
      ? { name: time, label: "Start", time: start }
      : { name: time, label, time: first[time] },
  );
  const keeps = timetable.risk
    ? `, which keeps every load and crew ahead of the gales${risk ? ` ${onNights(risk.confidence)}` : ""}`
    : "";
  const notes = [
    lateBy > 0 && "The start that is set is later than that.",
    `Gales may come first at ${nameOf(reached)}.`,
    rows.some((row) => row.leavesPatients) &&
      "The timetable leaves patients behind. These times allow for those who lack only time, not for those with no bed.",
  ];
  return {
    first,
    times: [...times, { name: "gales", label: "Gales from", time: reached.gales }],
    latestStart: `The latest start is ${say(first.latestStart)}${keeps}. It is set by ${nameOf(first)}, which takes ${formatDuration(first.clearMinutes)} to clear.`,
    notes: notes.flatMap((note) => note || []),
  };
}

const LONGEST_WAIT_MINUTES = 5 * 1440;

/** "in 5 h 10 min", or "passed 20 min ago". */
export function describeWait(minutes: number): string {
  const size = Math.abs(minutes);
  const span = size > LONGEST_WAIT_MINUTES ? countOf(size / 1440, "day") : formatDuration(size);
  return minutes < 0 ? `passed ${span} ago` : `in ${span}`;
}

/** For a countdown that has moved on since the timetable was issued; otherwise empty. */
export function newerAdvisoryNote({ advisory }: Inputs, issue: { inputs: Inputs } | null): string {
  if (!issue || !advisory || issue.inputs.advisory?.issued === advisory.issued) return "";
  return `These times count back from advisory ${advisory.number}, which the issued printouts do not.`;
}
