import type { Branching } from "../../election/data/election.js";
import { unitsOf } from "../../election/data/forms.js";
import { rivalInequality, type Side } from "../../election/data/inequalities.js";
import {
  abs,
  add,
  ceiling,
  divide,
  max,
  negate,
  sign,
  subtract,
  type Rational,
} from "../../math/exact/rational.js";
import { constraintOf, exactRow } from "../../math/lp/exact/problem.js";
import { sumOf, type Row } from "../../math/lp/model.js";
import { SHORT_COEFFICIENT } from "../../math/lp/precision.js";
import { describedRow, type OptionModel } from "./option-model.js";

/** The rows against a branching that loses to the rival by more than `allowance`. */
export const rowsAgainst = (
  x: OptionModel,
  beaten: Branching,
  rival: Int32Array,
  allowance: Rational = 0,
): Row[] => rowsExcluding(x, beaten, { ...rivalInequality(x.election, rival), bound: allowance });

/**
 * Rows in small whole numbers, however long its own, that follow from an inequality and that a branching which breaks
 * it breaks too. One says that some voter must add less to it. The other is the inequality itself, counted from that
 * branching and rounded so that it only loosens.
 */
export function rowsExcluding(x: OptionModel, breaking: Branching, inequality: Side): Row[] {
  const gains: [number, Rational][] = [];
  let needed = negate(inequality.bound);
  for (const voter of new Set(inequality.options.map((option) => x.election.voter[option]))) {
    const now = unitsOf(inequality, breaking[voter]);
    needed = add(needed, now);
    for (const column of x.ballot(voter))
      gains.push([column, subtract(now, unitsOf(inequality, x.graph.origin[column]))]);
  }
  const unit = max(
    1,
    divide(
      gains.reduce((most, [, gain]) => max(most, abs(gain)), needed),
      SHORT_COEFFICIENT,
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
    describedRow(
      "rival",
      x.labels.next("rival"),
      "what ruled out an earlier proposal does not happen again",
      row,
    ),
  );
}
