import { isWhole, toursInUse } from "./relaxation";
import { Room } from "./room";
import { tourKey } from "./rows";
import type { Assignment, CountedTour, Tour } from "./task";
import type { TourProgram } from "./tourProgram";

/** The vehicles and patients on one route, whatever their loads. */
export interface RouteTotal {
  route: Tour;
  vehicles: number;
  patients: number;
}

export function routeTotals(program: TourProgram, amountOf: (index: number) => number): RouteTotal[] {
  const totals = new Map<number, RouteTotal>();
  for (const { vehicle, area, demand, receiver, load, index } of toursInUse(program)) {
    const route = { vehicle, area, demand, receiver, load: 0 };
    const key = tourKey(program.routes, route);
    const total = totals.get(key) ?? { route, vehicles: 0, patients: 0 };
    total.vehicles += amountOf(index);
    total.patients += amountOf(index) * load;
    totals.set(key, total);
  }
  return [...totals.values()];
}

function evenlyLoaded({ route, vehicles, patients }: RouteTotal): CountedTour[] {
  const count = Math.round(vehicles);
  const load = Math.floor(Math.round(patients) / count);
  const fuller = Math.round(patients) - load * count;
  return [
    { ...route, load: load + 1, count: fuller },
    { ...route, load, count: count - fuller },
  ].filter((tour) => tour.count > 0);
}

/** The program's solution as an assignment, if it is whole. Half a bus of 14 and half a bus of 16 make a bus of 15. */
export function wholeAssignment(program: TourProgram): Assignment | null {
  const { routes, amounts } = program;
  const columns = toursInUse(program);
  let tours: CountedTour[];
  if (columns.every((column) => isWhole(amounts[column.index]))) {
    tours = columns.map(({ vehicle, area, demand, receiver, load, index }) => {
      return { vehicle, area, demand, receiver, load, count: Math.round(amounts[index]) };
    });
  } else {
    const totals = routeTotals(program, (index) => amounts[index]);
    if (!totals.every((total) => isWhole(total.vehicles) && isWhole(total.patients))) return null;
    tours = totals.flatMap(evenlyLoaded);
  }
  const room = new Room(routes);
  for (const tour of tours) {
    if (room.copies(tour) < tour.count) return null;
    room.take(tour, tour.count);
  }
  return routes.assignment(tours);
}
