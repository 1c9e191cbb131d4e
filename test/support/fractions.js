// mathjs's fractions, and a textbook simplex method. Shares no code with src/.
import { create, fractionDependencies } from "mathjs";

const math = create({ fractionDependencies });

/** From a number, "1/3", "0.25" or "2e-9". */
export function fraction(value) {
  if (typeof value === "object") return value;
  const [mantissa, exponent = 0] = String(value).split("e");
  return math.fraction(mantissa).mul(math.fraction(10).pow(Number(exponent)));
}

export const total = (values) => values.reduce((sum, value) => sum.add(value), fraction(0));

const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));

/** The values times their least common denominator, `scale`. */
function inIntegers(values) {
  const fractions = values.map(fraction);
  const scale = fractions.reduce((multiple, { d }) => (multiple / gcd(multiple, d)) * d, 1n);
  return { scale, integers: fractions.map(({ s, n, d }) => (s * n * scale) / d) };
}

/** Integer pivoting: every entry is a multiple of 1 / `denominator`, so no fraction needs reducing. */
class Tableau {
  denominator = 1n;

  /** Each row has a slack and an artificial variable, after the `variableCount` true ones. The last column is the rhs. */
  constructor(variableCount, rows) {
    this.firstArtificial = variableCount + rows.length;
    this.rhs = this.firstArtificial + rows.length;
    this.basis = rows.map((_, row) => this.firstArtificial + row);
    this.lines = rows.map(([coefficients, relation, rhs], row) => {
      const [bound, ...entries] = inIntegers([rhs, ...coefficients]).integers;
      const line = Array.from({ length: this.rhs + 1 }, (_, column) => entries[column] ?? 0n);
      line[variableCount + row] = { "<=": 1n, ">=": -1n, "=": 0n }[relation];
      line[this.rhs] = bound;
      return line.map((entry) => (bound < 0n ? -entry : entry)).with(this.basis[row], 1n);
    });
  }

  pivot(row, column) {
    const { lines, denominator } = this;
    const line = lines[row].map((entry) => (lines[row][column] < 0n ? -entry : entry));
    this.lines = lines.map((other) =>
      other.map((entry, at) => (entry * line[column] - other[column] * line[at]) / denominator),
    );
    this.lines[row] = line;
    this.denominator = line[column];
    this.basis[row] = column;
  }

  /** By Bland's rule. Returns the least cost times the denominator, or null if there is no least. */
  minimise(costOf) {
    const { basis, rhs } = this;
    for (;;) {
      const { lines, denominator } = this;
      const priced = (column) =>
        lines.reduce((sum, line, row) => sum + line[column] * costOf(basis[row]), 0n);
      const entering = lines[0].findIndex(
        (_, column) => column < this.firstArtificial && priced(column) > costOf(column) * denominator,
      );
      if (entering < 0) return priced(rhs);
      const byRatio = (a, b) =>
        Number(lines[a][rhs] * lines[b][entering] - lines[b][rhs] * lines[a][entering]);
      const [leaving] = [...basis.keys()]
        .filter((row) => lines[row][entering] > 0n)
        .sort((a, b) => byRatio(a, b) || basis[a] - basis[b]);
      if (leaving === undefined) return null;
      this.pivot(leaving, entering);
    }
  }
}

/** The least cost · x with x ≥ 0 and each row [coefficients, relation, rhs]; or "infeasible", or "unbounded". */
export function leastCost(costs, rows) {
  const tableau = new Tableau(costs.length, rows);
  const isArtificial = (column) => column >= tableau.firstArtificial;
  if (tableau.minimise((column) => BigInt(isArtificial(column))) !== 0n) return "infeasible";
  tableau.basis.forEach((column, row) => {
    const other = tableau.lines[row].findIndex((entry, at) => !isArtificial(at) && entry !== 0n);
    if (isArtificial(column) && other >= 0) tableau.pivot(row, other);
  });
  const { scale, integers } = inIntegers(costs);
  const least = tableau.minimise((column) => integers[column] ?? 0n);
  return least === null ? "unbounded" : math.fraction(least, scale * tableau.denominator).toFraction();
}

/** The cheapest optimal strategy of the game with a row and a column for every branching. */
export const cheapestStrategy = (branchings, lead, price) =>
  leastCost(branchings.map(price), [
    ...branchings.map((rival) => [branchings.map((own) => lead(own, rival)), ">=", 0]),
    [branchings.map(() => 1), "=", 1],
  ]);
