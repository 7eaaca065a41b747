import { issueWithOneSetOfAnswers } from "./answers";
import { expect, test } from "./dashboard";
import { Importer } from "./importer";
import { SavedWork } from "./savedWork";

test("the exercise gives one set of answers, and leads through a closure, a breakdown, Undo and a reload", async ({
  dashboard,
  page,
}) => {
  test.slow();
  const importer = new Importer(page);
  const guide = page.getByRole("region", { name: "Exercise" });
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.goto("./");
  await dashboard.press("Try the exercise");
  await dashboard.press("Open the advisory");
  await importer.confirm();
  await dashboard.press("Accept the proposal");
  await dashboard.press("Open the bed poll");
  await expect(importer.dialog).toContainText("Updates 11 sites");
  await importer.confirm();

  await dashboard.press("Open the roster");
  await dashboard.press("Enter the roster");

  await dashboard.openStep("Order");
  await dashboard.press("All go");
  // Keeping a staging area is an edit, which may change the plan and so the answers.
  await dashboard.openTab("Staging areas");
  await dashboard.press("Force open Ford Park");
  await issueWithOneSetOfAnswers(dashboard);

  await dashboard.press("Open the later poll");
  await importer.confirm();
  await expect(page.getByRole("dialog")).toContainText("Memorial Hermann Northeast Hospital is closed");
  await dashboard.press("Everybody, with those who have left");
  await dashboard.press(/^Confirm .* as on time$/);
  await dashboard.press("Plan again from now…");
  await dashboard.press("Accept as issue 2");
  await dashboard.press("Done");
  const ordered = /of ([\d,]+) patients/.exec(await dashboard.decision.innerText())?.[1];
  await page.keyboard.press("Control+z");

  await dashboard.press("Take the call");
  await dashboard.press("Enter");
  const stranded = page.locator('[data-alert="stranded"]');
  await expect(stranded).toContainText(/stranded aboard (AmBus|Medic) \d+/);
  await new SavedWork(dashboard).saved();
  await page.reload();
  await dashboard.openStep("Order");
  await expect(page.locator('[data-alert="ledger"]')).toContainText(`= ${ordered} patients`);
  await page.getByRole("tab", { name: "Receivers" }).click();
  await expect(page.getByRole("row", { name: /Memorial Hermann Northeast/ })).toContainText("Withdrawn");
  await dashboard.press("Plan their relief…");
  await dashboard.press("Accept as issue 3");
  await dashboard.press("Done");
  await dashboard.press("Move the clock on");
  await expect(async () => {
    await stranded.getByRole("button").click({ timeout: 1000 });
    await expect(stranded).toHaveCount(0, { timeout: 500 });
  }).toPass();
  await expect(dashboard.decision).toContainText(`of ${ordered} patients`);
  await expect(guide).toContainText("Print the new timetable");

  await dashboard.press("Leave the exercise");
  await expect(guide).toHaveCount(0);
  await dashboard.openStep("Operation");
  await expect(dashboard.controls.getByRole("button", { name: "Issue the timetable…" })).toBeVisible();
});
