import { sum } from "../../domain/sums";
import type { Highs } from "../../solver/highs";
import { anneal } from "./anneal";
import { claimsOf, shareBeds } from "./beds";
import { withFewRoutes } from "./chooseRoutes";
import { Convoys } from "./convoys";
import { dispatchByRule } from "./dispatchRule";
import { guidedStart, largeVehiclesOf } from "./largeVehicles";
import { Objective } from "./objective";
import type { Problem } from "./problem";
import { Random } from "./random";
import { type Routes, routesIn, Schedule } from "./schedule";
import { Incumbent, isBetter, isMorePromising, priceOfArrivals, type Score } from "./score";
import { NEVER } from "./ticks";
import { type Effort, TUNING } from "./tuning";
import { NO_GUIDE, randomWeights, USUAL_WEIGHTS, type Weights } from "./weights";

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, Math.round(value)));
}

function hasRuns(routes: Routes): boolean {
  return routes.some((route) => route.length > 0);
}

/** Some who are left could have a bed, and have a deadline or a closure to beat. */
export function lacksTime(problem: Problem, routes: Routes): boolean {
  const { left, leftInAll } = new Schedule(problem, routes);
  if (leftInAll === 0) return false;
  const moved = problem.demands.map(({ index, patients }) => patients - left[index]);
  const { placed } = shareBeds(problem, problem.beds, [...claimsOf(problem, moved), ...claimsOf(problem, left)]);
  return problem.demands.some(({ index, lastChance }) => lastChance < NEVER && placed[moved.length + index] > 0);
}

/** The stages of the search, to be called in this order. Each leaves `best` valid, and no worse than before. */
export class Search {
  readonly best: Incumbent;
  /** Where the long annealing starts. */
  private start: Incumbent;
  /** The start that the linear program guided, if any. */
  private guided: Incumbent | null = null;
  isFinished = false;
  private readonly random = new Random(TUNING.seed);
  private readonly runs: number;
  /** If the dispatch rule leaves patients, how many it adds to the runs that are kept. */
  private readonly movable: number | null;

  /** Makes the first timetable, by adding to `begun` with the dispatch rule. Any other start adds to `kept`. */
  constructor(
    readonly problem: Problem,
    private readonly kept: Routes = [],
    begun = kept,
  ) {
    const first = this.construct(begun, USUAL_WEIGHTS);
    this.best = new Incumbent(problem, first.routes);
    this.start = this.best;
    this.runs = Math.max(1, first.runs);
    this.movable = first.leftInAll > 0 ? new Schedule(problem, kept).leftInAll - first.leftInAll : null;
  }

  /** A guide is for the small vehicles, which then go first. */
  private construct(start: Routes, weights: Weights, guide = NO_GUIDE): Schedule {
    const { problem, random } = this;
    const schedule = new Schedule(problem, start);
    if (guide !== NO_GUIDE) {
      const large = new Set(largeVehiclesOf(problem));
      const small = problem.vehicles.filter((vehicle) => !large.has(vehicle));
      dispatchByRule(schedule, small, { ...weights, foremost: Infinity }, random, guide);
    }
    dispatchByRule(schedule, problem.vehicles, weights, random);
    return schedule;
  }

  /** While time is what leaves patients behind, the finish can wait. */
  private objectiveFor(own: Incumbent): Objective {
    const { problem } = this;
    if (lacksTime(problem, own.routes)) return new Objective(problem, "serve", TUNING.acuityWhileShort);
    const objective = new Objective(problem, "finish");
    // A bus that drifts later while the rest are still untidy cannot be brought back one patient at a time.
    const large = own === this.guided ? largeVehiclesOf(problem) : [];
    const cap = large.reduce((last, { index }) => Math.max(last, own.routes[index].at(-1)?.unloads ?? 0), 0);
    for (const { type } of large) objective.caps[type.index] = cap || NEVER;
    return objective;
  }

  private cool(own: Incumbent, objective: Objective, effort: Effort, heat = 1): void {
    // A run can trade places with each of the others, so a small case needs fewer moves for each, unless patients are at stake.
    const isRelaxed = this.problem.wishes && objective.aim !== "serve";
    const share = isRelaxed ? Math.min(1, this.runs / TUNING.fullEffortRuns) : 1;
    const moves = clamp(share * effort.perRun * this.runs, effort.fewest, effort.most);
    anneal(new Schedule(this.problem, own.routes), { objective, moves, heat }, own, this.random);
    if (own !== this.best) this.best.offer(own.routes);
  }

  private morePromising(a: Incumbent, b: Incumbent): Incumbent {
    return isMorePromising(this.problem, b.score, a.score) ? b : a;
  }

