// A textbook simplex method on mathjs's fractions. Shares no code with src/.
import { create, fractionDependencies } from "mathjs";

const math = create({ fractionDependencies });

/** From a number, "1/3", "0.25" or "2e-9". */
export function fraction(value) {
  if (typeof value === "object") return value;
  const [mantissa, exponent = 0] = String(value).split("e");
  return math.fraction(mantissa).mul(math.fraction(10).pow(Number(exponent)));
}

export const total = (values) => values.reduce((sum, value) => sum.add(value), fraction(0));

/** The least cost · x with x ≥ 0 and each row [coefficients, relation, rhs]; or "infeasible", or "unbounded". */
export function leastCost(costs, rows) {
  const width = costs.length + 2 * rows.length;
  const tableau = rows.map(([coefficients, relation, rhs], index) => {
    const line = Array.from({ length: width }, (_, at) => fraction(coefficients[at] ?? 0));
    line[costs.length + index] = fraction({ "<=": 1, ">=": -1, "=": 0 }[relation]);
    const side = fraction(rhs).compare(0) < 0 ? -1 : 1;
    return [...line, fraction(rhs)]
      .map((entry) => entry.mul(side))
      .with(width - rows.length + index, fraction(1));
  });
  const basis = rows.map((_, index) => width - rows.length + index);
  const isArtificial = (column) => column >= width - rows.length;
  const pivot = (row, column) => {
    const line = tableau[row].map((entry) => entry.div(tableau[row][column]));
    tableau.forEach((other, index) => {
      if (!other[column].equals(0))
        tableau[index] = other.map((entry, at) => entry.sub(other[column].mul(line[at])));
    });
    [tableau[row], basis[row]] = [line, column];
  };
  const minimise = (costOf) => {
    const priced = (column) => total(tableau.map((line, row) => line[column].mul(costOf(basis[row]))));
    for (;;) {
      const entering = tableau[0].findIndex(
        (_, column) => !isArtificial(column) && priced(column).compare(costOf(column)) > 0,
      );
      if (entering < 0) return priced(width);
      const ratio = (row) => tableau[row][width].div(tableau[row][entering]);
      const [leaving] = [...basis.keys()]
        .filter((row) => tableau[row][entering].compare(0) > 0)
        .sort((a, b) => ratio(a).compare(ratio(b)) || basis[a] - basis[b]);
      if (leaving === undefined) return "unbounded";
      pivot(leaving, entering);
    }
  };
  if (!minimise((column) => fraction(Number(isArtificial(column)))).equals(0)) return "infeasible";
  basis.forEach((column, row) => {
    const other = tableau[row].findIndex((entry, at) => !isArtificial(at) && !entry.equals(0));
    if (isArtificial(column) && other >= 0) pivot(row, other);
  });
  const least = minimise((column) => fraction(costs[column] ?? 0));
  return typeof least === "string" ? least : least.toFraction();
}

/** The cheapest optimal strategy of the game with a row and a column for every branching. */
export const cheapestStrategy = (branchings, lead, price) =>
  leastCost(branchings.map(price), [
    ...branchings.map((rival) => [branchings.map((own) => lead(own, rival)), ">=", 0]),
    [branchings.map(() => 1), "=", 1],
  ]);
