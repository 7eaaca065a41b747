import { polygonHull } from "d3-polygon";
import type { Feature, Polygon } from "geojson";
import { union } from "polyclip-ts";
import type { Advisory } from "../domain/hazards";
import { positionSpreadNmi } from "./advisory/forecastErrors";
import { type Fix, fixesOf } from "./advisory/track";
import { remember } from "./remember";

type Corner = [longitude: number, latitude: number];

/** A circle of this many deviations holds two thirds of the centre's errors, as the National Hurricane Center's does. */
const TWO_THIRDS = Math.sqrt(2 * Math.log(3));
const CIRCLE_CORNERS = 36;

function circle({ latitude, longitude }: Fix, radiusNmi: number): Corner[] {
  const north = radiusNmi / 60;
  const east = north / Math.cos((latitude * Math.PI) / 180);
  return Array.from({ length: CIRCLE_CORNERS }, (_, corner): Corner => {
    const angle = (2 * Math.PI * corner) / CIRCLE_CORNERS;
    const rounded = (degrees: number): number => Number(degrees.toFixed(4));
    return [rounded(longitude + east * Math.cos(angle)), rounded(latitude + north * Math.sin(angle))];
  });
}

/** Where the centre will probably go: the ground swept by a circle that grows with the forecast's error. */
export const forecastCone: (advisory: Advisory) => Feature<Polygon> = remember((advisory: Advisory) => {
  const fixes = fixesOf(advisory);
  const circles = fixes.map((fix) => circle(fix, TWO_THIRDS * positionSpreadNmi(fixes[0].windKt, fix.hours)));
  const [first, ...others] = circles.map((ring, index) => [
    polygonHull([...ring, ...(circles[index + 1] ?? [])]) ?? ring,
  ]);
  // Neighbouring sweeps share a circle, so their union is one polygon.
  const [coordinates] = union(first, ...others);
  return { type: "Feature", properties: {}, geometry: { type: "Polygon", coordinates } };
});
