import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { Inputs } from "../../domain/inputs";
import { bundledInputs } from "../../region/bundledInputs";
import { rasterSurge } from "../../storm/rasters/rasterSurge";
import { siteInCell } from "../../storm/testing/madeUp";
import { shapefile } from "../slosh/testing/madeUpFiles";
import { dropFiles } from "../testing/dropFiles";

// The fixtures hold made-up values around Galveston, and were written by GDAL 3.6.
const bytesOf = (name: string): Uint8Array => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const sites = [
  siteInCell("H1", 0, { latitude: 29.3, longitude: -94.8, groundFt: undefined }),
  siteInCell("H2", 0, { latitude: 29.31, longitude: -94.79, groundFt: undefined }),
];
const DEPTH = "cat3_depth_ft.tif";

const drop = (files: Record<string, string | Uint8Array>, answers = {}) =>
  dropFiles({ ...bundledInputs(), sites }, files, { answers });
const waterOf = ({ waterRasters }: Inputs) => waterRasters.flatMap(({ samples }) => samples.map(({ water }) => water));
const auxiliary = (band: string, whole = ""): string =>
  `<PAMDataset>${whole}<PAMRasterBand band="1">${band}</PAMRasterBand></PAMDataset>`;

test.each(["control", "lerc", "mask", "sparse", "alpha", "side"])("no data is not dry: %s", async (kind) => {
  const mask = kind === "side" && { [`${DEPTH}.msk`]: bytesOf("blank-side.tif.msk") };
  const { after } = await drop({ [DEPTH]: bytesOf(`blank-${kind}.tif`), ...mask });
  expect(waterOf(after)).toEqual(["uncovered", 4]);
});

test.each([
  ["sphere-mercator.tif", 8],
  ["esri-mercator.tif", 8],
  ["both-geokeys.tif", 8],
])("%s has %i ft at both sites", async (name, feet) => {
  expect(waterOf((await drop({ [DEPTH]: bytesOf(name) })).after)).toEqual([feet, feet]);
});

test("a scale that is kept with the vertical system is applied", async () => {
  const { after } = await drop({ "cat3_depth.tif": bytesOf("scaled.tif") });
  expect(waterOf(after)).toEqual([9.84, 9.84]);
});

test.each([
  ["<Scale>0.5</Scale><Offset>1</Offset>", 5],
  ["<UnitType>inches</UnitType>", 0.67],
  ["<NoDataValue>8.00000000000000E+00</NoDataValue>", "uncovered"],
  ['<Metadata><MDI key="missing_value">8</MDI></Metadata>', "uncovered"],
  ['<Metadata><MDI key="NODATA_VALUES">8</MDI></Metadata>', "uncovered"],
  ["<UnitType>US survey foot</UnitType>", 8],
])("a side file that says %s gives %s", async (band, water) => {
  const { after } = await drop({ [DEPTH]: bytesOf("both-geokeys.tif"), [`${DEPTH}.aux.xml`]: auxiliary(band) });
  expect(waterOf(after)).toEqual([water, water]);
});

test.each([
  ["<Description>Depth (m)</Description>", "unit"],
  ['<Metadata><MDI key="vertical_units">meters</MDI></Metadata>', "unit"],
  ["<UnitType>ft/s</UnitType>", "unit"],
  ["<UnitType>tenths of feet</UnitType>", "unit"],
  ["<Description>Water surface elevation</Description>", "content"],
  ["<Description>Category 1</Description>", "category"],
])("%s, against the file's name, makes its %s a question", async (band, open) => {
  const { items } = await drop({ [DEPTH]: bytesOf("both-geokeys.tif"), [`${DEPTH}.aux.xml`]: auxiliary(band) });
  expect(items[0].questions.filter(({ answer }) => !answer)).toMatchObject([{ id: `${open} of ${DEPTH}` }]);
});

test("several bands are a question, and each may stand for the category that it names", async () => {
  const files = { "depth_ft.tif": bytesOf("bands.tif") };
  const { items, changed } = await drop(files);
  expect([items[0].questions.map(({ id }) => id), changed]).toEqual([["band of depth_ft.tif"], []]);
  const third = (await drop(files, { "band of depth_ft.tif": "3" })).after;
  expect([third.waterRasters[0].category, waterOf(third)]).toEqual([3, [8, 8]]);
  const { waterRasters } = (await drop(files, { "band of depth_ft.tif": "each" })).after;
  expect(waterRasters.map(({ category, samples }) => `${category} ${samples[0].water}`).join()).toBe(
    "1 dry,2 3,3 8,4 12,5 16",
  );
});

