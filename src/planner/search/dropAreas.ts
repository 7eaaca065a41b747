import { mostOpenAreas, openingCostOf } from "../problem/firstStage";
import { greedyAssignment } from "../scenario/greedy";
import { Routes } from "../scenario/routes";
import { type Problem, plainTask } from "./problem";

/** A patient who can no longer be moved in time counts as this many dollars. */
const LOST_PATIENT = 1e7;

/** The vehicles that drive out empty to one hospital and home empty from one receiver. */
interface EmptyLegs {
  site: number;
  receiver: number;
  /** Expected, for each minute that an ambulance would take. */
  costPerMinute: number;
  /** Expected patients who ride alone, and the most minutes that their empty legs may take. */
  alone: number;
  mostMinutes: number;
}

function emptyLegsOf(problem: Problem, open: number[]): EmptyLegs[] {
  const { network, rules } = problem.world;
  const byPair = new Map<number, EmptyLegs>();
  for (const [index, { demands, probability }] of problem.subproblems.entries()) {
    const routes = new Routes(problem.world, plainTask(problem, index, open, null));
    for (const { vehicle, area, demand, receiver, load, count } of greedyAssignment(routes).tours) {
      const { site } = demands[demand];
      const { slowness, costPerMinute } = rules.vehicles[vehicle];
      const pair = site * network.receivers + receiver;
      const legs = byPair.get(pair) ?? { site, receiver, costPerMinute: 0, alone: 0, mostMinutes: Infinity };
      byPair.set(pair, legs);
      legs.costPerMinute += probability * count * slowness * costPerMinute;
      if (load > 1) continue;
      const spare = (rules.tMax - routes.minutes(vehicle, area, demand, receiver, load)) / slowness;
      legs.alone += probability * count;
      legs.mostMinutes = network.out[site * network.areas + area] + routes.homeMinutes[receiver] + spare;
    }
  }
  return [...byPair.values()];
}

/**
 * A promising set of areas, for a first plan. It keeps one rough plan's hospitals and receivers, and closes the area
 * that saves least until each one left pays for itself.
 */
export function dropAreas(problem: Problem, widest: number[]): number[] {
  const { stage } = problem;
  const { areas, out, home } = problem.world.network;
  const emptyLegs = emptyLegsOf(problem, widest);
  const costOf = (open: number[]): number => {
    let cost = openingCostOf(stage, open);
    for (const { site, receiver, costPerMinute, alone, mostMinutes } of emptyLegs) {
      let driveOut = Infinity;
      let driveHome = Infinity;
      for (const area of open) {
        driveOut = Math.min(driveOut, out[site * areas + area]);
        driveHome = Math.min(driveHome, home[receiver * areas + area]);
      }
      cost += costPerMinute * (driveOut + driveHome) + (driveOut + driveHome > mostMinutes ? alone * LOST_PATIENT : 0);
    }
    return cost;
  };

  let open = widest;
  while (open.length > 1) {
    const closable = open.filter((area) => !stage.forcedOpen.includes(area));
    const options = closable.map((area) => open.filter((other) => other !== area));
    const [best] = options.map((fewer) => ({ fewer, cost: costOf(fewer) })).sort((a, b) => a.cost - b.cost);
    if (!best || (best.cost >= costOf(open) && open.length <= mostOpenAreas(stage))) break;
    open = best.fewer;
  }
  return open;
}
