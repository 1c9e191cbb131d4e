import type { Control } from "../../runtime/control.js";
import {
  merged,
  objectiveAt,
  OUT_OF_TIME,
  STANDING,
  sumOf,
  type Basis,
  type Constraint,
  type Entries,
  type IntegerSearch,
  type Problem,
  type Relation,
  type Solution,
  type Variable,
} from "./model.js";
import { runSolver } from "./solver-choice.js";
import type { SolverName } from "./solver-names.js";
import { divisorFor, LARGEST_COEFFICIENT, LARGEST_COST } from "./precision.js";
import { failureOf, loadSolver } from "./solver.js";
import { SolverFailure, type Session, type Verdict } from "./solvers/backend.js";

/** A solver that can go on where it stopped is stopped this often, so that an abort is noticed. */
const SECONDS_AT_A_STRETCH = 0.5;

const NO_ENTRIES: Entries = { rows: [], coefficients: [] };

interface GrowingRow extends Constraint {
  readonly columns: number[];
  readonly coefficients: number[];
}

/**
 * A linear minimisation that is changed and solved again. HiGHS keeps it in memory and starts from its last basis;
 * the other solvers get the whole of it each time. Rows and columns keep their indices. Changes are cheap, since the
 * solver hears of them only at the next `solve`. Call `dispose` at the end: HiGHS's memory is not collected.
 */
export class WarmModel {
  private readonly variables: Variable[] = [];
  private readonly constraints: GrowingRow[] = [];
  private session: Session | null = null;
  /** What the session divides each of its rows by, and all costs. */
  private rowDivisors: number[] = [];
  private costDivisor = 1;
  private columnsSent = 0;
  /** For each column that is not sent yet, its entries in the rows that are. */
  private readonly newEntries = new Map<number, Entries>();
  private readonly changedColumns = new Set<number>();
  private readonly changedRows = new Set<number>();
  private wantedBasis: Basis | null = null;
  private status: Verdict["status"] | null = null;

  constructor(readonly solver: SolverName) {}

  get columns(): readonly Variable[] {
    return this.variables;
  }

  get rows(): readonly Constraint[] {
    return this.constraints;
  }

  /** The model as it stands, for any solver. A dropped row is empty in it. */
  get problem(): Problem {
    const rows = this.constraints.map((row) => (Number.isFinite(row.rhs) ? row : sumOf([], "=", 0)));
    return { sense: "minimize", columns: this.variables, rows };
  }

  addColumn({ lower, upper, cost }: Variable, entries = NO_ENTRIES): number {
    const column = this.variables.push({ lower, upper, cost }) - 1;
    entries.rows.forEach((row, at) => {
      this.constraints[row].columns.push(column);
      this.constraints[row].coefficients.push(entries.coefficients[at]);
    });
    if (entries.rows.length > 0) this.newEntries.set(column, entries);
    return column;
  }

  addRow(row: Constraint): number {
    const { columns, coefficients, relation, rhs } = merged(row);
    return (
      this.constraints.push({ columns: [...columns], coefficients: [...coefficients], relation, rhs }) - 1
    );
  }

  setCost(column: number, cost: number): void {
    if (this.variables[column].cost === cost) return;
    this.variables[column] = { ...this.variables[column], cost };
    this.changedColumns.add(column);
  }

  setBounds(column: number, lower: number, upper: number): void {
    const old = this.variables[column];
    if (old.lower === lower && old.upper === upper) return;
    this.variables[column] = { lower, upper, cost: old.cost };
    this.changedColumns.add(column);
  }

  setRhs(row: number, rhs: number, relation: Relation = this.constraints[row].relation): void {
    this.constraints[row] = { ...this.constraints[row], relation, rhs };
    this.changedRows.add(row);
  }

  /** The row says nothing until `setRhs` gives it a relation and a side again. */
  dropRow(row: number): void {
    this.setRhs(row, Infinity, "<=");
  }

  /** Solves within the time that is left, and logs the solver that did. If it fails, its stand-in solves afresh. */
  async solve(control: Control): Promise<Solution> {
    this.status = null;
    try {
      const verdict = await this.solveWarm(control);
      if (verdict && verdict.status !== "no-optimum") return verdict;
    } catch (failure) {
      if (!(failure instanceof SolverFailure)) throw failure;
      // A solver that has lost its way from the old basis often finds it from none, so the takeover is left to that try.
      this.dispose();
    }
    return runSolver(this.problem, this.solver, control);
  }

  /** Solves with these columns whole. The LP and its basis stay as they are. */
  solveInteger(
    whole: Iterable<number>,
    control: Control,
    search: IntegerSearch = {},
    solver = this.solver,
  ): Promise<Solution> {
    const columns = [...this.variables];
    for (const column of whole) columns[column] = { ...columns[column], integer: true };
    return runSolver({ ...this.problem, columns }, solver, control, search);
  }

  /** What each column's cost exceeds the price of its entries by. */
  reducedCosts(duals: ArrayLike<number>): Float64Array {
    const reduced = new Float64Array(this.variables.map(({ cost }) => cost));
    this.constraints.forEach(({ columns, coefficients }, row) => {
      if (!duals[row]) return;
      for (let at = 0; at < columns.length; at++) reduced[columns[at]] -= duals[row] * coefficients[at];
    });
    return reduced;
  }

