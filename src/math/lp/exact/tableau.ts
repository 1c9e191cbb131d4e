import { addMultiple, type SparseVector } from "../../exact/linear-system.js";
import { add, divide, less, multiply, negate, type Rational } from "../../exact/rational.js";
import { excessOf, type ExactProblem } from "./problem.js";

/**
 * A sparse simplex tableau in fractions. The variables are the problem's columns and then each row's excess; the
 * basic ones, and the objective, are written in terms of the others.
 */
export class Tableau {
  readonly lower: number[];
  readonly upper: number[];
  readonly value: Rational[];
  /** By basic variable. */
  readonly rows = new Map<number, SparseVector>();
  readonly objective: SparseVector = new Map();
  /** For each other variable, the basic ones that depend on it. */
  readonly dependants: Set<number>[];

  constructor({ columns, rows }: ExactProblem) {
    this.lower = [
      ...columns.map(({ lower }) => lower),
      ...rows.map(({ relation }) => (relation === "<=" ? -Infinity : 0)),
    ];
    this.upper = [
      ...columns.map(({ upper }) => upper),
      ...rows.map(({ relation }) => (relation === ">=" ? Infinity : 0)),
    ];
    this.value = columns.map((_, column) => this.boundNear(column, 0));
    this.dependants = this.lower.map(() => new Set());
    columns.forEach(({ cost }, column) => {
      if (cost !== 0) this.objective.set(column, cost);
    });
    for (const row of rows) {
      const basic = this.value.length;
      this.value.push(excessOf(row, this.value));
      this.rows.set(basic, new Map(row.columns.map((column, at) => [column, row.coefficients[at]])));
      for (const column of row.columns) this.dependants[column].add(basic);
    }
  }

  /** The nearer finite bound, or 0 for a free variable. */
  boundNear(variable: number, value: number): number {
    const [lower, upper] = [this.lower[variable], this.upper[variable]];
    if (lower === -Infinity) return upper === Infinity ? 0 : upper;
    return upper - value < value - lower ? upper : lower;
  }

  /** −1 below the lower bound, 1 above the upper, and otherwise 0. */
  violatedSide(variable: number): number {
    const value = this.value[variable];
    if (this.lower[variable] > -Infinity && less(value, this.lower[variable])) return -1;
    return Number(this.upper[variable] < Infinity && less(this.upper[variable], value));
  }

  rowOf(basic: number): SparseVector {
    return this.rows.get(basic) ?? new Map();
  }

  rate(basic: number, variable: number): Rational {
    return this.rowOf(basic).get(variable) ?? 0;
  }

  /** Changes a variable that is not basic. */
  move(variable: number, step: Rational): void {
    if (step === 0) return;
    const { value } = this;
    value[variable] = add(value[variable], step);
    for (const basic of this.dependants[variable])
      value[basic] = add(value[basic], multiply(step, this.rate(basic, variable)));
  }

  /** Makes `entering` basic in place of `leaving`. No value changes. */
  pivot(entering: number, leaving: number): void {
    const { dependants } = this;
    const inverse = divide(1, this.rate(leaving, entering));
    const solved: SparseVector = new Map([[leaving, inverse]]);
    this.rowOf(leaving).forEach((term, variable) => {
      dependants[variable].delete(leaving);
      if (variable !== entering) solved.set(variable, negate(multiply(term, inverse)));
    });
    const substitute = (
      terms: SparseVector,
      onChange?: (variable: number, appears: boolean) => void,
    ): void => {
      const factor = terms.get(entering);
      if (terms.delete(entering) && factor) addMultiple(terms, factor, solved, onChange);
    };
    for (const basic of dependants[entering])
      substitute(this.rowOf(basic), (variable, appears) =>
        dependants[variable][appears ? "add" : "delete"](basic),
      );
    substitute(this.objective);
    dependants[entering].clear();
    this.rows.delete(leaving);
    this.rows.set(entering, solved);
    for (const variable of solved.keys()) dependants[variable].add(entering);
  }
}
