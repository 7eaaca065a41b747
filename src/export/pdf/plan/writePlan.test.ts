import { expect, test } from "vitest";
import { formatDollars } from "../../../domain/format";
import type { Advisory } from "../../../domain/hazards";
import type { Solved } from "../../../domain/inputs";
import { tinyCase } from "../../../planner/testing/referenceCases";
import { loadBasemap } from "../../../region/basemap";
import { bundledInputs } from "../../../region/bundledInputs";
import { pdfLines, pdfPages } from "../../testing/readBack";
import { flooding, shortOfBeds, site, solvedCase } from "../../testing/solvedCase";
import { writePlan } from "./writePlan";

const preparedAt = new Date("2026-08-24T14:00Z");

const TITLES =
  /^(Where patients go|Staging areas|Shortfall|Receivers|Cost by \w+|Sites not assessed|Warnings|Assumptions)$/;

/** In every plan here, no page is nearly empty, and none ends on a title. */
async function pagesOf(solved: Solved, scenarioId: string | null = null): Promise<string[]> {
  const bytes = await writePlan(solved, { scenarioId, preparedAt, loadBasemap });
  for (const lines of await pdfLines(bytes)) {
    expect(lines.length, lines.join("\n")).toBeGreaterThan(10);
    expect(lines.slice(-3).filter((line) => TITLES.test(line))).toEqual([]);
  }
  return pdfPages(bytes);
}

test("a plan with a shortfall says so first, and has every part, as text and vectors", async () => {
  const solved = await shortOfBeds();
  const bytes = await writePlan(solved, { scenarioId: null, preparedAt, loadBasemap });
  const pages = await pdfPages(bytes);
  for (const [index, page] of pages.entries()) expect(page).toContain(`Page ${index + 1} of ${pages.length}`);
  for (const words of [
    "Southeast Texas hurricane",
    "Mon, Aug 24, 2026, 09:00 CDT",
    "Open Yard.",
    "SHORTFALL. Up to 5 patients not moved",
    formatDollars(solved.plan.expectedCost),
    "An open staging area may flood: Yard (25% chance)",
    "1 receiver may flood: Lowland (25% chance)",
  ]) {
    expect(pages[0]).toContain(words);
  }
  expect(pages[1]).toMatch(/^Where patients go.*AmBus.*Chance of flooding.*Patients not moved.*Bệnh viện Đà Nẵng/);
  expect(pages.join(" ")).toMatch(
    /Shortfall.*No free beds.*Señora de Muñoz <&>.*Stationing vehicles.*of the best possible/,
  );
  expect(Buffer.from(bytes).includes("/Subtype /Image")).toBe(false);
  expect(Buffer.from(bytes).equals(await writePlan(solved, { scenarioId: null, preparedAt, loadBasemap }))).toBe(true);

  const stronger = await pagesOf(solved, "nw505i2");
  expect(stronger[1]).toMatch(/For one scenario: Category 5.*5 left.*Flooded receiver/);
  expect(stronger.join(" ")).toContain("3 of 5 critical, 60 of 60 non-critical");
});

test("very long names leave the summary one page, and lose no row", async () => {
  const long = "Nguyễn Thị Định Regional Medical Center ".normalize("NFD").repeat(4);
  const hospitals = Array.from({ length: 24 }, (_, n) =>
    site(`E${n}`, `${long} ward${n}.`, "evacuating", 29 + n / 100, 1, 1),
  );
  hospitals[0].name = `${"taller than a page ".repeat(150)} ward0.`;
  const yards = Array.from({ length: 5 }, (_, n) => ({
    ...site(`A${n}`, `${long}${n}`, "staging", 29.5 + n / 10),
    forced: "open" as const,
  }));
  const solved = await solvedCase(
    [...yards, ...hospitals, site("R", "W".repeat(150), "receiving", 29.7, 24, 10)],
    [flooding("a", 1, ...hospitals.map(({ id }) => id))],
    { ambuses: 0, qMin: 0 },
    { incident: { name: long.repeat(3), timeZone: "America/Chicago" } },
  );
  const pages = await pagesOf(solved);
  expect(pages[0]).toMatch(/Open 5 staging areas\..*SHORTFALL.*Approved by/);
  expect(pages[1]).toMatch(/^Where patients go/);
  for (const [n] of yards.entries()) expect(pages.join(" ")).toContain(`Center ${n} `);
  const left = solved.plan.scenarios[0].unserved;
  expect(left).toHaveLength(14);
  for (const { site: id } of left) expect(pages.join(" ")).toContain(`ward${id.slice(1)}.`);
});

test("traffic, the time objective and an advisory's deadline are stated", async () => {
  const track = [25, 27, 29].map((latitude, day) => ({
    time: `2026-08-2${4 + day}T12:00:00.000Z`,
    latitude,
    longitude: -95,
    windKt: 110,
    galeRadiiNmi: [60, 60, 60, 60] as [number, number, number, number],
  }));
  const advisory: Advisory = { stormName: "Madeup", number: "7", issued: track[0].time, track, dissipates: false };
  const pages = await pagesOf(
    await solvedCase(
      [
        site("A", "Yard", "staging", 29.2),
        site("E", "Coast", "evacuating", 29, 0, 45),
        site("R", "Inland", "receiving", 29.2, 0, 45),
      ],
      [flooding("a", 1, "E")],
      {
        ambuses: 1,
        ambulances: 0,
        qMin: 0,
        multiTrip: true,
        tMax: 720,
        objective: "time",
        congestion: [{ hoursBeforeLandfall: 46, factor: 1.5 }],
      },
      { advisory },
    ),
  );
  expect(pages[0]).toMatch(/Madeup, forecast advisory 7.*34-knot.*1\.5 times as long.*finish soonest/);
});

test("a trip of the published formulation that runs past T_max is flagged", async () => {
  const { sites, scenarios, settings } = await tinyCase("two-yards", { model: "published" });
  const pages = await pagesOf(await solvedCase(sites, scenarios, settings));
  expect(pages[0]).toContain("lets 1 trip run past the longest allowed (240 min)");
});

test("a storm that floods nothing still makes a document", async () => {
  const pages = await pagesOf(
    await solvedCase(
      [
        site("A", "Yard", "staging", 29.5),
        site("E", "Coast", "evacuating", 29, 1, 1),
        site("R", "Inland", "receiving", 30, 1, 1),
      ],
      [flooding("calm", 1)],
    ),
  );
  expect(pages[0]).toContain("No patient needs to move");
  expect(pages.join(" ")).not.toMatch(/NaN|undefined|Infinity/);
});

test("the map has the screen's landfall bands, roads and closures", async () => {
  const base = bundledInputs();
  const sites = [
    { ...site("A", "Yard", "staging", 29.68), longitude: -95.41, groundFt: 50 },
    { ...site("E", "Coast", "evacuating", 29.31, 1, 2), longitude: -94.78, groundFt: 5 },
    { ...site("R", "Inland", "receiving", 29.71, 5, 5), longitude: -95.4, groundFt: 50 },
  ];
  const forecast = {
    ...base.forecast,
    landfall: { latitude: 29.2, longitude: -94.8, spreadMiles: 20, galeMiles: 100 },
  };
  const [, map] = await pagesOf(
    await solvedCase(
      sites,
      [],
      {},
      {
        scenarioTable: null,
        roadNetwork: base.roadNetwork,
        forecast,
        closures: [{ name: "SH 3", from: 0, speedShare: 0 }],
      },
    ),
  );
  expect(map).toMatch(/I-45.*#\d+ \d+%.*Closed.*Landfall band/);
});
