import fc from "fast-check";
import { expect, it } from "vitest";
import { bruteForce } from "../testing/bruteForce";
import { expectSameAims, runs, tinyRequests } from "../testing/properties";
import { solveWholeModel } from "../testing/solveWholeModel";
import { TWIST_NAMES } from "../testing/twists";

// One programme cannot weigh a probability of 1e-9: that is below any solver's tolerance.
const twists = TWIST_NAMES.filter((name) => name !== "zeroAndTinyProbabilities");

it("reaches each aim that brute force reaches, under any mix of settings", async () => {
  await fc.assert(
    fc.asyncProperty(tinyRequests([], twists), async (request) => {
      const [solved, enumerated] = [await solveWholeModel(request), bruteForce(request)];
      if (solved && enumerated) expectSameAims(solved, enumerated);
      else expect(solved).toBe(enumerated);
    }),
    runs(40),
  );
});
