import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasReferenceData } from "../../scripts/referenceData";
import { runsOf } from "../domain/timetable";
import { runs } from "../planner/testing/properties";
import { loadSolver } from "../solver/highs";
import { dispatch } from "./dispatch";
import { fleetCurve } from "./fleetCurve";
import { aimsOfTimetable, bruteForce } from "./testing/bruteForce";
import { countyRequest, requestOf, site, timetableFor, tinyRequest, vehicle, withSlowRoad } from "./testing/madeUp";
import { hospitalsRequest } from "./testing/requests";

// Unless a case says otherwise every drive takes 30 minutes, loading 10 and a hand-over 20.
const ROOMY = site("R", { critical: 50, nonCritical: 50 });
const sent = (timetable, key = "dropoff") =>
  runsOf(timetable)
    .map((run) => run[key])
    .sort();

describe("the rules", () => {
  test("vehicles leave staggered, to meet their turn at the slower door", async () => {
    const sites = [site("S"), site("E", { critical: 3 }, { doorPerHour: 4 }), ROOMY];
    const timetable = await timetableFor(requestOf({ sites, stations: { S: { van: 5 } } }));
    expect(timetable.vehicles.map(({ id, shifts }) => [id, shifts[0].leaves])).toEqual([
      ["S-van-1", 0],
      ["S-van-2", 15],
      ["S-van-3", 30],
    ]);
    expect(timetable.vehicles[2].shifts).toEqual([
      {
        from: "S",
        leaves: 30,
        to: "S",
        back: 155,
        runs: [
          {
            id: "r3",
            pickup: "E",
            dropoff: "R",
            patientType: "critical",
            patients: 1,
            loads: 60,
            departs: 75,
            unloads: 105,
            free: 125,
          },
        ],
      },
    ]);
    expect(timetable).toMatchObject({
      lastArrivalMinutes: 105,
      lastArrivalLowerBound: 105,
      cost: 375,
      limit: { kind: "door", id: "E" },
    });
  });

  test("a slow intake sets the finish", async () => {
    const sites = [site("S"), site("E", { critical: 4 }), { ...ROOMY, doorPerHour: 1 }];
    const timetable = await timetableFor(requestOf({ sites, stations: { S: { van: 4 } } }));
    expect(timetable).toMatchObject({
      lastArrivalMinutes: 250,
      lastArrivalLowerBound: 250,
      limit: { kind: "intake", id: "R" },
    });
  });

  test("a crew changes at staging before its shift runs over", async () => {
    const sites = [site("S"), site("E", { critical: 3 }), ROOMY];
    const timetable = await timetableFor(
      requestOf({ sites, stations: { S: { van: 1 } }, operation: { shiftMinutes: 210, soonest: true } }),
    );
    expect(timetable.vehicles[0].shifts.map(({ leaves, back, runs }) => [leaves, back, runs.length])).toEqual([
      [0, 210, 2],
      [270, 390, 1],
    ]);
    expect(timetable.limit).toMatchObject({ kind: "vehicles", id: "van" });
  });

  test("preferred receivers fill first however far, and forbidden ones never", async () => {
    const agreements = { preferredReceivers: ["R1"], forbiddenReceivers: ["R2"] };
    const sites = [
      site("S"),
      site("E0", { critical: 1 }),
      site("E", { critical: 3 }, agreements),
      site("R1", { critical: 2 }),
      site("R2", { critical: 9 }),
      site("R3", { critical: 9 }),
    ];
    const timetable = await timetableFor(
      requestOf({ sites, miles: { "E R1": 90, "E R2": 5, "E0 R1": 5 }, stations: { S: { van: 4 } } }),
    );
    expect(
      runsOf(timetable)
        .filter(({ pickup }) => pickup === "E")
        .map(({ dropoff }) => dropoff)
        .sort(),
    ).toEqual(["R1", "R1", "R3"]);
    expect(timetable.warnings).toEqual([
      expect.stringContaining("Site E sends 1 patient beyond its preferred receivers"),
    ]);
  });
});

