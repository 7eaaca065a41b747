import fc from "fast-check";
import { expect, it } from "vitest";
import { type Basemap, boundsOf, type Line, type Point } from "../domain/basemap";
import { loadBasemap } from "./basemap";
import { DETAIL_PRECISION, packLine, shoresOf, unpackLine } from "./basemapTile";
import { bundledInputs } from "./bundledInputs";

function encloses(ring: Line, [x, y]: Point): boolean {
  const crossings = ring.slice(1).filter(([x1, y1], index) => {
    const [x0, y0] = ring[index];
    return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
  });
  return crossings.length % 2 === 1;
}

function isWater({ water }: Basemap, point: Point): boolean {
  return water.some(([outer, ...islands]) => encloses(outer, point) && !islands.some((ring) => encloses(ring, point)));
}

it.each<[string, Point, Point]>([
  ["Galveston", [-94.8, 29.295], [-94.85, 29.55]],
  ["New Orleans", [-90.08, 29.97], [-90.1, 30.18]],
  ["Mobile", [-88.09, 30.69], [-87.98, 30.45]],
  ["Tampa", [-82.46, 27.97], [-82.55, 27.75]],
  ["Charleston", [-79.94, 32.79], [-79.7, 32.6]],
  ["Norfolk", [-76.25, 36.89], [-76.15, 37.2]],
  ["San Juan", [-66.07, 18.4], [-66.1, 18.6]],
  ["Honolulu", [-157.83, 21.31], [-157.9, 21.2]],
  ["Chicago", [-87.7, 41.85], [-87.3, 42]],
])("has the town, the land and the water at %s", async (name, land, water) => {
  const basemap = await loadBasemap([land[0] - 0.4, land[1] - 0.4, land[0] + 0.4, land[1] + 0.4]);
  expect([isWater(basemap, land), isWater(basemap, water)]).toEqual([false, true]);
  expect(basemap.towns.map((town) => town.name)).toContain(name);
});

it("puts every bundled site on land, among counties", async () => {
  const { sites } = bundledInputs();
  const basemap = await loadBasemap(boundsOf(sites) ?? [0, 0, 0, 0]);
  expect(sites.filter((site) => isWater(basemap, [site.longitude, site.latitude]))).toEqual([]);
  expect(basemap.counties.length).toBeGreaterThan(100);
});

it("falls back on the coarse overview for a wide view", async () => {
  const basemap = await loadBasemap([-100, 15, -60, 45]);
  expect([isWater(basemap, [-90, 25.5]), isWater(basemap, [-79, 22])]).toEqual([true, false]);
  expect(basemap.counties).toEqual([]);
  expect(basemap.states.length).toBeGreaterThan(30);
});

it("draws no shore along the edge of a square", () => {
  const ring: Line = [
    [0, 0],
    [5, 0],
    [5, 2],
    [3, 3],
    [0, 2],
    [0, 0],
  ];
  expect(shoresOf(ring, [0, 0, 5, 5])).toEqual([ring.slice(2, 5)]);
});

it("packs a line without drift", () => {
  const degrees = fc.integer({ min: -180_000, max: 180_000 }).map((steps) => steps / DETAIL_PRECISION);
  const lines = fc.uniqueArray(fc.tuple(degrees, degrees), { selector: String });
  fc.assert(
    fc.property(lines, (line) => {
      expect(unpackLine(packLine(line, DETAIL_PRECISION), DETAIL_PRECISION)).toEqual(line);
    }),
    { seed: 1 },
  );
});
