import { AMBULANCE, AMBUS } from "../problem/rules";
import { byAmbulance } from "../transport/byAmbulance";
import type { Routes } from "./routes";
import type { Assignment, Bound, CountedTour } from "./task";

export function isTransportProblem(routes: Routes): boolean {
  const { fleet } = routes.task.supply;
  const mayUseBuses = fleet[AMBUS] > 0 && routes.demands.some((_, demand) => routes.mayCarry(AMBUS, demand));
  return !routes.rules.multiTrip && fleet[AMBULANCE] === Number.POSITIVE_INFINITY && !mayUseBuses;
}

/** With unlimited ambulances making one trip each and no AmBus, the network flow is the whole answer. */
export function solveByAmbulance(routes: Routes): { assignment: Assignment; bound: Bound } {
  const tours: CountedTour[] = [];
  let constant = 0;
  for (const { demands, receivers, supplies, capacities, costs, penalties, parent, flow, prices } of byAmbulance(
    routes,
  )) {
    const [sources, sinks] = [demands.length, receivers.length];
    for (let node = 0; node < sources + sinks; node++) {
      if (flow[node] === 0 || parent[node] === sources + sinks) continue;
      const demand = demands[Math.min(node, parent[node])];
      const receiver = receivers[Math.max(node, parent[node]) - sources];
      tours.push({
        vehicle: AMBULANCE,
        area: routes.nearestArea[demand],
        demand,
        receiver,
        load: 1,
        count: flow[node],
      });
    }
    // The patients' prices are worked out afresh from the beds', so the bound is true whatever the flow.
    const bedPrices = prices.slice(sources, sources + sinks).map((price) => Math.min(0, price));
    for (let sink = 0; sink < sinks; sink++) constant += capacities[sink] * bedPrices[sink];
    for (let source = 0; source < sources; source++) {
      let price = penalties[source];
      for (let sink = 0; sink < sinks; sink++) price = Math.min(price, costs[source * sinks + sink] - bedPrices[sink]);
      constant += supplies[source] * price;
    }
  }
  const assignment = routes.assignment(tours);
  return { assignment, bound: { constant, vehicleValues: assignment.used.map(() => 0) } };
}
