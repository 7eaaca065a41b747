import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { looksLikeAdvisory, readAdvisories } from "./readAdvisory";

const readAdvisory = (given: string, name: string) => readAdvisories(given, name)[0];
const text = readFileSync(new URL("./fixtures/made-up.txt", import.meta.url), "utf8");
const advisory = readAdvisory(text, "a.txt");

test("the track is read across a month's end, with its radii, landfall and end", () => {
  expect(advisory).toMatchObject({ stormName: "Hurricane Example", number: "14", issued: "2031-08-30T21:00:00.000Z" });
  expect(advisory.dissipates).toBe(true);
  expect(advisory.track).toHaveLength(7);
  expect([0, 5, 6].map((index) => advisory.track[index])).toEqual([
    {
      time: "2031-08-30T21:00:00.000Z",
      latitude: 24.2,
      longitude: -89.1,
      windKt: 80,
      galeRadiiNmi: [130, 110, 70, 100],
    },
    {
      time: "2031-09-02T06:00:00.000Z",
      latitude: 30,
      longitude: -95.5,
      windKt: 60,
      galeRadiiNmi: [90, 120, 60, 50],
      inland: true,
    },
    {
      time: "2031-09-03T18:00:00.000Z",
      latitude: 34.5,
      longitude: -95.9,
      windKt: 25,
      galeRadiiNmi: null,
      inland: true,
    },
  ]);
});

test("a year's end is crossed too", () => {
  expect(readAdvisory(text.replace("AUG", "DEC"), "a.txt").track[3].time).toBe("2032-01-01T06:00:00.000Z");
});

test.each([
  ["in lower case", text.toLowerCase()],
  ["on one line", text.replaceAll("\n", " ")],
  ["quoted in a mail", `Fwd: see below\r\n${text.replace(/^/gm, "> ").replaceAll("\n", "\r\n")}`],
  ["through a word processor", text.replaceAll("...", "…").replaceAll(" ", "\u00a0")],
  ["inside its web page", `<html><title>Forecast Advisory</title><pre>ZCZC MIATCMAT1 ALL\n${text}</pre></html>`],
  [
    "with a feed's line breaks",
    `<title>Hurricane Example Forecast/Advisory Number 14</title>${text.replaceAll("\n", "&lt;br /&gt;")}`,
  ],
  ["as a special advisory", text.replace("FORECAST/", "SPECIAL FORECAST/")],
])("the text %s reads the same", (_, variant) => {
  expect(looksLikeAdvisory(variant)).toBe(true);
  expect(readAdvisory(variant, "a.txt")).toEqual(advisory);
});

test.each([
  ["some other text", "id,name\n1,a", /^a\.txt: no heading/],
  ["a public advisory", "Hurricane Example Advisory Number 14\nNWS National Hurricane Center", /a public advisory/],
  ["no date", text.replace("AUG 30", "AUG 32"), /no date/],
  ["no forecast", text.slice(0, text.indexOf("FORECAST VALID")), /no "FORECAST VALID"/],
  ["no centre", text.replaceAll("24.2N", "24.2"), /no line such as "CENTER LOCATED/],
  ["a day that the month lacks", text.replace("AUG", "SEP"), /31\/0600Z is not within a week/],
])("%s is refused with its cause", (_, variant, message) => {
  expect(() => readAdvisory(variant, "a.txt")).toThrow(message);
});

test.each([
  ["a mistyped position", text.replace("26.3N  91.5W", "26.3N  19.5W"), 6, /31\/1800Z cannot follow/],
  ["a missing wind", text.replace("MAX WIND 100 KT", ""), 6, /31\/1800Z has no maximum wind/],
  ["a mistyped time", text.replace("31/1800Z", "31/18OOZ"), 6, /gives no time/],
  ["a cut in the radii", `${text.slice(0, text.indexOf("140SE"))}$$`, 5, /radii of the position for 01\/1800Z/],
])("%s costs only its own line, and is named", (_, variant, positions, note) => {
  const { track, notes } = readAdvisory(variant, "a.txt");
  expect([track.length, notes]).toEqual([positions, [expect.stringMatching(note)]]);
});

test("a slip in the present position is corrected from its repeat", () => {
  expect(readAdvisory(text.replace("24.2N  89.1W", "24.2 89.1 W"), "a.txt")).toEqual(advisory);
});

test("a storm that cannot be read is named beside those that can", () => {
  const broken = text.replace("EXAMPLE", "OTHER").replace("AUG 30", "AUG 32");
  expect(readAdvisories(broken + text, "a.txt")).toEqual([
    { ...advisory, notes: [expect.stringContaining("Hurricane Other, advisory 14, cannot be read: no date")] },
  ]);
});

test("a map of the track is refused as a map", () => {
  expect(() => readAdvisories("PK", "quill_TRACK.kmz")).toThrow(/storm's track.*Forecast Advisory/);
});

test.each([
  ["cut between two lines", text.slice(0, text.indexOf("OUTLOOK VALID")), /may be cut short/],
  ["marked as a test", text.replace("NUMBER", "NUMBER 14...TEST\n"), /test or an exercise/],
])("an advisory that is %s says so", (_, variant, note) => {
  expect(readAdvisory(variant, "a.txt").notes).toEqual([expect.stringMatching(note)]);
});
