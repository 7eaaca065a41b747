import TinyQueue from "tinyqueue";
import { AMBUS } from "../problem/rules";
import { Room } from "./room";
import type { Routes } from "./routes";
import type { Assignment, CountedTour, Tour } from "./task";

interface Swap {
  group: CountedTour;
  bus: Tour;
  saving: number;
}

/** Swaps AmBuses in for groups of one-patient ambulances on the same route, greatest saving first. */
export function withBuses(routes: Routes, byAmbulance: Assignment): Assignment {
  const groups = byAmbulance.tours.map((tour) => ({ ...tour }));
  const buses: CountedTour[] = [];
  const room = new Room(routes);
  const swaps = new TinyQueue<Swap>([], (a, b) => b.saving - a.saving);
  const consider = (group: CountedTour, area: number): void => {
    const bus = { vehicle: AMBUS, area, demand: group.demand, receiver: group.receiver, load: group.count };
    bus.load = routes.largestLoad(bus);
    const saving = bus.load > 0 ? bus.load * routes.cost(group) - routes.cost(bus) : 0;
    if (saving > 0) swaps.push({ group, bus, saving });
  };
  for (const group of groups.filter(({ demand }) => routes.mayCarry(AMBUS, demand))) {
    for (const area of routes.origins(AMBUS, group.demand)) consider(group, area);
  }
  for (let swap = swaps.pop(); swap; swap = swaps.pop()) {
    const { group, bus } = swap;
    if (room.vehicles(AMBUS, bus.area) === 0) continue;
    if (group.count >= bus.load) {
      group.count -= bus.load;
      room.take(bus, 1);
      const like = buses.find((other) => (Object.keys(bus) as (keyof Tour)[]).every((key) => other[key] === bus[key]));
      if (like) like.count++;
      else buses.push({ ...bus, count: 1 });
    }
    consider(group, bus.area);
  }
  return routes.assignment([...buses, ...groups.filter(({ count }) => count > 0)]);
}
