import { openingCostOf, stationingCostOf } from "../problem/firstStage";
import { AMBULANCE, AMBUS } from "../problem/rules";
import { nearestOpen } from "../scenario/routes";
import type { Allocation, Assignment } from "../scenario/task";
import { expectedOver, type Problem } from "./problem";

/** A complete plan in the search's own terms. */
export interface Candidate {
  open: number[];
  stationed: Allocation;
  /** One for each subproblem. */
  assignments: Assignment[];
  /** Opening, stationing and expected trips. */
  cost: number;
  /** Expected patients left behind. */
  left: [critical: number, nonCritical: number];
}

const SAME_EXPECTED_PATIENTS = 1e-9;

/** Below 0 if `a` leaves fewer behind, critical patients first. */
export function compareLeft(a: Pick<Candidate, "left">, b: Pick<Candidate, "left">): number {
  const differences = [a.left[0] - b.left[0], a.left[1] - b.left[1]];
  return differences.find((difference) => Math.abs(difference) > SAME_EXPECTED_PATIENTS) ?? 0;
}

export function movesEveryone(candidate: Candidate): boolean {
  return candidate.left[0] === 0 && candidate.left[1] === 0;
}

/** The most vehicles that any one scenario sends from each slot. */
function greatestUse(problem: Problem, assignments: Assignment[]): Allocation {
  const slots = 2 * problem.world.network.areas;
  const byScenario = new Map<string, Allocation>();
  for (const [index, { scenarioIds }] of problem.subproblems.entries()) {
    const { used } = assignments[index];
    for (const id of scenarioIds)
      byScenario.set(id, byScenario.get(id)?.map((count, slot) => count + used[slot]) ?? used);
  }
  const uses = [...byScenario.values()];
  return Array.from({ length: slots }, (_, slot) => uses.reduce((most, used) => Math.max(most, used[slot]), 0));
}

/** Closes the areas that no tour touches, and stations only what is sent out or Q_min asks for. */
export function candidateOf(
  problem: Problem,
  offered: number[],
  allocation: Allocation,
  assignments: Assignment[],
): Candidate {
  const { stage } = problem;
  const { areas, home } = problem.world.network;
  const stationed = stage.fixed ?? greatestUse(problem, assignments);
  const receivers = new Set<number>();
  for (const { tours } of assignments) for (const tour of tours) receivers.add(tour.receiver);
  const needed = new Set([
    ...stage.forcedOpen,
    ...[...receivers].map((receiver) => nearestOpen(home, receiver * areas, offered)),
  ]);
  const open = offered.filter((area) => needed.has(area) || stationed[area] + stationed[areas + area] > 0);

  const cheapestFirst = [AMBULANCE, AMBUS].sort((a, b) => stage.stationingCosts[a] - stage.stationingCosts[b]);
  for (const area of open) {
    for (const vehicle of cheapestFirst) {
      const slot = vehicle * areas + area;
      const missing = stage.qMin - stationed[area] - stationed[areas + area];
      const atHand = Number.isFinite(stage.fleet[vehicle]) ? allocation[slot] - stationed[slot] : missing;
      if (missing > 0) stationed[slot] += Math.min(missing, atHand);
    }
  }
  const expected = (figure: (assignment: Assignment) => number): number => expectedOver(problem, assignments, figure);
  return {
    open,
    stationed,
    assignments,
    cost: openingCostOf(stage, open) + stationingCostOf(stage, stationed) + expected(({ cost }) => cost),
    left: [expected(({ left }) => left[0]), expected(({ left }) => left[1])],
  };
}

/** The plan that opens nothing and moves nobody. */
export function idleCandidate(problem: Problem): Candidate {
  const used = new Array<number>(2 * problem.world.network.areas).fill(0);
  const assignments = problem.subproblems.map(({ demands }) => {
    const left: Assignment["left"] = [0, 0];
    for (const { type, patients } of demands) left[type] += patients;
    return { tours: [], cost: 0, left, used, lastArrival: 0 };
  });
  return candidateOf(problem, [], used, assignments);
}
