import TinyQueue from "tinyqueue";
import type { Weights } from "../scenario/task";
import { MANY_CANDIDATES } from "./areaScreen";
import { AreaSearch } from "./areaSearch";
import type { Candidate } from "./candidate";
import { Incumbent } from "./incumbent";
import type { SearchNode } from "./node";
import type { Problem } from "./problem";
import { roughCandidate } from "./roughPlans";
import { Stall } from "./stall";
import { Study } from "./study";

/** The best plan found, and a proven bound on the weighted value of every plan. */
export interface Standing {
  best: Candidate;
  bound: number;
}

const ROUNDS_OF_PATIENCE = 16;
/** Among many candidates the bound rises only once each near rival has been solved. */
const PATIENCE_FOR_MANY = 4;
/** A search this long has a rough plan to show, and to fall back on, meanwhile. */
const WORK_BEFORE_ROUGH_PLAN = 5e5;

/** Plans for the last plan's staging first, which puts a good answer on screen before any search. */
async function followHint({ stage, memory }: Problem, areas: AreaSearch): Promise<void> {
  if (!memory.hint || stage.fixed) return;
  const { open, allocation } = memory.hint;
  const isAllowed = (area: number): boolean => stage.forcedOpen.includes(area) || stage.optional.includes(area);
  if (open.length === 0 || !open.every(isAllowed) || !stage.forcedOpen.every((area) => open.includes(area))) return;
  await areas.tryStaging(open, allocation);
}

/** Best-first branch and bound over the first stage. `onStanding` hears of each step, and may end it by returning true. */
export function minimise(
  problem: Problem,
  weights: Weights,
  seed: Candidate | null,
  onStanding: (standing: Standing, work: number) => unknown,
): Promise<Standing> {
  return problem.memory.withStudy(Study.keyOf(problem, weights), async (remembered) => {
    const study = new Study(problem, weights, remembered);
    const incumbent = new Incumbent(weights, problem.gap);
    const areas = new AreaSearch(study, incumbent);
    if (seed) incumbent.offer(seed);
    else await followHint(problem, areas);

    const queue = new TinyQueue<SearchNode>([areas.root()], (a, b) => a.bound - b.bound);
    const stall = new Stall(
      ROUNDS_OF_PATIENCE,
      problem.stage.optional.length >= MANY_CANDIDATES ? PATIENCE_FOR_MANY : 1,
    );
    let rough: Candidate | null = null;
    let finished = Number.POSITIVE_INFINITY;
    for (;;) {
      if (!incumbent.best && (study.work > WORK_BEFORE_ROUGH_PLAN || problem.hasTimeLimit)) {
        rough = roughCandidate(problem);
        incumbent.offer(rough);
      }
      const node = queue.pop();
      const open = node?.bound ?? Number.POSITIVE_INFINITY;
      const { best, value } = incumbent;
      const gap = best === rough ? Number.POSITIVE_INFINITY : value - open;
      const isStalled = !problem.hasTimeLimit && stall.isStalled(study.work, gap);
      if (best) {
        const standing = { best, bound: Math.min(open, finished, value) };
        if (open >= incumbent.cutoff || isStalled || onStanding(standing, study.work) === true) return standing;
      }
      if (!node) throw new Error("The search ended without a plan.");
      await problem.crew.pauseIfDue();
      problem.checkpoint();
      if (node.expand) for (const part of await node.expand()) queue.push(part);
      else finished = Math.min(finished, node.bound);
    }
  });
}
