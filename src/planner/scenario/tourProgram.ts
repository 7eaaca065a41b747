import type { Highs, Model } from "highs";
import { emptyModel, runToOptimum, SparseLines } from "../linearProgram";
import { VEHICLES } from "../problem/rules";
import type { Routes } from "./routes";
import { type BranchRow, type CutRow, coefficient, LEFT_BEHIND, type Row, roundedLoad, tourKey } from "./rows";
import { ANY, type Condition, type Tour } from "./task";

export interface Column extends Tour {
  index: number;
  value: number;
  /** Set on the column that lets a branching row be broken at a price, which keeps every program feasible. */
  eases: BranchRow | null;
}

const NO_TOUR: Tour = { vehicle: ANY, area: ANY, demand: ANY, receiver: ANY, load: 0 };

/** One subproblem as a linear program over the tours found so far. Beds get a row once a tour goes to them. */
export class TourProgram {
  readonly rows: Row[] = [];
  readonly columns: Column[] = [];
  readonly model: Model;
  amounts: Float64Array = new Float64Array();
  duals: Float64Array = new Float64Array();
  reducedCosts: Float64Array = new Float64Array();
  /** The objective, and the part of it that is not penalties. */
  value = 0;
  cost = 0;
  /** A repeatable measure of effort. */
  work = 0;
  private readonly byKey = new Map<number, Column>();
  private readonly rowsOfPool = new Map<number, Row[]>();
  private readonly fleetRows: Row[] = [];
  private readonly branchRows = new Map<number, BranchRow>();
  private sentRows = 0;
  private sentColumns = 0;

  constructor(
    private readonly highs: Highs,
    readonly routes: Routes,
  ) {
    this.model = emptyModel(highs);
    const { supply, weights } = routes.task;
    for (const [demand, { type }] of routes.demands.entries()) {
      this.ensurePool(demand);
      this.pushColumn({ ...NO_TOUR, vehicle: LEFT_BEHIND, demand, load: 1 }, weights.left[type], null);
    }
    for (const vehicle of VEHICLES) {
      if (!Number.isFinite(supply.fleet[vehicle]) || !routes.demands.some((_, d) => routes.mayCarry(vehicle, d)))
        continue;
      const caps = routes.isPlaced(vehicle)
        ? supply.open.map((area) => supply.caps?.[routes.slot(vehicle, area)] ?? 0)
        : [];
      const add = (area: number, limit: number): void => {
        const key = -(2 * (area + 2) + vehicle);
        this.fleetRows.push(this.pushRow({ kind: "fleet", index: this.rows.length, key, vehicle, area, limit }));
      };
      for (const [position, cap] of caps.entries()) add(supply.open[position], cap);
      if (caps.length === 0 || caps.reduce((a, b) => a + b) > supply.fleet[vehicle]) add(ANY, supply.fleet[vehicle]);
    }
  }

  find(tour: Tour): Column | undefined {
    return this.byKey.get(tourKey(this.routes, tour));
  }

  /** The tour's column, added if need be; null if the tour is not allowed. */
  ensureTour(tour: Tour): Column | null {
    const known = this.find(tour);
    if (known) return known;
    const cost = this.routes.cost(tour);
    if (!Number.isFinite(cost)) return null;
    this.ensurePool(this.routes.bedPool(tour.demand, tour.receiver));
    const column = this.pushColumn(tour, cost * this.routes.task.weights.cost + this.routes.charge(tour.vehicle), null);
    this.byKey.set(tourKey(this.routes, tour), column);
    return column;
  }

  addCut(pool: number, divisor: number): void {
    const size = this.routes.poolSize[pool];
    const remainder = size % divisor;
    const key = divisor * this.routes.poolSize.length + pool;
    const rows = this.ensurePool(pool);
    if (remainder === 0 || rows.some((row) => row.key === key)) return;
    const limit = roundedLoad(size, divisor, remainder);
    const cut: CutRow = { kind: "cut", index: this.rows.length, key, pool, divisor, remainder, limit };
    rows.push(this.pushRow(cut));
  }

