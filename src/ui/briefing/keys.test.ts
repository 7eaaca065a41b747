import { expect, it } from "vitest";
import { commandFor } from "./keys";

it("obeys a clicker wherever the focus is", () => {
  for (const focus of ["text", "slider", "button", "slide"] as const) {
    expect(["PageDown", "PageUp", "F5"].map((key) => commandFor({ key, focus }))).toEqual([
      "next",
      "previous",
      "ignore",
    ]);
  }
});

it("leaves a control the keys that work it", () => {
  expect(commandFor({ key: "ArrowRight", focus: "slider" })).toBeNull();
  expect(commandFor({ key: "4", focus: "text" })).toBeNull();
  expect(commandFor({ key: " ", focus: "button" })).toBeNull();
  expect(["ArrowRight", "4", " ", "Tab"].map((key) => commandFor({ key, focus: "slide" }))).toEqual([
    "next",
    3,
    "next",
    null,
  ]);
});
