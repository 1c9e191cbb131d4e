import { divide, withoutNegativeZero, zeros, type Rational } from "../../exact/rational.js";
import type { ExactOptimum, ExactProblem } from "./problem.js";

const MOST_CELLS = 12_000;
/** Products of two entries up to here, and their differences, are exact in a float. */
const LARGEST = 2 ** 26;
const MOST_STALLS = 30;

const scratch = new Float64Array(MOST_CELLS);

const isSmall = (value: Rational): value is number => typeof value === "number" && Math.abs(value) <= LARGEST;

/**
 * The simplex method on a dense tableau of whole numbers over one common denominator, for small problems with x ≥ 0.
 * Each entry is a determinant of the problem's own, so floats hold it exactly. Null for any other problem, for one
 * with no optimum, and where the entries grow too large.
 */
export function smallSimplex({ columns, rows }: ExactProblem): ExactOptimum | null {
  const [height, width] = [rows.length, columns.length + 1];
  if ((height + 1) * width > MOST_CELLS) return null;
  // Row i says: its basic variable = (Σ entry · variable + the last entry) / denominator. The last row is the objective.
  const table = scratch.subarray(0, (height + 1) * width).fill(0);
  for (const [column, { lower, upper, cost }] of columns.entries()) {
    if (lower !== 0 || upper < Infinity || !isSmall(cost)) return null;
    table[height * width + column] = cost;
  }
  for (const [row, { columns: own, coefficients, relation, rhs }] of rows.entries()) {
    if (!isSmall(rhs) || !coefficients.every(isSmall)) return null;
    const side = relation === "<=" ? -1 : 1;
    own.forEach((column, at) => {
      table[row * width + column] = side * (coefficients[at] as number);
    });
    table[row * width + width - 1] = -side * rhs;
  }
  // Variables are the columns, and then each row's slack.
  const basic = rows.map((_, row) => columns.length + row);
  const free = columns.map((_, column) => column);
  const isFixed = (variable: number): boolean => rows[variable - columns.length]?.relation === "=";
  const valueOf = (row: number): number => table[row * width + width - 1];
  let denominator = 1;

  const pivot = (row: number, column: number): boolean => {
    const own = row * width;
    const sign = Math.sign(table[own + column]);
    const size = sign * table[own + column];
    let largest = 0;
    for (let line = 0; line < table.length; line += width) {
      const factor = sign * table[line + column];
      if (line === own || (factor === 0 && size === denominator)) continue;
      for (let at = 0; at < width; at++) {
        const entry = (table[line + at] * size - factor * table[own + at]) / denominator;
        table[line + at] = entry;
        if (entry > largest || -entry > largest) largest = Math.abs(entry);
      }
      table[line + column] = factor;
    }
    for (let at = 0; at < width; at++) table[own + at] *= -sign;
    table[own + column] = sign * denominator;
    denominator = size;
    [basic[row], free[column]] = [free[column], basic[row]];
    return largest <= LARGEST;
  };

  for (let row = 0; row < height; row++) {
    if (!isFixed(basic[row])) continue;
    const column = free.findIndex((variable, at) => table[row * width + at] !== 0 && !isFixed(variable));
    if (column < 0 ? valueOf(row) !== 0 : !pivot(row, column)) return null;
  }

  for (let stalls = 0; ;) {
    // The first negative variable is raised, and no other becomes negative; then the objective is lowered.
    const short = basic.findIndex((_, row) => valueOf(row) < 0);
    const [goal, side] = short < 0 ? [height * width, -1] : [short * width, 1];
    let entering = -1;
    for (let at = 0; at < free.length; at++) {
      if (side * table[goal + at] <= 0 || isFixed(free[at])) continue;
      if (
        entering < 0 ||
        (stalls > MOST_STALLS
          ? free[at] < free[entering]
          : side * table[goal + at] > side * table[goal + entering])
      )
        entering = at;
    }
    if (entering < 0 && short >= 0) return null;
    if (entering < 0) break;
    let leaving = short;
    for (let row = 0; row < height; row++) {
      const rate = -table[row * width + entering];
      if (rate <= 0 || valueOf(row) < 0) continue;
      const ahead =
        leaving < 0
          ? -1
          : valueOf(row) * Math.abs(table[leaving * width + entering]) - Math.abs(valueOf(leaving)) * rate;
      if (ahead < 0 || (ahead === 0 && leaving !== short && basic[row] < basic[leaving])) leaving = row;
    }
    stalls = leaving >= 0 && valueOf(leaving) === 0 ? stalls + 1 : 0;
    if (leaving < 0 || !pivot(leaving, entering)) return null;
  }

  const [values, duals] = [zeros(columns.length), zeros(height)];
  basic.forEach((variable, row) => {
    if (variable < columns.length) values[variable] = divide(withoutNegativeZero(valueOf(row)), denominator);
  });
  free.forEach((variable, at) => {
    const row = variable - columns.length;
    if (row >= 0)
      duals[row] = divide(
        withoutNegativeZero((rows[row].relation === "<=" ? -1 : 1) * table[height * width + at]),
        denominator,
      );
  });
  return { status: "optimal", values, duals };
}
