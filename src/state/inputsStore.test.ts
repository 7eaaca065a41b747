import { beforeEach, expect, test } from "vitest";
import { bundledInputs } from "../region/bundledInputs";
import { beginGesture, editSettings, endGesture, redo, undo, useInputs } from "./inputsStore";

const ambuses = (): number => useInputs.getState().inputs.settings.ambuses;

beforeEach(() => {
  useInputs.setState({ inputs: bundledInputs() });
  useInputs.temporal.getState().clear();
});

test("a drag is one step of undo, and the edit after it another", () => {
  beginGesture();
  for (const count of [15, 14, 13]) editSettings({ ambuses: count });
  endGesture();
  editSettings({ ambuses: 2 });
  const seen = [undo, undo, redo, redo].map((step) => {
    step();
    return ambuses();
  });
  expect(seen).toEqual([13, 16, 13, 2]);
});

test("a press that moves nothing adds no step", () => {
  beginGesture();
  endGesture();
  expect(useInputs.temporal.getState().pastStates).toHaveLength(0);
});

test("the history is bounded", () => {
  for (let count = 0; count < 500; count += 1) editSettings({ ambuses: count });
  expect(useInputs.temporal.getState().pastStates).toHaveLength(100);
});
