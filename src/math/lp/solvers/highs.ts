import type { Highs, HighsCallbackMap, Model, SparseMatrix } from "highs";
import {
  hasIntegers,
  OUT_OF_TIME,
  type Basis,
  type Constraint,
  type Entries,
  type IntegerSearch,
  type Variable,
} from "../model.js";
import {
  mostStepsFor,
  SolverFailure,
  type Backend,
  type Session,
  type Solve,
  type Verdict,
} from "./backend.js";

export async function loadBackend(): Promise<Backend> {
  const { default: createHighs } = await import("highs");
  const highs = await createHighs();

  const solve: Solve = async (problem, seconds, search = {}) => {
    const session = new HighsSession(highs);
    try {
      session.addColumns(problem.columns, []);
      session.addRows(problem.rows);
      return hasIntegers(problem) ? session.search(problem.columns, seconds, search) : session.solve(seconds);
    } finally {
      session.dispose();
    }
  };

  return { name: "highs", solve, open: () => new HighsSession(highs) };
}

type Side = Pick<Constraint, "relation" | "rhs">;

class HighsSession implements Session {
  private readonly model: Model;
  private columns = 0;
  private rows = 0;

  constructor(private readonly highs: Highs) {
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false });
  }

  addColumns(columns: readonly Variable[], entries: readonly Entries[]): void {
    if (columns.length === 0) return;
    const lines = columns.map((_, at) => entries[at]?.rows ?? []);
    const matrix = packed(lines, (at) => entries[at]?.coefficients ?? []);
    this.model.addCols({
      ...costsAndBounds(columns),
      matrix: { format: "csc", numRows: this.rows, numCols: columns.length, ...matrix },
    });
    this.columns += columns.length;
  }

  addRows(rows: readonly Constraint[]): void {
    if (rows.length === 0) return;
    const lines = rows.map((row) => row.columns);
    const matrix = packed(lines, (at) => rows[at].coefficients);
    this.model.addRows({
      ...sides(rows),
      matrix: { format: "csr", numRows: rows.length, numCols: this.columns, ...matrix },
    });
    this.rows += rows.length;
  }

  changeColumns(indices: readonly number[], columns: readonly Variable[]): void {
    if (indices.length === 0) return;
    const { cost, lower, upper } = costsAndBounds(columns);
    this.model.changeColsCost({ kind: "set", indices }, cost);
    this.model.changeColsBounds({ kind: "set", indices }, lower, upper);
  }

  changeRows(indices: readonly number[], rows: readonly Side[]): void {
    if (indices.length === 0) return;
    const { lower, upper } = sides(rows);
    this.model.changeRowsBounds({ kind: "set", indices }, lower, upper);
  }

  solve(seconds: number): Verdict {
    const { model } = this;
    const { modelStatus } = this.highs.constants;
    model.options.set({ simplex_iteration_limit: mostStepsFor(this.rows, this.columns) });
    const status = this.run(seconds);
    if (status === modelStatus.timeLimit) return OUT_OF_TIME;
    if (status !== modelStatus.optimal) return this.withoutOptimum(status);
    const { colValue, rowDual } = model.getSolution();
    return { status: "optimal", objective: model.getObjectiveValue(), values: colValue, duals: rowDual };
  }

  /** Solves with those columns whole that say so. */
  search(columns: readonly Variable[], seconds: number, search: IntegerSearch): Verdict {
    const { model } = this;
    const { modelStatus, solutionStatus } = this.highs.constants;
    const { start, gap = 0, absoluteGap = 0 } = search;
    model.changeColsIntegrality(
      { kind: "range", from: 0, to: columns.length - 1 },
      Int32Array.from(columns, ({ integer }) => Number(integer ?? false)),
    );
    model.options.set({ mip_rel_gap: gap });
    if (absoluteGap > 0) model.options.set({ mip_abs_gap: absoluteGap });
    if (start) {
      const indices = [...columns.keys()].filter((column) => !Number.isNaN(start[column]));
      model.setSolution({ indices, values: indices.map((column) => start[column]) });
    }

    const status = this.run(seconds, this.callbacksFor(search));
    const stops: number[] = [modelStatus.timeLimit, modelStatus.interrupted, modelStatus.solutionLimit];
    if (status !== modelStatus.optimal && !stops.includes(status)) return this.withoutOptimum(status);
    const bound = finiteOrNull(Number(model.info.get("mip_dual_bound")));
    if (status === modelStatus.optimal) {
      const found = { objective: model.getObjectiveValue(), values: model.getSolution().colValue };
      return {
        status: "optimal",
        ...found,
        duals: null,
        ...(gap + absoluteGap > 0 && bound !== null && { bound }),
      };
    }
    const feasible = model.info.get("primal_solution_status") === solutionStatus.feasible;
    return { status: "limit", values: feasible ? model.getSolution().colValue : null, bound };
  }

  basis(): Basis | null {
    if (!this.model.info.get("basis_validity")) return null;
    const { colStatus, rowStatus } = this.model.getBasis();
    return { columns: colStatus, rows: rowStatus };
  }

  setBasis({ columns, rows }: Basis): void {
    this.model.setBasis({ colStatus: columns, rowStatus: rows });
  }

  ray(): Float64Array | null {
    return this.model.getDualRay()?.values ?? null;
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(seconds: number, callbacks?: HighsCallbackMap): number {
    // The limit counts all runs since the clocks were last set to zero.
    this.model.zeroAllClocks();
    this.model.options.set({ time_limit: Math.min(seconds, Number.MAX_VALUE) });
    return this.model.run(callbacks).modelStatus;
  }

  private callbacksFor({ onIncumbent, shouldStop }: IntegerSearch): HighsCallbackMap | undefined {
    if (!onIncumbent && !shouldStop) return undefined;
    const { mipImprovingSolution, mipInterrupt } = this.highs.constants.callbackType;
    return {
      [mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution) onIncumbent?.(data.mip_solution);
      },
      [mipInterrupt]: (event) => {
        if (shouldStop?.(finiteOrNull(event.data.mip_dual_bound))) event.interrupt();
      },
    };
  }

  private withoutOptimum(status: number): Verdict {
    const { modelStatus } = this.highs.constants;
    if (status === modelStatus.infeasible) return { status: "infeasible" };
    if (status === modelStatus.unbounded || status === modelStatus.unboundedOrInfeasible)
      return { status: "no-optimum" };
    if (status === modelStatus.iterationLimit) throw new SolverFailure("highs", "went round in circles");
    throw new SolverFailure("highs", `stopped with the status ${status}`);
  }
}

const finiteOrNull = (value = NaN): number | null => (Number.isFinite(value) ? value : null);

const costsAndBounds = (columns: readonly Variable[]): Record<"cost" | "lower" | "upper", Float64Array> => ({
  cost: new Float64Array(columns.map(({ cost }) => cost)),
  lower: new Float64Array(columns.map(({ lower }) => lower)),
  upper: new Float64Array(columns.map(({ upper }) => upper)),
});

const sides = (rows: readonly Side[]): Record<"lower" | "upper", Float64Array> => ({
  lower: new Float64Array(rows.map(({ relation, rhs }) => (relation === "<=" ? -Infinity : rhs))),
  upper: new Float64Array(rows.map(({ relation, rhs }) => (relation === ">=" ? Infinity : rhs))),
});

/** Rows or columns, one after another. */
function packed(
  lines: readonly (readonly number[])[],
  valuesOf: (line: number) => readonly number[],
): Pick<SparseMatrix, "starts" | "indices" | "values"> {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, at) => {
    starts[at + 1] = starts[at] + line.length;
  });
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(starts[lines.length]);
  lines.forEach((line, at) => {
    indices.set(line, starts[at]);
    values.set(valuesOf(at), starts[at]);
  });
  return { starts, indices, values };
}
