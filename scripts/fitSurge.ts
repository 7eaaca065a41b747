// Fits the built-in surge estimate to the sample SLOSH basins, writes its coefficients, and prints how well it does.
import { writeFile } from "node:fs/promises";
import { formatPercent } from "../src/domain/format";
import { coefficientCount } from "../src/storm/estimate/surgeModel";
import { fitModel, levelErrorFt } from "./fitSurge/fitModel";
import { readSampleBasins } from "./fitSurge/sampleBasins";
import { hospitals, nursingHomes, scoreModel } from "./fitSurge/scoreModel";
import { FITTED_STORMS, trainingCells } from "./fitSurge/trainingCells";
import { hasReferenceData, referencePath } from "./referenceData";

/** The aim is 85%; the rest is slack for sites that the margin was not chosen on. */
const LEAST_PRECISION = 0.87;
const MARGINS_FT = Array.from({ length: 13 }, (_, step) => step / 4);

if (!hasReferenceData) {
  console.error(`There is no reference data in ${referencePath()}. Set HIGHGROUND_REFERENCE_DATA to its folder.`);
  process.exit(2);
}
const basins = await readSampleBasins();
const cells = trainingCells(basins);
const fitted = fitModel(cells);

// A missed hospital is the worse error, so the margin is the largest that keeps the hospitals' precision.
const model = MARGINS_FT.map((marginFt) => ({ ...fitted, marginFt })).findLast(
  (candidate) => scoreModel(candidate, hospitals(), basins).precision >= LEAST_PRECISION,
);
if (!model) throw new Error("The fit is not precise enough even with no margin, so it was not written.");

const anchors = model.anchors.map((anchor) => `    ${JSON.stringify(anchor)}`).join(",\n");
await writeFile(
  new URL("../src/storm/estimate/coefficients.generated.json", import.meta.url),
  `{\n  "anchors": [\n${anchors}\n  ],\n  "shared": ${JSON.stringify(model.shared)},\n  "marginFt": ${model.marginFt}\n}\n`,
);

console.log(`${coefficientCount(model)} coefficients, fitted to ${cells.length} cells; margin ${model.marginFt} ft.`);
console.log(`Level error over wet cells: ${levelErrorFt(cells, model).toFixed(2)} ft (root mean square).`);
const groups = { Hospitals: hospitals(), "Nursing homes": await nursingHomes() };
const trials = [
  { storms: "All", model, among: FITTED_STORMS },
  { storms: "Categories 3–5", model, among: FITTED_STORMS.filter(({ category }) => category >= 3) },
  { storms: "Categories 1–2", model, among: FITTED_STORMS.filter(({ category }) => category < 3) },
  { storms: "All, no margin", model: fitted, among: FITTED_STORMS },
];
console.table(
  Object.entries(groups).flatMap(([name, sites]) =>
    trials.map((trial) => {
      const { flooded, found, precision } = scoreModel(trial.model, sites, basins, trial.among);
      const shares = { found: formatPercent(found), precision: formatPercent(precision) };
      return { sites: `${name} (${sites.length})`, storms: trial.storms, flooded, ...shares };
    }),
  ),
);
