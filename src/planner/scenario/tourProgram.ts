import { sum } from "../../domain/sums";
import type { Highs, Model } from "../../solver/highs";
import { emptyModel, runToOptimum, SparseLines } from "../../solver/linearProgram";
import { costIn } from "../problem/aims";
import { PENALTY, RELAXATION, WORK } from "../tuning";
import { type BranchRow, coefficient, type Row, roundedLoad, tourKey } from "./rows";
import { ANY, type Branch, type Tally, type Tour } from "./task";
import type { Tours } from "./tours";

export interface Column extends Tour {
  index: number;
  /** Its coefficient in the objective. */
  value: number;
}

/**
 * The linear relaxation of one subproblem over the tours generated so far: minimise Σ value·x + Σ weight·shortfall,
 * subject to the rows of rows.ts. Variable d is the shortfall of demand d. Beds get a row once a tour goes to them.
 */
export class TourProgram {
  readonly rows: Row[] = [];
  readonly columns: Column[] = [];
  readonly model: Model;
  /** By variable. */
  amounts: Float64Array = new Float64Array();
  reducedCosts: Float64Array = new Float64Array();
  duals: Float64Array = new Float64Array();
  value = 0;
  work = 0;
  /** By variable. An artificial variable lets one row be broken at a price; on branching rows it keeps the program feasible. */
  readonly artificials = new Map<number, { row: Row; price: number }>();
  variables: number;
  /** HiGHS gives up on large duals, so it sees the objective scaled down by this. */
  private readonly scale: number;
  private readonly byKey = new Map<number, Column>();
  private readonly rowsOfResource: Row[][] = [];
  private readonly columnsOfResource: Column[][] = [];
  private readonly fleetRows: Row[] = [];
  private readonly branchRows = new Map<string, BranchRow>();
  private readonly sent = { rows: 0, columns: 0, variables: 0 };

  constructor(
    private readonly highs: Highs,
    readonly tours: Tours,
  ) {
    this.model = emptyModel(highs);
    this.scale = Math.min(1, RELAXATION.greatestSolverCost / Math.max(...tours.task.weights));
    this.variables = tours.demands.length;
    for (const demand of tours.demands.keys()) this.ensureResource(demand);
    const { open, fleet, caps } = tours.task.supply;
    for (const vehicle of tours.vehicles.filter((type) => !tours.isFree(type))) {
      const price = tours.overflowPrice(vehicle);
      const add = (area: number, limit: number): void => {
        const key = -((area + 2) * fleet.length + vehicle);
        const row = this.pushRow({ kind: "fleet", index: this.rows.length, key, vehicle, area, limit });
        this.fleetRows.push(row);
        if (area !== ANY && price < Infinity) this.artificials.set(this.variables++, { row, price });
      };
      const limits = caps ? open.map((area) => caps[tours.slot(vehicle, area)]) : [];
      for (const [position, limit] of limits.entries()) add(open[position], limit);
      if (!caps || price < Infinity || sum(limits) > fleet[vehicle]) add(ANY, fleet[vehicle]);
    }
  }

  /** The tour's column, added if need be; null if the tour is not allowed. */
  ensureTour(tour: Tour): Column | null {
    const { tours } = this;
    const key = tourKey(tours, tour);
    const known = this.byKey.get(key);
    if (known) return known;
    const cost = tours.cost(tour);
    if (cost === Infinity) return null;
    const { vehicle, area, demand, receiver, load } = tour;
    const value = cost * costIn(tours.task.weights) + (tours.task.vehicleCharges?.[vehicle] ?? 0);
    const column = { vehicle, area, demand, receiver, load, index: this.variables++, value };
    const beds = tours.bedsOf(demand, receiver);
    this.ensureResource(beds);
    this.columnsOfResource[demand].push(column);
    this.columnsOfResource[beds].push(column);
    this.columns.push(column);
    this.byKey.set(key, column);
    return column;
  }

  /** With tours that a dive has fixed, the cut rounds what they leave of the resource, and holds only for that dive. */
  addRoundingCut(resource: number, divisor: number, fixed?: Map<Column, number>): void {
    const { capacity } = this.tours;
    const rows = this.ensureResource(resource);
    const users = fixed ? this.columnsOfResource[resource].filter((column) => fixed.has(column)) : [];
    const used = (measure: (load: number) => number): number =>
      sum(users.map((column) => measure(column.load) * (fixed?.get(column) ?? 0)));
    const residual = capacity[resource] - used((load) => load);
    const remainder = residual % divisor;
    const key = users.length > 0 ? Number.NaN : divisor * capacity.length + resource;
    if (remainder === 0 || rows.some((row) => row.key === key)) return;
    const limit = roundedLoad(residual, divisor, remainder) + used((load) => roundedLoad(load, divisor, remainder));
    rows.push(this.pushRow({ kind: "rounding", index: this.rows.length, key, resource, divisor, remainder, limit }));
  }

  /** Switches off the rounding cuts that held only for a dive. */
  releaseDiveCuts(): void {
    for (const row of this.rows) if (row.kind === "rounding" && Number.isNaN(row.key)) this.setLimit(row, Infinity);
  }

