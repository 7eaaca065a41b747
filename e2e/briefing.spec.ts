import { expect, numberIn, test } from "./dashboard";
import { crowdedTampa } from "./mapCases";
import { Slides } from "./slides";
import { openCase } from "./smallCases";

/** With the size in pixels that no word of a slide's own text may fall below, even on the most crowded slide. */
const WALL = { width: 1920, height: 1080, smallest: 20 };
const OLD_PROJECTOR = { width: 1024, height: 768, smallest: 13 };

test("one key starts the briefing, a clicker steps through it, and a question is answered in it", async ({
  dashboard,
  page,
}) => {
  const slides = new Slides(dashboard);
  await dashboard.open();
  const cost = await dashboard.figure("expectedCost");

  await slides.press("b", "Threat");
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await slides.press("ArrowLeft", "Threat");
  await slides.press("ArrowRight", "Decision");
  await expect(slides.headline).toHaveText(/^Request .+ ambulances\.$/, { timeout: 120_000 });
  await slides.press("PageDown", "Flows");
  await slides.press(" ", "Costs");
  expect(numberIn(await slides.headline.innerText())).toBe(cost);
  await slides.press("End", "Order");
  await slides.press("c", "Order");
  await dashboard.press("Pin this plan to compare with");
  await dashboard.enter("AmBuses", 0, slides.controls);
  const extra = (await dashboard.figure("expectedCost")) - cost;
  await expect(slides.headline).toContainText(/costs \$[\d,]+ more/);
  expect(Math.abs(numberIn(await slides.headline.innerText()) - extra)).toBeLessThanOrEqual(1);
  expect((await slides.map.paints()).ambus.pixels).toBeGreaterThan(200);
  await expect(slides.map.legend).toContainText("fewer than “As briefed”");
  await dashboard.expectAccessible(".briefing");

  await slides.controls.getByRole("slider", { name: "AmBuses" }).focus();
  await slides.press("ArrowRight", "Comparison");
  await slides.press("PageUp", "Order");
  await expect(dashboard.box("AmBuses", slides.controls)).toHaveValue("1");

  await slides.press("b", "Order");
  await expect(slides.dialog).toContainText("Press B");
  await slides.press("PageDown", "Order");
  await page.keyboard.press("Escape");
  await expect(slides.dialog).toHaveCount(0);
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(false);
});

test("crowded slides fit and pass axe, in light on a wall and in dark on an old projector", async ({
  dashboard,
  page,
}) => {
  const slides = new Slides(dashboard);
  const expectEverySlideToFit = async ({ smallest, ...size }: typeof WALL): Promise<void> => {
    await page.setViewportSize(size);
    for (const [index, name] of (await slides.names()).entries()) {
      await slides.press(String(index + 1), name);
      await expect.poll(() => slides.faults(smallest), { message: `${name} at ${size.width} px` }).toEqual([]);
      await dashboard.expectAccessible(".briefing");
    }
  };
  // A browser in full screen cannot be resized; refused it, the briefing fills the window.
  await page.addInitScript(() => {
    Element.prototype.requestFullscreen = () => Promise.reject(new Error("Refused"));
  });
  await openCase(dashboard, crowdedTampa());
  await expect(dashboard.decision).toContainText("Open Yard");
  await dashboard.planned();
  await dashboard.press("Briefing");
  await expect(slides.dialog).toContainText(/\d+ patients left behind/, { timeout: 120_000 });
  await slides.press("c", "Threat");
  await dashboard.press("Pin this plan to compare with");
  await slides.press("c", "Comparison");
  await expectEverySlideToFit(WALL);
  await page.setViewportSize(OLD_PROJECTOR);
  await slides.press("c", "Comparison");
  await dashboard.enter("AmBuses", 9, slides.controls);
  await dashboard.enter("Category 5", 60, slides.controls);
  await dashboard.enter("Longest allowed trip (T_max)", 110, slides.controls);
  await dashboard.planned();
  await expect.poll(() => slides.faults(0), { message: "with the controls open" }).toEqual([]);
  await dashboard.press("Controls (C)");
  await dashboard.page.getByRole("dialog").getByRole("button", { name: "Use dark colours" }).click();
  await expectEverySlideToFit(OLD_PROJECTOR);
});