describe("who is left", () => {
  const coastAndInland = (beds) => [
    site("S"),
    site("E1", { nonCritical: 2 }),
    site("E2", { nonCritical: 2 }),
    site("R", { nonCritical: beds }),
  ];
  const miles = { "S E1": 80, "E1 R": 80 };

  test("short of beds or of time, the exposed site goes first though it is dearer", async () => {
    const short = await timetableFor(requestOf({ sites: coastAndInland(3), miles, stations: { S: { van: 4 } } }));
    expect(short).toMatchObject({ status: "shortfall", limit: { kind: "beds", id: "nonCritical" } });
    expect(short.unserved).toEqual([
      { site: "E2", patientType: "nonCritical", patients: 1, reason: "beds", remedy: "needs 1 more non-critical bed" },
    ]);
    const hurried = await timetableFor(
      requestOf({ sites: coastAndInland(9), miles, stations: { S: { van: 2 } }, deadline: 100 }),
    );
    expect(sent(hurried, "pickup")).toEqual(["E1", "E1"]);
    expect(hurried.unserved).toMatchObject([
      { site: "E2", patients: 2, reason: "vehicles", remedy: "needs about 2 more vans, or more time" },
    ]);
    expect(hurried.deadlines).toEqual([
      { site: "E1", minutes: 100 },
      { site: "E2", minutes: 100, needs: 232 },
    ]);
  });

  const base = { sites: [site("S"), site("E", { critical: 9 }), ROOMY], stations: { S: { van: 9 } } };
  test.each([
    ["door", 3, /door rate of at least 45 an hour, or 6 min more/, requestOf({ ...base, deadline: 50 })],
    ["time", 9, /needs 5 min more before its deadline/, requestOf({ ...base, deadline: 35 })],
    ["time", 9, /needs a shift of 120 minutes/, requestOf({ ...base, operation: { shiftMinutes: 100 } })],
    [
      "vehicles",
      9,
      /needs a vehicle that carries critical patients/,
      requestOf({ ...base, vehicles: [vehicle("van", { carries: ["nonCritical"] })] }),
    ],
    ["vehicles", 9, /needs a vehicle/, requestOf({ ...base, stations: {} })],
    ["roads", 3, /cut off from \+1 h 20 min/, withSlowRoad(requestOf(base), "E", 80, Infinity)],
    ["roads", 9, /open road/, withSlowRoad(requestOf(base), "E", 0, Infinity)],
  ])("%s leaves %i: %s", async (reason, patients, remedy, request) => {
    expect((await timetableFor(request)).unserved).toEqual([
      { site: "E", patientType: "critical", patients, reason, remedy: expect.stringMatching(remedy) },
    ]);
  });
});

test("tiny cases equal a brute force on every aim but cost, which also proves the bound", async () => {
  const equalsBruteForce = async (seed) => {
    const request = tinyRequest(seed);
    expect(aimsOfTimetable(request, await timetableFor(request))).toEqual(bruteForce(request));
  };
  await fc.assert(fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), equalsBruteForce), runs(16));
  // Its last patient is moved only if an acute one arrives much later.
  await equalsBruteForce(76);
});

test("the same request gives the same bytes, and the final timetable is no worse than the first", async () => {
  const request = withSlowRoad(countyRequest(4), "E2", 200, 2);
  const early = [];
  const final = await dispatch(request, loadSolver, { onTimetable: (timetable) => early.push(timetable) });
  expect(JSON.stringify(await timetableFor(request))).toBe(JSON.stringify(final));
  expect(early[0].lastArrivalMinutes).toBeGreaterThan(final.lastArrivalMinutes);
});

test("with nobody ordered out the timetable is empty and complete", async () => {
  const timetable = await timetableFor(requestOf({ sites: [site("S"), ROOMY], stations: { S: { van: 1 } } }));
  expect(timetable).toMatchObject({
    status: "complete",
    vehicles: [],
    lastArrivalMinutes: 0,
    limit: { kind: "nothing" },
  });
});

test.each([1, 40])("the smallest fleet that meets the deadline is found from %i on hand", async (van) => {
  // A van's loads depart at 40, 130 and 220 minutes, so twelve patients need four.
  const request = requestOf({
    sites: [site("S"), site("E", { critical: 12 }), ROOMY],
    stations: { S: { van } },
    deadline: 240,
    operation: { delays: 0 },
  });
  const { smallest, points } = await fleetCurve(request, await loadSolver());
  expect(smallest).toMatchObject({ stations: [{ id: "S", vehicles: { van: 4 } }], patientsLeft: 0 });
  expect(points.find(({ vehicles }) => vehicles.van === 3)?.patientsLeft).toBe(3);
});

test.skipIf(!hasReferenceData)(
  "1,533 patients with 120 ambulances end 5% before the baseline, near the bound, if the soonest is asked for",
  async () => {
    const timetable = await timetableFor(await hospitalsRequest(120, { soonest: true }));
    const critical = runsOf(timetable).filter(({ patientType }) => patientType === "critical");
    expect(timetable.status).toBe("complete");
    expect(timetable.lastArrivalMinutes).toBeLessThan(Math.min(0.95 * 1406, 1.1 * timetable.lastArrivalLowerBound));
    expect(critical.reduce((sum, { unloads }) => sum + unloads, 0) / critical.length).toBeLessThan(190);
  },
);
