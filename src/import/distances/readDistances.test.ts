import { expect, test } from "vitest";
import { fileOfText } from "../sourceFile";
import { readDistancesFile } from "../strictReaders";
import { SITES } from "../testing/examples";

const read = (text: string, name = "roads.csv"): ReturnType<typeof readDistancesFile> =>
  readDistancesFile(fileOfText(name, text), SITES);

test.each([
  ["pairs in miles", "from,to,miles\n007,H1,62.5\nH1,R1,100", undefined],
  ["pairs in kilometres", "Origin;Destination;Distance (km)\n007;H1;100,584\nH1;R1;160,9344", undefined],
  ["a row of units", "from,to,distance\n,,(km)\n007,H1,100.584\nH1,R1,160.9344", undefined],
  ["units in the cells", "from,to,distance\nFairground,H1,62.5 mi\nH1,R1,160.9344 km\n007,R1,", undefined],
  ["half a matrix", ",007,H1,R1\n007,0,62.5,\nH1,,-,100", undefined],
  ["a matrix with its unit in the corner", "km,H1,R1,Remarks\n7,100.584,n/a,by ferry\nH1,0,160.9344,", undefined],
  ["a matrix with its unit in the title", "Kilometres by road\n\n,H1,R1\n007,100.584,\nH1,,160.9344", undefined],
  ["a matrix with its unit in its name", ",H1,R1\n007,100.584,\nH1,,160.9344", "roads_km.csv"],
  ["a matrix with its origins last", "R1,H1,miles\n,62.5,007\n100,0,H1", undefined],
])("reads %s", async (_, text, name) => {
  expect((await read(text, name)).value).toEqual([
    { from: "007", to: "H1", miles: expect.closeTo(62.5, 9) },
    { from: "H1", to: "R1", miles: expect.closeTo(100, 9) },
  ]);
});

test("keeps each direction, and converts hours", async () => {
  expect((await read("from,to,miles,Drive time (h)\nH1,R1,95,1.5\nR1,H1,99,")).value).toEqual([
    { from: "H1", to: "R1", miles: 95, minutes: 90 },
    { from: "R1", to: "H1", miles: 99 },
  ]);
});

test("doubts figures that the positions belie", async () => {
  expect((await read("from,to,distance\nH1,R1,155")).notes.join(" ")).toMatch(/read as miles.*Are they in kilometres/);
  expect((await read("from,to,miles\nH1,R1,20")).notes.join(" ")).toMatch(/Shorter than the straight line/);
});

test.each([
  ["from,to,miles\nH1,R9,5", /Unknown site.*"R9"/],
  ["from,to,miles\nH1,R1,-5", /negative/],
  ["from,to,miles\nH1,R1,0", /is 0, but they are 79 miles apart/],
  ["from,to,miles\nH1,R1,95\nH1,R1,96", /row 3.*repeated/],
  ["from,to,minutes\nH1,R1,95", /no column for "miles"/],
  [",H1,R9\n007,60,70", /row 1 \(column 3\): Unknown site/],
  [",H1,R1\n007,60,far", /007 to R1.*"far" is not a number/],
  ["minutes,H1,R1\n007,60,70", /matrix of times/],
])("refuses %j", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
