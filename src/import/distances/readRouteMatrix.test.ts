import { expect, test } from "vitest";
import { siteAt } from "../../roads/testing/roadCases";
import { fileOfText } from "../sourceFile";
import { readDistancesFile } from "../testing/readOne";

const sites = [siteAt("H", [-94.8, 29.3]), siteAt("R", [-95.45, 30.3])];
const waypoints = sites.map(({ longitude, latitude }) => ({ location: [longitude, latitude] }));
const osrm = {
  sources: waypoints,
  destinations: waypoints,
  durations: [0, 1].map((row) => [row * 9000, (1 - row) * 9000]),
};
const pair = { distance: { value: 150_000 }, duration: { value: 6000 }, duration_in_traffic: { value: 9000 } };
const route = { distanceMeters: 150_000, duration: "9000s", staticDuration: "6000s" };

test.each([
  ["OSRM", { ...osrm, fallback_speed_cells: [[1, 0]] }, "gave a straight line"],
  [
    "Google's Distance Matrix",
    { rows: [{ elements: [{}, pair] }, { elements: [{ ...pair, status: "ZERO_RESULTS" }, {}] }] },
    "times in traffic",
  ],
  [
    "Google's Routes",
    [
      { ...route, destinationIndex: 1, fallbackInfo: { reason: "LATENCY_EXCEEDED" } },
      { ...route, originIndex: 1, status: { code: 13 } },
    ],
    "fell back",
  ],
])("%s keeps the time in traffic, and no figure that the service disowns", async (_, json, note) => {
  const { value, notes } = await readDistancesFile(fileOfText("matrix.json", JSON.stringify(json)), sites);
  expect(value).toMatchObject([{ from: "H", to: "R", minutes: 150 }]);
  expect(notes).toEqual(
    expect.arrayContaining([note, "no route for 1 pair"].map((words) => expect.stringContaining(words))),
  );
});

const read = (json: object) => readDistancesFile(fileOfText("matrix.json", JSON.stringify(json)), sites);
const asked = (query: object, distance = 0) => ({
  ...osrm,
  distances: [0, 1].map((row) => [row * distance, (1 - row) * distance]),
  metadata: { query },
});
const inUnderscores = [0, 1].flatMap((from) =>
  [0, 1].map((to) => ({
    origin_index: from,
    destination_index: to,
    ...(from !== to && { distance_meters: 160_934, duration: { seconds: 9000 } }),
  })),
);

test.each([
  ["openrouteservice in kilometres", asked({ units: "km", profile: "driving-car" }, 160.934)],
  ["openrouteservice in miles", asked({ units: "mi" }, 100)],
  ["Google's Routes with underscores", inUnderscores],
])("%s gives 100 miles in 150 minutes", async (_, json) => {
  expect((await read(json)).value[0]).toMatchObject({ miles: expect.closeTo(100, 2), minutes: 150 });
});

test("a matrix that was pasted with its fences is read", async () => {
  const pasted = fileOfText("matrix.json", `\`\`\`json\n${JSON.stringify(osrm)}\n\`\`\`\n`);
  expect((await readDistancesFile(pasted, sites)).value[0].minutes).toBe(150);
});

test("a cyclist's times are refused", async () => {
  await expect(read(asked({ profile: "cycling-road" }, 160_934))).rejects.toThrow("not of a drive");
});
