import type { Routes } from "./routes";
import type { Tour } from "./task";

/** The patients, beds and vehicles that the tours chosen so far leave over. */
export class Room {
  readonly pools: Int32Array;
  private readonly fleet: number[];
  private readonly slots: number[];

  constructor(private readonly routes: Routes) {
    this.pools = routes.poolSize.slice();
    this.fleet = [...routes.task.supply.fleet];
    this.slots = [...(routes.task.supply.caps ?? [])];
  }

  patients(demand: number, receiver: number): number {
    return Math.min(this.pools[demand], this.pools[this.routes.bedPool(demand, receiver)]);
  }

  vehicles(vehicle: number, area: number): number {
    const { routes } = this;
    if (!routes.isPlaced(vehicle)) return this.fleet[vehicle];
    return Math.min(this.fleet[vehicle], this.slots[routes.slot(vehicle, area)]);
  }

  /** How many more of this tour fit. */
  copies(tour: Tour): number {
    const byPatients = Math.floor(this.patients(tour.demand, tour.receiver) / tour.load);
    return Math.min(byPatients, this.vehicles(tour.vehicle, tour.area));
  }

  take(tour: Tour, count: number): void {
    this.pools[tour.demand] -= count * tour.load;
    this.pools[this.routes.bedPool(tour.demand, tour.receiver)] -= count * tour.load;
    this.fleet[tour.vehicle] -= count;
    if (this.routes.isPlaced(tour.vehicle)) this.slots[this.routes.slot(tour.vehicle, tour.area)] -= count;
  }
}
