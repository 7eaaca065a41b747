import { TOLERANCE } from "../../solver/growingProgram";
import type { Highs } from "../../solver/highs";
import { Relaxation } from "../bound/relaxation";
import type { Answer, Question, VehicleHours } from "../bound/vehicleHours";
import { SMALL_SITE } from "./aims";
import { claimsOf, HeldBeds } from "./beds";
import type { Demand, Problem, Vehicle } from "./problem";
import { type Routes, Schedule } from "./schedule";
import { minutesOf, ticksDown } from "./ticks";
import { loadOf, type TimedRun, timeRun } from "./timing";
import { TUNING } from "./tuning";
import type { Guide } from "./weights";
import { isInOneGo, loadsInOneGo } from "./wishes";

export interface GuidedStart {
  routes: Routes;
  guide: Guide;
  /** As expected, in minutes. */
  finish: number;
}

/** The first runs of a route, and what their patients are worth. */
interface Label {
  runs: TimedRun[];
  worth: number;
}

interface Option {
  demand: Demand;
  receiver: number;
  worth: number;
}

/** For each demand, the receivers where a load is worth most for its minutes, and the nearest that is worth anything. */
function optionsOf({ problem }: Schedule, held: HeldBeds, { type }: Vehicle, answer: Answer): Option[] {
  const { wanted } = held;
  const options = problem.demands.flatMap((demand) => {
    if (!type.carries[demand.classIndex] || wanted[demand.index] <= 0) return [];
    const own = demand.receivers.flatMap((receiver) => {
      const patients = Math.min(type.row.seats, wanted[demand.index], held.bedsFor(demand, receiver));
      const worth = answer.worth(demand, receiver);
      const minutes =
        2 * type.drives.clearMinutes(demand.site, receiver) + patients * type.loadMinutes + minutesOf(problem.handover);
      return patients > 0 && worth > 0 ? [{ demand, receiver, worth, pace: (patients * worth) / (minutes + 1) }] : [];
    });
    const best = own.toSorted((a, b) => b.pace - a.pace).slice(0, TUNING.beamReceivers);
    return [...new Set([...best, ...own.slice(0, 1)])];
  });
  return options.sort((a, b) => b.pace - a.pace).slice(0, TUNING.beamOptions);
}

/** A beam search for the route of greatest worth whose last arrival is no later than `cap`. */
function bestRoute(schedule: Schedule, held: HeldBeds, vehicle: Vehicle, answer: Answer, cap: number): TimedRun[] {
  const { problem, queues } = schedule;
  const { seats } = vehicle.type.row;
  const options = optionsOf(schedule, held, vehicle, answer);
  const begun = loadsInOneGo(problem, schedule.routes);
  const breaksOneGo = ({ load: { demand }, loads }: TimedRun, own: TimedRun[]): boolean =>
    isInOneGo(problem, demand) &&
    [...(begun.get(demand.site) ?? []), ...own].some(
      (other) =>
        other.load.demand.site === demand.site && minutesOf(Math.abs(other.loads - loads)) > SMALL_SITE.minutes,
    );
  let best: Label = { runs: [], worth: 0 };
  for (let beam = [best]; beam.length > 0; ) {
    const longer: Label[] = [];
    for (const { runs, worth } of beam) {
      for (const option of options) {
        const { demand, receiver } = option;
        let [waiting, free] = [held.wanted[demand.index], held.bedsFor(demand, receiver)];
        for (const { load } of runs) {
          if (load.demand === demand) waiting -= load.patients;
          if (load.receiver === receiver && load.demand.bedKind === demand.bedKind) free -= load.patients;
        }
        // A load that would arrive too late is cut by as many patients as that takes, and tried once more.
        let patients = Math.min(seats, waiting, free);
        for (let tries = 0; tries < 2 && patients > 0; tries++) {
          const run = timeRun(problem, queues, vehicle, runs.at(-1) ?? null, loadOf(demand, receiver, patients));
          if (!run || breaksOneGo(run, runs)) break;
          if (run.unloads <= cap) {
            longer.push({ runs: [...runs, run], worth: worth + patients * option.worth });
            break;
          }
          patients -= Math.ceil(((run.unloads - cap) * patients) / (run.departs - run.loads));
        }
      }
    }
    for (const label of longer) if (label.worth > best.worth) best = label;
    // Those go on that no other beats in both time and worth, the best for their time first.
    const end = ({ runs }: Label): number => runs[runs.length - 1].free;
    const seen = new Map<number, number>();
    beam = longer
      .sort((a, b) => end(a) - end(b))
      .filter(({ runs, worth }) => {
        const { receiver } = runs[runs.length - 1].load;
        return worth > (seen.get(receiver) ?? 0) && seen.set(receiver, worth);
      })
      .sort((a, b) => b.worth / end(b) - a.worth / end(a))
      .slice(0, TUNING.beamWidth);
  }
  return best.runs;
}

