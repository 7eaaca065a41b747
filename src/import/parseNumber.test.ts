import fc from "fast-check";
import { expect, test } from "vitest";
import { parseNumber, parseQuantity } from "./parseNumber";

test.each([
  ["$9,000", ".", 9000, "$"],
  ["9.000 $", ",", 9000, "$"],
  ["1.234", ".", 1.234, ""],
  ["1.234", ",", 1234, ""],
  ["0,333", ".", 0.333, ""],
  ["1\u00a0234,5", ".", 1234.5, ""],
  ["(95.4)", ".", -95.4, ""],
  ["95.4-", ".", -95.4, ""],
  ["−１２", ".", -12, ""],
  ["2.5e-1", ".", 0.25, ""],
  ["33 %", ".", 33, "%"],
  ["14km", ".", 14, "km"],
] as const)("%s with the mark %s is %d", (cell, mark, value, unit) => {
  expect(parseQuantity(cell, mark)).toMatchObject({ value, unit });
});

test.each(["", "about 3", "1,23,4", "1.2.3", "--4", "3-4", "12 34", "1e999", "0x10", "#DIV/0!", "12 km"])(
  "%j is no plain number",
  (cell) => {
    expect(parseNumber(cell)).toBeNull();
  },
);

test("reads any number as American, German, French and Swiss spreadsheets print it", () => {
  const marks = { "en-US": ".", "de-DE": ",", "fr-FR": ",", "de-CH": "." } as const;
  const property = fc.property(fc.integer({ min: -1e9, max: 1e9 }), fc.constantFrom(1, 10, 1000), (whole, divisor) => {
    for (const [locale, mark] of Object.entries(marks)) {
      expect(parseNumber((whole / divisor).toLocaleString(locale), mark)).toBe(whole / divisor);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
