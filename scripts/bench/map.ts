import { chromium, type Locator, type Page } from "@playwright/test";
import { chromiumLaunchOptions } from "../chromium";

interface Row {
  work: string;
  target: string;
  measured: string;
  met: boolean;
}

const MOST_TASK_MILLISECONDS = 50;
const DRAG_STEPS = 30;
/** Slow enough that plans arrive, and the map redraws, while the slider is still in hand. */
const STEP_MILLISECONDS = 100;

const WATCH = `
  window.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration)))
    .observe({ type: "longtask" });`;

async function drawn(page: Page, within: Locator): Promise<void> {
  await page.locator('[data-plan-state="final"]').waitFor({ state: "attached" });
  await within.locator('.map[aria-busy="false"]').waitFor();
}

async function dragRow(work: string, page: Page, slider: Locator): Promise<Row> {
  const box = await slider.boundingBox();
  if (!box) throw new Error(`No slider to drag for "${work}".`);
  const moveTo = (share: number): Promise<void> => page.mouse.move(box.x + box.width * share, box.y + box.height / 2);
  await moveTo(0.35);
  await page.evaluate("longTasks.length = 0");
  await page.mouse.down();
  for (let step = 1; step <= DRAG_STEPS; step++) {
    await moveTo(0.35 + 0.3 * Math.sin((1.5 * Math.PI * step) / DRAG_STEPS));
    await page.waitForTimeout(STEP_MILLISECONDS);
  }
  const tasks = await page.evaluate<number[]>("longTasks");
  await page.mouse.up();
  return {
    work,
    target: `no task over ${MOST_TASK_MILLISECONDS} ms`,
    measured: tasks.length > 0 ? `${tasks.length} over, the longest ${Math.round(Math.max(...tasks))} ms` : "none over",
    met: tasks.length === 0,
  };
}

/** The main thread while a slider is dragged with the map in view. Headless, the map is drawn by the processor. */
export async function measureMap(siteUrl: string): Promise<Row[]> {
  const browser = await chromium.launch(chromiumLaunchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
    await page.addInitScript(WATCH);
    await page.goto(siteUrl);
    await drawn(page, page.getByRole("main"));
    const slider = { name: "Category 5", exact: true };
    const dashboard = await dragRow(
      "Dragging a category's chance beside the map",
      page,
      page.getByRole("slider", slider),
    );

    const briefing = page.getByRole("dialog", { name: "Briefing" });
    await page.getByRole("button", { name: "Briefing", exact: true }).click();
    await briefing.getByRole("button", { name: "Flows" }).click();
    await page.keyboard.press("c");
    await drawn(page, briefing);
    return [
      dashboard,
      await dragRow("The same on the briefing's Flows slide", page, briefing.getByRole("slider", slider)),
    ];
  } finally {
    await browser.close();
  }
}