  /** Makes these the only branching conditions in force. */
  impose(conditions: readonly Condition[]): void {
    const limits = new Map<BranchRow, number>();
    for (const { filter, sign, count } of conditions) limits.set(this.ensureBranch(filter, sign), sign * count);
    for (const row of this.branchRows.values()) {
      const limit = limits.get(row) ?? Number.POSITIVE_INFINITY;
      if (limit === row.limit) continue;
      row.limit = limit;
      if (row.index < this.sentRows) this.model.changeRowBounds(row.index, Number.NEGATIVE_INFINITY, limit);
    }
  }

  solve(): void {
    this.send();
    if (!runToOptimum(this.highs, this.model)) throw new Error("HiGHS found no optimum for a scenario.");
    const solution = this.model.getSolution();
    this.amounts = solution.colValue;
    this.duals = solution.rowDual;
    this.reducedCosts = solution.colDual;
    this.value = this.model.getObjectiveValue();
    this.cost = this.routes.demands.reduce(
      (cost, _, demand) => cost - this.amounts[demand] * this.columns[demand].value,
      this.value,
    );
    this.work += 200 + this.rows.length + this.columns.length;
  }

  /** Passes new rows, then new columns, to HiGHS. */
  send(): void {
    const { routes, rows, columns, model } = this;
    if (this.sentRows < rows.length) {
      const fresh = rows.slice(this.sentRows);
      const lines = new SparseLines();
      for (const row of fresh) {
        for (let index = 0; index < this.sentColumns; index++)
          lines.put(index, coefficient(routes, row, columns[index]));
        lines.endLine();
      }
      const upper = new Float64Array(fresh.map((row) => row.limit));
      const lower = new Float64Array(fresh.map((row) => (row.index < routes.demands.length ? row.limit : -Infinity)));
      model.addRows({ lower, upper, matrix: lines.matrix("csr", this.sentColumns) });
      this.sentRows = rows.length;
    }
    if (this.sentColumns < columns.length) {
      const fresh = columns.slice(this.sentColumns);
      const lines = new SparseLines();
      for (const column of fresh) this.writeColumn(lines, column);
      model.addCols({
        cost: new Float64Array(fresh.map((column) => column.value)),
        lower: new Float64Array(fresh.length),
        upper: new Float64Array(fresh.length).fill(Number.POSITIVE_INFINITY),
        matrix: lines.matrix("csc", rows.length),
      });
      this.sentColumns = columns.length;
    }
  }

  private writeColumn(lines: SparseLines, column: Column): void {
    const write = (rows: Iterable<Row> = []): void => {
      for (const row of rows) lines.put(row.index, coefficient(this.routes, row, column));
    };
    if (column.eases) lines.put(column.eases.index, -1);
    else {
      write(this.rowsOfPool.get(column.demand));
      write(this.branchRows.values());
      write(this.fleetRows);
      if (column.receiver !== ANY) write(this.rowsOfPool.get(this.routes.bedPool(column.demand, column.receiver)));
    }
    lines.endLine();
  }

  private ensurePool(pool: number): Row[] {
    let rows = this.rowsOfPool.get(pool);
    if (!rows) {
      rows = [
        this.pushRow({ kind: "pool", index: this.rows.length, key: pool, pool, limit: this.routes.poolSize[pool] }),
      ];
      this.rowsOfPool.set(pool, rows);
    }
    return rows;
  }

  private ensureBranch(filter: Tour, sign: number): BranchRow {
    const key = sign * (tourKey(this.routes, filter) + 1);
    let row = this.branchRows.get(key);
    if (!row) {
      row = this.pushRow<BranchRow>({
        kind: "branch",
        index: this.rows.length,
        key: Number.NaN,
        filter,
        sign,
        limit: Infinity,
      });
      this.branchRows.set(key, row);
      this.pushColumn(NO_TOUR, 64 * Math.max(...this.routes.task.weights.left), row);
    }
    return row;
  }

  private pushRow<Kind extends Row>(row: Kind): Kind {
    this.rows.push(row);
    return row;
  }

  private pushColumn({ vehicle, area, demand, receiver, load }: Tour, value: number, eases: BranchRow | null): Column {
    const column = { vehicle, area, demand, receiver, load, index: this.columns.length, value, eases };
    this.columns.push(column);
    return column;
  }
}
