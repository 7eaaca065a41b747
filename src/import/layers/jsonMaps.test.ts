import { expect, test } from "vitest";
import { isInArea, packArea } from "../../storm/zones/area";
import { fileOfText } from "../sourceFile";
import { nestRings } from "./layer";
import { openLayers, tableOfLayer } from "./openLayers";
import { projectionOf } from "./projection";

const open = async (json: object) => (await openLayers([fileOfText("map.json", JSON.stringify(json))]))[0];
const rowsOf = async (json: object): Promise<(string | number)[][]> =>
  (await tableOfLayer(await open(json))).rows.map(({ cells }) =>
    cells.map((cell, column) => (column < 2 ? Number(Number(cell).toFixed(4)) : cell)),
  );
const features = [{ properties: { name: "Mercy" }, geometry: { type: "Point", coordinates: [-90, 30] } }];
const named = (name: string) => ({ type: "name", properties: { name } });
const featureSet = {
  spatialReference: { wkid: 102100, latestWkid: 3857 },
  fields: [{ name: "name", domain: { codedValues: [{ code: 7, name: "Mercy" }] } }],
  features: [{ attributes: { name: 7 }, geometry: { x: -10018754.17, y: 3503549.84 } }],
};

test.each([
  ["a whole download", { features, numberMatched: 1, exceededTransferLimit: false, links: [{ rel: "next" }] }],
  ["ArcGIS's feature set", featureSet],
  ["ArcGIS's feature collection", { layers: [{ layerDefinition: { name: "Sites" }, featureSet }] }],
  [
    "quantised TopoJSON",
    {
      type: "Topology",
      transform: { scale: [0.5, 0.25], translate: [-100, 20] },
      arcs: [],
      objects: { sites: { type: "Point", coordinates: [20, 40], properties: { name: "Mercy" } } },
    },
  ],
])("%s gives its site", async (_, json) => {
  expect(await rowsOf(json)).toEqual([[-90, 30, "Mercy"]]);
});

test.each([
  [{ features, properties: { exceededTransferLimit: true } }, "incomplete: the server stopped at its limit of 1"],
  [{ ...featureSet, exceededTransferLimit: true }, "incomplete"],
  [{ layers: [{ featureSet: { ...featureSet, exceededTransferLimit: true } }] }, "incomplete"],
  [{ features, numberMatched: 1200 }, "holds 1 of 1,200 features"],
  [{ features, links: [{ rel: "next" }] }, "next page"],
  [{ features, links: [{ rel: "prev" }] }, "previous or next page"],
  [{ layers: [featureSet], exceededTransferLimit: true }, "incomplete"],
  [{ features: [...features, { ...features[0], crs: named("EPSG:4267") }] }, "mixes coordinate systems"],
  [{ features, crs: named("EPSG:4807") }, "projection that is not known"],
  [{ features, remark: "runtime error: Query timed out" }, "timed out"],
  [{ error: { code: 499, message: "Token Required" } }, "Token Required"],
  [{ ...featureSet, transform: { scale: [1, 1] } }, "rounded"],
  [{ features: [{ attributes: {}, geometry: { curveRings: [] } }] }, "true curves"],
  [{ type: "Topology", arcs: [], objects: { zones: { type: "Polygon", arcs: [[3]] } } }, "do not match its arcs"],
])("what a file says against itself refuses it (%#)", async (json, message) => {
  await expect(open(json)).rejects.toThrow(message);
});

// GDAL puts this point of NAD 27 at -90.0001, 30.0002.
test.each([
  [{ features, crs: named("urn:ogc:def:crs:OGC:1.3:CRS27") }],
  [{ features: [{ ...features[0], crs: named("EPSG:4267") }] }],
  [{ features: [{ ...features[0], geometry: { ...features[0].geometry, crs: named("EPSG:4267") } }] }],
])("a coordinate system is applied wherever it is named (%#)", async (json) => {
  expect(await rowsOf(json)).toEqual([[-90.0001, 30.0002, "Mercy"]]);
});

const point = { type: "Point", coordinates: [-9000, 3000] };
test.each([
  [{ features, crs: { type: "link", properties: { href: "data.crs" } } }, "not known, so it was read as WGS 84"],
  [
    { layers: [{ layerDefinition: { definitionExpression: "BEDS > 9" }, featureSet }] },
    "only the features where BEDS > 9",
  ],
  [{ layers: [{ featureSet }, { url: "layer/1" }] }, "lists a layer that it does not hold"],
  [
    { type: "Topology", transform: { scale: [0.01, 0.01], translate: [0, 0] }, objects: { point } },
    "rounded to about 3,6",
  ],
])("what a file says of itself is passed on (%#)", async (json, note) => {
  expect((await tableOfLayer(await open(json))).notes).toEqual([expect.stringContaining(note)]);
});

test("a border that two shapes of projected TopoJSON share is moved once", async () => {
  const line = { type: "LineString", arcs: [0] };
  const arcs = [[0, 1].map((step) => [-10018754.17 + step, 3503549.84])];
  const layer = await open({ type: "Topology", crs: named("EPSG:3857"), arcs, objects: { a: line, b: line } });
  const corner = [expect.closeTo(-90, 4), expect.closeTo(30, 4)];
  expect(await layer.features()).toMatchObject(Array(2).fill({ geometry: { coordinates: [corner, corner] } }));
});

test.each([
  'PROJCS["a",GEOGCS["b",DATUM["D_WGS_1984",SPHEROID["c",6378137,298.257]]],PROJECTION["Mercator"],PARAMETER["Standard_Parallel_1",29.0],UNIT["Meter",1]]',
  "+proj=merc +lon_0=0 +lat_1=29 +lat_ts=0 +ellps=WGS84",
  "+proj=stere +lat_0=60 +a=6371200 +b=6371200",
  'GEOGCS["a",DATUM["b",SPHEROID["c",6378137,298.257]],PRIMEM["Paris",2.337],UNIT["Grad",0.0157]]',
])("a projection that would be misplaced is refused (%#)", async (system) => {
  await expect(projectionOf("map", system)).rejects.toThrow("not known");
});

test("an old datum is shifted as GDAL shifts it", async () => {
  const prj =
    'GEOGCS["GCS_Old_Hawaiian",DATUM["D_Old_Hawaiian",SPHEROID["Clarke_1866",6378206.4,294.9786982]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
  const position = (await projectionOf("map", prj))?.inverse([-157.85274, 21.30315]);
  expect(position).toEqual([expect.closeTo(-157.85, 4), expect.closeTo(21.3, 4)]);
});

test.each([false, true])("rings nest in any order, and an outline turned the wrong way is kept (%s)", (turned) => {
  // biome-ignore format: a ring reads best on one line
  const box = (from: number, to: number) => [[from, from], [from, to], [to, to], [to, from], [from, from]];
  const rings = [box(4, 6), box(2, 8).reverse(), box(12, 14).reverse(), box(0, 10)];
  const area = packArea("", nestRings(rings.map((ring) => (turned ? ring.toReversed() : ring))).coordinates);
  const inside = [1, 3, 5, 11, 13].filter((at) => isInArea(area, { latitude: at, longitude: at }));
  expect(inside).toEqual([1, 5, 13]);
});
