import { AMBULANCE, AMBUS } from "../problem/rules";
import type { Job } from "../scenario/jobs";
import { capOf, type Screening } from "../transport/screen";
import type { Study } from "./study";

/** One screening of every subproblem, weighted by probability. A client is a site or a receiver. */
interface Cut {
  constant: number;
  /** What each client adds when this area is the nearest open one, [client * areas + area]. */
  values: Float64Array;
  busValues: Float64Array;
}

export interface ScreenBound {
  /** On the trips, and on the opening of undecided areas. */
  bound: number;
  /** The undecided area whose choice would move the bound most. */
  pivotal: number;
}

/** With fewer, relaxing each set of areas in full is quicker. */
export const MANY_CANDIDATES = 7;

/**
 * Bounds any set of staging areas in microseconds, from prices found for a few of them. It is what lets the search
 * choose among a million sets.
 */
export class AreaScreen {
  private readonly cuts: Cut[] = [];
  private readonly screened = new Set<string>();
  private readonly areas: number;
  private readonly clients: number;
  /** For each client, its minutes to each area, and the areas from nearest to farthest. */
  private readonly minutes: Float64Array;
  private readonly nearestFirst: Uint8Array;
  private readonly expectedPatients: Float64Array;

  constructor(private readonly study: Study) {
    const { areas, sites, receivers, out, home } = study.problem.world.network;
    this.areas = areas;
    this.clients = sites + receivers;
    this.minutes = new Float64Array([...out, ...home]);
    this.nearestFirst = new Uint8Array(this.clients * areas).map((_, index) => index % areas);
    for (let offset = 0; offset < this.minutes.length; offset += areas) {
      this.nearestFirst
        .subarray(offset, offset + areas)
        .sort((a, b) => this.minutes[offset + a] - this.minutes[offset + b]);
    }
    this.expectedPatients = new Float64Array(sites);
    for (const { demands, probability } of study.problem.subproblems) {
      for (const { site, patients } of demands) this.expectedPatients[site] += probability * patients;
    }
  }

  static suits({ problem: { stage, world }, weights }: Study): boolean {
    const isPlain =
      !world.rules.multiTrip && world.rules.congestion.length === 0 && !Number.isFinite(stage.fleet[AMBULANCE]);
    return isPlain && weights.cost === 1 && stage.optional.length >= MANY_CANDIDATES;
  }

  /** It grows whenever bounds may have risen. */
  get version(): number {
    return this.cuts.length;
  }

  hasScreened(open: number[]): boolean {
    return this.screened.has(String(open));
  }

  async screen(open: number[]): Promise<void> {
    const { study } = this;
    const { crew, world, checkpoint } = study.problem;
    const jobs = study.findings(open).map((findings, index): Job<"screen"> => {
      return { kind: "screen", task: { ...study.task(index, findings, null), warm: null }, options: null };
    });
    const screenings: Screening[] = [];
    await crew.run(world, jobs, checkpoint, (screening, index) => {
      screenings[index] = screening;
      study.work += screening.work;
    });
    this.cuts.push(this.cutOf(open, screenings));
    this.screened.add(String(open));
  }

  /** An undecided area either pays to open, or adds at least what its clients lose by going to their next nearest. */
  bound(open: number[], undecided: number[]): ScreenBound {
    const { areas, clients, nearestFirst } = this;
    const { openingCosts, fleet } = this.study.problem.stage;
    const widest = [...open, ...undecided];
    const isUsable = new Uint8Array(areas);
    for (const area of widest) isUsable[area] = 1;
    const nearest = new Int32Array(clients);
    const second = new Int32Array(clients);
    for (let client = 0; client < clients; client++) {
      let at = client * areas;
      while (!isUsable[nearestFirst[at]]) at++;
      nearest[client] = nearestFirst[at];
      if (widest.length > 1) for (at++; !isUsable[nearestFirst[at]]; ) at++;
      second[client] = nearestFirst[at];
    }
    const best = { bound: 0, pivotal: undecided[0] };
    for (const { constant, values, busValues } of this.cuts) {
      const losses = new Float64Array(areas);
      let bound = constant - fleet[AMBUS] * Math.max(...widest.map((area) => busValues[area]));
      for (let client = 0; client < clients; client++) {
        const value = values[client * areas + nearest[client]];
        bound += value;
        losses[nearest[client]] += values[client * areas + second[client]] - value;
      }
      for (const area of undecided) bound += Math.min(openingCosts[area], losses[area]);
      if (bound <= best.bound) continue;
      best.bound = bound;
      best.pivotal = undecided.reduce(
        (a, b) => (losses[b] - openingCosts[b] > losses[a] - openingCosts[a] ? b : a),
        undecided[0],
      );
    }
    this.study.work += (clients * (this.cuts.length + 5)) / 300;
    return best;
  }

  /** What one AmBus at each area would save, by the latest screening. */
  get busValues(): Float64Array {
    return this.cuts[this.cuts.length - 1].busValues;
  }

  private cutOf(open: number[], screenings: Screening[]): Cut {
    const { areas, clients, minutes } = this;
    const { world, subproblems } = this.study.problem;
    const { sites, receivers } = world.network;
    const rate = world.rules.vehicles[AMBULANCE].costPerMinute;
    const drives = new Float64Array(minutes.length);
    for (let offset = 0; offset < minutes.length; offset += areas) {
      const cap = capOf(minutes, offset, open);
      for (let area = 0; area < areas; area++) drives[offset + area] = rate * Math.min(cap, minutes[offset + area]);
    }
    const cut = { constant: 0, values: new Float64Array(clients * areas), busValues: new Float64Array(areas) };
    for (let at = 0; at < sites * areas; at++)
      cut.values[at] = this.expectedPatients[Math.floor(at / areas)] * drives[at];
    for (const [index, { constant, bedPrices, busValues }] of screenings.entries()) {
      const { probability } = subproblems[index];
      cut.constant += probability * constant;
      for (let area = 0; area < areas; area++) cut.busValues[area] += probability * busValues[area];
      for (let bed = 0; bed < bedPrices.length; bed++) {
        const offset = (sites + (bed % receivers)) * areas;
        for (let at = offset; bedPrices[bed] > 0 && at < offset + areas; at++) {
          cut.values[at] -= probability * world.beds[bed] * Math.max(0, bedPrices[bed] - drives[at]);
        }
      }
    }
    return cut;
  }
}
