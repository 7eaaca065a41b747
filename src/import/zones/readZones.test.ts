import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { hasReferenceData, referencePath } from "../../../scripts/referenceData";
import type { Inputs } from "../../domain/inputs";
import type { Site } from "../../domain/site";
import { bundledInputs } from "../../region/bundledInputs";
import { assessThreat } from "../../storm/assessThreat";
import { boxOverCells, siteInCell } from "../../storm/testing/madeUp";
import { siteZones } from "../../storm/zones/siteZones";
import { readWorkspace } from "../../workspace/readWorkspace";
import { writeWorkspace } from "../../workspace/writeWorkspace";
import { dropFiles } from "../testing/dropFiles";
import { SITES_CSV } from "../testing/examples";

const inputsWith = (sites: Site[]): Inputs => ({ ...bundledInputs(), sites });
const inputs = inputsWith([0, 1, 2, 3, 4, 9].map((cell) => siteInCell(`s${cell}`, cell)));

/** Each site's zone: "-" where it is in none, and "?" where that is not known. */
function zonesOf(zoned: Inputs): string {
  const zones = siteZones(zoned);
  return zoned.sites.map(({ id }) => (zones.has(id) ? (zones.get(id)?.zone ?? "-") : "?")).join("");
}

/** Polygons over the cells 0, 2, 4 and so on, unless they are given. */
function geoJson(rows: object[], polygons = rows.map((_, index) => [boxOverCells(2 * index, 2 * index)])): string {
  const features = rows.map((properties, index) => ({
    type: "Feature",
    properties,
    geometry: { type: "Polygon", coordinates: polygons[index] },
  }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

test.each([
  [
    "letters before numbers",
    [
      { OBJECTID: 2, ZONE_: 2, EVAC_ZONE: "A" },
      { OBJECTID: 1, ZONE_: 1, EVAC_ZONE: "B" },
    ],
    "A-B???",
  ],
  [
    "a label",
    [
      { id: 1, name: "Evacuation Zone B" },
      { id: 2, name: "Zone c" },
    ],
    "B-C???",
  ],
  [
    "numbers",
    [
      { FID: 1, hurricane_: 3 },
      { FID: 2, hurricane_: 6 },
    ],
    "3-6???",
  ],
  ["a zone for the rest of the county", [{ zone: "A" }, { zone: "B" }, { zone: "X" }], "A-B--?"],
  ["a polygon with no name", [{ zone: "A" }, { zone: " " }, { zone: "B" }], "A-?-B?"],
])("the zone's field is found: %s", async (_, rows, expected) => {
  expect(zonesOf((await dropFiles(inputs, { "download.json": geoJson(rows) })).after)).toBe(expected);
});

test("a map drawn by hand may name its zones only by their folders", async () => {
  const folder = (name: string, cell: number) =>
    `<Folder><name>${name}</name><Placemark><name>Polygon ${cell}</name><Polygon><outerBoundaryIs><LinearRing><coordinates>${boxOverCells(cell, cell).join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Folder>`;
  const kml = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Map</name>${folder("Zone B", 0)}${folder("Zone A", 2)}</Document></kml>`;
  expect(zonesOf((await dropFiles(inputs, { "map.kml": kml })).after)).toBe("B-A???");
});

test("fields that disagree are a question", async () => {
  const files = {
    "zones.geojson": geoJson([
      { ZONE_2019: "A", ZONE_2024: "B" },
      { ZONE_2019: "C", ZONE_2024: "C" },
    ]),
  };
  const { items, changed } = await dropFiles(inputs, files);
  const [{ id, answer }] = items[0].questions;
  expect([answer, changed]).toEqual([undefined, []]);
  expect(zonesOf((await dropFiles(inputs, files, { answers: { [id]: "ZONE_2024" } })).after)).toBe("B-C???");
});

test("a hole is in no zone, and overlapping polygons of one zone do not cancel", async () => {
  const polygons = [[boxOverCells(0, 3), boxOverCells(1, 1, 0.002)], [boxOverCells(3, 4)], [boxOverCells(6, 6)]];
  const { after } = await dropFiles(inputs, {
    "zones.json": geoJson([{ zone: "A" }, { zone: "A" }, { zone: "B" }], polygons),
  });
  expect(zonesOf(after)).toBe("A-AAA?");
});

test("a shapefile's hole goes to the part that holds it, not to one whose box does", async () => {
  const parts = ["shp", "dbf", "prj"].map((ending) => `zones.${ending}`);
  const files = parts.map((name) => [name, readFileSync(new URL(`fixtures/${name}`, import.meta.url))]);
  const sites = [
    siteInCell("H1", 0, { latitude: 29.3, longitude: -94.8 }),
    siteInCell("H2", 0, { latitude: 29.31, longitude: -94.79 }),
  ];
  expect(zonesOf((await dropFiles(inputsWith(sites), Object.fromEntries(files))).after)).toBe("EA");
});

const [first, second] = [0, 2].map((cell) => boxOverCells(cell, cell));
const placemark = (name: string, ring: number[][]): string =>
  `<Placemark><name>${name}</name><Polygon><outerBoundaryIs><LinearRing><coordinates>${ring.map((corner) => corner.join(", ")).join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`;
const kml = (more: string): string =>
  `<kml><Document>${placemark("Zone A", first)}${placemark("Zone B", second)}${more}</Document></kml>`;
const geometries = ["1", "2"].map((zone, arc) => ({ type: "Polygon", arcs: [[arc]], properties: { zone } }));

test.each([
  [
    "TopoJSON",
    JSON.stringify({
      type: "Topology",
      arcs: [first, second],
      objects: { z: { type: "GeometryCollection", geometries } },
    }),
    "1-2???",
  ],
  [
    "ArcGIS's own JSON",
    JSON.stringify({ features: [{ attributes: { ZONE: "A" }, geometry: { rings: [first, second] } }] }),
    "A?A???",
  ],
  ["a lone zone, with an island written as a hole", geoJson([{ zone: "A" }], [[first, second]]), "A?A???"],
  ["KML with spaces after its commas", kml(""), "A-B???"],
  ["KML that links to more", kml("<NetworkLink><Link><href>c.kml</href></Link></NetworkLink>"), "A?B???"],
  [
    "a zone that is named but not drawn",
    geoJson([{ zone: "A" }, { zone: "B" }, { zone: "C" }], [[first], [second], []]),
    "A?B???",
  ],
  [
    "a part of a zone that has lost its shape",
    geoJson([{ zone: "A" }, { zone: "B" }, { zone: "A" }], [[first], [second], []]),
    "A?B???",
  ],
  [
    "a part of a zone that is drawn as a line",
    kml(placemark("Zone A", boxOverCells(1, 1)).replace(/<\/?(Polygon|outerBoundaryIs)>/g, "")),
    "A?B???",
  ],
  [
    "polygons with no name that overlap",
    geoJson([{ zone: "A" }, { zone: "B" }, {}, {}], [[first], [second], [boxOverCells(1, 1)], [boxOverCells(1, 1)]]),
    "A?B???",
  ],
  [
    "a download of exactly 1,000",
    geoJson(
      Array.from({ length: 1000 }, (_, at) => ({ zone: "AB"[at % 2] })),
      Array(500)
        .fill([[first], [second]])
        .flat(),
    ),
    "A?B???",
  ],
  ["KML with a prefix on each element", kml("").replace(/<(\/?)/g, "<$1kml:"), "A-B???"],
])("zones from %s", async (_, text, expected) => {
  expect(zonesOf((await dropFiles(inputs, { download: text })).after)).toBe(expected);
});

test("a file for each zone makes one map, and routes zipped with them are left out", async () => {
  const routes = { type: "Feature", properties: {}, geometry: { type: "LineString", coordinates: boxOverCells(0, 4) } };
  const zip = zipSync({
    "Zone A.geojson": strToU8(geoJson([{}])),
    "Zone_B.geojson": strToU8(geoJson([{}], [[boxOverCells(3, 3)]])),
    "EvacRoutes.geojson": strToU8(JSON.stringify(routes)),
  });
  const { after, items, changed } = await dropFiles(inputs, { "county.zip": zip });
  expect([zonesOf(after), changed]).toEqual(["A--B??", ["zoneMaps"]]);
  expect(items).toMatchObject([
    {
      summary: "2 zones of Hillsborough County, with 2 sites in them.",
      notes: [expect.stringContaining("EvacRoutes")],
    },
  ]);
});

test.each([
  [geoJson([{ FLD_ZONE: "A" }, { FLD_ZONE: "AE" }]), /flood insurance zones/],
  [kml("").slice(0, -20), /cut short/],
  [kml("").replace(", 27", ";27"), /broken position/],
  [geoJson([{ zone: "A" }], [[first.with(1, [Number.NaN, 28])]]), /not a longitude and latitude/],
  [geoJson([{}]), /no field that names its zones/],
  [geoJson([{ zone: "A" }], [[boxOverCells(0, 0).map(([x, y]) => [y, x])]]), /not a longitude and latitude/],
])("what is not a map of evacuation zones is refused", async (text, message) => {
  expect((await dropFiles(inputs, { "zones.json": text })).items[0].error).toMatch(message);
});

test("zones release the sites that were ordered out for want of data, are saved, and go with their region", async () => {
  const ordered = inputsWith(inputs.sites.map((site) => ({ ...site, order: "evacuate" })));
  const { after } = await dropFiles(ordered, { "zones.json": geoJson([{ zone: "A" }, { zone: "E" }]) });
  expect(after.sites.map(({ order }) => !!order)).toEqual([false, false, false, true, true, true]);

  const ruled = { ...after, zoneRules: { categories: { E: null }, ordered: ["A"] } };
  const saved = await writeWorkspace({ inputs: ruled, pins: [], plan: null });
  const opened = await readWorkspace("saved", new Uint8Array(await saved.arrayBuffer()));
  expect(assessThreat(opened.inputs)).toEqual(assessThreat(ruled));

  const moved = await dropFiles(ruled, { "texas.csv": SITES_CSV });
  expect(moved.after).toMatchObject({ zoneMaps: [], zoneRules: { ordered: [] } });
});

describe.skipIf(!hasReferenceData)("real counties", () => {
  const drop = async (file: string, places: number[][]) => {
    const sites = places.map(([latitude, longitude], index) => siteInCell(`s${index}`, 0, { latitude, longitude }));
    return dropFiles(inputsWith(sites), { [file]: readFileSync(referencePath("zones", file)) });
  };

  // Each also has a place over the county line: Sarasota, Port St. Joe, Ebro and Ormond Beach.
  test.each([
    ["manatee.kml", "Manatee", [27.37, -82.5]],
    ["bay.zip", "Bay", [29.81, -85.3]],
    ["walton.zip", "Walton", [30.45, -85.87]],
    ["flagler.kmz", "Flagler", [29.36, -81.12]],
  ])("%s gives GDAL's zones, and stops at the county line", async (file, county, beyond) => {
    const rows = readFileSync(referencePath("zones", "expected.csv"), "utf8")
      .split(/\r?\n/)
      .map((line) => line.split(","))
      .filter(([name]) => name === file);
    const { after, items, changed } = await drop(file, [...rows.map((row) => row.slice(1, 3).map(Number)), beyond]);
    expect(zonesOf(after)).toBe(`${rows.map((row) => row[3] || "-").join("")}?`);
    expect(items).toMatchObject([{ summary: expect.stringContaining(`of ${county} County`) }]);
    expect(changed).toEqual(["zoneMaps"]);
  });
});

test("zones that came with a map that cannot be read are not taken for the whole", async () => {
  const whole = strToU8(geoJson([{ zone: "A" }, { zone: "B" }]));
  const cut = strToU8(geoJson([{ zone: "C" }], [[boxOverCells(1, 1)]]).slice(0, -20));
  const zoned = async (files) => zonesOf((await dropFiles(inputs, files)).after);
  expect(await zoned({ "z.zip": zipSync({ "ab.geojson": whole, "c.geojson": cut }) })).toBe("A?B???");
  expect(await zoned({ "ab.geojson": whole, "c.geojson": cut })).toBe("A?B???");
  expect(await zoned({ "z.zip": zipSync({ "ab.geojson": whole }), "c.geojson": cut })).toBe("A-B???");
});
