import { AMBULANCE } from "../problem/rules";
import type { Routes } from "../scenario/routes";
import { solveTransport, type Transport, type TransportTree } from "./networkSimplex";

/** The patients of one type, moved one to an ambulance from an endless fleet. */
export interface AmbulanceTransport extends Transport, TransportTree {
  /** The demand of each source and the receiver of each sink. */
  demands: number[];
  receivers: number[];
}

function transportOfType(routes: Routes, type: number): AmbulanceTransport[] {
  const demands = [...routes.demands.keys()].filter((demand) => routes.demands[demand].type === type);
  if (demands.length === 0) return [];
  const bedsAt = (receiver: number): number => routes.poolSize[routes.bedPool(demands[0], receiver)];
  const receivers = [...routes.homeMinutes.keys()].filter((receiver) => bedsAt(receiver) > 0);
  const { weights } = routes.task;
  const rate = routes.rules.vehicles[AMBULANCE].costPerMinute * weights.cost;
  const costs = new Float64Array(demands.length * receivers.length);
  let next = 0;
  for (const demand of demands) {
    const area = routes.nearestArea[demand];
    for (let sink = 0; sink < receivers.length; sink++) {
      const minutes = routes.minutes(AMBULANCE, area, demand, receivers[sink], 1);
      costs[next++] = minutes === Number.POSITIVE_INFINITY ? minutes : minutes * rate;
    }
  }
  const transport = {
    supplies: new Int32Array(demands.map((demand) => routes.poolSize[demand])),
    capacities: new Int32Array(receivers.map(bedsAt)),
    costs,
    penalties: new Float64Array(demands.length).fill(weights.left[type]),
  };
  return [{ ...transport, ...solveTransport(transport), demands, receivers }];
}

/** The optimum if only ambulances moved patients, one each: a transportation problem for each patient type. */
export function byAmbulance(routes: Routes): AmbulanceTransport[] {
  return [0, 1].flatMap((type) => transportOfType(routes, type));
}
