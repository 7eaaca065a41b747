import type { Highs } from "../../solver/highs";
import { AT_LOWER, AT_UPPER, BASIC } from "../../solver/linearProgram";
import { costIn } from "../problem/aims";
import { type Demand, demandKey } from "../problem/subproblems";
import { RELAXATION } from "../tuning";
import { addProfitableTours, INTEGER_TOLERANCE } from "./columnGeneration";
import { dualsOf } from "./duals";
import type { Tour, WarmStart } from "./task";
import { TourProgram } from "./tourProgram";
import type { Tours } from "./tours";
import { solveTransportation } from "./transportation";

const FIELDS = 5;

function packed(list: Tour[]): Int32Array {
  const numbers = new Int32Array(FIELDS * list.length);
  let at = 0;
  for (const { vehicle, area, demand, receiver, load } of list) {
    numbers[at++] = vehicle;
    numbers[at++] = area;
    numbers[at++] = demand;
    numbers[at++] = receiver;
    numbers[at++] = load;
  }
  return numbers;
}

function unpacked(numbers: Int32Array): Tour[] {
  const list: Tour[] = [];
  for (let at = 0; at < numbers.length; at += FIELDS)
    list.push({
      vehicle: numbers[at],
      area: numbers[at + 1],
      demand: numbers[at + 2],
      receiver: numbers[at + 3],
      load: numbers[at + 4],
    });
  return list;
}

const weighsCost = ({ task }: Tours): boolean => costIn(task.weights) > 0;

function leavesPatients({ tours, amounts }: TourProgram): boolean {
  return tours.demands.some((_, demand) => amounts[demand] > INTEGER_TOLERANCE);
}

/** Keeps the basis and the tours that came nearest to joining it. */
export function saveWarmStart(program: TourProgram): WarmStart {
  const { colStatus, rowStatus } = program.model.getBasis();
  const { reducedCosts, tours } = program;
  const tight = program.rows.slice(0, rowStatus.length).filter((row) => rowStatus[row.index] !== BASIC);
  const basic = program.columns.filter(({ index }) => colStatus[index] === BASIC);
  const spare = program.columns
    .filter(({ index }) => colStatus[index] !== BASIC)
    .sort((a, b) => (reducedCosts[a.index] ?? 0) / a.load - (reducedCosts[b.index] ?? 0) / b.load)
    .slice(0, RELAXATION.spareToursPerRow * tight.length);
  return {
    tours: packed([...basic, ...spare]),
    basicTours: basic.length,
    basicShortfalls: [...tours.demands.keys()].filter((demand) => colStatus[demand] === BASIC),
    prices: leavesPatients(program) || !weighsCost(tours) ? [] : [...program.duals.subarray(0, tours.demands.length)],
    roundingCuts: tight.flatMap((row) => (row.kind === "rounding" ? [row.resource, row.divisor] : [])),
    tightRows: tight.map((row) => row.key),
    open: tours.task.supply.open,
  };
}

/** One subproblem's warm start, renumbered for another that shares some of its demands. */
export function borrowedStart(warm: WarmStart, from: Demand[], to: Demand[], beds: number): WarmStart {
  const places = new Map(to.map((demand, index) => [demandKey(demand), index]));
  const moved = from.map((demand) => places.get(demandKey(demand)) ?? -1);
  const resourceOf = (resource: number): number =>
    resource < from.length ? moved[resource] : resource - from.length + to.length;
  const all = unpacked(warm.tours).map((tour) => ({ ...tour, demand: moved[tour.demand] }));
  const isKept = ({ demand }: Tour): boolean => demand >= 0;
  const priceOf = ({ patientClass }: Demand, demand: number): number =>
    warm.prices[moved.indexOf(demand)] ??
    Math.max(0, ...warm.prices.filter((_, theirs) => from[theirs].patientClass === patientClass));
  const roundingCuts: number[] = [];
  const tightRows = [...to.keys()];
  for (const key of warm.tightRows) {
    const [resource, divisor] = [resourceOf(key % (from.length + beds)), Math.floor(key / (from.length + beds))];
    if (key < 0) tightRows.push(key);
    else if (resource >= 0) {
      tightRows.push(divisor * (to.length + beds) + resource);
      if (divisor > 0) roundingCuts.push(resource, divisor);
    }
  }
  return {
    tours: packed(all.filter(isKept)),
    basicTours: all.slice(0, warm.basicTours).filter(isKept).length,
    basicShortfalls: [...to.keys()].filter(
      (demand) => !moved.includes(demand) || warm.basicShortfalls.includes(moved.indexOf(demand)),
    ),
    prices: warm.prices.length > 0 ? to.map(priceOf) : [],
    roundingCuts,
    tightRows,
    open: [],
  };
}

