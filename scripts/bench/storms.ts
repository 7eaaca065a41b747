import { readFile } from "node:fs/promises";
import { type Browser, chromium } from "@playwright/test";
import { paperForecast } from "../../src/domain/forecast";
import type { Inputs } from "../../src/domain/inputs";
import { readSurge } from "../../src/import/slosh/readSurge";
import { bundledInputs } from "../../src/region/bundledInputs";
import { assessThreat } from "../../src/storm/assessThreat";
import { chromiumLaunchOptions } from "../chromium";
import { sampleFiles, withSampleFolder } from "../fitSurge/sampleBasins";
import { hasReferenceData } from "../referenceData";
import type { Row } from "./row";

/** The most that the page's process, which holds its workers too, has ever had in memory. Linux only. */
async function peakPageMegabytes(browser: Browser): Promise<number> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peaks = processInfo
    .filter(({ type }) => type === "renderer")
    .map(async ({ id }) => Number(/VmHWM:\s*(\d+)/.exec(await readFile(`/proc/${id}/status`, "utf8"))?.[1]) / 1000);
  return Math.max(...(await Promise.all(peaks)));
}

async function importInBrowser(siteUrl: string, folder: string): Promise<Row[]> {
  const browser = await chromium.launch(chromiumLaunchOptions());
  try {
    const page = await browser.newPage({ serviceWorkers: "block" });
    page.setDefaultTimeout(180_000);
    const planned = page.locator('[data-plan-state="final"]');
    await page.goto(siteUrl);
    await planned.waitFor();
    await page.getByRole("button", { name: /^Import/ }).click();
    const dialog = page.getByRole("dialog");
    const start = performance.now();
    await dialog.locator("input[webkitdirectory]").setInputFiles(folder);
    await dialog.getByRole("button", { name: "Import", exact: true }).click();
    await dialog.waitFor({ state: "detached" });
    await planned.waitFor();
    const seconds = (performance.now() - start) / 1000;
    const megabytes = process.platform === "linux" ? await peakPageMegabytes(browser) : Number.NaN;
    const work = "Both sample SLOSH basins in the browser, from choosing the folder to a new plan";
    return [
      { work, target: "30 s", measured: `${seconds.toFixed(1)} s`, met: seconds < 30 },
      {
        work: "The page's peak memory meanwhile",
        target: "1,000 MB",
        measured: `${megabytes.toFixed(0)} MB`,
        met: megabytes < 1000,
      },
    ];
  } finally {
    await browser.close();
  }
}

function timeEdits(work: string, edit: (step: number) => Inputs): Row {
  const times = Array.from({ length: 31 }, (_, step) => {
    const inputs = edit(step);
    const start = performance.now();
    assessThreat(inputs);
    return performance.now() - start;
  });
  const median = times.sort((a, b) => a - b)[15];
  return { work, target: "5 ms", measured: `${median.toFixed(2)} ms`, met: median < 5 };
}

function generatorRows(source: string, inputs: Inputs): Row[] {
  return [
    timeEdits(`Scenarios from ${source} after a change of probabilities`, (step) => ({
      ...inputs,
      forecast: paperForecast(step % 2 ? 2 : 3),
    })),
    timeEdits(`Scenarios from ${source} after a change of sites`, () => ({ ...inputs, sites: [...inputs.sites] })),
  ];
}

export async function measureStorms(siteUrl: string): Promise<Row[]> {
  const estimated = generatorRows("the estimate", bundledInputs());
  if (!hasReferenceData) return estimated;
  return withSampleFolder(async (folder) => {
    const { value: surge } = await readSurge(await sampleFiles(folder));
    const gridded = generatorRows("both basins", { ...bundledInputs(), surge });
    return [...estimated, ...gridded, ...(await importInBrowser(siteUrl, folder))];
  });
}