  /** That of the last solve, if it found an optimum and the solver tells. */
  basis(): Basis | null {
    return this.status === "optimal" ? (this.session?.basis() ?? null) : null;
  }

  /** The next solve starts from this earlier basis, where the solver can. */
  startFrom(basis: Basis): void {
    this.wantedBasis = basis;
  }

  /**
   * If the last solve found no point and the solver tells why: multipliers of the rows, signed as duals are,
   * which sum them to a row `≥` that no point within the bounds meets.
   */
  ray(): Float64Array | null {
    const ray = this.status === "infeasible" ? this.session?.ray() : null;
    return ray?.map((multiplier, row) => multiplier / this.rowDivisors[row]) ?? null;
  }

  /** Frees the solver's memory. The model can still be changed and solved, which then starts afresh. */
  dispose(): void {
    try {
      this.session?.dispose();
    } catch {
      // The memory of a module that has aborted goes with it.
    }
    this.session = null;
    this.status = null;
    this.rowDivisors = [];
    this.columnsSent = 0;
  }

  /** Null where the solver keeps no model. */
  private async solveWarm(control: Control): Promise<Verdict | null> {
    const { open, name } = await loadSolver(this.solver);
    if (!open || this.variables.length === 0 || this.constraints.length === 0) return null;
    // A first solve is presolved, and would lose its work if it were stopped.
    const stretch = this.session ? SECONDS_AT_A_STRETCH : Infinity;
    for (;;) {
      if (control.secondsLeft <= 0) return OUT_OF_TIME;
      let verdict: Verdict;
      try {
        this.session ??= open();
        this.send(this.session);
        verdict = this.session.solve(Math.min(stretch, control.secondsLeft));
      } catch (error) {
        throw failureOf(this.solver, error);
      }
      control.solvers.recordCall(name);
      this.status = verdict.status;
      if (verdict.status === "optimal") {
        const { values } = verdict;
        const duals =
          verdict.duals?.map((dual, row) => (dual * this.costDivisor) / this.rowDivisors[row]) ?? null;
        const objective = objectiveAt({ sense: "minimize", columns: this.variables, rows: [] }, values);
        return { status: "optimal", objective, values, duals };
      }
      if (verdict.status !== "limit") return verdict;
      await control.pause();
    }
  }

  /** Tells the session of all that has changed since the last time. */
  private send(session: Session): void {
    const { variables, constraints, rowDivisors, columnsSent } = this;
    const rowsSent = rowDivisors.length;
    const costs = variables.map(({ cost }) => cost);
    const divisor = divisorFor(costs, LARGEST_COST);
    const scaled = (column: Variable): Variable => ({ ...column, cost: column.cost / divisor });
    const changedColumns = below(
      columnsSent,
      divisor === this.costDivisor ? this.changedColumns : costs.keys(),
    );
    this.costDivisor = divisor;
    session.changeColumns(
      changedColumns,
      changedColumns.map((column) => scaled(variables[column])),
    );
    const changedRows = below(rowsSent, this.changedRows);
    session.changeRows(
      changedRows,
      changedRows.map((row) => ({ ...constraints[row], rhs: constraints[row].rhs / rowDivisors[row] })),
    );

    const columns = variables.slice(columnsSent);
    const entries = columns.map((_, at): Entries => {
      const { rows, coefficients } = this.newEntries.get(columnsSent + at) ?? NO_ENTRIES;
      const sent = [...rows.keys()].filter((place) => rows[place] < rowsSent);
      return {
        rows: sent.map((place) => rows[place]),
        coefficients: sent.map((place) => coefficients[place] / rowDivisors[rows[place]]),
      };
    });
    session.addColumns(columns.map(scaled), entries);
    session.addRows(
      constraints.slice(rowsSent).map((row) => {
        const by = divisorFor(row.coefficients, LARGEST_COEFFICIENT);
        rowDivisors.push(by);
        return by === 1
          ? row
          : { ...row, coefficients: row.coefficients.map((term) => term / by), rhs: row.rhs / by };
      }),
    );
    if (this.wantedBasis) session.setBasis(this.extended(this.wantedBasis));

    this.columnsSent = variables.length;
    this.wantedBasis = null;
    this.newEntries.clear();
    this.changedColumns.clear();
    this.changedRows.clear();
  }

  /** Rows that are newer than the basis are slack in it, and newer columns are at a bound. */
  private extended(basis: Basis): Basis {
    const atBound = ({ lower, upper }: Variable): number => {
      if (lower > -Infinity) return STANDING.lower;
      return upper < Infinity ? STANDING.upper : STANDING.zero;
    };
    return {
      columns: Int32Array.from(this.variables, (column, at) => basis.columns[at] ?? atBound(column)),
      rows: Int32Array.from(this.constraints, (_, at) => basis.rows[at] ?? STANDING.basic),
    };
  }
}

const below = (limit: number, indices: Iterable<number>): number[] =>
  [...indices].filter((index) => index < limit).sort((a, b) => a - b);
