// The full matrix game, with a variable and a row for every branching. Shares no code with src/.
import { fraction, leastCost } from "./fractions.js";

/** The rows by which a lottery over all branchings loses to none. */
export const losesToNone = (brute) =>
  brute.branchings.map((rival) => ({
    value: (branching) => fraction(String(brute.lead(rival, branching))),
    relation: "<=",
    rhs: 0,
  }));

/**
 * The best mixture of some branchings, by the textbook simplex method; null if none meets the rows. An aim has a `value`
 * on each branching, or `pieces` of which the worst expected one counts. Its `side` is 1 to minimise and −1 to maximise.
 */
export function bestMixture(branchings, { value, pieces = [value], side }, rows) {
  // The last two variables are the positive and the negative part of the aim.
  const over = (valueOf, aim = 0) => [...branchings.map(valueOf), aim, -aim];
  const least = leastCost(
    over(() => 0, 1),
    [
      [over(() => 1), "=", 1],
      ...rows.map((row) => [over(row.value), row.relation, row.rhs]),
      ...pieces.map((piece) => [over((branching) => piece(branching).mul(side), -1), "<=", 0]),
    ],
  );
  return least === "infeasible" ? null : fraction(least).mul(side);
}

/** The rows that keep an aim at its best value. */
export const keptAt = ({ value, pieces = [value], side }, best) =>
  pieces.map((piece) => ({ value: piece, relation: side > 0 ? "<=" : ">=", rhs: best }));
