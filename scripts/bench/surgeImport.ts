import { execFile } from "node:child_process";
import { mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { type Browser, chromium } from "@playwright/test";
import { zipSync } from "fflate";
import { Importer } from "../../e2e/importer";
import { CATEGORIES } from "../../src/domain/forecast";
import { shapefile } from "../../src/import/slosh/testing/madeUpFiles";
import { chromiumLaunchOptions } from "../chromium";
import { withSampleFolder } from "../fitSurge/sampleBasins";
import { hasReferenceData } from "../referenceData";
import type { Row } from "./row";

const TARGET = { seconds: 30, megabytes: 1000 };
const SAMPLE_EVERY_MS = 200;
const PATIENCE_MS = 600_000;

/** Samples the resident memory of the tab's process, which holds the page and all its workers, until stopped. */
export async function watchMemory(browser: Browser): Promise<() => Promise<number>> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const tabs = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  let watching = true;
  const peak = (async (): Promise<number> => {
    let kibibytes = 0;
    while (watching) {
      const { stdout } = await promisify(execFile)("ps", ["-o", "rss=", "-p", tabs.join(",")]);
      kibibytes = Math.max(kibibytes, ...stdout.trim().split(/\s+/).map(Number));
      await new Promise((resolve) => setTimeout(resolve, SAMPLE_EVERY_MS));
    }
    return (kibibytes * 1024) / 1e6;
  })();
  return () => {
    watching = false;
    return peak;
  };
}

/** From the drop to the final plan on the imported grids, in a browser of its own. */
async function measureDrop(siteUrl: string, paths: string[], what: string): Promise<Row> {
  const browser = await chromium.launch(chromiumLaunchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(PATIENCE_MS);
    const importer = new Importer(page);
    const planned = page.locator('[data-plan-state="final"]');
    await page.goto(siteUrl);
    await planned.waitFor();

    const peakMegabytes = await watchMemory(browser);
    const start = performance.now();
    await importer.dropPaths(paths);
    await importer.dialog.locator('[data-import-preview][aria-busy="false"], [role="alert"]').first().waitFor();
    const measuredFrom = importer.dialog.getByLabel(/levels measured from/);
    if (await measuredFrom.isVisible()) await measuredFrom.selectOption("datum");
    await importer.dialog.locator('.import-summary, [role="alert"]').first().waitFor();
    const previewSeconds = (performance.now() - start) / 1000;
    const text = await importer.dialog.innerText();
    const grids = /(\d+) storm grids in/.exec(text)?.[1];
    if (!grids) throw new Error(`The basins were not read: ${text}`);
    await importer.button("Import").click();
    await importer.dialog.waitFor({ state: "hidden" });
    await planned.waitFor();
    const seconds = (performance.now() - start) / 1000;
    const megabytes = await peakMegabytes();
    return {
      work: `${what} (${grids} grids), from the drop to the new plan`,
      target: `${TARGET.seconds} s, 1 GB`,
      measured: `${seconds.toFixed(1)} s (preview at ${previewSeconds.toFixed(1)} s), ${megabytes.toFixed(0)} MB in the tab`,
      met: seconds <= TARGET.seconds && megabytes <= TARGET.megabytes,
    };
  } finally {
    await browser.close();
  }
}

async function zipFolder(folder: string): Promise<string> {
  const files: Record<string, Uint8Array> = {};
  for (const name of await readdir(folder)) files[name] = await readFile(join(folder, name));
  await writeFile(`${folder}.zip`, zipSync(files, { level: 1 }));
  return `${folder}.zip`;
}

export async function measureSurgeImport(siteUrl: string): Promise<Row[]> {
  if (!hasReferenceData) return [];
  return withSampleFolder(async (root) => {
    const folders = (await readdir(root)).map((basin) => join(root, basin));
    const asFolders = await measureDrop(siteUrl, folders, "Both sample SLOSH basins as folders");
    const zips: string[] = [];
    for (const folder of folders) zips.push(await zipFolder(folder));
    return [asFolders, await measureDrop(siteUrl, zips, "Both sample SLOSH basins as zips")];
  });
}

/** As many cells as NOAA's largest basin, laid over the bundled region, with land that rises to the north. */
const LARGEST_BASIN = { cells: 634_000, across: 1000, west: -97, south: 28.7, degrees: 0.004 };

export async function measureLargestBasin(siteUrl: string): Promise<Row[]> {
  const { cells, across, west, south, degrees } = LARGEST_BASIN;
  const topography = Array.from({ length: cells }, (_, cell) => (cell / cells) * 90 - 20);
  const envelope = (feet: number): number[] =>
    topography.map((ground, cell) => (ground < feet ? feet + (cell % 7) / 10 : 99.9));
  const moms = CATEGORIES.flatMap((category) => [
    [`c${category}_mean`, envelope(4.5 * category)],
    [`c${category}_high`, envelope(4.5 * category + 2)],
  ]);
  const files = shapefile("largest", { topography, ...Object.fromEntries(moms) }, [west, south, degrees, across]);
  const folder = await mkdtemp(join(tmpdir(), "highground-basin-"));
  try {
    for (const file of files) await writeFile(join(folder, file.name), await file.bytes());
    const what = `A made-up basin of ${cells.toLocaleString("en-US")} cells, whose .shp is ${(files[0].size / 1e6).toFixed(0)} MB`;
    return [await measureDrop(siteUrl, [folder], what)];
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
