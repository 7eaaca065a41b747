import { chromium } from "@playwright/test";
import { chromiumLaunchOptions } from "../chromium";
import { MOST_TASK_MILLISECONDS, type Row } from "./row";

const MOST_SECONDS = 3;
const RUNS = 3;

const WATCH_LONG_TASKS = `
  window.longestTask = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration);
  }).observe({ type: "longtask" });`;

/** From the click to the download. Each run starts a new worker, so each loads the PDF code and the fonts again. */
export async function measurePdf(siteUrl: string): Promise<Row[]> {
  const browser = await chromium.launch(chromiumLaunchOptions());
  try {
    const page = await browser.newPage({ serviceWorkers: "block" });
    page.setDefaultTimeout(120_000);
    await page.goto(siteUrl);
    await page.locator('.map[aria-busy="false"]').waitFor();
    await page.getByRole("button", { name: "Export", exact: true }).click();
    // Lets the map finish drawing, which is not the export's doing.
    await page.waitForTimeout(2000);
    await page.evaluate(WATCH_LONG_TASKS);

    const seconds: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      const start = performance.now();
      await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Plan (PDF)" }).click()]);
      seconds.push((performance.now() - start) / 1000);
    }
    const slowest = Math.max(...seconds);
    const longestTask = await page.evaluate<number>("longestTask");
    return [
      {
        work: `PDF of the bundled region, click to download, slowest of ${RUNS}`,
        target: `${MOST_SECONDS} s`,
        measured: `${slowest.toFixed(1)} s`,
        met: slowest < MOST_SECONDS,
      },
      {
        work: "Main thread while the PDF is made",
        target: `no task over ${MOST_TASK_MILLISECONDS} ms`,
        measured: longestTask > 0 ? `longest task ${Math.round(longestTask)} ms` : "no long task",
        met: longestTask <= MOST_TASK_MILLISECONDS,
      },
    ];
  } finally {
    await browser.close();
  }
}
