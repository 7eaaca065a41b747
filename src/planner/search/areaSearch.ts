import { mostOpenAreas, openingCostOf } from "../problem/firstStage";
import { weightedValue } from "../scenario/task";
import { AllocationSearch } from "./allocationSearch";
import { bindingMinimum, wholeBox } from "./box";
import { idleCandidate } from "./candidate";
import type { Incumbent } from "./incumbent";
import type { SearchNode } from "./node";
import type { Study } from "./study";

export function sortedUnion(a: readonly number[], b: readonly number[]): number[] {
  return [...a, ...b].sort((x, y) => x - y);
}

/** Branches on which staging areas open. A node pays for those that it has opened, and uses the undecided for free. */
export class AreaSearch {
  private readonly searches = new Map<string, AllocationSearch | null>();

  constructor(
    private readonly study: Study,
    private readonly incumbent: Incumbent,
  ) {}

  root(): SearchNode {
    const { forcedOpen, optional } = this.study.problem.stage;
    return this.node(forcedOpen, optional, 0);
  }

  /** Null if the fleet cannot meet Q_min at these areas. */
  allocations(open: number[]): AllocationSearch | null {
    let search = this.searches.get(String(open));
    if (search === undefined) {
      const box = wholeBox(this.study.problem.stage, open);
      search = box && new AllocationSearch(this.study, this.incumbent, box);
      this.searches.set(String(open), search);
    }
    return search;
  }

  private node(open: number[], undecided: number[], inherited: number): SearchNode {
    const { study } = this;
    const { stage } = study.problem;
    const free = open.length < mostOpenAreas(stage) ? undecided : [];
    const widest = sortedUnion(open, free);
    const leastStationing = open.length * bindingMinimum(stage) * Math.min(...stage.stationingCosts);
    const paid = (openingCostOf(stage, open) + leastStationing) * study.weights.cost;
    const bound = Math.max(inherited, paid + study.expected(study.floors(widest)));
    return {
      bound,
      expand: async () => {
        if (widest.length === 0) {
          const idle = idleCandidate(study.problem);
          this.incumbent.offer(idle);
          return [{ bound: weightedValue(idle, study.weights), expand: null }];
        }
        const unpooled = stage.fixed ? [] : study.unpooled(widest);
        if (unpooled.length > 0) {
          await study.pool(widest, unpooled);
          return [this.node(open, free, bound)];
        }
        if (free.length === 0) return [this.allocations(open)?.root(bound) ?? { bound: Infinity, expand: null }];
        const area = this.busiest(widest, free);
        const rest = free.filter((other) => other !== area);
        return [this.node(sortedUnion(open, [area]), rest, bound), this.node(open, rest, bound)];
      },
    };
  }

  private busiest(widest: number[], free: number[]): number {
    const findings = this.study.findings(widest);
    const use = (area: number): number => this.study.expected(findings.map(({ pooled }) => pooled[0].used[area]));
    return free.reduce((a, b) => (use(b) > use(a) ? b : a));
  }
}
