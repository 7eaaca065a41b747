import type { Dashboard } from "../../e2e/dashboard";
import { referenceCase } from "../../src/planner/testing/referenceCases";
import { hasReferenceData } from "../referenceData";
import { inputsFor } from "./inputsFor";
import { mainThreadRow } from "./mainThread";
import { median, type Row } from "./row";
import { firstWithin, type Showing, showingsAfter, withDashboard } from "./watchedPage";
import { withWorkspaceFile } from "./workspaceFile";

const SETTLE_MILLISECONDS = 1500;
const CHANCES = [20, 45, 60, 10, 75, 30, 52, 5, 90];
const LOADS = 3;

function timeRow(work: string, most: number, times: number[]): Row {
  return {
    work,
    target: `${most} ms`,
    measured: `${Math.round(median(times))} ms (slowest of ${times.length}: ${Math.round(Math.max(...times))})`,
    met: median(times) <= most,
  };
}

async function settled({ page }: Dashboard): Promise<void> {
  await page.locator('.map[aria-busy="false"], .map-missing').waitFor();
  await page.waitForTimeout(SETTLE_MILLISECONDS);
}

async function enterEach(dashboard: Dashboard, label: string, values: number[]): Promise<Showing[][]> {
  const all: Showing[][] = [];
  for (const value of values) {
    await dashboard.page.waitForTimeout(SETTLE_MILLISECONDS / 2);
    all.push(await showingsAfter(dashboard.page, () => dashboard.enter(label, value)));
  }
  return all;
}

async function openReference(dashboard: Dashboard): Promise<Showing[]> {
  const { page } = dashboard;
  return withWorkspaceFile(inputsFor(await referenceCase(3)), async (path) => {
    await page.locator("[data-saving]").click();
    await page.waitForTimeout(SETTLE_MILLISECONDS);
    return showingsAfter(page, () => page.getByRole("dialog").locator("input[type=file]").setInputFiles(path));
  });
}

async function dragEach(dashboard: Dashboard): Promise<void> {
  for (const slider of ["AmBuses", "Longest allowed trip (T_max)", "Category 5"])
    await dashboard.drag(slider, 0.3, 0.7, 60);
  await dashboard.planned();
}

async function dragInBriefing({ page }: Dashboard): Promise<Row> {
  const briefing = page.getByRole("dialog", { name: "Briefing" });
  await page.getByRole("button", { name: "Briefing", exact: true }).click();
  await briefing.getByRole("button", { name: "Flows" }).click();
  await page.keyboard.press("c");
  await briefing.locator('.map[aria-busy="false"]').waitFor();
  const slider = briefing.getByRole("slider", { name: "Category 5", exact: true });
  await slider.hover();
  const { x, y, height } = (await slider.boundingBox()) ?? { x: 0, y: 0, height: 0 };
  return mainThreadRow("Main thread while a slider is dragged on the briefing's map", page, async () => {
    await page.mouse.down();
    await page.mouse.move(x, y + height / 2, { steps: 60 });
    await page.mouse.up();
  });
}

/** A headless browser draws the map on the same two cores, so each figure is taken with the map and without. */
async function measureOnce(siteUrl: string, withMap: boolean): Promise<Row[]> {
  const loads: number[] = [];
  const references: number[] = [];
  for (let load = 0; load < LOADS; load++) {
    await withDashboard(withMap, async (dashboard) => {
      loads.push((await showingsAfter(dashboard.page, () => dashboard.page.goto(siteUrl)))[0].at);
      await settled(dashboard);
      if (hasReferenceData) references.push(firstWithin(await openReference(dashboard), 0.005));
    });
  }
  const rows = await withDashboard(withMap, async (dashboard) => {
    await dashboard.open(siteUrl);
    await settled(dashboard);
    const changes = await enterEach(dashboard, "Category 5", CHANCES);
    await enterEach(dashboard, "AmBuses", [8, 12]);
    const returns = await enterEach(dashboard, "AmBuses", [8, 12, 8, 12, 8]);
    return [
      timeRow(
        "A change of probabilities, to a verified plan",
        100,
        changes.map(([first]) => first.at),
      ),
      timeRow(
        "A change of probabilities, to a proven 0.01%",
        500,
        changes.map((showings) => firstWithin(showings, 1e-4)),
      ),
      timeRow(
        "Back to settings already seen",
        50,
        returns.map(([first]) => first.at),
      ),
      await mainThreadRow("Main thread while three sliders are dragged", dashboard.page, () => dragEach(dashboard)),
      ...(withMap ? [await dragInBriefing(dashboard)] : []),
    ];
  });
  if (hasReferenceData)
    rows.unshift(timeRow("Reference Case 3, from opening its file to a plan within 0.5%", 1000, references));
  rows.unshift(timeRow("Cold load to first plan", 2500, loads));
  return rows.map((row) => ({ ...row, work: `${row.work}, ${withMap ? "map in software" : "no map"}` }));
}

export async function measureLive(siteUrl: string): Promise<Row[]> {
  return [...(await measureOnce(siteUrl, false)), ...(await measureOnce(siteUrl, true))];
}
