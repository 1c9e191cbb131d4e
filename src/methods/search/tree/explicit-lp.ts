import { roughly } from "../../../math/exact/notation.js";
import {
  add,
  divide,
  max,
  min,
  negate,
  powerOfTwo,
  ratio,
  sign,
  subtract,
  sum,
  zeros,
  type Rational,
} from "../../../math/exact/rational.js";
import { violatedSets } from "../../../math/graph/min-cut.js";
import { sumOf, type Optimum, type Solution } from "../../../math/lp/model.js";
import { largestOf, Scaling } from "../../../math/lp/precision.js";
import type { SolverName } from "../../../math/lp/solver-names.js";
import { SolverFailure } from "../../../math/lp/solvers/backend.js";
import { WarmModel } from "../../../math/lp/warm-model.js";
import type { Control } from "../../../runtime/control.js";
import { firstTimeOnly } from "../../formulations/option-model.js";
import {
  inWholeNumbers,
  NO_MULTIPLIERS,
  type Kernel,
  type Linear,
  type Multipliers,
  type Weighted,
} from "./kernel.js";
import type { Advice, Relaxation, Spend } from "./relaxation.js";

/** The goal and each row are scaled down to coefficients of this size. */
const LARGEST_FLOAT = 2 ** 10;
/** Duals keep so many binary places: more where the goal was scaled down, but no more than a solver has. */
const PLACES = { least: 18, most: 40 };
/** The work of a call of the solver, and for each column. One that starts afresh does that for every few rows. */
const WORK = { call: 1_000, column: 7, rowsPerPass: 16 };

/** A row of the LP that stands for a piece of the goal or an inequality, at `index` of its list. */
interface Scaled {
  readonly index: number;
  readonly row: number;
  readonly scaling: Scaling;
}

/**
 * The explicit model of a kernel, kept warm in a solver: a row for each voter, exit and inequality, and the subset rows
 * that separation finds. Where it has no point, the duals of the least excess show why.
 */
export class ExplicitLp implements Relaxation {
  private readonly model: WarmModel;
  /** The costs of the arcs, and last that of the column which bounds the pieces of a maximum. */
  private readonly costs: number[];
  private readonly goalScaling: Scaling;
  /** The goal is this, plus the objective in the goal's scaling. */
  private readonly base: Rational;
  /** The column by which all inequalities may be exceeded. */
  private readonly excess: number;
  private readonly pieceRows: Scaled[] = [];
  private readonly inequalityRows: Scaled[] = [];
  private inequalitiesSeen = 0;
  private readonly isNewSet = firstTimeOnly();

  /** `subsets` are sets of voters whose rows an earlier LP needed. This one adds its own to them. */
  constructor(
    private readonly kernel: Kernel,
    private readonly subsets: number[][],
    solver: SolverName,
    private readonly control: Control,
    private readonly spend: Spend,
  ) {
    const { graph, pieces, nodeOf } = kernel;
    const model = new WarmModel(solver);
    this.model = model;
    const isMaximum = pieces.length > 1;
    const { prices, base } = fromCheapest(kernel, pieces.length === 1 ? pieces[0] : undefined);
    this.base = isMaximum ? pieces.map(({ constant }) => constant).reduce(max) : base;
    const largest = isMaximum ? largestOf(pieces.map(({ units }) => largestOf(units))) : largestOf(prices);
    this.goalScaling = new Scaling(largest, LARGEST_FLOAT);
    this.costs = [...prices.map(this.goalScaling.toFloat), Number(isMaximum)];
    prices.forEach(() => model.addColumn({ lower: 0, upper: 1, cost: 0 }));
    const top = model.addColumn({ lower: isMaximum ? -Infinity : 0, upper: Infinity, cost: 0 });
    this.excess = model.addColumn({ lower: 0, upper: 0, cost: 0 });

    for (let node = 0; node < graph.size; node++) model.addRow(sumOf(this.arcsOf(node), "=", 1));
    for (const { arcs, constant } of kernel.exits())
      if (arcs.length > 0) model.addRow(sumOf(arcs, "=", -roughly(constant)));
    for (const voters of subsets)
      if (voters.every((voter) => nodeOf[voter] >= 0)) this.addSubset(voters.map((voter) => nodeOf[voter]));
    if (!isMaximum) return;
    pieces.forEach((piece, index) => {
      const shifted = { ...piece, constant: subtract(piece.constant, this.base) };
      this.pieceRows.push(this.addRow(shifted, index, this.goalScaling, top, 1));
    });
  }

  async solve(open: Uint8Array, ceiling?: Rational): Promise<Advice> {
    const { model, kernel } = this;
    this.addNewInequalities();
    open.forEach((flag, arc) => model.setBounds(arc, 0, flag));
    const hasCosts = this.costs.some((cost) => cost !== 0);
    const optimum = hasCosts ? await this.optimum(false) : null;
    const nearest = optimum ?? (await this.optimum(true));
    if (!nearest) return { multipliers: () => NO_MULTIPLIERS, looksClosed: true, point: null };
    const point = nearest.values.subarray(0, open.length);
    if (!optimum && nearest.objective > 1e-9)
      return { multipliers: () => this.multipliersOf(nearest, false), looksClosed: true, point: null };
    const room = ceiling === undefined ? Infinity : this.goalScaling.toFloat(subtract(ceiling, this.base));
    const plain = { pieces: kernel.pieces.length === 1 ? [[0, 1] as const] : [], rows: [] };
    return {
      multipliers: () => (optimum ? this.multipliersOf(optimum, true) : plain),
      looksClosed: kernel.pieces.length > 0 && (optimum?.objective ?? 0) > room,
      point,
    };
  }

