import { expect, test } from "vitest";
import { decodeText } from "./decodeText";

test("reads Windows punctuation, keeps the valid UTF-8 around it, and says so", () => {
  const { text, notes } = decodeText(
    Buffer.concat([Buffer.from("name\nMary"), Buffer.from([0x92]), Buffer.from("s Việt")]),
  );
  expect(text).toBe("name\nMary’s Việt");
  expect(notes).toEqual([expect.stringMatching(/Windows-1252 \(first on line 2\)/)]);
});
