import { expect, test } from "vitest";
import { solveHere, twoCoasts } from "./testing/cases";
import { timelineOf, timeTicks } from "./timeline";

test("lays out a tour run by run, within T_max", async () => {
  const solved = await solveHere(
    twoCoasts({ ambuses: 1, ambusSeats: 10, ambulances: 2, multiTrip: true, tMax: 240, handoverMinutes: 5 }),
  );
  const rows = timelineOf(solved, "nw310i2");
  expect(
    rows[0].stages.map(({ activity, start, end }) => `${activity} ${Math.round(start)}-${Math.round(end)}`),
  ).toEqual([
    "driveOut 0-10",
    "load 10-40",
    "carry 40-80",
    "handOver 80-85",
    "driveBack 85-125",
    "load 125-155",
    "carry 155-195",
    "handOver 195-200",
    "return 200-230",
  ]);
  for (const { trip, stages } of rows) expect(stages.at(-1)?.end).toBeCloseTo(trip.minutes);
});

test("ticks fall on round times", () => {
  expect(timeTicks(250)).toEqual([0, 30, 60, 90, 120, 150, 180, 210, 240]);
  expect(timeTicks(742)).toEqual([0, 120, 240, 360, 480, 600, 720]);
});
