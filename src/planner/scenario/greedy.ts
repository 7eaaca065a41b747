import { AMBULANCE, AMBUS } from "../problem/rules";
import { Room } from "./room";
import type { Routes } from "./routes";
import type { Assignment, CountedTour, Tour } from "./task";

/** The quickest tour that still has a vehicle and a bed, as fully loaded as time allows. */
function quickestTour(routes: Routes, room: Room, vehicle: number, demand: number): Tour | null {
  const { areas, receivers, out, carry } = routes.network;
  const { site } = routes.demands[demand];
  let area = -1;
  for (const origin of routes.origins(vehicle, demand)) {
    const nearer = area < 0 || out[site * areas + origin] < out[site * areas + area];
    if (nearer && room.vehicles(vehicle, origin) > 0) area = origin;
  }
  if (area < 0) return null;
  const firstBed = routes.bedPool(demand, 0);
  let receiver = -1;
  let least = Number.POSITIVE_INFINITY;
  for (let candidate = 0; candidate < receivers; candidate++) {
    const minutes = carry[site * receivers + candidate] + routes.homeMinutes[candidate];
    if (minutes >= least || room.pools[firstBed + candidate] === 0) continue;
    if (!Number.isFinite(routes.minutes(vehicle, area, demand, candidate, 1))) continue;
    least = minutes;
    receiver = candidate;
  }
  if (receiver < 0) return null;
  const tour = { vehicle, area, demand, receiver, load: room.patients(demand, receiver) };
  tour.load = routes.largestLoad(tour);
  return tour;
}

/** A valid assignment without the solver: it answers when time runs out at once. */
export function greedyAssignment(routes: Routes): Assignment {
  const room = new Room(routes);
  const tours: CountedTour[] = [];
  const { areas, out } = routes.network;
  const remoteness = routes.demands.map(({ site }, demand) => out[site * areas + routes.nearestArea[demand]]);
  const order = [...routes.demands.keys()].sort(
    (a, b) => routes.demands[a].type - routes.demands[b].type || remoteness[b] - remoteness[a],
  );
  for (const demand of order) {
    for (const vehicle of [AMBULANCE, AMBUS]) {
      while (room.pools[demand] > 0 && routes.mayCarry(vehicle, demand)) {
        const tour = quickestTour(routes, room, vehicle, demand);
        if (!tour) break;
        const count = room.copies(tour);
        room.take(tour, count);
        tours.push({ ...tour, count });
      }
    }
  }
  return routes.assignment(tours);
}
