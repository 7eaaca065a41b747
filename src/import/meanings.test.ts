import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { findColumns } from "./columns";
import { SITE_FIELDS } from "./fields";
import { fileOfBytes, fileOfText } from "./sourceFile";
import { dropFiles } from "./testing/dropFiles";
import { countsOf, faultFiles, inputsWith } from "./testing/polls";
import { readAs, readScenariosFile, readSitesFile } from "./testing/readOne";

// Headers are known by their meaning, names by their place, and a file is held to what it says of itself.

const mercy = await inputsWith("poll-other-county-same-name");
const fileOf = (folder: string, name: string) => fileOfBytes(name, faultFiles(folder, name)[name]);
const update = async (text: string, inputs = mercy, answers = {}, name = "poll.csv") =>
  countsOf((await readAs("update", [fileOfText(name, text)], inputs, { answers })).value.sites, inputs.sites);

test.each(["gazetteer.csv", "prefixed.csv", "title.csv"])(
  "%s gives Tern Island Hospital, in Galveston",
  async (name) => {
    const { value } = await readSitesFile(fileOf("list-headers", name), undefined, undefined, {
      counties: { galveston: "evacuating" },
    });
    expect(value).toMatchObject([{ id: "1", name: "Tern Island Hospital", county: "Galveston", latitude: 29.3 }]);
  },
);

// biome-ignore format: a header to a pair
test.each([
  ["FACILITYCOUNTY", "county"], ["Reporting County Name", "county"], ["County of facility", "county"], ["Geocoded_Lat", "latitude"],
  ["Hospital's Phone Number", "phone"], ["Licensee Name", "name"], ["PHYS_CITY", "city"], ["Provider Street Address", "address"],
  ["County (facility)", "county"], ["CNTY_NM", "county"], ["County Desc", "county"], ["Clinic Status", "status"], ["properties.id", "id"], ["Latdecdeg", "latitude"], ["Xcenter", "longitude"],
  ["Mailing City", undefined], ["Owner Name", undefined], ["Measure Name", undefined], ["County FIPS", undefined],
  ["Bed Capacity", undefined], ["Email Address", undefined], ["Patients from county", undefined], ["Region ID", undefined],
])("the header %s is %s", (header, key) => {
  expect(Object.keys(findColumns([header], SITE_FIELDS))[0]).toBe(key);
});

test("another county's hospital of the same name is left out, with no question", async () => {
  const { value, notes } = await readAs("update", [fileOf("poll-other-county-same-name", "poll.csv")], mercy);
  expect(countsOf(value.sites, mercy.sites)).toBe("E 22/190");
  expect(notes.join()).toMatch(/Left out.*Mercy Hospital \(row 3\)/);
});

const placed = { ...mercy, sites: mercy.sites.map((site) => ({ ...site, city: "Tern", state: "TX" })) };

test.each([
  ["Hospital State", "Oklahoma", "Texas"],
  ["County,City", "Galveston,Gull", "Galveston County,TERN"],
  ['"City, State"', '"Tern, OK"', '"Tern, TX"'],
  ["Location", '"Tulsa, Oklahoma"', '"Tern, TX 77550"'],
  ["County", '"Galveston, OK"', '"Galveston, TX"'],
  ["Address", '"1 Main St, Tulsa, OK 74101"', '"1 Bay St, Tern, TX"'],
  ["State/Territory", "OK", "TX"],
  ["Lat,Lon", "33.5,-101.8", "29.31,-94.8"],
])("a name must agree with its %s", async (headers, other, own) => {
  const poll = (place: string) => `Name,${headers},ICU census,Ward census\nMercy Hospital,${place},22,190`;
  await expect(update(poll(other), placed)).rejects.toThrow(/another (state|city|position)/);
  expect(await update(poll(own), placed)).toBe("E 22/190");
});

test("where the site gives no county, the user says which of two rows is its own", async () => {
  const unplaced = { ...mercy, sites: mercy.sites.map(({ county: _county, ...site }) => site) };
  const files = faultFiles("poll-other-county-same-name", "poll.csv");
  expect((await dropFiles(unplaced, files)).changed).toEqual([]);
  const { after } = await dropFiles(unplaced, files, { answers: { "mercy hospital, galveston": "E" } });
  expect(countsOf(after.sites, unplaced.sites)).toBe("E 22/190");
  const storms = fileOfText("storms.csv", "scenario,probability,site,county\na,1,Mercy Hospital,Lubbock");
  await expect(readScenariosFile(storms, mercy.sites)).rejects.toThrow("another county");
});

test.each(["Measure Names,ProviderName,Measure Values", "Indicator,Facility,Result", "What,Facility,Reported value"])(
  "a row for each measure is read under %s",
  async (headers) => {
    const text = new TextDecoder().decode(faultFiles("poll-measure-rows", "poll.csv")["poll.csv"]);
    expect(await update(text.replace(/.*/, `County,${headers}`))).toBe("E 20/190, R 3/41");
  },
);

test.each(["hospital_kind,share,beds,name,id", "Hospital kind,Share,Bed kind,Class name,Class ID"])(
  "a class table headed %s is read with its columns in any order",
  async (headers) => {
    const text = new TextDecoder().decode(faultFiles("class-table", "reordered.csv")["reordered.csv"]);
    const rows = text
      .replace(/.*/, headers)
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    for (const shift of rows[0].keys()) {
      const turned = rows.map((cells) => [...cells.slice(shift), ...cells.slice(0, shift)].join());
      const { value } = await readAs("classes", [fileOfText("classes.csv", turned.join("\n"))], {});
      expect(value.settings.classes.map(({ id }) => id)).toEqual(["icu", "ward", "walk"]);
    }
  },
);

