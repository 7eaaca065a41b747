import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { bundledInputs } from "../../region/bundledInputs";
import { encodingCalled } from "../decode/decodeText";
import { isOpen } from "../question";
import { shapefile } from "../slosh/testing/madeUpFiles";
import { fileOfBytes, fileOfText } from "../sourceFile";
import { dropFiles } from "../testing/dropFiles";
import { openLayers } from "./openLayers";
import { positionsOf } from "./projection";

const drop = (files: Record<string, string | Uint8Array>) => dropFiles(bundledInputs(), files);
/** Each character is one byte. */
const bytesOf = (text: string): Uint8Array => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
const ISLAND_IN_GBK = "\xba\xa3\xb5\xba";
const SQUARE =
  "<Polygon><outerBoundaryIs><LinearRing><coordinates>-95,29 -94,29 -94,30 -95,29</coordinates></LinearRing></outerBoundaryIs></Polygon>";
const zones = (more: string): string =>
  `<kml><Document><name>Zones</name>${["A", "B"].map((zone) => `<Placemark><name>Zone ${zone}</name>${SQUARE}</Placemark>`).join("")}${more}</Document></kml>`;

test.each([
  ["65001", "utf-8"],
  ["UTF8", "utf-8"],
  ["ANSI 1251", "windows-1251"],
  ["CP936", "gbk"],
  ["OEM 866", "ibm866"],
  ["88592", "iso-8859-2"],
  ["SJIS", "shift_jis"],
  ["OEM 437", undefined],
])("a .cpg file that says %s means %s", (label, encoding) => {
  expect(encodingCalled(label)).toBe(encoding);
});

test("KML is read in the encoding that it declares", async () => {
  const point = "<Point><coordinates>-94.8,29.3</coordinates></Point>";
  const kml = `<?xml version="1.0" encoding="GBK"?><kml><Placemark><name>${ISLAND_IN_GBK}</name>${point}</Placemark></kml>`;
  expect((await drop({ "staging.kml": bytesOf(kml) })).after.sites.at(-1)?.name).toBe("海岛");
});

test.each([
  [ISLAND_IN_GBK, 1],
  ["Se\xf1ora Concei\xe7\xe3o \x96 St. Anne\x92s", 0],
])("a table in a code page waits for a confirmation only if it looks garbled (%#)", async (name, waiting) => {
  const { items } = await drop({ "staging.csv": bytesOf(`name,latitude,longitude\n${name},29.9,-95.3\n`) });
  expect(items[0].questions.filter(isOpen)).toHaveLength(waiting);
});

test.each([
  ["<GroundOverlay><name>Surge</name></GroundOverlay>", /picture of a map.*not assessed/],
  ["<NetworkLink><name>More</name></NetworkLink>", /links to a map.*not assessed/],
  ["<Folder><visibility>0</visibility></Folder>", /as hidden/],
  ["<TimeSpan><end>2009</end></TimeSpan>", /gives times/],
])("KML with %s says so", async (more, note) => {
  expect((await drop({ "zones.kml": zones(more) })).items[0].notes).toEqual([expect.stringMatching(note)]);
});

test("a KMZ's links to its own layers are followed, and one to a layer that it lacks is not passed over", async () => {
  const kmzOf = async (...layers: string[]) => {
    const links = layers.map((name) => `<NetworkLink><Link><href>layers/${name}.kml</href></Link></NetworkLink>`);
    const files = {
      "doc.kml": strToU8(`<kml><Document>${links.join("")}</Document></kml>`),
      "layers/zones.kml": strToU8(zones("")),
    };
    return (await drop({ "zones.kmz": zipSync(files) })).items;
  };
  expect(await kmzOf("zones")).toMatchObject([{ summary: expect.stringContaining("2 zones"), notes: [] }]);
  expect((await kmzOf("zones", "more"))[0].error).toContain("only links to a map");
});

test("a shapefile's description is passed on, and its shortened field names are known", async () => {
  const [shp, dbf] = await Promise.all(
    shapefile("sites", { id: [7], critical: [2], non_critic: [30] }).map((file) => file.bytes()),
  );
  const xml = "<metadata><pubdate>2009</pubdate><useconst>Draft only</useconst></metadata>";
  const { items, after } = await drop({ "sites.shp.xml": xml, "sites.shp": shp, "sites.dbf": dbf });
  expect(items).toMatchObject([
    { notes: expect.arrayContaining([expect.stringContaining('"2009" and "Draft only"')]) },
  ]);
  expect(after.sites.find(({ id }) => id === "7")?.counts).toEqual({ critical: 2, nonCritical: 30 });
});

test("a blank in one of KML's fields of numbers is not 0", async () => {
  const schema = '<Schema><SimpleField name="critical" type="int"/></Schema>';
  const data = '<ExtendedData><SchemaData><SimpleData name="critical"/></SchemaData></ExtendedData>';
  const [layer] = await openLayers([fileOfText("a.kml", `<kml>${schema}<Placemark>${data}</Placemark></kml>`)]);
  expect((await layer.features())[0].properties).toEqual({ critical: "" });
});

/** A shapefile of one square and one field of eight bytes, whose .dbf has these bytes changed. */
async function readField(type: string, text: string, bytes: Record<number, number> = {}, padding = "") {
  const [shp, dbf] = shapefile("a", { field: [0] });
  const header = String.fromCharCode(...(await dbf.bytes()).subarray(0, 65));
  const table = Object.assign(bytesOf(`${header}${padding} ${text.padEnd(8)}\x1a`), bytes);
  Object.assign(table, { 8: 65 + padding.length, 43: type.charCodeAt(0) });
  const [layer] = await openLayers([shp, fileOfBytes("a.dbf", table)]);
  return { value: (await layer.features())[0].properties?.field, notes: layer.notes };
}

test.each<[string, Parameters<typeof readField>, unknown]>([
  ["a language byte", ["C", ISLAND_IN_GBK, { 29: 77 }], "海岛"],
  ["a padded header", ["N", "     125", {}, "\0\0"], 125],
  ["a date", ["D", "20260831"], "2026-08-31"],
  ["a yes or no that was never set", ["L", "?"], null],
])("a .dbf with %s is understood", async (_, given, value) => {
  expect(await readField(...given)).toEqual({ value, notes: [] });
});

test("a .dbf's memo is not taken for a number, and its marks against itself refuse it", async () => {
  expect(await readField("M", "12")).toEqual({ value: undefined, notes: [expect.stringContaining('"field"')] });
  await expect(readField("N", "1", { 14: 1 })).rejects.toThrow("halfway through a change");
  await expect(readField("N", "1", { 15: 1 })).rejects.toThrow("encrypted");
  await expect(readField("N", "1", { 0: 4 })).rejects.toThrow("dBASE 7");
});

test("a shapefile's index says which shape is whose", async () => {
  const [shp, dbf] = shapefile("a", { id: [1, 2] });
  const shx = Buffer.concat([
    (await shp.bytes()).subarray(0, 100),
    Uint8Array.of(0, 0, 0, 118, 0, 0, 0, 64, 0, 0, 0, 50, 0, 0, 0, 64),
  ]);
  const [layer] = await openLayers([shp, dbf, fileOfBytes("a.shx", shx)]);
  expect((await layer.features()).map(({ geometry }) => positionsOf(geometry)[0][0])).toEqual([-82.495, -82.505]);
});
