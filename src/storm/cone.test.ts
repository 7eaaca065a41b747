import { polygonContains } from "d3-polygon";
import { expect, test } from "vitest";
import type { Advisory } from "../domain/hazards";
import { forecastCone } from "./cone";
import { madeUpAdvisory } from "./testing/madeUp";

function covers(advisory: Advisory, latitude: number, longitude: number): boolean {
  const rings = forecastCone(advisory).geometry.coordinates as [number, number][][];
  return rings.filter((ring) => polygonContains(ring, [longitude, latitude])).length === 1;
}

test("the cone widens to the radius that holds two thirds of the errors", () => {
  // At 48 hours: 1.482 × 1.253 × √((27.76² + 37.28²) / 2) = 61 nautical miles, or 1.02° of latitude.
  const advisory = madeUpAdvisory([
    [0, 25, -80, 80],
    [48, 25, -90, 80],
  ]);
  expect([covers(advisory, 26, -90), covers(advisory, 26.04, -90)]).toEqual([true, false]);
  expect([covers(advisory, 25.05, -80), covers(advisory, 25.2, -80)]).toEqual([true, false]);
});

test("a looping track is covered, but not the ground that it circles", () => {
  const loop = madeUpAdvisory([
    [0, 20, -80, 80],
    [12, 20, -85, 80],
    [24, 25, -85, 80],
    [36, 25, -80, 80],
    [48, 19, -81, 80],
  ]);
  expect(loop.track.every(({ latitude, longitude }) => covers(loop, latitude, longitude))).toBe(true);
  expect(covers(loop, 22.5, -82.7)).toBe(false);
});

test("a lone position and a track across the date line each give one small polygon", () => {
  expect(covers(madeUpAdvisory([[0, 25, -80, 30]], true), 25, -80)).toBe(true);
  const crossing = madeUpAdvisory([
    [0, 20, -179, 80],
    [12, 20, 179, 80],
  ]);
  expect([covers(crossing, 20, -180), covers(crossing, 20, 0)]).toEqual([true, false]);
});
