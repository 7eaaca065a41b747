import { kmeans } from "ml-kmeans";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import {
  anchorShares,
  LOCAL_TERMS,
  levelFt,
  SHARED_TERMS,
  type SurgeModel,
  stormTerms,
  weightsAt,
} from "../../src/storm/estimate/surgeModel";
import { FITTED_STORMS, type TrainingCell } from "./trainingCells";

const ANCHORS = 40;
const SEEDS = [1, 2, 3, 4, 5];
const ROUNDS = 5;
const RIDGE = 0.01;
/** Water this far above a cell's lowest counts half: it is at the water's edge that a site is flooded or spared. */
const HALF_WEIGHT_DEPTH_FT = 2;
const TERMS = FITTED_STORMS.map(stormTerms);

const rounded = (value: number): number => Number(value.toFixed(2));

interface Observation {
  terms: number[];
  targetFt: number;
  weight: number;
}

/** A dry cell says only that the water is below its ground, so it counts only where the model puts it above. */
function observationsOf(cell: TrainingCell, model: SurgeModel | null): Observation[] {
  const weights = model && weightsAt(model, cell);
  return cell.levelsFt.flatMap((level, storm) => {
    const terms = TERMS[storm];
    if (level === "missing" || (level === "dry" && !(weights && levelFt(weights, terms) > cell.lowestFt))) return [];
    const targetFt = level === "dry" ? cell.lowestFt : level;
    return [{ terms, targetFt, weight: 1 / (1 + (targetFt - cell.lowestFt) / HALF_WEIGHT_DEPTH_FT) }];
  });
}

/** One round of weighted least squares. Sums over a cell's storms come first, since they all share its anchors. */
function refit(cells: readonly TrainingCell[], places: number[][], previous: SurgeModel | null): SurgeModel {
  const local = places.length * LOCAL_TERMS;
  const termOf = Array.from({ length: local + SHARED_TERMS }, (_, unknown) =>
    unknown < local ? unknown % LOCAL_TERMS : LOCAL_TERMS + unknown - local,
  );
  const normal = termOf.map((_, row) => termOf.map((_, column) => (row === column ? RIDGE : 0)));
  const right = termOf.map(() => 0);
  for (const cell of cells) {
    const observations = observationsOf(cell, previous);
    const sum = (value: (observation: Observation) => number): number =>
      observations.reduce((total, observation) => total + observation.weight * value(observation), 0);
    const products = TERMS[0].map((_, a) => TERMS[0].map((_, b) => sum(({ terms }) => terms[a] * terms[b])));
    const pulls = TERMS[0].map((_, a) => sum(({ terms, targetFt }) => terms[a] * targetFt));
    const shares = anchorShares(places, cell);
    const shareOf = termOf.map((_, unknown) => shares[Math.floor(unknown / LOCAL_TERMS)] ?? 1);
    for (let row = 0; row < termOf.length; row++) {
      right[row] += shareOf[row] * pulls[termOf[row]];
      for (let column = 0; column <= row; column++) {
        normal[row][column] += shareOf[row] * shareOf[column] * products[termOf[row]][termOf[column]];
      }
    }
  }
  const symmetric = normal.map((line, row) =>
    line.map((value, column) => (column > row ? normal[column][row] : value)),
  );
  const solution = new CholeskyDecomposition(new Matrix(symmetric)).solve(Matrix.columnVector(right));
  const found = solution.to1DArray().map(rounded);
  return {
    anchors: places.map((place, index) => [...place, ...found.slice(index * LOCAL_TERMS, (index + 1) * LOCAL_TERMS)]),
    shared: found.slice(local),
    marginFt: 0,
  };
}

function lossOf(cells: readonly TrainingCell[], model: SurgeModel): number {
  let loss = 0;
  for (const cell of cells) {
    const weights = weightsAt(model, cell);
    for (const { terms, targetFt, weight } of observationsOf(cell, model)) {
      loss += weight * (levelFt(weights, terms) - targetFt) ** 2;
    }
  }
  return loss;
}

/** Fits the grids' cells alone, with no margin: it knows of no hospital. The best of a few seeded starts is kept. */
export function fitModel(cells: readonly TrainingCell[]): SurgeModel {
  const miles = cells.map(({ latitude, longitude }) => [latitude * 69, longitude * 60]);
  const fits = SEEDS.map((seed) => {
    const { centroids } = kmeans(miles, ANCHORS, { seed });
    const places = centroids.map(([north, east]) => [rounded(north / 69), rounded(east / 60)]);
    places.sort((a, b) => a[1] - b[1]);
    let model = refit(cells, places, null);
    for (let round = 1; round < ROUNDS; round++) model = refit(cells, places, model);
    return { model, loss: lossOf(cells, model) };
  });
  return fits.reduce((best, fit) => (fit.loss < best.loss ? fit : best)).model;
}

/** The root mean square error over wet cells, without the margin. */
export function levelErrorFt(cells: readonly TrainingCell[], model: SurgeModel): number {
  const squares = cells.flatMap((cell) => {
    const weights = weightsAt({ ...model, marginFt: 0 }, cell);
    return cell.levelsFt.flatMap((level, storm) =>
      typeof level === "number" ? [(levelFt(weights, TERMS[storm]) - level) ** 2] : [],
    );
  });
  return Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / squares.length);
}
