import { type BookType, type CellObject, CFB, utils, type WorkSheet, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { fileOfBytes } from "../sourceFile";
import { dropFiles } from "../testing/dropFiles";
import { countsOf, inputsWith } from "../testing/polls";
import { readDistancesFile, readScenariosFile, readSitesFile } from "../testing/readOne";

const base = await inputsWith();
const formatted = (v: number, z: string): CellObject => ({ t: "n", v, z });
const sheet = (rows: unknown[][], extras: Partial<WorkSheet> = {}): WorkSheet =>
  Object.assign(utils.aoa_to_sheet(rows), extras);

function book(sheets: Record<string, WorkSheet>, bookType: BookType = "xlsx"): Uint8Array {
  return new Uint8Array(write({ SheetNames: Object.keys(sheets), Sheets: sheets }, { type: "array", bookType }));
}

async function poll(sheets: Record<string, WorkSheet>, answers = {}, bookType?: BookType) {
  const { after, items } = await dropFiles(base, { "poll.xls": book(sheets, bookType) }, { answers });
  const said = items.flatMap(({ notes, questions, skipped }) => [
    ...notes,
    ...questions.map(({ text }) => text),
    ...skipped.map(({ reason }) => reason),
  ]);
  return { counts: countsOf(after.sites, base.sites), said: said.join(" ") };
}

test.each<BookType>(["xlsx", "biff8", "ods", "html", "xlml"])(
  "merged headers and names stand for each of their cells, in %s",
  async (type) => {
    // biome-ignore format: a row to a line
    const rows = [
    ["Region Q bed report"],
    ["Facility", "Unit", "Beds", null],
    [null, null, "Staffed", "Occupied"],
    ["Pine Ridge Medical", "ICU", 40, 38],
    [null, "Med/Surg", 300, 290],
  ];
    const merges = ["A1:D1", "A2:A3", "B2:B3", "C2:D2", "A4:A5"].map(utils.decode_range);
    expect((await poll({ Poll: sheet(rows, { "!merges": merges }) }, {}, type)).counts).toBe("R 2/10");
  },
);

test("hidden rows and columns are named and left out, but a site that only a filter hides is asked about", async () => {
  const rows = [
    ["id", "Census", "Census"],
    ["E", 6, 5],
    ["E", 150, 7],
  ];
  const hiding = { Poll: sheet(rows, { "!rows": [{}, { hidden: true }], "!cols": [{}, {}, { hidden: true }] }) };
  expect(await poll(hiding)).toEqual({
    counts: "E 20/130",
    said: expect.stringMatching(/column "Census".*1 hidden row: row 2/),
  });

  const sites = [
    ["id", "role", "lat", "lon"],
    ["A", "staging", 29, -95],
    ["B", "staging", 30, -95],
  ];
  const file = fileOfBytes("sites.xlsx", book({ Sites: sheet(sites, { "!rows": [{}, {}, { hidden: true }] }) }));
  await expect(readSitesFile(file)).rejects.toThrow(/row 3 \(B, staging\).*--answer hidden-rows=use/s);
  expect((await readSitesFile(file, undefined, undefined, { answers: { "hidden-rows": "use" } })).value).toHaveLength(
    2,
  );
});

test("dates, times, percentages and padded IDs are read as they are shown", async () => {
  const at = (day: number): CellObject => formatted(day, "m/d/yy h:mm");
  const rows = [
    ["As of", "id", "Staffed beds", "Occupancy"],
    [at(48_090.7), "R", 400, formatted(0.85, "0%")],
    [at(48_090.3), "R", 400, formatted(0.5, "0%")],
  ];
  expect((await poll({ Poll: sheet(rows) })).counts).toBe("R 25/35");

  const drives = [
    ["from", "to", "miles", "time"],
    ["Y", "E", 22, formatted(30 / 1440, "h:mm")],
    ["E", "R", 95, formatted(0.085, "[h]:mm:ss")],
  ];
  const { value } = await readDistancesFile(fileOfBytes("a.xlsx", book({ Drives: sheet(drives) })), base.sites);
  expect(value.map(({ minutes }) => minutes)).toEqual([30, expect.closeTo(122.4)]);

  const sites = [
    ["id", "role", "lat", "lon"],
    [formatted(7, "000"), "staging", formatted(29.5678, "0.0"), -95],
  ];
  expect((await readSitesFile(fileOfBytes("a.xlsx", book({ Sites: sheet(sites) })))).value).toMatchObject([
    { id: "007", latitude: 29.5678 },
  ]);
});

test("a formula with no result is not taken for 0 or a blank", async () => {
  const parts = unzipSync(
    book({
      Storms: sheet([
        ["scenario", "probability", "site", "critical"],
        ["a", 1, "E", { t: "n", v: 77, f: "SUM(F2:G2)" }],
      ]),
    }),
  );
  const path = "xl/worksheets/sheet1.xml";
  const bytes = zipSync({ ...parts, [path]: strToU8(strFromU8(parts[path]).replace("<v>77</v>", "")) });
  await expect(readScenariosFile(fileOfBytes("a.xlsx", bytes), base.sites)).rejects.toThrow(
    '"=SUM(F2:G2)", a formula with no result',
  );
});

test("sheets are joined by their names, and those that disagree are a conflict", async () => {
  const bare = (icu: number, ward: number): WorkSheet =>
    sheet([
      ["Facility", "ICU", "Med/Surg"],
      ["E", icu, ward],
      ["R", icu, ward],
    ]);
  expect((await poll({ Census: bare(22, 170), Available: bare(3, 33) })).counts).toBe("E 22/170, R 3/33");
  expect((await poll({ "Census Aug 30": bare(22, 170), "Census Aug 29": bare(9, 99) })).counts).toBe("E 22/170");
  expect((await poll({ Census: bare(22, 170), "Census (2)": bare(9, 99) })).said).toMatch(
    /"Census" and "Census \(2\)" disagree about Tern Island/,
  );

  const ofUnit = (count: number): WorkSheet =>
    sheet([
      ["Facility", "Census"],
      ["E", count],
    ]);
  expect((await poll({ ICU: ofUnit(22), NICU: ofUnit(4), "Med-Surg": ofUnit(170) })).counts).toBe("E 26/170");
  const form = sheet([
    ["Unit", "Census", "Available"],
    ["ICU", 22, 3],
    ["Med/Surg", 170, 33],
    ["Total", 192, 36],
  ]);
  expect((await poll({ "Tern Island Hospital": form, "Pine Ridge Medical": form })).counts).toBe("E 22/170, R 3/33");
});

const census = (ward: unknown, extras?: Partial<WorkSheet>): Record<string, WorkSheet> => ({
  Poll: sheet(
    [
      ["id", "ICU census", "Ward census"],
      ["E", 22, ward],
      ["R", 1, 1],
    ],
    extras,
  ),
});

async function read(bytes: Uint8Array): Promise<string> {
  const { after, items } = await dropFiles(base, { "poll.xls": bytes });
  const [{ notes, questions, skipped }] = items;
  const said = [...questions.map(({ text }) => `Asks: ${text}`), ...skipped.map(({ reason }) => reason), ...notes];
  return `${countsOf(after.sites, base.sites)}; ${said.join(" ")}`;
}

// biome-ignore format: a statement to a line
test.each<[string, BookType, string | RegExp, string, RegExp]>([
  ["struck-out text", "xlsx", "<font>", "<font><strike/>", /Asks: It has struck-out text/],
  ["a row of no height", "xlsx", '<row r="3"', '<row r="3" ht="0"', /1 hidden row: row 3/],
  ["a column of no width", "xlsx", "<sheetData>", '<cols><col min="3" max="3" width="0"/></cols><sheetData>', /^E 22\/180.*column "Ward census"/],
  ["a page's header", "xlsx", "</sheetData>", "</sheetData><headerFooter><oddHeader>&amp;CTest only</oddHeader></headerFooter>", /check them: "Test only"/],
  ["formulas that all give 0", "xlsx", "<v>170</v>", "<f>A9</f><v>0</v>", /Asks: Every formula in it gives 0/],
  ["a formula under a prefix", "xlsx", "<v>170</v></c>", "<x:f>A9</x:f></x:c>", /"=A9", a formula with no result/],
  ["a number merged over two columns", "xlsx", "</sheetData>", '</sheetData><mergeCells><mergeCell ref="B2:C2"/></mergeCells>', /Asks: A number in merged cells.*B2:C2/],
  ["a filtered row", "ods", "<table:table-row", '<table:table-row table:visibility="filter"', /Asks: It has hidden rows/],
  ["a hidden sheet", "ods", 'table:display="true"', 'table:display="false"', /Asks: It has hidden rows/],
  ["a formula with no result", "ods", /<table:table-cell[^>]*"170".*?<\/table:table-cell>/, '<table:table-cell table:formula="of:=1"/>', /Asks: It has formulas with no result/],
])("%s is reported, in %s", async (_, type, plain, marked, right) => {
  const parts = Object.entries(unzipSync(book(census(170), type)));
  const edited = parts.map(([name, part]) => [name, strToU8(strFromU8(part).replace(plain, marked))]);
  expect(await read(zipSync(Object.fromEntries(edited)))).toMatch(right);
});

test("struck-out text is reported in xls, and nothing is asked of a plain workbook", async () => {
  for (const type of ["xlsx", "biff8", "ods", "html", "xlml"] as const)
    expect(await read(book(census(170), type))).toMatch(/^E 22\/170; (?!Asks)/);
  const file = CFB.read(book(census(170), "biff8"), { type: "array" });
  const stream: number[] = CFB.find(file, "Workbook").content;
  const font = stream.findIndex((byte, at) => byte === 0x31 && stream[at + 1] === 0 && stream[at + 3] === 0);
  stream[font + 6] |= 8;
  expect(await read(Uint8Array.from(CFB.write(file, { type: "array" })))).toMatch(/Asks: It has struck-out text/);
});

test.each([
  [0, '0;-0;"n/a"', "E 22/180"],
  [0, '0;-0;"-"', "E 22/0"],
  [170, "[<1]0%;0", "E 22/170"],
  [170, "0,", "E 22/170"],
])("%s in the format %s gives %s", async (value, format, right) => {
  expect((await poll(census(formatted(value, format)))).counts).toBe(right);
});
