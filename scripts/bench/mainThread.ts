import type { Page } from "@playwright/test";
import { MOST_TASK_MILLISECONDS, type Row } from "./row";

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds by the clock, and on the processor. */
  dur?: number;
  tdur?: number;
  args: { name?: string };
}

/**
 * The longest main-thread task during the action. It is judged by the clock; its processor time shows how much of that
 * was the page's own work, and how much was waiting for a core.
 */
export async function mainThreadRow(work: string, page: Page, action: () => Promise<unknown>): Promise<Row> {
  const browser = page.context().browser();
  if (!browser) throw new Error("The page has no browser.");
  await browser.startTracing(page, { categories: ["toplevel"] });
  await action();
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid}/${tid}`;
  const mainThreads = new Set(events.filter(({ args }) => args.name === "CrRendererMain").map(threadOf));
  const tasks = events.filter((event) => event.name.endsWith("RunTask") && mainThreads.has(threadOf(event)));
  if (tasks.length === 0) throw new Error("The trace holds no main-thread task.");
  const longest = (time: "dur" | "tdur"): number =>
    Math.round(tasks.reduce((most, task) => Math.max(most, task[time] ?? 0), 0) / 1000);
  return {
    work,
    target: `no task over ${MOST_TASK_MILLISECONDS} ms`,
    measured: `longest ${longest("dur")} ms by the clock, ${longest("tdur")} ms on the processor`,
    met: longest("dur") <= MOST_TASK_MILLISECONDS,
  };
}
