import { expect, test } from "vitest";
import type { Role, Site } from "../../domain/site";
import { Remarks } from "../reading";
import { readSites } from "../sites/readSites";
import { siteCells } from "../sites/siteColumns";
import type { Table } from "../table";
import { tableOf } from "../testing/examples";

function sitesIn(table: Table, role?: Role): Site[] {
  return readSites(siteCells(table), new Remarks(), { roleOf: () => role }).sites;
}

async function positionsOf(features: object[], crs?: object): Promise<unknown[]> {
  const text = JSON.stringify({ type: "FeatureCollection", crs, features });
  const value = sitesIn(await tableOf(text), "staging");
  return value.map(({ id, latitude, longitude }) => [id, Number(latitude.toFixed(4)), Number(longitude.toFixed(4))]);
}

test("takes the geometry, the middle of an outline, or else the properties", async () => {
  const properties = { LAT: 31, LON: -96, role: "staging" };
  // biome-ignore format: a ring reads best on one line
  const ring = [[-95, 29], [-94, 29], [-94, 30], [-95, 29]];
  expect(
    await positionsOf([
      { id: "point", properties, geometry: { type: "Point", coordinates: [-95.5, 29.125] } },
      { id: "outline", properties, geometry: { type: "Polygon", coordinates: [ring] } },
      { id: "none", properties, geometry: null },
    ]),
  ).toEqual([
    ["point", 29.125, -95.5],
    ["outline", 29.5, -94.5],
    ["none", 31, -96],
  ]);
});

test("converts Web Mercator where the file declares it", async () => {
  const feature = { id: 1, geometry: { type: "Point", coordinates: [-10018754.17, 3503549.84] } };
  expect(await positionsOf([feature], { properties: { name: "EPSG:3857" } })).toEqual([["1", 30, -90]]);
});

test("converts State Plane feet by their EPSG code, and refuses map units that name no projection", async () => {
  // Texas South Central, where the false origin of 600 km and 4,000 km lies at 99° W, 27°50′ N.
  const feature = { id: 1, geometry: { type: "Point", coordinates: [1_968_500, 13_123_333.33] } };
  expect(await positionsOf([feature], { properties: { name: "urn:ogc:def:crs:EPSG::2278" } })).toEqual([
    ["1", 27.8333, -99],
  ]);
  await expect(positionsOf([feature])).rejects.toThrow("names no projection");
});

test("reads KML placemarks, with fields as data or as a table in the description", async () => {
  const placemark = (name: string, fields: string): string =>
    `<Placemark><name>${name}</name>${fields}<Point><coordinates>-94.8,29.3,0</coordinates></Point></Placemark>`;
  const data = '<ExtendedData><Data name="role"><value>staging</value></Data></ExtendedData>';
  const described =
    "<description><![CDATA[<table><tr><td>role</td><td>receiving</td></tr><tr><td>Free beds</td><td>9</td></tr></table>]]></description>";
  const table = await tableOf(
    `<kml><Document>${placemark("Yard", data)}${placemark("A &amp; B", described)}</Document></kml>`,
  );
  expect(sitesIn(table)).toMatchObject([
    { id: "Yard", role: "staging", latitude: 29.3 },
    { id: "A & B", counts: { nonCritical: 9 }, longitude: -94.8 },
  ]);
});

test.each([
  "POINT (-94.8 29.3)",
  "SRID=4326;POINT Z(-94.8 29.3 0)",
  "29.3, -94.8",
  "1 Shell Rd (29.3, -94.8)",
  "-94.8 29.3",
  "29.3 N, 94.8 W",
  "[-94.8, 29.3]",
])("reads the position %s from one column", async (position) => {
  expect(sitesIn(await tableOf(`id,role,location\nS,staging,"${position}"`))).toMatchObject([
    { latitude: 29.3, longitude: -94.8 },
  ]);
});
