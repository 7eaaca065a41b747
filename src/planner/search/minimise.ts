import TinyQueue from "tinyqueue";
import type { Weights } from "../scenario/task";
import { AreaSearch } from "./areaSearch";
import { type Candidate, roughCandidate } from "./candidate";
import { Incumbent } from "./incumbent";
import type { SearchNode } from "./node";
import type { Problem } from "./problem";
import { Stall } from "./stall";
import { Study } from "./study";

/** The best plan found, and a proven bound on the weighted value of every plan. */
export interface Standing {
  best: Candidate;
  bound: number;
}

const ROUNDS_OF_PATIENCE = 20;
/** A search this long has a rough plan to show, and to fall back on, meanwhile. */
const WORK_BEFORE_ROUGH_PLAN = 5e5;

/** Plans for the last plan's staging first, which puts a good answer on screen before any search. */
async function followHint(problem: Problem, areas: AreaSearch): Promise<void> {
  const { stage, memory } = problem;
  if (!memory.hint || stage.fixed) return;
  const { open, allocation } = memory.hint;
  const isAllowed = (area: number): boolean => stage.forcedOpen.includes(area) || stage.optional.includes(area);
  if (open.length === 0 || !open.every(isAllowed) || !stage.forcedOpen.every((area) => open.includes(area))) return;
  await areas.tryStaging(open, allocation);
}

/** Best-first branch and bound over the first stage. `onStanding` hears of the search after each step. */
export function minimise(
  problem: Problem,
  weights: Weights,
  seed: Candidate | null,
  onStanding: (standing: Standing) => void,
  isEnough?: (standing: Standing, work: number) => boolean,
): Promise<Standing> {
  return problem.memory.withStudy(Study.keyOf(problem, weights), async (remembered) => {
    const study = new Study(problem, weights, remembered);
    const incumbent = new Incumbent(weights, problem.gap);
    const areas = new AreaSearch(study, incumbent);
    if (seed) incumbent.offer(seed);
    else await followHint(problem, areas);

    const queue = new TinyQueue<SearchNode>([areas.root()], (a, b) => a.bound - b.bound);
    const stall = new Stall(ROUNDS_OF_PATIENCE);
    let finished = Number.POSITIVE_INFINITY;
    let traced = 0;
    for (;;) {
      const node = queue.pop();
      const open = node?.bound ?? Number.POSITIVE_INFINITY;
      if (!incumbent.best && (study.work > WORK_BEFORE_ROUGH_PLAN || problem.hasTimeLimit))
        incumbent.offer(roughCandidate(problem));
      const { best } = incumbent;
      if (best) {
        const standing = { best, bound: Math.min(open, finished, incumbent.value) };
        if (open >= incumbent.cutoff || isEnough?.(standing, study.work)) return standing;
        if (!problem.hasTimeLimit && stall.isStalled(study.work, incumbent.value - open)) return standing;
        onStanding(standing);
      } else stall.isStalled(study.work, Number.POSITIVE_INFINITY);
      if (!node) throw new Error("The search ended without a plan.");
      await problem.crew.pauseIfDue();
      problem.checkpoint();
      if (node.expand) for (const part of await node.expand()) queue.push(part);
      else finished = Math.min(finished, node.bound);
      if (globalThis.process?.env.TRACE && study.work - traced > 1e4 && (traced = study.work))
        console.error(
          (process.cpuUsage().user / 1e6).toFixed(2),
          study.work,
          open.toFixed(1),
          incumbent.value.toFixed(1),
          queue.length,
        );
    }
  });
}
