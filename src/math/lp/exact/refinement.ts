// Iterative refinement, after Gleixner, Steffy and Wolter: what a solver's tolerance hid is magnified, and solved for.
import type { Control } from "../../../runtime/control.js";
import { exponentOf, timesPowerOfTwo } from "../../exact/notation.js";
import { multiply, negate, sign, subtract, type Rational } from "../../exact/rational.js";
import { STANDING, type Basis, type Constraint } from "../model.js";
import { unlessSolverFails } from "../solvers/backend.js";
import { WarmModel } from "../warm-model.js";
import { basicSolution, type BasicSolution } from "./basis.js";
import { excessOf, type ExactOptimum, type ExactProblem } from "./problem.js";

/** A problem's rows in floats. A value of theirs, times two to its exponent, is the exact problem's. */
export interface FloatRows {
  readonly rows: readonly Constraint[];
  readonly valueExponents: readonly number[];
  readonly rowExponents: readonly number[];
}

/** Each round gains some seven digits, or mends one scale of a problem that has many. */
const MOST_ROUNDS = 30;
/** Bounds and costs that are magnified beyond this are as good as infinite. */
const LARGEST = 2 ** 24;

/** A column, or the excess of a row, at a basic solution. */
interface Residual {
  /** How far it may fall and rise. Null where there is no bound. */
  readonly down: Rational | null;
  readonly up: Rational | null;
  readonly reducedCost: Rational;
  readonly exponent: number;
}

/** The exact optimum at a basis that HiGHS takes for optimal, or near it, and its own basis. Null where floats do not get there. */
export async function refinedOptimum(
  problem: ExactProblem,
  floats: FloatRows,
  start: Basis,
  control: Control,
): Promise<{ optimum: ExactOptimum; basis: Basis } | null> {
  let basis: Basis | null = start;
  const zoom = { values: 0, costs: -Infinity };
  for (let round = 0; basis && round < MOST_ROUNDS; round++) {
    const solution = basicSolution(problem, basis, () => control.check());
    if (!solution) return null;
    const residuals = residualsOf(problem, floats, solution);
    const faults = largestFaults(residuals);
    if (faults.values === -Infinity && faults.costs === -Infinity)
      return { optimum: { status: "optimal", ...solution }, basis };
    // A side that has no fault keeps its last zoom, or the next round would bring the old fault back.
    if (faults.values > -Infinity) zoom.values = -faults.values;
    if (faults.costs > -Infinity) zoom.costs = -faults.costs;
    else if (zoom.costs === -Infinity) zoom.costs = -medianCost(residuals);
    await control.pause();
    basis = await correctedBasis(floats, residuals, zoom, basis, control);
    control.check();
  }
  return null;
}

function residualsOf(
  { columns, rows }: ExactProblem,
  { valueExponents, rowExponents }: FloatRows,
  { values, duals }: BasicSolution,
): Residual[] {
  const reduced = columns.map(({ cost }) => cost);
  const ofRows = rows.map((row, index): Residual => {
    if (duals[index] !== 0)
      row.columns.forEach((column, at) => {
        reduced[column] = subtract(reduced[column], multiply(duals[index], row.coefficients[at]));
      });
    const excess = excessOf(row, values);
    return {
      down: row.relation === "<=" ? null : excess,
      up: row.relation === ">=" ? null : negate(excess),
      reducedCost: duals[index],
      exponent: rowExponents[index],
    };
  });
  const ofColumns = columns.map(({ lower, upper }, column): Residual => ({
    down: lower === -Infinity ? null : subtract(values[column], lower),
    up: upper === Infinity ? null : subtract(upper, values[column]),
    reducedCost: reduced[column],
    exponent: valueExponents[column],
  }));
  return [...ofColumns, ...ofRows];
}

/** The exponents of the most by which a bound is broken, and of the steepest way down. −Infinity where there is none. */
function largestFaults(residuals: readonly Residual[]): Record<"values" | "costs", number> {
  const faults = { values: -Infinity, costs: -Infinity };
  for (const { down, up, reducedCost, exponent } of residuals) {
    for (const room of [down, up])
      if (room !== null && sign(room) < 0)
        faults.values = Math.max(faults.values, exponentOf(room) - exponent);
    if (reducedCost !== 0 && (sign(reducedCost) > 0 ? down : up) !== 0)
      faults.costs = Math.max(faults.costs, exponentOf(reducedCost) + exponent);
  }
  return faults;
}

function medianCost(residuals: readonly Residual[]): number {
  const exponents = residuals
    .filter(({ reducedCost }) => reducedCost !== 0)
    .map(({ reducedCost, exponent }) => exponentOf(reducedCost) + exponent);
  return Float64Array.from(exponents).sort()[exponents.length >> 1] ?? 0;
}

/** Solves for the step from the basic solution. Each row's excess is a column, since it has a cost. */
async function correctedBasis(
  { rows }: FloatRows,
  residuals: readonly Residual[],
  zoom: Record<"values" | "costs", number>,
  basis: Basis,
  control: Control,
): Promise<Basis | null> {
  const clipped = (value: Rational, exponent: number): number =>
    Math.max(-LARGEST, Math.min(LARGEST, timesPowerOfTwo(value, exponent)));
  const model = new WarmModel("highs");
  for (const { down, up, reducedCost, exponent } of residuals)
    model.addColumn({
      lower: down === null ? -Infinity : -clipped(down, zoom.values - exponent),
      upper: up === null ? Infinity : clipped(up, zoom.values - exponent),
      cost: clipped(reducedCost, zoom.costs + exponent),
    });
  const firstExcess = basis.columns.length;
  rows.forEach(({ columns, coefficients }, row) =>
    model.addRow({
      columns: [...columns, firstExcess + row],
      coefficients: [...coefficients, -1],
      relation: "=",
      rhs: 0,
    }),
  );
  model.startFrom({
    columns: Int32Array.from([...basis.columns, ...basis.rows]),
    rows: basis.rows.map(() => STANDING.lower),
  });
  try {
    await unlessSolverFails(model.solve(control));
    const found = model.basis();
    return (
      found && {
        columns: found.columns.slice(0, firstExcess),
        rows: found.rows.map((own, row) => (own === STANDING.basic ? own : found.columns[firstExcess + row])),
      }
    );
  } finally {
    model.dispose();
  }
}
