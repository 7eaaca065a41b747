import { mostOpenAreas } from "../problem/firstStage";
import { greedyAssignment } from "../scenario/greedy";
import { Routes } from "../scenario/routes";
import type { Study } from "./study";

/** A vehicle that can no longer make its tour in time counts as this many dollars. */
const LOST_TOUR = 1e5;

/**
 * A promising set of areas, for a first plan among many candidates. It keeps one rough plan's hospitals and receivers,
 * and closes the area that saves least until each one left pays for itself.
 */
export function dropAreas(study: Study, widest: number[]): number[] {
  const { world, stage, subproblems } = study.problem;
  const { areas, out, home } = world.network;
  const supply = { open: widest, fleet: stage.fleet, caps: null };
  const tours = subproblems.flatMap((subproblem, index) => {
    const task = { subproblem, supply, weights: study.weights, deadline: study.problem.deadlines[index], warm: null };
    const routes = new Routes(world, task);
    return greedyAssignment(routes).tours.map(({ vehicle, area, demand, receiver, load, count }) => {
      const outOffset = subproblem.demands[demand].site * areas;
      const { slowness, costPerMinute } = world.rules.vehicles[vehicle];
      const spare = (world.rules.tMax - routes.minutes(vehicle, area, demand, receiver, load)) / slowness;
      const emptyMinutes = out[outOffset + area] + routes.homeMinutes[receiver];
      const vehicles = subproblem.probability * count;
      return {
        outOffset,
        homeOffset: receiver * areas,
        vehicles,
        rate: slowness * costPerMinute,
        most: load > 1 ? Infinity : emptyMinutes + spare,
      };
    });
  });
  const costOf = (open: number[]): number => {
    let cost = open.reduce((sum, area) => sum + stage.openingCosts[area], 0);
    for (const { outOffset, homeOffset, vehicles, rate, most } of tours) {
      let [driveOut, driveHome] = [Infinity, Infinity];
      for (const area of open) {
        driveOut = Math.min(driveOut, out[outOffset + area]);
        driveHome = Math.min(driveHome, home[homeOffset + area]);
      }
      cost += vehicles * (driveOut + driveHome > most ? LOST_TOUR : rate * (driveOut + driveHome));
    }
    return cost;
  };

  let open = widest;
  while (open.length > 1) {
    const options = open
      .filter((area) => !stage.forcedOpen.includes(area))
      .map((area) => open.filter((other) => other !== area));
    const [best] = options.map((fewer) => ({ fewer, cost: costOf(fewer) })).sort((a, b) => a.cost - b.cost);
    if (!best || (best.cost >= costOf(open) && open.length <= mostOpenAreas(stage))) break;
    open = best.fewer;
  }
  return open;
}
