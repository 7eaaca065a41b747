import { dispatchByRule } from "./dispatchRule";
import type { Queues } from "./door";
import { Draft, type Edit, tallyEdits } from "./draft";
import { Moves, type Pick } from "./moves";
import type { Objective } from "./objective";
import type { Demand } from "./problem";
import type { Random } from "./random";
import type { Schedule } from "./schedule";
import { type Incumbent, noLoss, weighLeft } from "./score";
import { TICKS_PER_MINUTE } from "./ticks";
import { type TimedRun, timeRun } from "./timing";
import { TUNING } from "./tuning";
import { randomWeights } from "./weights";

/** How often each move is drawn. */
const MOVE_SHARES = {
  relocate: 20,
  swap: 25,
  swapTails: 15,
  changeReceiver: 20,
  changeCrew: 5,
  goFirst: 6,
  wait: 1,
  movePatients: 8,
  shed: 6,
} as const;
const MOVE_DRAWS = Object.entries(MOVE_SHARES).flatMap(([name, share]) =>
  Array<keyof typeof MOVE_SHARES>(share).fill(name as keyof typeof MOVE_SHARES),
);
const SERVE_SHARE = 0.25;

/** Simulated annealing. A move that does better on the first aim is always taken, and one that does worse never. */
class Annealer {
  private readonly moves: Moves;
  /** The vehicles that have runs, the one that ends latest first, and the demands with patients left. Both may lag. */
  private busy: number[] = [];
  private unserved: Demand[] = [];
  private strays: Pick[] = [];
  private readonly gain: number[];
  /** The doors without the vehicles that a move edits. */
  private readonly othersQueues: Queues & { absent: Uint8Array };

  constructor(
    private readonly schedule: Schedule,
    private readonly objective: Objective,
    private readonly random: Random,
  ) {
    this.moves = new Moves(schedule, random);
    this.othersQueues = { doors: schedule.doors, absent: new Uint8Array(schedule.routes.length) };
    this.gain = noLoss(schedule.problem);
  }

  survey(): void {
    const { schedule } = this;
    const end = (vehicle: number): number => schedule.lastOf(vehicle)?.unloads ?? -1;
    this.busy = [...schedule.routes.keys()].filter((vehicle) => end(vehicle) >= 0).sort((a, b) => end(b) - end(a));
    this.unserved = schedule.problem.demands.filter(({ index, receivers }) => schedule.left[index] && receivers.length);
    this.strays = [];
    for (const vehicle of schedule.problem.wishes ? this.busy : []) {
      for (const [at, run] of schedule.routes[vehicle].entries()) {
        const toward = this.objective.strayedFrom(run);
        if (toward !== undefined) this.strays.push({ vehicle, at, run, toward });
      }
    }
  }

  step(temperature: number): void {
    const { schedule, random, moves } = this;
    const allowance = -temperature * Math.log(1 - random.fraction());
    const draft = new Draft(schedule);
    if (this.unserved.length > 0 && random.chance(SERVE_SHARE)) {
      const demand = random.earlyOneOf(this.unserved);
      if (schedule.left[demand.index] === 0 || !moves.serve(draft, demand)) return;
      const edits = draft.edits();
      const gain = this.gainInPatients(edits);
      if (gain >= 0) this.attempt(edits, gain > 0 ? Number.MAX_VALUE : allowance);
      return;
    }
    const pick = this.pickRun();
    if (!pick) return;
    const rebuilds =
      schedule.problem.wishes && this.unserved.length === 0 ? TUNING.wishfulRebuilds : TUNING.rebuildsPerRound;
    if (random.chance(rebuilds / (schedule.runs + TUNING.rebuildDamping))) this.rebuild(pick, allowance);
    else if (moves[this.pickMove(pick)](draft, pick)) this.attempt(draft.edits(), allowance);
  }

  private pickMove({ toward }: Pick): keyof typeof MOVE_SHARES {
    const { random } = this;
    if (toward === undefined) return random.oneOf(MOVE_DRAWS);
    return random.chance(0.1) ? "wait" : random.chance(0.7) ? "swap" : "relocate";
  }

  private pickRun(): Pick | null {
    const { random, busy, strays } = this;
    if (busy.length === 0) return null;
    const stray = strays.length > 0 && random.chance(TUNING.strayShare) ? random.oneOf(strays) : null;
    if (stray && this.schedule.routes[stray.vehicle][stray.at] === stray.run) return stray;
    const vehicle = random.chance(TUNING.lateVehicleShare) ? random.earlyOneOf(busy) : random.oneOf(busy);
    const route = this.schedule.routes[vehicle];
    // Runs far from the end of a long route are dear to move, since all the later ones must be timed again.
    const at = route.length - 1 - random.below(random.chance(0.9) ? Math.min(route.length, 12) : route.length);
    return at < 0 ? null : { vehicle, at, run: route[at] };
  }

  /** Above 0 if the edits do better on the first aim. */
  private gainInPatients(edits: Edit[]): number {
    const { gain, schedule } = this;
    gain.fill(0);
    for (const { vehicle, from, loads } of edits) {
      for (const { load } of schedule.routes[vehicle].slice(from)) weighLeft(gain, load.demand, -load.patients);
      for (const { demand, patients } of loads) weighLeft(gain, demand, patients);
    }
    return gain.find((change) => change !== 0) ?? 0;
  }

  private costOf(edits: Edit[]): number {
    const { problem, routes, tally } = this.schedule;
    let cost = this.objective.costOfTally(tally);
    for (const { vehicle, from } of edits)
      cost += this.objective.costFrom(problem.vehicles[vehicle], routes[vehicle], from);
    return cost;
  }

