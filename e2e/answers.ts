import { pdfPages } from "../src/export/testing/readBack";
import { type Dashboard, expect } from "./dashboard";
import { Exports } from "./exports";
import { Slides } from "./slides";

/** Issues the exercise's draft, and checks that every step, slide and printout gives the same four answers. */
export async function issueWithOneSetOfAnswers(dashboard: Dashboard): Promise<void> {
  const { page } = dashboard;
  const [slides, exports] = [new Slides(dashboard), new Exports(dashboard)];
  const line = page.getByRole("region", { name: "From the timetable" });
  const answers = line.locator("[data-answer]");
  await expect(answers).toHaveCount(4, { timeout: 120_000 });
  const given = await answers.allInnerTexts();
  const [start, request, cost, left] = given;
  const latest = /(?:at the latest|start by) (\w+ [\d:]+)/.exec(await line.innerText())?.[1];
  expect(latest).toBeDefined();

  /** Whatever wears one of the four labels must give the same figure. */
  const expectNoRival = (text: string): void => {
    for (const [, time] of text.matchAll(/start by\s+(\w{3} \d\d:\d\d)/gi)) expect(time).toBe(latest);
    for (const [, fleet] of text.matchAll(/Request:?\s+(\d.*?ambulances)/g)) expect(fleet).toBe(request);
    for (const [, dollars] of text.matchAll(/\bCost:?\s+(\$[\d,]+)/g)) expect(dollars).toBe(cost);
    for (const [, time] of text.matchAll(/Request (?:vehicles )?by (\w{3} \d\d:\d\d)/g)) expect(time).toBe("Mon 21:00");
    if (left === "Nobody") expect(text).not.toMatch(/patients? left behind|(is|are) left behind/i);
  };

  for (const step of ["Storm and sites", "Plan", "Order", "Operation"] as const) {
    await dashboard.openStep(step);
    await expect(answers).toHaveText(given);
    await expect(page.locator(".app-main .loading")).toHaveCount(0);
    expectNoRival(await page.locator(".app-main").innerText());
  }

  await dashboard.press("Briefing");
  await expect(slides.headline).toBeVisible();
  for (const [index, name] of (await slides.names()).entries()) {
    await slides.press(String(index + 1), name);
    expectNoRival(await slides.dialog.innerText());
    if (name === "Countdown") await expect(slides.dialog).toContainText(`to start ${start}.`);
    if (name !== "Decision") continue;
    await expect(slides.headline).toHaveText(`Request ${request}.`);
    await expect(slides.dialog.locator("[data-answer]")).toHaveText([start, cost, left]);
  }
  await page.keyboard.press("Escape");

  await dashboard.issue();
  await expect(line).toContainText("Issue 1");
  const issued = await answers.allInnerTexts();
  await exports.open();
  await exports.dialog.getByLabel("Pages for").selectOption({ index: 1 });
  const pdf = await exports.download("Printouts (PDF)");
  const printed = (await pdfPages(pdf.bytes)).join(" ");
  expect(issued).toEqual(given);
  expect(printed).toContain(`Start ${start} Request ${request} Cost ${cost} Left behind ${left}`);
  expect(printed).toContain(`Request ${request}.`);
  expect(printed).toContain(`for stationing: ${cost}.`);
  expectNoRival(printed);
  await page.keyboard.press("Escape");
}