/** The transportation problem's optimal basis, with an earlier program's larger loads and its cuts on hand. */
function transportationStart(tours: Tours): WarmStart {
  const { warm, supply } = tours.task;
  const { basis, basicShortfalls, tight, runnersUp } = solveTransportation(tours);
  const larger = warm ? unpacked(warm.tours).filter(({ load }) => load > 1) : [];
  return {
    tours: packed([...basis, ...runnersUp, ...larger]),
    basicTours: basis.length,
    basicShortfalls,
    prices: [],
    roundingCuts: warm?.roundingCuts ?? [],
    tightRows: tight,
    open: supply.open,
  };
}

/** The nearest thing to an earlier tour that this task's fleet, open areas, beds and time allow. */
function adapted(tours: Tours, tour: Tour): Tour | null {
  const { vehicle, demand } = tour;
  if (!tours.vehicles.includes(vehicle) || !tours.mayCarry(vehicle, demand)) return null;
  if (!(tours.isPlaced(vehicle) && tours.task.supply.open.includes(tour.area)))
    tour.area = tours.nearestOrigin(vehicle, demand);
  tour.load = Math.min(tour.load, tours.capacity[demand], tours.capacity[tours.bedsOf(demand, tour.receiver)]);
  if (tour.load > 1 && tours.minutes(tour) === Infinity) tour.load = tours.largestLoad(tour);
  return tour.load > 0 ? tour : null;
}

/**
 * The earlier tours may not reach every patient with this supply. At the penalties, pricing would then add hundreds of
 * tours that only carry the most, so at first leaving a patient costs little more than moving one did.
 */
function easeIn(program: TourProgram, earlierPrices: readonly number[]): void {
  program.priceShortfalls(earlierPrices.map((price) => RELAXATION.easedPrice * Math.max(0, price)));
  for (let round = 0; round < RELAXATION.easedRounds; round++) {
    program.solve();
    const isShort = leavesPatients(program);
    if (isShort || round > 0) addProfitableTours(program, dualsOf(program), program.tours.capacity);
    if (!isShort) break;
  }
  program.priceShortfalls(null);
}

export function startProgram(highs: Highs, tours: Tours): TourProgram {
  const { warm, supply } = tours.task;
  const isNearTransportation = !tours.rules.multiTrip && tours.vehicles.some((vehicle) => tours.isFree(vehicle));
  const start =
    warm && (String(warm.open) === String(supply.open) || !isNearTransportation) ? warm : transportationStart(tours);

  const program = new TourProgram(highs, tours);
  const basic = [...start.basicShortfalls];
  for (const [position, earlier] of unpacked(start.tours).entries()) {
    const tour = adapted(tours, earlier);
    const column = tour && program.ensureTour(tour);
    if (column && position < start.basicTours) basic.push(column.index);
  }
  const cuts = start.roundingCuts;
  for (let at = 0; at < cuts.length; at += 2) program.addRoundingCut(cuts[at], cuts[at + 1]);
  program.send();
  const colStatus = new Int32Array(program.variables).fill(AT_LOWER);
  for (const index of basic) colStatus[index] = BASIC;
  const tight = new Set(start.tightRows);
  const rowStatus = new Int32Array(program.rows.map((row) => (tight.has(row.key) ? AT_UPPER : BASIC)));
  // HiGHS completes a basis that has lost columns or gained rows.
  program.model.raw.setBasis({ colStatus, rowStatus });
  if (start.prices.length > 0 && weighsCost(tours) && !isNearTransportation) easeIn(program, start.prices);
  return program;
}
