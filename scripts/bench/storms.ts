import { paperForecast } from "../../src/domain/forecast";
import type { Inputs } from "../../src/domain/inputs";
import { readSurge } from "../../src/import/slosh/readSurge";
import { bundledInputs } from "../../src/region/bundledInputs";
import { assessThreat } from "../../src/storm/assessThreat";
import { sampleFiles, withSampleFolder } from "../fitSurge/sampleBasins";
import { hasReferenceData } from "../referenceData";
import type { Row } from "./row";

function timeEdits(work: string, edit: (step: number) => Inputs): Row {
  const times = Array.from({ length: 31 }, (_, step) => {
    const inputs = edit(step);
    const start = performance.now();
    assessThreat(inputs);
    return performance.now() - start;
  });
  const median = times.sort((a, b) => a - b)[15];
  return { work, target: "5 ms", measured: `${median.toFixed(2)} ms`, met: median < 5 };
}

function generatorRows(source: string, inputs: Inputs): Row[] {
  return [
    timeEdits(`Scenarios from ${source} after a change of probabilities`, (step) => ({
      ...inputs,
      forecast: paperForecast(step % 2 ? 2 : 3),
    })),
    timeEdits(`Scenarios from ${source} after a change of sites`, () => ({ ...inputs, sites: [...inputs.sites] })),
  ];
}

export async function measureStorms(): Promise<Row[]> {
  const estimated = generatorRows("the estimate", bundledInputs());
  if (!hasReferenceData) return estimated;
  return withSampleFolder(async (folder) => {
    const { value: surge } = await readSurge(await sampleFiles(folder));
    const gridded = generatorRows("both basins", { ...bundledInputs(), surge });
    return [...estimated, ...gridded];
  });
}
