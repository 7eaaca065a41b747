import { readFileSync } from "node:fs";
import { writeArrayBuffer } from "geotiff";
import { expect, test } from "vitest";
import { hasReferenceData, referencePath } from "../../../scripts/referenceData";
import type { Inputs } from "../../domain/inputs";
import type { Site } from "../../domain/site";
import { bundledInputs } from "../../region/bundledInputs";
import { assessThreat } from "../../storm/assessThreat";
import { floodedIds, ORIGIN, siteInCell } from "../../storm/testing/madeUp";
import { fileOfBytes } from "../sourceFile";
import { dropFiles } from "../testing/dropFiles";
import { openBands, valueAt } from "./openRaster";

// The fixtures hold made-up values, and were written by GDAL 3.6: tiled LZW in NAD 83, a BigTIFF in UTM and metres,
// and Florida State Plane feet.
const fixture = (name: string) => ({ [name]: readFileSync(new URL(`fixtures/${name}`, import.meta.url)) });
const RISK_MAP = "us_Category3_MOM_Inundation_HIGH.tif";

const inputsWith = (sites: Site[]): Inputs => ({ ...bundledInputs(), sites });
const at = (latitude: number, longitude: number, details: Partial<Site> = {}) =>
  siteInCell(`${latitude} ${longitude}`, 0, { latitude, longitude, ...details });
const waterOf = ({ waterRasters }: Inputs) => waterRasters[0].samples.map(({ water }) => water);

/** One uncompressed strip, whose pixels are the made-up row of cells. */
function rowRaster(values: number[], tags: object = {}, height = 1): Uint8Array {
  const placed = {
    width: values.length / height,
    height,
    GeographicTypeGeoKey: 4326,
    ModelPixelScale: [0.01, 0.01, 0],
    ModelTiepoint: [0, 0, 0, ORIGIN.longitude - 0.005, ORIGIN.latitude + 0.005, 0],
  };
  return new Uint8Array(writeArrayBuffer(Float32Array.from(values), { ...placed, ...tags }));
}
const row = (count: number) => inputsWith(Array.from({ length: count }, (_, cell) => siteInCell(`s${cell}`, cell)));

test("one of NHC's risk maps needs no answers, and its no data is dry only behind a coast that it maps", async () => {
  const sites = [at(28, -82.5), at(28, -82.41), at(28, -82.3), at(27.2, -82.48), at(29, -82.5)];
  const { after, offers } = await dropFiles(inputsWith(sites), fixture(RISK_MAP));
  expect(after.waterRasters).toMatchObject([{ category: 3, measuredFrom: "ground" }]);
  expect(waterOf(after)).toEqual([6, "levee", "dry", "uncovered", "uncovered"]);
  expect(offers).toMatchObject([{ id: "narrowForecast", accepted: true }]);
  const threat = assessThreat(after);
  expect([floodedIds(threat), threat.notAssessed.length]).toEqual([["28 -82.5"], 3]);
});

test("no data is not dry, unless the planner says that its publisher means so", async () => {
  const files = { "cat5_depth_m.tif": rowRaster([1.5, 0, -9999, -99], { GDAL_NODATA: "-9999\0" }) };
  expect(waterOf((await dropFiles(row(4), files)).after)).toEqual([4.92, "dry", "uncovered", "uncovered"]);
  const answers = { "blanks of cat5_depth_m.tif": "dry" };
  expect(waterOf((await dropFiles(row(5), files, { answers })).after)).toEqual([
    4.92,
    "dry",
    "dry",
    "dry",
    "uncovered",
  ]);
});

test("a mark for no data that a file does not declare is not scaled into a depth", async () => {
  const side = '<PAMRasterBand band="1"><UnitType>mm</UnitType></PAMRasterBand>';
  const files = { "cat5_depth.tif": rowRaster([3048, -9999]), "cat5_depth.tif.aux.xml": side };
  expect(waterOf((await dropFiles(row(2), files)).after)).toEqual([10, "uncovered"]);
});

test("a mask of another size is not passed over", async () => {
  const files = { "cat5_depth_ft.tif": rowRaster([0, 0]), "cat5_depth_ft.tif.msk": rowRaster([0]) };
  expect((await dropFiles(row(2), files)).items[0].error).toContain("mask of another size");
});

test("a value that is none of a risk map's classes is not assessed", async () => {
  const { after } = await dropFiles(row(3), { [RISK_MAP]: rowRaster([3, 40, 21]) });
  expect(waterOf(after)).toEqual([3, "uncovered", 21]);
});