  private costOfReordering(edits: Edit[]): number {
    const { problem, routes, tally } = this.schedule;
    if (!problem.told) return 0;
    const teams = edits.map(({ vehicle }) => problem.teams[vehicle]);
    return this.objective.costOfTally({ burden: 0, messages: tally.reordered(teams, routes) });
  }

  private tallyCostAfter(edits: Edit[]): number {
    const { tally } = this.schedule;
    if (tally.isIdle) return 0;
    tallyEdits(this.schedule, edits, 1);
    const cost = this.objective.costOfTally(tally);
    tallyEdits(this.schedule, edits, -1);
    return cost;
  }

  /** Times the edits without making them, which is quick, and is enough to refuse most. */
  private mayCostAtMost(edits: Edit[], limit: number, queues: Queues | null): boolean {
    const { problem, routes } = this.schedule;
    let cost = 0;
    for (const { vehicle, from, loads } of edits) {
      let before: TimedRun | null = from > 0 ? routes[vehicle][from - 1] : null;
      for (const load of loads) {
        const run = timeRun(problem, queues, problem.vehicles[vehicle], before, load);
        if (!run || !load.demand.terms[load.receiver]) return false;
        cost += this.objective.costOf(problem.vehicles[vehicle], before, run);
        if (cost > limit) return false;
        before = run;
      }
    }
    return true;
  }

  private attempt(edits: Edit[], allowance: number): void {
    const { schedule } = this;
    if (edits.length === 0) return;
    const limit = this.costOf(edits) + allowance;
    const forRuns = limit - this.tallyCostAfter(edits);
    if (!this.mayCostAtMost(edits, forRuns, null)) return;
    const { absent } = this.othersQueues;
    for (const { vehicle } of edits) absent[vehicle] = 1;
    const isPromising = this.mayCostAtMost(edits, forRuns, this.othersQueues);
    for (const { vehicle } of edits) absent[vehicle] = 0;
    if (!isPromising) return;
    const { unpinned } = schedule.tally;
    const inAll = limit + this.costOfReordering(edits);
    const removed = edits.map(({ vehicle, from }) => schedule.cut(vehicle, from));
    const fits = edits.every(({ vehicle, loads }) => loads.every((load) => schedule.append(vehicle, load)));
    if (!fits || schedule.tally.unpinned > unpinned || this.costOf(edits) + this.costOfReordering(edits) > inAll)
      this.undo(edits, removed);
  }

  /** Ruin and recreate: a few vehicles lose their later runs, and the dispatch rule fills them again. */
  private rebuild({ vehicle, at, run }: Pick, allowance: number): void {
    const { schedule, random, moves } = this;
    const edits: Edit[] = [{ vehicle, from: at, loads: [] }];
    for (let more = random.below(4); more > 0; more--) {
      const other = random.chance(0.5) ? moves.partnerOf(vehicle, run) : random.below(schedule.routes.length);
      if (edits.some((edit) => edit.vehicle === other)) continue;
      edits.push({ vehicle: other, from: moves.positionNear(other, run.loads), loads: [] });
    }
    const limit = this.costOf(edits) + this.costOfReordering(edits) + allowance;
    const { unpinned } = schedule.tally;
    const leftBefore = schedule.leftInAll;
    const removed = edits.map((edit) => schedule.cut(edit.vehicle, edit.from));
    const weights = randomWeights(
      random,
      leftBefore > 0 ? 2 * (schedule.leftInAll - leftBefore + 1) : null,
      TUNING.noise,
    );
    const vehicles = edits.map((edit) => schedule.problem.vehicles[edit.vehicle]);
    dispatchByRule(schedule, vehicles, weights, random);
    const loss = this.gainInPatients(
      edits.map((edit, at) => ({ ...edit, loads: removed[at].map(({ load }) => load) })),
    );
    const isWorse =
      loss > 0 || this.costOf(edits) + this.costOfReordering(edits) > (loss < 0 ? Number.MAX_VALUE : limit);
    if (isWorse || schedule.tally.unpinned > unpinned) this.undo(edits, removed);
  }

  private undo(edits: Edit[], removed: TimedRun[][]): void {
    for (const { vehicle, from } of edits) this.schedule.cut(vehicle, from);
    for (const [at, { vehicle }] of edits.entries()) for (const run of removed[at]) this.schedule.push(vehicle, run);
  }
}

export interface Stage {
  objective: Objective;
  moves: number;
  /** Multiplies the temperatures. */
  heat: number;
}

/** Cools the schedule, and offers it to the incumbent after each round of moves. */
export function anneal(schedule: Schedule, stage: Stage, incumbent: Incumbent, random: Random): void {
  const { objective, moves, heat } = stage;
  const annealer = new Annealer(schedule, objective, random);
  const round = Math.max(1, schedule.runs + schedule.routes.length - 4, Math.round(moves / TUNING.mostRounds));
  // With few moves for each run, a wish that is broken on the way would stay broken.
  const caution = Math.min(TUNING.mostCaution, Math.max(1, (TUNING.movesToMend * schedule.runs) / moves));
  const warmth = heat * (objective.aim === "serve" ? TUNING.heatWhileShort : 1) * TICKS_PER_MINUTE;
  for (let made = 0; made < moves; made += round) {
    if (objective.aim === "serve" && schedule.leftInAll === 0) break;
    const between = (first: number, last: number): number => first * (last / first) ** (made / moves);
    incumbent.offer(schedule.routes);
    objective.focus(
      schedule,
      caution * (objective.aim === "polish" ? TUNING.polishedWishes : between(TUNING.firstWishes, 1)),
    );
    const temperature = warmth * between(TUNING.hottest, TUNING.coldest);
    annealer.survey();
    for (let move = 0; move < round; move++) annealer.step(temperature);
  }
  incumbent.offer(schedule.routes);
}
