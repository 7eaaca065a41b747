import { expect, test } from "vitest";
import type { Solved } from "../domain/inputs";
import { bundledInputs } from "../region/bundledInputs";
import { startHoursFor } from "./advisory/startHours";
import { deadlineFor, describeDeadline, evacuationDeadline } from "./deadline";
import { ISSUED, madeUpAdvisory, siteInCell } from "./testing/madeUp";

const site = siteInCell("coast", 0);
/** Due north at 10 knots from 298 nautical miles away: its 60-mile gales arrive after 23.8 hours. */
const advisory = madeUpAdvisory([
  [0, 28 - 298 / 60, -82.5, 100],
  [48, 28 + 182 / 60, -82.5, 100],
]);

test("the earliest likely arrival allows for the error along the track", () => {
  // After 21.7 hours the gales are 21 miles short, and 1.28 deviations are 1.28 × 1.253 × 13.4 = 21.6 miles.
  expect(deadlineFor(advisory, [siteInCell("east", 90), site], 250)).toMatchObject({
    site,
    galeAsForecast: "2031-09-01T23:45:00.000Z",
    galeArrival: "2031-09-01T21:30:00.000Z",
    latestStart: "2031-09-01T17:15:00.000Z",
    late: false,
  });
});

test("only the quadrants that have gales bring them", () => {
  const passing = (galeRadiiNmi: [number, number, number, number]): unknown =>
    deadlineFor(
      madeUpAdvisory([
        [0, 26, -84.5, 100, { galeRadiiNmi }],
        [24, 30, -84.5, 100, { galeRadiiNmi }],
      ]),
      [site],
      0,
    );
  expect(passing([150, 150, 0, 0])).not.toBeNull();
  expect(passing([0, 0, 150, 150])).toBeNull();
});

test("outlook positions keep the last radii, and a depression brings no gales", () => {
  const ending = (windKt: number): unknown =>
    deadlineFor(
      madeUpAdvisory([
        [0, 15, -82.5, 60],
        [72, 20, -82.5, windKt],
        [120, 28, -82.5, windKt, { galeRadiiNmi: null }],
      ]),
      [site],
      0,
    );
  expect(ending(60)).toMatchObject({ galeAsForecast: "2031-09-05T17:45:00.000Z" });
  expect(ending(30)).toBeNull();
});

test("the start is given in whole hours before landfall, and never before the advisory", () => {
  const landfall = "2031-09-02T06:00:00.000Z";
  const [inTime, late] = [250, 2000].map((minutes) => deadlineFor(advisory, [site], minutes));
  expect(inTime && startHoursFor(advisory, landfall, inTime)).toBe(13);
  expect(late?.late).toBe(true);
  expect(late && startHoursFor(advisory, landfall, late)).toBe((Date.parse(landfall) - Date.parse(ISSUED)) / 3_600_000);
});

test("a plan's deadline counts the sites and trips of likely scenarios, in local time", () => {
  const exposed = siteInCell("unlikely", 0, { latitude: 26 });
  const solved = {
    inputs: { ...bundledInputs(), advisory, sites: [site, exposed] },
    threat: {
      scenarios: [
        { probability: 1, flooded: [{ site: "coast" }] },
        { probability: 0, flooded: [{ site: "unlikely" }] },
      ],
    },
    plan: {
      scenarios: [
        { probability: 1, trips: [{ minutes: 90 }, { minutes: 250 }] },
        { probability: 0, trips: [{ minutes: 400 }] },
      ],
    },
  } as Solved;
  expect(describeDeadline(solved)).toBe(
    "Start by Mon, Sep 1, 12:15 PM CDT: 34-knot wind may reach Site coast by Mon, Sep 1, 4:30 PM CDT, and the longest trip takes 4 h 10 min.",
  );
  expect(evacuationDeadline({ ...solved, inputs: { ...solved.inputs, advisory: null } })).toBeNull();
});
