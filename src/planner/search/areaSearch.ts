import { mostOpenAreas, openingCostOf, sortedUnion } from "../problem/firstStage";
import { weightedValue } from "../scenario/task";
import { AllocationSearch } from "./allocationSearch";
import { nearestAllocation } from "./allocations";
import { AreaScreen, MANY_CANDIDATES } from "./areaScreen";
import { bindingMinimum, wholeBox } from "./box";
import { idleCandidate } from "./candidate";
import { dropAreas } from "./dropAreas";
import type { Incumbent } from "./incumbent";
import type { SearchNode } from "./node";
import type { Study } from "./study";

/** A screen that promised this much less than the first plan costs is blind to something, such as a tight T_max. */
const MISLEADING_SCREEN = 0.1;
/** Up to this many, the screen settles on a set of areas soon enough for that to be the first plan. */
const MOST_CANDIDATES_TO_SCREEN_FIRST = 22;
const BATCHES = 8;
const FEWEST_IN_A_BATCH = 4;

/** Branches on which staging areas open. A node pays for those that it has opened, and uses the undecided for free. */
export class AreaSearch {
  private readonly searches = new Map<string, AllocationSearch | null>();
  private screen: AreaScreen | null;
  private hasPlanned = false;

  constructor(
    private readonly study: Study,
    private readonly incumbent: Incumbent,
  ) {
    this.screen = AreaScreen.suits(study) ? new AreaScreen(study) : null;
  }

  root(bound = 0): SearchNode {
    const { forcedOpen, optional } = this.study.problem.stage;
    const { screen } = this;
    const root = screen
      ? this.screenedNode(screen, forcedOpen, optional, bound)
      : this.node(forcedOpen, optional, bound);
    if (screen && optional.length <= MOST_CANDIDATES_TO_SCREEN_FIRST) return root;
    if (optional.length < MANY_CANDIDATES || mostOpenAreas(this.study.problem.stage) === 0) return root;
    // Among many candidates, best-first search would reach its first plan too late.
    const expand = async (): Promise<SearchNode[]> => {
      const widest = sortedUnion(forcedOpen, optional);
      const open = dropAreas(this.study.problem, widest);
      await this.study.pool(open, this.study.unpooled(open));
      const guess = this.allocations(open)?.firstGuess();
      if (guess) await this.tryStaging(open, guess);
      for (const areas of screen ? [open, widest] : []) await screen?.screen(areas);
      return [root];
    };
    return { bound, expand };
  }

  /** Makes a plan for these areas, with the vehicles placed as near to the target as the fleet allows. */
  async tryStaging(open: number[], target: number[]): Promise<void> {
    const { stage } = this.study.problem;
    const box = wholeBox(stage, open);
    const allocation = box && nearestAllocation(stage, box, target);
    if (allocation) await this.allocations(open)?.point(allocation).refine(this.incumbent);
  }

  /** Null if the fleet cannot meet Q_min at these areas. */
  private allocations(open: number[]): AllocationSearch | null {
    let search = this.searches.get(String(open));
    if (search === undefined) {
      const box = wholeBox(this.study.problem.stage, open);
      search = box && new AllocationSearch(this.study, this.incumbent, box);
      this.searches.set(String(open), search);
    }
    return search;
  }

  private screenedNode(screen: AreaScreen, open: number[], undecided: number[], inherited: number): SearchNode {
    const { stage } = this.study.problem;
    const widest = sortedUnion(open, undecided);
    if (widest.length === 0) return this.node(open, undecided, inherited);
    const { version } = screen;
    const own = screen.bound(open, undecided);
    const bound = Math.max(inherited, openingCostOf(stage, open) + own.bound);
    const expand = async (): Promise<SearchNode[]> => {
      // A new root has taken over every choice.
      if (!this.screen) return [];
      if (screen.version === 0 || (version === screen.version && undecided.length === 0 && !screen.hasScreened(open)))
        await screen.screen(widest);
      if (version < screen.version) return [this.screenedNode(screen, open, undecided, bound)];
      if (undecided.length > 0) {
        const rest = undecided.filter((area) => area !== own.pivotal);
        return [sortedUnion(open, [own.pivotal]), open].map((chosen) => this.screenedNode(screen, chosen, rest, bound));
      }
      if (!this.hasPlanned) {
        this.hasPlanned = true;
        const best = open.reduce((a, b) => (screen.busValues[b] > screen.busValues[a] ? b : a));
        const areas = stage.openingCosts.length;
        await this.tryStaging(
          open,
          Array.from({ length: 2 * areas }, (_, slot) => (slot === areas + best ? stage.fleet[1] : 0)),
        );
        if (this.incumbent.value > bound * (1 + MISLEADING_SCREEN)) {
          this.screen = null;
          return [this.root(bound)];
        }
      }
      return [this.node(open, [], bound)];
    };
    return { bound, expand };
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
          await study.pool(widest, this.weightiest(widest, unpooled));
          return [this.node(open, free, bound)];
        }
        if (free.length === 0) return [this.allocations(open)?.root(bound) ?? { bound: Infinity, expand: null }];
        const area = this.busiest(widest, free);
        const rest = free.filter((other) => other !== area);
        return [this.node(sortedUnion(open, [area]), rest, bound), this.node(open, rest, bound)];
      },
    };
  }

  /** A set that is far from the best shows it in the subproblems that weigh most, and the rest need never be solved. */
  private weightiest(widest: number[], unpooled: number[]): number[] {
    const floors = this.study.floors(widest);
    const weight = (index: number): number => this.study.problem.subproblems[index].probability * floors[index];
    const count = Math.max(FEWEST_IN_A_BATCH, Math.ceil(floors.length / BATCHES));
    return floors.some((floor) => floor > 0)
      ? unpooled.toSorted((a, b) => weight(b) - weight(a)).slice(0, count)
      : unpooled;
  }

  private busiest(widest: number[], free: number[]): number {
    const findings = this.study.findings(widest);
    const use = (area: number): number => this.study.expected(findings.map(({ pooled }) => pooled[0].used[area]));
    return free.reduce((a, b) => (use(b) > use(a) ? b : a));
  }
}
