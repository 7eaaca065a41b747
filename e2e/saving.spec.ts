import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { Dashboard, expect, test } from "./dashboard";
import { SAMPLE_WORKSPACE, SavedWork } from "./savedWork";

async function openTab(page: Page): Promise<[Dashboard, SavedWork]> {
  const dashboard = new Dashboard(page);
  await dashboard.open();
  return [dashboard, new SavedWork(dashboard)];
}

/** Removes the stored sites, grids and trips, as a failing disk might. */
async function damageSavedWork(page: Page): Promise<void> {
  await page.evaluate(async () => {
    const opening = indexedDB.open("highground");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const transaction = opening.result.transaction("work", "readwrite");
    transaction.objectStore("work").delete(IDBKeyRange.bound(["piece"], ["piece", []]));
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  });
}

test("work survives a reload, a second tab and closing both", async ({ dashboard, page, context }) => {
  const work = new SavedWork(dashboard);
  await work.startWithSample();
  await dashboard.setAmbuses(3);
  await work.saved();

  const [second, secondWork] = await openTab(await context.newPage());
  expect(await second.figure("expectedCost")).toBe(2410);
  await expect(secondWork.notice).toContainText("open in another tab");
  await second.setAmbuses(0);
  await secondWork.saved();
  await page.reload();
  expect(await dashboard.figure("expectedCost")).toBe(2410);
  await dashboard.setAmbuses(1);
  await work.saved();
  await second.page.reload();
  expect(await second.figure("expectedCost")).toBe(6080);

  await secondWork.show();
  await secondWork.dialog.getByRole("button", { name: "Delete…" }).click();
  await second.press("Delete for good");
  await expect(secondWork.dialog.getByRole("alert")).toContainText("open in a tab");
  await second.expectAccessible(".dialog");
  await second.page.close();
  await page.close();

  const [later, laterWork] = await openTab(await context.newPage());
  expect(await later.figure("expectedCost")).toBe(3760);
  await laterWork.show();
  await expect(laterWork.copies).toHaveText([/1 AmBus .*1 pinned plan.*this tab/, /0 AmBuses .*1 pinned plan/]);
  await later.press("Open");
  await expect(later.figureText("expectedCost")).toContainText("$6,080");
  await laterWork.show();
  await later.press("Delete…");
  await later.press("Delete for good");
  await expect(laterWork.copies).toHaveText([/0 AmBuses/]);
});

test("a file and a link carry work to another machine, and bad ones change nothing", async ({
  dashboard,
  browser,
  baseURL,
}) => {
  const work = new SavedWork(dashboard);
  await work.startWithSample();
  await dashboard.setAmbuses(3);
  const file = await readFile(await work.saveFile());
  await dashboard.setAmbuses(0);
  const link = await work.link();

  const machine = await browser.newContext({ baseURL, serviceWorkers: "block" });
  const other = new Dashboard(await machine.newPage());
  const otherWork = new SavedWork(other);
  await other.page.goto(link);
  await expect(other.box("AmBuses")).toHaveValue("0");
  expect(other.page.url()).not.toContain("#");
  await otherWork.openFile(file);
  expect(await other.figure("expectedCost")).toBe(2410);

  await otherWork.chooseFile(file.subarray(0, -20));
  await expect(otherWork.dialog.getByRole("alert")).toContainText('"ike.highground" is damaged');
  await otherWork.chooseFile(Buffer.from("HIGHGROUND WORKSPACE 99\n"));
  await expect(otherWork.dialog.getByRole("alert")).toContainText("newer Highground");
  await expect(otherWork.copies).toHaveText([/5 sites · 3 AmBuses .*1 pinned plan/, /175 sites · 0 AmBuses/]);
  await otherWork.hide();
  await other.page.goto(link.slice(0, -30));
  await expect(otherWork.notice).toContainText("This link is damaged");
  expect(await other.figure("expectedCost")).toBe(2410);

  await other.page.goto(link);
  await expect(other.figureText("expectedCost")).toContainText("$6,080");
  await other.press("Undo");
  await expect(other.figureText("expectedCost")).toContainText("$2,410");
  await machine.close();
});

test("full, damaged and blocked storage each get a message, and destroy nothing", async ({
  dashboard,
  page,
  context,
}) => {
  await page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      // The label is the last thing written, so everything before it must be rolled back.
      if ("diskIsFull" in window && (key as string[])[0] === "label") throw new DOMException("", "QuotaExceededError");
      return put.call(this, value, key);
    };
  });
  const work = new SavedWork(dashboard);
  await work.startWithSample();
  await work.saved();

  await page.evaluate("window.diskIsFull = true");
  await dashboard.setAmbuses(0);
  await expect(work.notice).toContainText("storage is full");
  await expect(work.button).toContainText("not saved");
  await dashboard.expectAccessible(".saving-notices");
  const asked: string[] = [];
  page.once("dialog", (dialog) => dialog.accept().then(() => asked.push(dialog.type())));
  await page.reload();
  expect(await dashboard.figure("expectedCost")).toBe(2941);
  expect(asked).toEqual(["beforeunload"]);

  await page.goto("icon.svg");
  await damageSavedWork(page);
  await page.goto("./");
  await expect(work.notice).toContainText("saved in this browser is damaged");
  await work.show();
  await expect(work.copies).toHaveText([/Bão Niño/]);

  await context.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("", "SecurityError");
    };
  });
  await page.goto("./");
  await expect(work.notice).toContainText("blocking storage");
  await work.openFile(SAMPLE_WORKSPACE);
  expect(await dashboard.figure("expectedCost")).toBe(2941);
  await expect(work.button).toContainText("not saved");
});