test.each([
  ["ground_ft.tif", "ngvd29.tif", "NGVD 29"],
  ["cat3_water_surface_ft_MHHW.tif", "both-geokeys.tif", "a level of the tide"],
])("%s warns of its datum", async (name, fixture, datum) => {
  expect((await drop({ [name]: bytesOf(fixture) })).items[0].notes).toEqual([expect.stringContaining(datum)]);
});

test("NHC's flooding map holds classes, and no wall is known to keep out the deepest", async () => {
  const name = "BERYL_2024_adv38_e10_ResultMaskRaster.tif";
  const { after } = await drop({ [name]: bytesOf("classes.tif") }, { [`category of ${name}`]: "3" });
  const walled = sites.map((site) => ({ ...site, groundFt: 2, protectedToFt: 30 }));
  const source = rasterSurge(walled, after.floodRule, after.waterRasters);
  expect(source.decidedBy).toMatchObject([{ site: "H1", detail: expect.stringContaining("water over 9 ft deep") }]);
  expect(source.floodedBy({ category: 3, direction: "n", speedMph: 15, tide: "high" })).toEqual([{ site: "H1" }]);
  expect(source.notAssessed).toMatchObject([{ site: "H2" }]);
});

test.each([
  ["that map under another name", { [DEPTH]: bytesOf("classes.tif") }],
  ["a legend", { [DEPTH]: bytesOf("both-geokeys.tif"), [`${DEPTH}.aux.xml`]: auxiliary("<CategoryNames/>") }],
])("%s is a question, and not feet", async (_, files) => {
  const { items, changed } = await drop(files);
  expect([items[0].questions.at(-1), changed]).toMatchObject([{ id: `values of ${DEPTH}`, answer: undefined }, []]);
});

const CLASS_TABLE = await shapefile("classes", { Value: [8], Class: [1] })[1].bytes();
const WORLD = "100\n0\n0\n-100\n322050\n3245950\n";
const UTM_15 = "+proj=utm +zone=15 +datum=WGS84";

test("a world file places a raster that does not place itself, and must agree with one that does", async () => {
  const bare = { [DEPTH]: bytesOf("no-place.tif"), "cat3_depth_ft.tfw": WORLD };
  expect(waterOf((await drop({ ...bare, "cat3_depth_ft.prj": UTM_15 })).after)).toEqual([8, 8]);
  expect((await drop(bare)).items[0].error).toContain("where on the earth");
  const placed = (world: string) =>
    drop({ [DEPTH]: bytesOf("two-pages.tif"), "cat3_depth_ft.tfw": world }, { band: "1" });
  expect(waterOf((await placed(WORLD)).after)).toEqual([8, 8]);
  expect((await placed(WORLD.replace("322", "352"))).items[0].error).toContain("in different places");
});

test("each page of a TIFF is a band to choose", async () => {
  const files = { [DEPTH]: bytesOf("two-pages.tif") };
  expect((await drop(files)).items[0].questions).toMatchObject([{ id: `band of ${DEPTH}`, answer: undefined }]);
  expect(waterOf((await drop(files, { band: "2" })).after)).toEqual([2, 2]);
});

test.each([
  ["a palette", { [DEPTH]: bytesOf("palette.tif") }],
  ["a table of classes", { [DEPTH]: bytesOf("two-pages.tif"), [`${DEPTH}.vat.dbf`]: CLASS_TABLE }],
])("values with %s are not taken for feet unasked", async (_, files) => {
  const { items, after } = await drop(files, { band: "1" });
  expect([items[0].questions.at(-1), waterOf(after)]).toMatchObject([
    { id: `values of ${DEPTH}`, answer: undefined },
    [],
  ]);
});

test.each([
  ["tif.xml", "<metadata><altdatum>National Geodetic Vertical Datum of 1929</altdatum></metadata>"],
  ["tif.aux.xml", auxiliary("", '<Metadata><MDI key="VERTICAL_DATUM">NGVD29</MDI></Metadata>')],
  ["prj", 'GEOGCS["GCS_WGS_1984"],VERTCS["NGVD_1929",UNIT["Foot_US",0.3048]]'],
])("the datum in a raster's .%s file is reported", async (ending, text) => {
  const files = { "ground_ft.tif": bytesOf("two-pages.tif"), [`ground_ft.${ending}`]: text };
  expect((await drop(files, { band: "1" })).items[0].notes).toEqual([expect.stringContaining("NGVD 29")]);
});