  /** The best of several weightings of the dispatch rule, briefly annealed. */
  private tryFrom(start: Routes, guide = NO_GUIDE): Incumbent {
    const { problem, random, movable } = this;
    const made = (weights: Weights): Incumbent => new Incumbent(problem, this.construct(start, weights, guide).routes);
    const more = lacksTime(problem, this.best.routes) ? TUNING.constructionsWhileShort : 1;
    let own = guide === NO_GUIDE && problem.wishes ? new Incumbent(problem, this.best.routes) : made(USUAL_WEIGHTS);
    for (
      let tries = Math.round(more * Math.min(TUNING.mostConstructions, TUNING.constructedRuns / this.runs));
      tries > 1;
      tries--
    ) {
      own = this.morePromising(own, made(randomWeights(random, movable)));
    }
    if (guide !== NO_GUIDE) this.guided = own;
    this.cool(own, this.objectiveFor(own), TUNING.quickMoves);
    return own;
  }

  /** A search that has had its quick stage, which is all that a point of the fleet curve gets. With wishes, it is on few routes. */
  static quick(problem: Problem, highs: Highs, kept: Routes = []): Search {
    if (!problem.wishes) return new Search(problem, kept).improveQuickly(highs);
    const few = withFewRoutes(new Schedule(problem, kept), problem.wishes);
    const search = new Search(few, kept);
    if (search.runs <= TUNING.mostSingleRuns || problem.told || hasRuns(kept))
      return search.improveQuickly(highs).goingOnIn(problem, kept);
    const convoys = new Convoys(problem);
    const inConvoys = new Search(convoys.joined(few))
      .improveQuickly(highs, (_, known) => convoys.guidedStart(few, known, highs))
      .goingOnIn(convoys.joined(problem));
    inConvoys.cool(inConvoys.start, new Objective(inConvoys.problem, "finish"), TUNING.wishfulMoves);
    return new Search(problem, kept, convoys.parted(problem, inConvoys.best.routes));
  }

  /** The same start, in the problem whose sites may use any route. */
  private goingOnIn(problem: Problem, kept: Routes = []): Search {
    const search = new Search(problem, kept, routesIn(problem, this.start.routes));
    if (this.guided === this.start) search.guided = search.start;
    return search;
  }

  /** Starts from the dispatch rule alone, and from the linear program. */
  improveQuickly(highs: Highs, guide = guidedStart): this {
    const { problem, kept } = this;
    this.start = this.tryFrom(kept);
    const guided = hasRuns(kept) ? null : guide(problem, this.start.routes, highs);
    if (!guided) return this;
    const other = this.tryFrom(guided.routes, guided.guide);
    // The long annealing mends wishes, but hardly changes the buses' work or who goes first, so only those count here.
    const lasting = ({ score }: Incumbent): Score => ({ ...score, handicap: priceOfArrivals(problem, score) });
    if (isMorePromising(problem, lasting(other), lasting(this.start))) this.start = other;
    return this;
  }

  finish(): this {
    this.improve(this.problem.wishes ? TUNING.wishfulMoves : TUNING.finishMoves);
    this.polish();
    this.isFinished = true;
    return this;
  }

  /** A small case has few ways out of a poor start, so it is also searched from other starts, at other prices. */
  private improve(effort: Effort): void {
    const { problem, random, best } = this;
    const objective = this.objectiveFor(this.start);
    this.cool(this.start, objective, effort);
    // Once everybody has a run the finish gets the whole effort, since it decides how many are late on a bad night.
    if (objective.aim === "serve")
      this.cool(best, new Objective(problem, "finish"), sum(best.score.left) > 0 ? TUNING.polishMoves : effort);
    const { runs, most } = problem.wishes || problem.told ? TUNING.weighedRestarts : TUNING.restarts;
    const restarts = Math.min(most, Math.floor(runs / this.runs));
    for (let made = 0, agreeing = 0; made < restarts && agreeing < TUNING.agreeingRestarts; made++) {
      const before = best.score;
      const own = new Incumbent(
        problem,
        this.construct(this.kept, randomWeights(random, this.movable, TUNING.noise)).routes,
      );
      const acuity = (2 * random.fraction()) ** 4;
      this.cool(own, new Objective(problem, "finish", acuity), effort, TUNING.restartHeat);
      this.polish(own, TUNING.restartHeat);
      agreeing = isBetter(own.score, before) || isBetter(before, own.score) ? 0 : agreeing + 1;
    }
  }

  /** Holds the last arrival, and seeks early acute patients, few vehicles and low cost. */
  polish(own = this.best, heat = 1): void {
    const objective = new Objective(this.problem, "polish");
    objective.caps.fill(own.score.lastArrival);
    this.cool(own, objective, TUNING.polishMoves, heat);
    // Nobody is left whom a vehicle could simply fetch next.
    this.best.offer(this.construct(own.routes, USUAL_WEIGHTS).routes);
  }
}
