import { roughly } from "../../../math/exact/notation.js";
import { add, multiply, sign, subtract, sum, zeros, type Rational } from "../../../math/exact/rational.js";
import { DantzigWolfe } from "../../../math/lp/decomposition/dantzig-wolfe.js";
import type { Column, Multipliers as DenseMultipliers } from "../../../math/lp/decomposition/master.js";
import { NO_MULTIPLIERS, type Kernel, type Linear, type Multipliers, type Weighted } from "./kernel.js";
import type { Advice, Relaxation, Spend } from "./relaxation.js";

/** A call of the oracle costs more than its arcs, and so does each pair of the master problem's rows. */
const WORK = { call: 100, pairOfRows: 5 };
/** So many broken rows enter the master problem at a time. */
const NEW_ROWS = 4;

/** A row of the master problem: an inequality, or a piece of a maximum that is held to the ceiling. */
interface MasterRow {
  readonly list: keyof Multipliers;
  readonly index: number;
}

/**
 * The same LP with no solver, and exactly: Dantzig–Wolfe decomposition over Edmonds' algorithm. Its master problem is
 * dense, so it holds only the rows that a mixture has broken, and is quick only while those are few.
 */
export class Mixtures implements Relaxation {
  /** The rows that had a multiplier the last time. */
  private rows: readonly MasterRow[] = [];
  private multipliers: DenseMultipliers = { cost: 1, rows: [] };
  private known: readonly Int32Array[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly spend: Spend,
  ) {}

  async solve(open: Uint8Array, ceiling?: Rational): Promise<Advice> {
    const { kernel } = this;
    const hasCost = kernel.pieces.length === 1;
    const excessOf = ({ list, index }: MasterRow): Linear =>
      list === "rows"
        ? kernel.excesses[index]
        : { ...kernel.pieces[index], constant: subtract(kernel.pieces[index].constant, ceiling ?? 0) };
    const all: MasterRow[] = [
      ...(hasCost || ceiling === undefined ? [] : kernel.pieces).map((_, index) => ({
        list: "pieces" as const,
        index,
      })),
      ...kernel.excesses.map((_, index) => ({ list: "rows" as const, index })),
    ];
    if (ceiling === undefined && this.rows.some(({ list }) => list === "pieces"))
      this.keep([], { cost: 1, rows: [] });
    const vertices: Int32Array[] = [];
    for (let { rows, multipliers } = this; ;) {
      const excesses = rows.map(excessOf);
      const columnOf = (point: Int32Array): Column<Int32Array> => ({
        point,
        cost: hasCost ? kernel.valueAt(kernel.pieces[0], point) : 0,
        excesses: excesses.map((excess) => kernel.valueAt(excess, point)),
      });
      const cheapest = async (dense: DenseMultipliers): Promise<Int32Array | null> => {
        await this.spend(open.length + WORK.call + WORK.pairOfRows * rows.length ** 2);
        const { vertex } = kernel.bound(open, sparse(dense, rows, hasCost));
        if (vertex) vertices.push(vertex);
        return vertex;
      };
      const first = await cheapest(multipliers);
      if (!first) return { multipliers: () => NO_MULTIPLIERS, looksClosed: true, point: null };
      // Whether a branching is left does not depend on the prices.
      const oracle = async (dense: DenseMultipliers) => columnOf((await cheapest(dense)) ?? first);
      const known = this.known.filter((vertex) => vertex.every((arc) => open[arc])).map(columnOf);
      const lp = new DantzigWolfe(oracle, multipliers, columnOf(first), known);
      await lp.solve(hasCost ? ceiling : undefined);
      this.known = lp.columns.slice(-2 * (rows.length + 2)).map(({ point }) => point);
      const best = lp.bound.multipliers;
      const advice = { multipliers: () => sparse(best, rows, hasCost), vertices };
      if (lp.excludes(hasCost ? ceiling : undefined)) return { ...advice, looksClosed: true, point: null };

      const x = zeros(open.length);
      for (const { column, share } of lp.mixture() ?? [])
        for (const arc of column.point) x[arc] = add(x[arc], share);
      const broken = all.filter((row) => sign(valueAtPoint(excessOf(row), x)) > 0);
      if (broken.length === 0) {
        this.keep(rows, best);
        return { ...advice, looksClosed: false, point: Float64Array.from(x, roughly) };
      }
      [rows, multipliers] = [[...rows, ...broken.slice(0, NEW_ROWS)], best];
    }
  }

  dispose(): void {
    this.known = [];
  }

  private keep(rows: readonly MasterRow[], { cost, rows: weights }: DenseMultipliers): void {
    this.rows = rows.filter((_, at) => (weights[at] ?? 0) !== 0);
    this.multipliers = { cost, rows: weights.filter((weight) => weight !== 0) };
  }
}

function sparse(
  { cost, rows: weights }: DenseMultipliers,
  rows: readonly MasterRow[],
  hasCost: boolean,
): Multipliers {
  const found: Record<keyof Multipliers, Weighted[]> = {
    pieces: hasCost && cost !== 0 ? [[0, cost]] : [],
    rows: [],
  };
  weights.forEach((weight, at) => {
    if (weight !== 0) found[rows[at].list].push([rows[at].index, weight]);
  });
  return found;
}

const valueAtPoint = ({ arcs, units, constant }: Linear, x: readonly Rational[]): Rational =>
  add(constant, sum(arcs.map((arc, at) => (x[arc] === 0 ? 0 : multiply(x[arc], units[at])))));
