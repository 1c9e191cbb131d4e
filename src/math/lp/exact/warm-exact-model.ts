import type { Control } from "../../../runtime/control.js";
import { exponentOf, timesPowerOfTwo } from "../../exact/notation.js";
import { equal, type Rational } from "../../exact/rational.js";
import type { Optimum } from "../model.js";
import type { SolverName } from "../solver-names.js";
import { unlessSolverFails } from "../solvers/backend.js";
import { WarmModel } from "../warm-model.js";
import { ExactSolver } from "./exact-solver.js";
import type { ExactColumn, ExactOptimum, ExactRow } from "./problem.js";
import { refinedOptimum } from "./refinement.js";

interface GrowingRow extends ExactRow {
  readonly columns: number[];
  readonly coefficients: Rational[];
}

/** Solvers go astray on larger sides, so it is left to the exact steps to mind them. */
const LARGEST_SIDE = 1e9;

/**
 * A minimisation in fractions that always has an optimum, and is changed and solved again. A copy in floats near 1
 * stays warm in a solver: `estimate` solves that, and `optimum` makes its last basis exact.
 */
export class WarmExactModel {
  private readonly columns: ExactColumn[] = [];
  private readonly rows: GrowingRow[] = [];
  private readonly floats: WarmModel;
  /** A float of the copy, times two to its exponent, is the exact value. */
  private readonly valueExponents: number[] = [];
  private readonly rowExponents: number[] = [];
  private costExponent = 0;
  private latest: Optimum | undefined;

  constructor(readonly solver: SolverName) {
    this.floats = new WarmModel(solver);
  }

  /** Whether the last estimate left one. */
  get hasBasis(): boolean {
    return this.floats.basis() !== null;
  }

  addColumn(column: ExactColumn, entries: readonly (readonly [row: number, Rational])[] = []): number {
    const index = this.columns.push(column) - 1;
    const exponent = Math.round(Math.log2(column.scale ?? 1));
    this.valueExponents.push(exponent);
    for (const [row, coefficient] of entries) {
      this.rows[row].columns.push(index);
      this.rows[row].coefficients.push(coefficient);
    }
    return this.floats.addColumn(
      {
        lower: column.lower / 2 ** exponent,
        upper: column.upper / 2 ** exponent,
        cost: this.floatCost(index),
      },
      {
        rows: entries.map(([row]) => row),
        coefficients: entries.map(([row, entry]) =>
          timesPowerOfTwo(entry, exponent - this.rowExponents[row]),
        ),
      },
    );
  }

  /** `size` is that of the row's terms, by default of its largest coefficient. */
  addRow({ columns, coefficients, relation, rhs }: ExactRow, size?: Rational): number {
    const exponent =
      size === undefined
        ? coefficients.reduce<number>((most, term) => Math.max(most, exponentOf(term)), 0)
        : exponentOf(size);
    const row = this.rows.push({ columns: [...columns], coefficients: [...coefficients], relation, rhs }) - 1;
    this.rowExponents.push(exponent);
    const scaled = coefficients.map((term, at) =>
      timesPowerOfTwo(term, this.valueExponents[columns[at]] - exponent),
    );
    return this.floats.addRow({ columns, coefficients: scaled, relation, rhs: this.floatSide(row) });
  }

  /** Replaces all costs. Two to the `exponent` is a cost that the solver is to see as 1. */
  setCosts(costs: ReadonlyMap<number, Rational>, exponent: number): void {
    this.costExponent = exponent;
    this.columns.forEach((own, column) => {
      const cost = costs.get(column) ?? 0;
      if (!equal(cost, own.cost)) this.columns[column] = { ...own, cost };
      this.floats.setCost(column, this.floatCost(column));
    });
  }

  setRhs(row: number, rhs: Rational): void {
    if (equal(rhs, this.rows[row].rhs)) return;
    this.rows[row] = { ...this.rows[row], rhs };
    this.floats.setRhs(row, this.floatSide(row));
  }

  /** An optimum in floats, in the units of the exact problem. Null where the solvers find none. */
  async estimate(control: Control): Promise<Optimum | null> {
    const solution = await unlessSolverFails(this.floats.solve(control));
    control.check();
    this.latest = undefined;
    if (solution?.status !== "optimal") return null;
    this.latest = {
      status: "optimal",
      objective: solution.objective * 2 ** this.costExponent,
      values: solution.values.map((value, column) => value * 2 ** this.valueExponents[column]),
      duals:
        solution.duals?.map((dual, row) => dual * 2 ** (this.costExponent - this.rowExponents[row])) ?? null,
    };
    return this.latest;
  }

  /** The exact optimum. Call it after `estimate`, with no change in between. Where there is no basis, `duals` are tried before the solver's own. */
  async optimum(control: Control, duals: Float64Array | null = null): Promise<ExactOptimum> {
    const { columns, rows, floats, valueExponents, rowExponents, latest } = this;
    const basis = floats.basis();
    const refined =
      basis &&
      (await refinedOptimum(
        { columns, rows },
        { rows: floats.rows, valueExponents, rowExponents },
        basis,
        control,
      ));
    if (!refined)
      return new ExactSolver(control).optimum(
        { columns, rows },
        latest && { ...latest, duals: duals ?? latest.duals },
      );
    if (refined.basis !== basis) floats.startFrom(refined.basis);
    return refined.optimum;
  }

  dispose(): void {
    this.floats.dispose();
  }

  private floatCost(column: number): number {
    return timesPowerOfTwo(this.columns[column].cost, this.valueExponents[column] - this.costExponent);
  }

  private floatSide(row: number): number {
    const side = timesPowerOfTwo(this.rows[row].rhs, -this.rowExponents[row]);
    return Math.max(-LARGEST_SIDE, Math.min(LARGEST_SIDE, side));
  }
}
