import { isAcyclic } from "../../election/data/branching.js";
import { sayOf, type Branching } from "../../election/data/election.js";
import { vote } from "../../election/data/preferences.js";
import {
  abs,
  ceiling,
  divide,
  max,
  multiply,
  negate,
  sign,
  subtract,
  type Rational,
} from "../../math/exact/rational.js";
import { constraintOf, exactRow } from "../../math/lp/exact/problem.js";
import { sumOf, type Row } from "../../math/lp/model.js";
import { localRivals } from "../branchings/local-rivals.js";
import { describedRow, OptionModel } from "./option-model.js";

const LARGEST_COEFFICIENT = 10_000;

/**
 * Rows in small whole numbers, whatever the stakes, that every branching meets which loses to the rival by at most
 * `allowance`, and that `beaten` breaks. One says that some voter must do better against the rival. The other is
 * the count of votes itself, rounded in the branching's favour.
 */
export function rowsAgainst(
  x: OptionModel,
  beaten: Branching,
  rival: Int32Array,
  allowance: Rational = 0,
): Row[] {
  const { election } = x;
  const gains: [number, Rational][] = [];
  let needed = negate(allowance);
  for (const challenge of rival) {
    const voter = election.voter[challenge];
    const [say, now] = [sayOf(election, voter), vote(election, beaten[voter], challenge)];
    needed = subtract(needed, multiply(say, now));
    for (const column of x.ballot(voter))
      gains.push([column, multiply(say, vote(election, x.graph.origin[column], challenge) - now)]);
  }
  const unit = max(
    1,
    divide(
      gains.reduce((most, [, gain]) => max(most, abs(gain)), needed),
      LARGEST_COEFFICIENT,
    ),
  );
  const roundedUp = (votes: Rational): Rational => ceiling(divide(votes, unit));
  return [
    sumOf(
      gains.filter(([, gain]) => sign(gain) > 0).map(([column]) => column),
      ">=",
      1,
    ),
    constraintOf(
      exactRow(
        gains.map(([column, gain]) => [column, roundedUp(gain)] as const),
        ">=",
        roundedUp(needed),
      ),
    ),
  ].map((row) =>
    describedRow("rival", x.labels.next("rival"), "a rival that beat an earlier proposal does not win", row),
  );
}

/** Answers each integral point with the rows of the small rivals that beat it. */
export function separateLocalRivals(x: OptionModel): void {
  x.separators.push((values) => {
    const choices = x.choices(values);
    return choices && isAcyclic(x.election, choices)
      ? localRivals(x.election, choices).flatMap((rival) => rowsAgainst(x, choices, rival))
      : [];
  });
}