  async pointWithRoom(open: Uint8Array, terms: number): Promise<Float64Array | null> {
    open.forEach((flag, arc) => this.model.setBounds(arc, 0, flag));
    const optimum = (await this.optimum(false, terms)) ?? (await this.optimum(true, terms));
    return optimum && optimum.values.subarray(0, open.length);
  }

  dispose(): void {
    this.model.dispose();
  }

  /** The least goal, or else the least excess, with the subset rows that it needs. */
  private async optimum(ofExcess: boolean, room = 0): Promise<Optimum | null> {
    const { model, kernel, control } = this;
    this.costs.forEach((cost, column) => model.setCost(column, ofExcess ? 0 : cost));
    model.setCost(this.excess, Number(ofExcess));
    model.setBounds(this.excess, 0 - room, ofExcess ? Infinity : 0 - room);
    for (;;) {
      const passes = model.solver === "highs" ? 1 : 2 + model.rows.length / WORK.rowsPerPass;
      await this.spend(passes * (WORK.call + WORK.column * model.columns.length));
      const solution: Solution = await model.solve(control);
      if (solution.status === "limit") throw control.limitError();
      if (solution.status !== "optimal") return null;
      if (!solution.duals) throw new SolverFailure(model.solver, "gives no duals");
      const sets = kernel.hasCycles
        ? violatedSets(kernel.graph, solution.values.subarray(0, kernel.tails.length))
        : [];
      const added = sets.filter((nodes) => this.addSubset(nodes));
      if (added.length === 0) return solution;
      for (const nodes of added) this.subsets.push(nodes.map((node) => kernel.voters[node]));
    }
  }

  private arcsOf(node: number): number[] {
    const { first } = this.kernel.graph;
    return Array.from({ length: first[node + 1] - first[node] }, (_, at) => first[node] + at);
  }

  /** Returns whether the row is new. */
  private addSubset(nodes: readonly number[]): boolean {
    if (!this.isNewSet(nodes)) return false;
    const members = new Set(nodes);
    const inside = nodes
      .flatMap((node) => this.arcsOf(node))
      .filter((arc) => members.has(this.kernel.graph.head[arc]));
    if (inside.length >= nodes.length) this.model.addRow(sumOf(inside, "<=", nodes.length - 1));
    return true;
  }

  private addNewInequalities(): void {
    const { excesses } = this.kernel;
    for (; this.inequalitiesSeen < excesses.length; this.inequalitiesSeen++) {
      const linear = excesses[this.inequalitiesSeen];
      const most = add(linear.constant, sum(linear.units.filter((units) => sign(units) > 0)));
      if (sign(most) <= 0) continue;
      const largest = max(1, largestOf(linear.units));
      const scaling = new Scaling(largest, LARGEST_FLOAT);
      this.inequalityRows.push(
        this.addRow(linear, this.inequalitiesSeen, scaling, this.excess, scaling.toFloat(largest)),
      );
    }
  }

  /** The function is at most `factor` times the `column`. */
  private addRow(
    { arcs, units, constant }: Linear,
    index: number,
    scaling: Scaling,
    column: number,
    factor: number,
  ): Scaled {
    // A side that no point comes near may as well be nearer, and so stays finite.
    const reach = 2 * LARGEST_FLOAT * (this.costs.length + 1);
    const row = this.model.addRow({
      columns: [...arcs, column],
      coefficients: [...units.map(scaling.toFloat), -factor],
      relation: "<=",
      rhs: Math.max(-reach, Math.min(reach, scaling.toFloat(negate(constant)))),
    });
    return { index, row, scaling };
  }

  /** The duals, rounded to whole numbers in the units of the goal and the inequalities. */
  private multipliersOf({ duals }: Optimum, hasGoal: boolean): Multipliers {
    const places = Math.min(PLACES.most, PLACES.least + this.goalScaling.exponent);
    const weigh = (rows: readonly Scaled[]): Weighted[] =>
      rows.flatMap(({ index, row, scaling }) => {
        const rounded = Math.round(-(duals?.[row] ?? 0) * 2 ** places);
        return rounded > 0 ? [[index, divide(ratio(BigInt(rounded)), scaling.unit)] as const] : [];
      });
    const whole: Weighted[] = [[0, divide(powerOfTwo(places), this.goalScaling.unit)]];
    const pieces = this.kernel.pieces.length === 1 ? whole : weigh(this.pieceRows);
    return inWholeNumbers({ pieces: hasGoal ? pieces : [], rows: weigh(this.inequalityRows) });
  }
}

/** Prices counted from each voter's cheapest arc, so that as floats they lose as few digits as can be. */
function fromCheapest({ graph, tails }: Kernel, cost?: Linear): { prices: Rational[]; base: Rational } {
  const prices = zeros(tails.length);
  cost?.arcs.forEach((arc, at) => {
    prices[arc] = cost.units[at];
  });
  const least = Array.from({ length: graph.size }, (_, node) =>
    prices.slice(graph.first[node], graph.first[node + 1]).reduce(min, prices[graph.first[node]] ?? 0),
  );
  return {
    prices: prices.map((price, arc) => subtract(price, least[tails[arc]])),
    base: add(cost?.constant ?? 0, sum(least)),
  };
}
