import { strFromU8, strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { fileOfBytes } from "../sourceFile";
import { expandArchives } from "./expandArchives";
import { decodeTables } from "./readTables";

const text = strToU8("site,depth\n".repeat(100));

/** A one-file zip whose headers state another unpacked size. */
function zipStating(size: number, name = "a.csv"): Uint8Array {
  const zip = Buffer.from(zipSync({ [name]: text }));
  zip.writeUInt32LE(size, 22);
  zip.writeUInt32LE(size, zip.indexOf("PK\x01\x02") + 24);
  return new Uint8Array(zip);
}

test("opens zips by content, also one inside another, and leaves clutter and workbooks alone", async () => {
  const outer = zipSync({
    "bay/a.csv": text,
    "inner.zip": zipSync({ "b.csv": text }),
    "book.xlsx": zipSync({ "xl/workbook.xml": text }),
    "__MACOSX/bay/._a.csv": text,
    "bay/.DS_Store": text,
  });
  const files = await expandArchives([
    fileOfBytes("download", outer),
    fileOfBytes("book", zipSync({ "xl/workbook.xml": text })),
  ]);
  expect(files.map(({ name }) => name)).toEqual([
    "download/bay/a.csv",
    "download/inner.zip/b.csv",
    "download/book.xlsx",
    "book",
  ]);
  expect(strFromU8(await files[1].bytes())).toBe(strFromU8(text));
});

test("refuses a zip or a workbook that would unpack past its limit", async () => {
  await expect(expandArchives([fileOfBytes("big.zip", zipStating(3e9))])).rejects.toThrow(
    /big.zip unpacked.*3,000 MB, and the limit is 2,000 MB/,
  );
  await expect(decodeTables("big.xlsx", zipStating(2e8, "xl/workbook.xml"))).rejects.toThrow(
    "big.xlsx unpacks to 200 MB",
  );
});

test("never hands over part of a file whose zip understates its size", async () => {
  const files = expandArchives([fileOfBytes("odd.zip", zipStating(22))]);
  await expect(files.then(([file]) => file.bytes())).rejects.toThrow("odd.zip/a.csv is damaged");
});

test("refuses too many files at once", async () => {
  const files = Array.from({ length: 5001 }, (_, index) => fileOfBytes(`${index}.csv`, text));
  await expect(expandArchives(files)).rejects.toThrow("5,001 files, and the limit is 5,000");
});

test("refuses a zip that holds two files of one name", async () => {
  const zip = Buffer.from(zipSync({ "a.dbf": text, "b.dbf": text })).toString("latin1");
  const twice = fileOfBytes("twice.zip", Buffer.from(zip.replaceAll("b.dbf", "a.dbf"), "latin1"));
  await expect(expandArchives([twice])).rejects.toThrow("two files of one name");
});
