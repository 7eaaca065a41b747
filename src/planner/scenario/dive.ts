import { pricesOf } from "./prices";
import { addProfitableTours, isWhole, toursInUse, WHOLE_TOLERANCE } from "./relaxation";
import { Room } from "./room";
import { routeTotals, wholeAssignment } from "./routeTotals";
import { LEFT_BEHIND } from "./rows";
import type { Assignment, CountedTour } from "./task";
import type { Column, TourProgram } from "./tourProgram";

/** The share of the fractional routes that each step rounds up. */
const ROUNDED_SHARE = 0.12;
const PRICING_ROUNDS = 2;

function setBounds(program: TourProgram, lower: (column: Column) => number, upper: (column: Column) => number): void {
  program.send();
  program.model.changeColsBounds(
    { kind: "range", from: 0, to: program.columns.length - 1 },
    new Float64Array(program.columns.map(lower)),
    new Float64Array(program.columns.map(upper)),
  );
}

/** Turns a solved relaxation into an assignment, by fixing the vehicles that it is surest of and solving again. */
export function dive(program: TourProgram): Assignment {
  const { routes } = program;
  const room = new Room(routes);
  const fixed = new Map<number, CountedTour>();
  const fixedCount = (index: number): number => fixed.get(index)?.count ?? 0;
  const fix = (column: Column, wanted: number): number => {
    const count = Math.min(wanted, room.copies(column));
    if (count <= 0) return 0;
    room.take(column, count);
    const { vehicle, area, demand, receiver, load, index } = column;
    fixed.set(index, { vehicle, area, demand, receiver, load, count: fixedCount(index) + count });
    return count;
  };
  const isBlocked = (column: Column): boolean =>
    column.vehicle !== LEFT_BEHIND && !column.eases && room.patients(column.demand, column.receiver) < column.load;

  let assignment = wholeAssignment(program);
  while (!assignment) {
    const { amounts } = program;
    const unfixed = (index: number): number => Math.max(0, amounts[index] - fixedCount(index));
    // Single patients stay free while they can: they fill the gaps that rounding leaves.
    const inUse = toursInUse(program);
    const sharedRemain = inUse.some((column) => column.load > 1 && !isWhole(amounts[column.index]));
    let progress = 0;
    for (const column of inUse) {
      if (column.load > 1 || !sharedRemain)
        progress += fix(column, Math.floor(unfixed(column.index) + WHOLE_TOLERANCE));
    }
    const candidates = routeTotals(program, unfixed)
      .filter(
        ({ vehicles, patients }) =>
          vehicles > WHOLE_TOLERANCE && (!sharedRemain || patients > vehicles + WHOLE_TOLERANCE),
      )
      .sort((a, b) => b.vehicles - a.vehicles);
    const touched = new Set<number>();
    let wanted = Math.ceil(candidates.length * ROUNDED_SHARE);
    for (const { route, vehicles, patients } of candidates) {
      const bed = routes.bedPool(route.demand, route.receiver);
      if (wanted <= 0 && vehicles < 1 - WHOLE_TOLERANCE) break;
      if (touched.has(route.demand) || touched.has(bed)) continue;
      const load = Math.min(Math.round(patients / vehicles), room.patients(route.demand, route.receiver));
      const column = load > 0 && room.vehicles(route.vehicle, route.area) > 0 && program.ensureTour({ ...route, load });
      if (!column) continue;
      progress += fix(column, 1);
      touched.add(route.demand).add(bed);
      wanted--;
    }
    if (progress === 0) {
      assignment = routes.assignment([...fixed.values()]);
      break;
    }
    setBounds(
      program,
      (column) => fixedCount(column.index),
      (column) => (isBlocked(column) ? fixedCount(column.index) : Number.POSITIVE_INFINITY),
    );
    program.solve();
    for (let round = 0; round < PRICING_ROUNDS; round++) {
      const known = program.columns.length;
      addProfitableTours(program, pricesOf(routes, program.rows, program.duals), room.pools);
      if (program.columns.length === known) break;
      program.solve();
    }
    assignment = wholeAssignment(program);
  }
  if (fixed.size > 0)
    setBounds(
      program,
      () => 0,
      () => Number.POSITIVE_INFINITY,
    );
  return assignment;
}
