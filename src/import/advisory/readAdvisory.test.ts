import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { hasReferenceData, referencePath } from "../../../scripts/referenceData";
import { bundledInputs } from "../../region/bundledInputs";
import { proposeForecast } from "../../storm/advisory/proposeForecast";
import { looksLikeAdvisory, readAdvisory } from "./readAdvisory";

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
  ["as a special advisory", text.replace("FORECAST/", "SPECIAL FORECAST/")],
])("the text %s reads the same", (_, variant) => {
  expect(looksLikeAdvisory(variant)).toBe(true);
  expect(readAdvisory(variant, "a.txt")).toEqual(advisory);
});

test.each([
  ["some other text", "id,name\n1,a", /^a\.txt: no heading/],
  ["a public advisory", "Hurricane Example Advisory Number 14\nNWS National Hurricane Center", /a public advisory/],
  ["two advisories", text + text.replace("NUMBER  14", "NUMBER  15"), /holds 2 advisories/],
  ["no date", text.replace("AUG 30", "AUG 32"), /no date/],
  ["no forecast", text.slice(0, text.indexOf("FORECAST VALID")), /no "FORECAST VALID"/],
  ["a cut before a wind", text.slice(0, text.indexOf("MAX WIND 100")), /31\/1800Z has no maximum wind/],
  ["a cut in the radii", text.slice(0, text.indexOf("140SE")), /01\/1800Z lacks some 34-knot radii/],
  ["a day that the month lacks", text.replace("AUG", "SEP"), /31\/0600Z is not within a week/],
  ["a mistyped position", text.replace("26.3N  91.5W", "26.3N  19.5W"), /31\/1800Z cannot follow/],
])("%s is refused with its cause", (_, variant, message) => {
  expect(() => readAdvisory(variant, "a.txt")).toThrow(message);
});

describe.skipIf(!hasReferenceData)("real advisories", () => {
  test("each is read in full, and proposes the landfall that it forecasts", () => {
    const summaries = readdirSync(referencePath("advisories")).map((name) => {
      const real = readAdvisory(readFileSync(referencePath("advisories", name), "utf8"), name);
      const proposal = proposeForecast(real, bundledInputs());
      const likeliest = proposal?.likely?.forecast.categories.reduce((a, b) => (b.probability > a.probability ? b : a));
      return [
        real.stormName,
        real.track.length,
        real.dissipates,
        proposal?.approach.time.slice(0, 13),
        likeliest?.value,
      ];
    });
    expect(summaries).toEqual([
      ["Tropical Storm Beryl", 9, false, "2024-07-08T12", 1],
      ["Hurricane Ike", 7, true, "2008-09-13T12", 4],
      ["Hurricane Ike", 6, true, "2008-09-13T06", 3],
      ["Tropical Depression Harvey", 8, false, "2017-08-26T00", 1],
      ["Tropical Storm Harvey", 8, false, "2017-08-26T06", 3],
      ["Hurricane Harvey", 8, false, "2017-08-26T12", 3],
      ["Tropical Storm Laura", 9, false, "2020-08-27T12", 2],
    ]);
  });
});