/** Those with more seats than the smallest vehicle on hand. */
export function largeVehiclesOf({ vehicles }: Problem): Vehicle[] {
  const fewestSeats = vehicles.reduce((fewest, { type }) => Math.min(fewest, type.row.seats), Infinity);
  return vehicles.filter(({ type }) => type.row.seats > fewestSeats);
}

/** With vehicles to spare the program puts no price on a patient. Each is then worth the small vehicle's run that it saves. */
function priced(problem: Problem, answer: Answer): Answer {
  const isFree = (demand: Demand): boolean => demand.receivers.every((to) => answer.worth(demand, to) <= TOLERANCE);
  if (!problem.wishes || !problem.demands.every(isFree)) return answer;
  const saved = ({ usual, site, receivers }: Demand): number =>
    usual.loadMinutes + minutesOf(problem.handover) + 2 * usual.drives.clearMinutes(site, receivers[0]);
  return { ...answer, worth: saved };
}

/**
 * A bus's run is worth twenty of an ambulance's, so annealing seldom trades one for the other. Large vehicles are
 * therefore routed first, a few at a time, at the prices that the vehicle-hours program puts on patients and beds.
 * Returns their runs, and the program's answer for the patients who remain.
 */
function routeLargeVehicles(
  problem: Problem,
  program: VehicleHours,
  question: Question,
): { schedule: Schedule; rest: Answer } | null {
  const schedule = new Schedule(problem);
  const large = largeVehiclesOf(problem);
  const held = new HeldBeds(schedule, claimsOf(problem, question.fewest));
  const { wanted } = held;
  const without = new Set<Vehicle>();
  const untilHorizon = new Set(large.map(({ type }) => type));
  const fewestByClass = question.fewestByClass.map(() => 0);
  const solve = (): Answer | null =>
    program.solve({
      ...question,
      fewest: wanted,
      most: wanted,
      fewestByClass,
      beds: schedule.beds,
      without,
      untilHorizon,
    });

  const batches = Math.min(large.length, program.isSpent ? 2 : TUNING.largeBatches);
  let answer = solve();
  for (let batch = 0; answer && batch < batches; batch++) {
    for (const vehicle of large.filter((_, at) => at % batches === batch)) {
      without.add(vehicle);
      for (const { load } of bestRoute(schedule, held, vehicle, priced(problem, answer), ticksDown(question.horizon))) {
        if (schedule.append(vehicle.index, load)) held.take(load);
      }
    }
    answer = solve();
  }
  return answer && { schedule, rest: answer };
}

/**
 * Runs for the large vehicles, and a guide for the small ones, that move the same patients as `known` but sooner. The
 * large work until a horizon, which is moved toward the finish that this leaves to the small.
 */
export function guidedStart(problem: Problem, known: Routes, highs: Highs): GuidedStart | null {
  const relaxation = new Relaxation(problem, known);
  const program = relaxation.program(highs);
  const question = { ...relaxation.question, fewest: relaxation.moved, most: relaxation.moved };
  const whole = program?.solve(question);
  if (!program || !whole) return null;
  const overProgram = problem.slack > 0 ? TUNING.overProgramWithSlack : TUNING.overProgram;
  const expected = ({ finish }: Answer): number =>
    Math.max(finish * overProgram, relaxation.byDoors.minutes * TUNING.overDoors);
  let horizon = Math.min(question.horizon, expected(whole));
  let best: GuidedStart | null = null;
  for (let tries = 0; tries < TUNING.horizons && !(best && program.isSpent); tries++) {
    const routed = routeLargeVehicles(problem, program, { ...question, horizon });
    if (!routed) break;
    const finish = Math.max(horizon, expected(routed.rest));
    if (!best || finish < best.finish) best = { routes: routed.schedule.routes, guide: routed.rest.guide, finish };
    horizon = Math.min(question.horizon, (horizon + expected(routed.rest)) / 2);
  }
  return best;
}