test("ground in metres fills missing and borrowed heights, and replaces a site's own only if asked", async () => {
  const borrowed = { groundFt: 3, groundSource: { groundFt: 3, note: "", borrowed: true } };
  const inputs = inputsWith([
    at(28, -82.55),
    at(28, -82.5, borrowed),
    at(28, -82.49, { groundFt: 26 }),
    at(28.095, -82.5),
    at(28, -82),
  ]);
  const heights = async (replaceHeights: boolean) =>
    (await dropFiles(inputs, fixture("utm-dem.tif"), {}, { replaceHeights })).after.sites.map(
      ({ groundFt }) => groundFt,
    );
  expect(await heights(false)).toEqual([8.2, 32.8, 26, undefined, undefined]);
  expect(await heights(true)).toEqual([8.2, 32.8, 32.8, undefined, undefined]);
});

test("what the file does not say is asked, and State Plane feet are no guide to its unit", async () => {
  const inputs = inputsWith([at(28, -82.49), at(28, -82.48)]);
  const answers: Record<string, string> = { "content of state-plane.tif": "surface" };
  const { items, changed } = await dropFiles(inputs, fixture("state-plane.tif"), { answers });
  expect([items[0].questions.map(({ answer }) => answer), changed]).toEqual([["surface", undefined, undefined], []]);
  Object.assign(answers, { "unit of state-plane.tif": "feet", "category of state-plane.tif": "5" });
  expect(waterOf((await dropFiles(inputs, fixture("state-plane.tif"), { answers })).after)).toEqual([12.5, "dry"]);
});

test.each([
  ["dem_ft.tif", undefined, "feet"],
  ["dem_3_m.tif", undefined, undefined],
  ["USGS_13_n28w083.tif", undefined, "metres"],
  ["dem_ft.tif", 10, "feet"],
  ["dem_ft.tif", 33, undefined],
])("the unit of %s, at a site whose own height is %j ft, is presumed to be %j", async (name, groundFt, unit) => {
  const { items } = await dropFiles(inputsWith([siteInCell("a", 0, { groundFt })]), { [name]: rowRaster([10]) });
  expect(items[0].questions[1].answer).toBe(unit);
});

test("only the pixel is read, even from a single strip", async () => {
  const bytes = rowRaster(
    Array.from({ length: 200 * 200 }, (_, pixel) => pixel / 2),
    {},
    200,
  );
  const file = fileOfBytes("large.tif", bytes);
  let read = 0;
  const slice = (offset: number, length: number) => {
    read += length;
    return Promise.resolve(bytes.subarray(offset, offset + length));
  };
  const [raster] = await openBands({ ...file, slice, bytes: () => Promise.reject(new Error("Read whole")) });
  expect(await valueAt(raster, at(ORIGIN.latitude - 1.5, ORIGIN.longitude + 0.07))).toBe((150 * 200 + 7) / 2);
  expect(read).toBeLessThan(bytes.length / 20);
});

test.each([
  ["dem_ft.tif", rowRaster([1], { ModelTiepoint: [0, 0, 0, 10, 10, 0] }), /covers none of the sites/],
  ["dem_ft.tif", rowRaster([1], { PhotometricInterpretation: 2 }), /is a picture/],
  ["dem_ft.tif", rowRaster([1]).slice(0, -2), /cut short/],
  ["dem_ft.tif", rowRaster([1], { ProjectedCSTypeGeoKey: 1 }), /projection that is not known/],
  ["dem_ft.tif", rowRaster([1], { Orientation: 4 }), /turned or mirrored/],
  ["dem_ft.tif", fixture("jpeg.tif")["jpeg.tif"], /changes its values/],
  ["dem_ft.tif", fixture("twenty-bits.tif")["twenty-bits.tif"], /packed in a way that is not known/],
  ["cat1_depth_ft.tif", rowRaster([310]), /310 ft of water over Site s0/],
])("%s is refused with its cause", async (name, bytes, message) => {
  expect((await dropFiles(row(1), { [name]: bytes })).items[0].error).toMatch(message);
});

test.skipIf(!hasReferenceData)("Houston's ground and water surface are read as GDAL reads them", async () => {
  const [water, ground] = ["houston-water-surface-feet.tif", "houston-ground-feet.tif"];
  const files = Object.fromEntries([water, ground].map((name) => [name, readFileSync(referencePath("rasters", name))]));
  const inputs = inputsWith([at(29.6702, -95.2946), at(29.668, -95.299), at(29.7, -95.2)]);
  const { after } = await dropFiles(inputs, files, { answers: { [`category of ${water}`]: "5" } });
  expect(after.sites.map(({ groundFt }) => groundFt)).toEqual([19.8, 32.8, undefined]);
  expect(waterOf(after)).toEqual([expect.closeTo(28.7, 1), "uncovered", "uncovered"]);
  expect(floodedIds(assessThreat(after))).toEqual([inputs.sites[0].id]);
});
