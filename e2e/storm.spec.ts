import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { shapefile } from "../src/import/slosh/testing/madeUpFiles";
import { expect, test } from "./dashboard";
import { StormDesk } from "./stormDesk";

const advisory = readFileSync("src/import/advisory/fixtures/made-up.txt", "utf8");

test("an advisory changes nothing until it is accepted, and then sets the probabilities and the deadline", async ({
  dashboard,
}) => {
  const desk = new StormDesk(dashboard);
  await dashboard.open();
  const before = await desk.plannedCategories();

  await desk.paste("Hurricane Example Advisory Number 14");
  await expect(desk.dialog.getByRole("alert")).toContainText("Forecast Advisory");
  await desk.paste(advisory.replace(/ (\d\d\.\d)W/g, (_, west) => ` ${(Number(west) - 30).toFixed(1)}W`));
  await expect(desk.dialog).toContainText("not forecast to come near");
  await expect(desk.dialog.getByRole("button", { name: "Accept the proposal" })).toHaveCount(0);
  await dashboard.press("Cancel");
  expect(await desk.plannedCategories()).toEqual(before);

  await desk.paste(advisory);
  await expect(desk.dialog).toContainText("landfall at about Mon, Sep 1, 7:00 PM CDT");
  await dashboard.expectAccessible("[role=dialog]");
  const [one, two, three, four, five] = await desk.proposedCategories();
  await desk.dialog.getByLabel("Plan one category up").check();
  await dashboard.press("Accept the proposal");
  await expect(desk.panel.getByRole("button", { name: "Paste a newer advisory" })).toBeFocused();
  expect(await desk.plannedCategories()).toEqual([0, one, two, three, four + five]);

  const { gale, start } = await desk.deadline();
  const spare = (gale - start) / 60_000 - (await dashboard.figure("longestTrip"));
  expect(spare).toBeGreaterThan(-1);
  expect(spare).toBeLessThan(16);
  const hours = Math.ceil((Date.parse("2031-09-02T00:00Z") - start) / 3_600_000);
  await dashboard.press(`Start ${hours} h before landfall`);
  await expect(desk.panel.getByRole("button", { name: /^Start/ })).toHaveCount(0);

  await dashboard.press("Undo");
  await dashboard.press("Undo");
  await expect(desk.panel).not.toContainText("Hurricane Example");
  expect(await desk.plannedCategories()).toEqual(before);
});

test("a zipped MOM shapefile and river stages flood a planner's own sites", async ({ dashboard }) => {
  const desk = new StormDesk(dashboard);
  const parts = shapefile("mom", { c3_high: [4, 99.9], c4_high: [9, 99.9], c5_high: [14, 99.9] });
  const entries = await Promise.all(parts.map(async (part) => [part.name, await part.bytes()] as const));
  await dashboard.open();
  await desk.chooseFiles({
    "tampa.zip": zipSync(Object.fromEntries(entries)),
    "sites.csv": [
      "id,name,role,latitude,longitude,critical,non_critical,ground_ft,hand_ft",
      "yard,Yard,staging,28.1,-82.4,,,60,30",
      "shore,Shore,evacuating,28,-82.5,0,90,6,6",
      "creek,Creek,evacuating,28,-82.49,0,40,30,3",
      "hill,Hill,receiving,28.2,-82.3,10,200,80,30",
    ].join("\n"),
    "river-feet.csv": "site,calm,flood\nyard,0,1\nshore,0,1\ncreek,1,5\nhill,0,1",
  });
  await desk.dialog.getByLabel(/^Above datum/).check();
  await desk.confirmImport();
  // Two storms in three flood the shore's 90 patients, and one river in two the creek's 40.
  expect(await dashboard.figure("patients")).toBe(60 + 20);
});
