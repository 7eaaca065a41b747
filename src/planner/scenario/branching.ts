import { isWhole, toursInUse } from "./relaxation";
import { LEFT_BEHIND, tourKey } from "./rows";
import { ANY, type Condition, type Tour } from "./task";
import type { TourProgram } from "./tourProgram";

interface Count {
  filter: Tour;
  vehicles: number;
  patients: number;
}

/** Coarse counts move the bound most; the last level tells any two solutions apart. */
const LEVELS: ((tour: Tour) => Tour[])[] = [
  (tour) => [
    { ...tour, area: ANY, receiver: ANY, load: 0 },
    { ...tour, area: ANY, demand: ANY, load: 0 },
  ],
  (tour) => [{ ...tour, area: ANY, load: 0 }],
  (tour) => [{ ...tour, load: 0 }],
  (tour) => Array.from({ length: tour.load }, (_, index) => ({ ...tour, load: index + 1 })),
];

/** The likelier side comes first. */
function bothSides(filter: Tour, amount: number): Condition[] {
  const sides = [
    { filter, sign: 1, count: Math.floor(amount) },
    { filter, sign: -1, count: Math.ceil(amount) },
  ];
  return amount % 1 < 0.5 ? sides : sides.reverse();
}

/** Two conditions that every assignment meets one of and the program's solution meets neither of; none if it is whole. */
export function branchesOf(program: TourProgram): Condition[] {
  const { routes, amounts } = program;
  const left = routes.demands.reduce((sum, _, demand) => sum + amounts[demand], 0);
  if (!isWhole(left)) return bothSides({ vehicle: LEFT_BEHIND, area: ANY, demand: ANY, receiver: ANY, load: 0 }, left);

  const columns = toursInUse(program);
  const shares = (vehicle: number): boolean => columns.some((column) => column.vehicle === vehicle && column.load > 1);
  // Lone patients come out whole by themselves once the shared vehicles do, so they are branched on last.
  for (const group of [columns.filter(({ vehicle }) => shares(vehicle)), columns]) {
    for (const filtersOf of LEVELS) {
      const counts = new Map<number, Count>();
      for (const { vehicle, area, demand, receiver, load, index } of group) {
        for (const filter of filtersOf({
          vehicle,
          area: routes.isPlaced(vehicle) ? area : ANY,
          demand,
          receiver,
          load,
        })) {
          const key = tourKey(routes, filter);
          const count = counts.get(key) ?? { filter, vehicles: 0, patients: 0 };
          count.vehicles += amounts[index];
          count.patients += amounts[index] * load;
          counts.set(key, count);
        }
      }
      const score = ({ vehicles, patients }: Count): number =>
        Math.abs(vehicles - Math.round(vehicles)) * Math.sqrt(patients / vehicles);
      const fractional = [...counts.values()].filter((count) => !isWhole(count.vehicles));
      if (fractional.length === 0) continue;
      const best = fractional.reduce((a, b) => (score(b) > score(a) ? b : a));
      return bothSides(best.filter, best.vehicles);
    }
  }
  return [];
}
