import { expect, test } from "vitest";
import { numberProblem, parseTypedNumber } from "./typedNumber";

test.each([
  ["1,200", 1200],
  ["$9,000.50", 9000.5],
  [" 25 %", 25],
  ["1,5", 1.5],
  ["0,125", 0.125],
  ["−95.4", -95.4],
  [".5", 0.5],
])("reads %j", (text, number) => expect(parseTypedNumber(text)).toBe(number));

test.each(["", " ", "12 buses", "1,2,3", "0x10", "1e3", "Infinity", "-"])("refuses %j", (text) => {
  expect(numberProblem(parseTypedNumber(text), {})).toBe("Use a number.");
});

test("a number out of range is told the range", () => {
  const limits = { min: 0, max: 1000, whole: true };
  expect([0, 1000].map((value) => numberProblem(value, limits))).toEqual([null, null]);
  for (const value of [-1, 2.5, 1001]) expect(numberProblem(value, limits)).toBe("Use a whole number from 0 to 1,000.");
});
