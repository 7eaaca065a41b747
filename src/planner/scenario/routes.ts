import { type Clock, clockOf } from "../../domain/congestion";
import type { Network } from "../problem/network";
import { AMBULANCE, NON_CRITICAL, type Rules } from "../problem/rules";
import type { Demand } from "../problem/subproblems";
import type { Assignment, CountedTour, Task, Tour, World } from "./task";

export const TIME_TOLERANCE = 1e-9;

export function nearestOpen(minutes: Float64Array, offset: number, open: readonly number[]): number {
  let nearest = open[0];
  for (const area of open) if (minutes[offset + area] < minutes[offset + nearest]) nearest = area;
  return nearest;
}

/** The tours that one task may use, with their times and costs. At least one area must be open. */
export class Routes {
  readonly network: Network;
  readonly rules: Rules;
  readonly demands: Demand[];
  /** Demands and beds are both pools of patients that tours draw on: first each demand, then each kind of bed. */
  readonly poolSize: Int32Array;
  readonly nearestArea: Int32Array;
  /** Ambulance minutes from each receiver to the nearest open area. */
  readonly homeMinutes: Float64Array;
  /** When the last patient of the tour last timed arrives. */
  arrival = 0;
  private readonly clock: Clock | null;

  constructor(
    world: World,
    readonly task: Task,
  ) {
    const { areas, receivers, out, home } = world.network;
    const { open } = task.supply;
    this.network = world.network;
    this.rules = world.rules;
    this.demands = task.subproblem.demands;
    this.clock = this.rules.congestion.length > 0 ? clockOf(this.rules) : null;

    const firstBed = this.demands.length;
    this.poolSize = new Int32Array(firstBed + world.beds.length);
    this.nearestArea = new Int32Array(firstBed);
    for (const [index, demand] of this.demands.entries()) {
      this.poolSize[index] = demand.patients;
      this.nearestArea[index] = nearestOpen(out, demand.site * areas, open);
    }
    this.poolSize.set(world.beds, firstBed);
    for (const receiver of task.subproblem.floodedReceivers) {
      this.poolSize[firstBed + receiver] = 0;
      this.poolSize[firstBed + receivers + receiver] = 0;
    }
    this.homeMinutes = new Float64Array(receivers);
    for (let receiver = 0; receiver < receivers; receiver++) {
      this.homeMinutes[receiver] = home[receiver * areas + nearestOpen(home, receiver * areas, open)];
    }
  }

  bedPool(demand: number, receiver: number): number {
    return this.demands.length + this.demands[demand].type * this.network.receivers + receiver;
  }

  slot(vehicle: number, area: number): number {
    return vehicle * this.network.areas + area;
  }

  /** Whether it matters where this kind of vehicle waits. If not, each tour starts at the nearest open area. */
  isPlaced(vehicle: number): boolean {
    const { caps, fleet } = this.task.supply;
    return caps !== null && fleet[vehicle] !== Number.POSITIVE_INFINITY;
  }

  origins(vehicle: number, demand: number): readonly number[] {
    return this.isPlaced(vehicle) ? this.task.supply.open : [this.nearestArea[demand]];
  }

  mayCarry(vehicle: number, demand: number): boolean {
    return vehicle === AMBULANCE || this.demands[demand].type === NON_CRITICAL;
  }

  /** Minutes away from staging, or Infinity past T_max or the deadline. Runs leave full, but for the last. */
  minutes(vehicle: number, area: number, demand: number, receiver: number, load: number): number {
    const { network, rules, clock } = this;
    const { slowness, seats, loadMinutes } = rules.vehicles[vehicle];
    const { site } = this.demands[demand];
    const runs = Math.ceil(load / seats);
    if (runs > 1 && !rules.multiTrip) return Number.POSITIVE_INFINITY;
    const out = network.out[site * network.areas + area] * slowness;
    const carry = network.carry[site * network.receivers + receiver] * slowness;
    const back = network.back[site * network.receivers + receiver] * slowness;
    const home = this.homeMinutes[receiver] * slowness;
    let end: number;
    if (clock) {
      let now = clock(0, out);
      for (let run = 0; run < runs; run++) {
        if (run > 0) now = clock(now + rules.handoverMinutes, back);
        now = clock(now + loadMinutes * Math.min(seats, load - run * seats), carry);
      }
      this.arrival = now;
      end = clock(now + rules.handoverMinutes, home);
    } else {
      this.arrival = out + loadMinutes * load + runs * carry + (runs - 1) * (rules.handoverMinutes + back);
      end = this.arrival + rules.handoverMinutes + home;
    }
    const inTime = end <= rules.tMax + TIME_TOLERANCE && this.arrival <= this.task.deadline + TIME_TOLERANCE;
    return inTime ? end : Number.POSITIVE_INFINITY;
  }

  charge(vehicle: number): number {
    return vehicle === AMBULANCE ? (this.task.ambulanceCharge ?? 0) : 0;
  }

  /** Dollars, or Infinity for a tour that is not allowed. */
  cost(tour: Tour): number {
    const minutes = this.minutes(tour.vehicle, tour.area, tour.demand, tour.receiver, tour.load);
    return Number.isFinite(minutes) ? minutes * this.rules.vehicles[tour.vehicle].costPerMinute : minutes;
  }

  /** The largest load up to `tour.load` that is in time, or 0. */
  largestLoad(tour: Tour): number {
    let low = 0;
    let high = this.rules.multiTrip ? tour.load : Math.min(tour.load, this.rules.vehicles[tour.vehicle].seats);
    while (low < high) {
      const load = Math.ceil((low + high) / 2);
      if (Number.isFinite(this.minutes(tour.vehicle, tour.area, tour.demand, tour.receiver, load))) low = load;
      else high = load - 1;
    }
    return low;
  }

  assignment(tours: CountedTour[]): Assignment {
    const used = new Array<number>(2 * this.network.areas).fill(0);
    const result: Assignment = { tours, cost: 0, left: [0, 0], used, lastArrival: 0 };
    for (const { type, patients } of this.demands) result.left[type] += patients;
    for (const tour of tours) {
      result.cost += tour.count * this.cost(tour);
      result.lastArrival = Math.max(result.lastArrival, this.arrival);
      result.left[this.demands[tour.demand].type] -= tour.count * tour.load;
      used[this.slot(tour.vehicle, tour.area)] += tour.count;
    }
    return result;
  }
}