test("formulas with a placeholder for their result are refused", async () => {
  await expect(readSitesFile(fileOf("workbook-formula-zero", "sites.xlsx"))).rejects.toThrow(
    /row 3.*"=1\+3", a formula with no result/,
  );
});

test.each([
  ["id,Date,Census\nE,9/31/2026,150", "poll.csv"],
  ["id,Date,Census\nE,2026-13-01,150", "poll.csv"],
  ["id,As of,Census\nE,2026-09-30 25:10,150", "poll.csv"],
  ["id,Date,Census\nE,Sep 32 2026,150", "poll.csv"],
  ["id,Census 29 Feb 2026\nE,150", "poll.csv"],
  ["Census of June 31\nid,Census\nE,150", "poll.csv"],
  ["id,Census\nE,150", "2026-04-31.csv"],
])("the date in %j, named %s, is refused", async (text, name) => {
  await expect(update(text, mercy, {}, name)).rejects.toThrow("does not exist");
});

test.each([
  "Showing 1-1 of 654 records\nid,Census,City\nE,150,Tern\n",
  "id,Census,City\nE,150,Tern\nExported data exceeded the allowed volume. Some data may have been omitted.\n",
  "Page 1 of 3\nid,Census,City\nE,150,Tern\n",
  "Applied filters: Payer is Medicare\nid,Census,City\nE,150,Tern\n",
  "Figures in percent\nid,Census,City\nE,150,Tern\n",
  "id,Census,City\nR,500,Pine\nE,150",
])("%j is not taken at face value", async (text) => {
  await expect(update(text)).rejects.toThrow("--confirm");
  expect(await update(text, mercy, { confirm: "yes" })).toBe("E 20/130");
});

test("a list with no figures still gives addresses and phones", async () => {
  const text = "Facility Name,Address,Telephone Number\nMercy Hospital,1 Bay St,(409) 555-0100\nFar Hospital,2 Elm St,";
  const { value } = await readAs("update", [fileOfText("list.csv", text)], mercy);
  expect(value.sites).toEqual([{ ...mercy.sites[0], address: "1 Bay St", phone: "(409) 555-0100" }, mercy.sites[1]]);
});

test("a unit in a cell's format is used, and a comment is reported", async () => {
  const sheet = utils.aoa_to_sheet([
    ["id", "ground_ft"],
    ["E", 3.048],
  ]);
  Object.assign(sheet.B2, { z: '0.0 "m"', c: [{ a: "", t: "Surveyed at the dock" }] });
  const bytes = new Uint8Array(write(utils.book_new(sheet), { type: "array" }));
  const { value, notes } = await readAs("update", [fileOfBytes("a.xlsx", bytes)], mercy);
  expect(value.sites[0].groundFt).toBeCloseTo(10);
  expect(notes.join()).toContain('B2 "Surveyed at the dock"');
});

test.each([
  ["2026 Sep 02 08:00:00 AM", "2025 Sep 03 08:00:00 AM"],
  ["2026-09-02T09:00:00-05:00", "2026-09-02T12:00:00Z"],
  ["1788300000000", "1788200000000"],
])("%s is newer than %s", async (newer, older) => {
  expect(await update(`id,Updated,Census\nE,${newer},150\nE,${older},120`)).toBe("E 20/130");
});

test("a text file's own separator is used, and a short row and another datum are reported", async () => {
  expect(await update("sep=:\nid:Census\nE:150")).toBe("E 20/130");
  const text = "id,ground_ft_NGVD29,Census,Phone\nE,9,150\n";
  const { notes } = await readAs("update", [fileOfText("poll.csv", text)], mercy);
  expect(notes.join()).toMatch(/Row 2 has fewer values.*"ground_ft_NGVD29" is not above NAVD 88/);
});

test.each(["#GETTING_DATA", "#BLOCKED!", "Err:502"])("%s is no zone", async (error) => {
  await expect(update(`id,zone\nE,${error}`)).rejects.toThrow("a spreadsheet's error");
});

test.each(["'=a", "=a"])("%s is a name in a text file", async (name) => {
  const text = `id,role,lat,lon,beds,own_transport\n${name},evacuating,29,-95,9,${name}`;
  const { value: sites } = await readSitesFile(fileOfText("sites.csv", text));
  expect(sites).toMatchObject([{ id: "=a", ownTransport: "=a" }]);
  const storms = fileOfText("storms.csv", `scenario,probability,site\n${name},1,${name}`);
  expect((await readScenariosFile(storms, sites)).value).toMatchObject([{ id: "=a", flooded: [{ site: "=a" }] }]);
});

test("a state's poll is not offered the hospitals of another state's county of the same name", async () => {
  const sites = ["Ash FL", "Birch FL", "Cedar FL", "Elm FL", "Fir AL"].map((id) => {
    return { ...mercy.sites[1], id, name: id, county: "Escambia", state: id.slice(-2) };
  });
  const rows = ["Ash FL", "Birch FL", "Cedar FL", "Renamed"].map((name) => `${name},Escambia,9`);
  const { items } = await dropFiles({ ...mercy, sites }, { "poll.csv": `Name,County,Free beds\n${rows.join("\n")}` });
  expect(items[0].skipped).toMatchObject([{ candidates: [{ id: "Elm FL" }] }]);
});

test("a site's newest row is not passed over for a slip in its name", async () => {
  const text = "Name,Date,Census\nMercy Hospital,9/1/26,120\nMercy Hospital Tern,9/2/26,150\nR,9/2/26,9";
  await expect(update(text)).rejects.toThrow("Is it Mercy Hospital (E)?");
  expect(await update(text, mercy, { "mercy hospital tern": "E" })).toBe("E 20/130");
});
