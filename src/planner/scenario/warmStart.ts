import type { Highs } from "highs";
import { AT_LOWER, AT_UPPER, BASIC } from "../linearProgram";
import { AMBULANCE } from "../problem/rules";
import type { Routes } from "./routes";
import { LEFT_BEHIND } from "./rows";
import type { Tour, WarmStart } from "./task";
import { TourProgram } from "./tourProgram";
import { transportStart } from "./transportStart";

const SPARE_COLUMNS_FOR_EACH_ROW = 2;

/** Keeps the basis and the columns that came nearest to joining it. */
export function saveWarmStart(program: TourProgram): WarmStart {
  const { colStatus, rowStatus } = program.model.getBasis();
  const { reducedCosts } = program;
  const tight = program.rows.slice(0, rowStatus.length).filter((row) => rowStatus[row.index] !== BASIC);
  const basic = program.columns.filter((column) => colStatus[column.index] === BASIC);
  const spare = program.columns
    .filter((column) => colStatus[column.index] !== BASIC && column.vehicle !== LEFT_BEHIND)
    .sort((a, b) => (reducedCosts[a.index] ?? 0) / a.load - (reducedCosts[b.index] ?? 0) / b.load)
    .slice(0, SPARE_COLUMNS_FOR_EACH_ROW * tight.length);
  const columns = new Int32Array(6 * (basic.length + spare.length));
  for (const [position, { vehicle, area, demand, receiver, load }] of [...basic, ...spare].entries()) {
    columns.set([vehicle, area, demand, receiver, load, Number(position < basic.length)], 6 * position);
  }
  return {
    columns,
    cuts: new Int32Array(tight.flatMap((row) => (row.kind === "cut" ? [row.pool, row.divisor] : []))),
    tightRows: new Float64Array(tight.map((row) => row.key)),
    open: program.routes.task.supply.open,
  };
}

/** The nearest thing to an earlier tour that today's open areas, beds and time allow. */
function adapt(routes: Routes, tour: Tour): Tour {
  const keepsArea = routes.isPlaced(tour.vehicle) && routes.task.supply.open.includes(tour.area);
  if (!keepsArea) tour.area = routes.nearestArea[tour.demand];
  tour.load = Math.min(tour.load, routes.poolSize[routes.bedPool(tour.demand, tour.receiver)]);
  if (tour.load > 1 && !Number.isFinite(routes.cost(tour))) tour.load = routes.largestLoad(tour);
  return tour;
}

function bestStart(routes: Routes): WarmStart {
  const { warm, supply } = routes.task;
  const isNearTransport = !routes.rules.multiTrip && supply.fleet[AMBULANCE] === Number.POSITIVE_INFINITY;
  if (warm && (String(warm.open) === String(supply.open) || !isNearTransport)) return warm;
  return transportStart(routes, warm);
}

export function startProgram(highs: Highs, routes: Routes): TourProgram {
  const program = new TourProgram(highs, routes);
  const warm = bestStart(routes);
  const basic: number[] = [];
  for (let at = 0; at < warm.columns.length; at += 6) {
    const values = warm.columns;
    const tour = {
      vehicle: values[at],
      area: values[at + 1],
      demand: values[at + 2],
      receiver: values[at + 3],
      load: values[at + 4],
    };
    const column =
      tour.vehicle === LEFT_BEHIND
        ? program.columns[tour.demand]
        : adapt(routes, tour).load > 0 && program.ensureTour(tour);
    if (column && values[at + 5]) basic.push(column.index);
  }
  for (let at = 0; at < warm.cuts.length; at += 2) program.addCut(warm.cuts[at], warm.cuts[at + 1]);
  program.send();
  const colStatus = new Int32Array(program.columns.length).fill(AT_LOWER);
  for (const index of basic) colStatus[index] = BASIC;
  const tight = new Set(warm.tightRows);
  // HiGHS completes a basis that has lost columns or gained rows.
  program.model.raw.setBasis({
    colStatus,
    rowStatus: new Int32Array(program.rows.map((row) => (tight.has(row.key) ? AT_UPPER : BASIC))),
  });
  return program;
}
