import { VEHICLES } from "../problem/rules";
import { type Routes, TIME_TOLERANCE } from "./routes";

/** The first minute after `minute` at which any tour delivers its last patient. */
export function nextArrival(routes: Routes, minute: number): number {
  let next = Number.POSITIVE_INFINITY;
  for (const vehicle of VEHICLES.filter((kind) => routes.task.supply.fleet[kind] > 0)) {
    for (let demand = 0; demand < routes.demands.length; demand++) {
      if (!routes.mayCarry(vehicle, demand)) continue;
      const origins = routes.origins(vehicle, demand);
      for (let receiver = 0; receiver < routes.network.receivers; receiver++) {
        const most = Math.min(routes.poolSize[demand], routes.poolSize[routes.bedPool(demand, receiver)]);
        for (const area of origins) {
          for (
            let load = 1;
            load <= most && Number.isFinite(routes.minutes(vehicle, area, demand, receiver, load));
            load++
          ) {
            if (routes.arrival <= minute + TIME_TOLERANCE) continue;
            next = Math.min(next, routes.arrival);
            break;
          }
        }
      }
    }
  }
  return next;
}