  /** Makes these the only branching constraints in force. */
  impose(branches: readonly Branch[]): void {
    const limits = new Map<BranchRow, number>();
    for (const { tally, sign, count } of branches) limits.set(this.ensureBranchRow(tally, sign), sign * count);
    for (const row of this.branchRows.values()) this.setLimit(row, limits.get(row) ?? Infinity);
  }

  /** By demand: what leaving a patient costs for now, or with null, its true weight again. */
  priceShortfalls(prices: readonly number[] | null): void {
    const { demands, task } = this.tours;
    const costs = Float64Array.from(
      demands,
      ({ patientClass }, demand) => this.scale * Math.min(task.weights[patientClass], prices?.[demand] ?? Infinity),
    );
    this.model.changeColsCost({ kind: "range", from: 0, to: demands.length - 1 }, costs);
  }

  solve(): void {
    this.send();
    if (!runToOptimum(this.highs, this.model)) throw new Error("HiGHS found no optimum for a scenario.");
    const solution = this.model.getSolution();
    this.amounts = solution.colValue;
    this.duals = solution.rowDual.map((dual) => dual / this.scale);
    this.reducedCosts = solution.colDual;
    this.value = this.model.getObjectiveValue() / this.scale;
    this.work += WORK.eachSolve + this.rows.length + this.variables;
  }

  /** Passes new rows, then new variables, to HiGHS. */
  send(): void {
    const { tours, rows, columns, model, sent } = this;
    if (sent.rows < rows.length) {
      const fresh = rows.slice(sent.rows);
      const lines = new SparseLines();
      for (const row of fresh) {
        if (sent.variables > 0) this.writeRow(lines, row);
        lines.endLine();
      }
      const upper = new Float64Array(fresh.map((row) => row.limit));
      const lower = new Float64Array(fresh.map((row) => (row.index < tours.demands.length ? row.limit : -Infinity)));
      model.addRows({ lower, upper, matrix: lines.matrix("csr", sent.variables) });
      sent.rows = rows.length;
    }
    if (sent.variables === this.variables) return;
    const cost = new Float64Array(this.variables - sent.variables);
    const lines = new SparseLines();
    for (let at = 0; at < cost.length; at++, sent.variables++) {
      const artificial = this.artificials.get(sent.variables);
      if (artificial) {
        lines.put(artificial.row.index, -1);
        cost[at] = artificial.price;
      } else if (sent.variables < tours.demands.length) {
        lines.put(sent.variables, 1);
        cost[at] = tours.task.weights[tours.demands[sent.variables].patientClass];
      } else {
        this.writeTour(lines, columns[sent.columns]);
        cost[at] = columns[sent.columns++].value;
      }
      cost[at] *= this.scale;
      lines.endLine();
    }
    const [lower, upper] = [new Float64Array(cost.length), new Float64Array(cost.length).fill(Infinity)];
    model.addCols({ cost, lower, upper, matrix: lines.matrix("csc", rows.length) });
  }

  private setLimit(row: Row, limit: number): void {
    if (limit !== row.limit && row.index < this.sent.rows) this.model.changeRowBounds(row.index, -Infinity, limit);
    row.limit = limit;
  }

  private writeRow(lines: SparseLines, row: Row): void {
    if (row.kind === "branch" && "leftOfClass" in row.tally) {
      for (const [demand, { patientClass }] of this.tours.demands.entries())
        if (patientClass === row.tally.leftOfClass) lines.put(demand, row.sign);
    }
    for (const column of "resource" in row ? this.columnsOfResource[row.resource] : this.columns)
      if (column.index < this.sent.variables) lines.put(column.index, coefficient(row, column));
  }

  private writeTour(lines: SparseLines, column: Column): void {
    const beds = this.tours.bedsOf(column.demand, column.receiver);
    for (const row of this.rowsOfResource[column.demand]) lines.put(row.index, coefficient(row, column));
    for (const row of this.rowsOfResource[beds]) lines.put(row.index, coefficient(row, column));
    for (const row of this.fleetRows) lines.put(row.index, coefficient(row, column));
    for (const row of this.branchRows.values()) lines.put(row.index, coefficient(row, column));
  }

  private ensureResource(resource: number): Row[] {
    if (!this.rowsOfResource[resource]) {
      const limit = this.tours.capacity[resource];
      this.rowsOfResource[resource] = [
        this.pushRow({ kind: "resource", index: this.rows.length, key: resource, resource, limit }),
      ];
      this.columnsOfResource[resource] = [];
    }
    return this.rowsOfResource[resource];
  }

  private ensureBranchRow(tally: Tally, sign: number): BranchRow {
    const name = `${sign} ${"filter" in tally ? tourKey(this.tours, tally.filter) : `left ${tally.leftOfClass}`}`;
    let row = this.branchRows.get(name);
    if (!row) {
      row = this.pushRow<BranchRow>({
        kind: "branch",
        index: this.rows.length,
        key: Number.NaN,
        tally,
        sign,
        limit: Infinity,
      });
      this.branchRows.set(name, row);
      this.artificials.set(this.variables++, {
        row,
        price: PENALTY.artificial * Math.max(...this.tours.task.weights),
      });
    }
    return row;
  }

  private pushRow<Kind extends Row>(row: Kind): Kind {
    this.rows.push(row);
    return row;
  }
}
