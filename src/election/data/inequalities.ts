import { commonUnit, divide, floor, multiply, negate, type Rational } from "../../math/exact/rational.js";
import { optionsOf, optionsToEach, sayOf, type Election, type Prices } from "./election.js";
import { negatedTerms, type Form, type Terms } from "./forms.js";
import { stakeScale } from "./objectives.js";
import { vote } from "./preferences.js";
import type { Row } from "./program.js";

/** One side of a row: its terms add up to at most `bound`. They and the bound are in units of 1/scale. */
export interface Side extends Form {
  readonly bound: Rational;
}

/** With `integral`, the bound is rounded down to what a branching can reach. */
function atMost({ options, units }: Terms, scale: Rational, most: Rational, integral: boolean): Side {
  const bound = multiply(most, scale);
  const step = integral ? commonUnit(Array.from(units)) : 0;
  return {
    options,
    units,
    bound: step === 0 ? bound : multiply(step, floor(divide(bound, step))),
    scale,
  };
}

export const negated = ({ units, scale }: Prices): Prices => ({ units: Array.from(units, negate), scale });

/** A row as inequalities: one, or for an equation first its `<=` and then its `>=`. */
export function sidesOf(row: Row, integral: boolean): Side[] {
  const { relation, rhs, scale } = row;
  const sides: Side[] = [];
  if (relation !== ">=") sides.push(atMost(row, scale, rhs, integral));
  if (relation !== "<=") sides.push(atMost(negatedTerms(row), scale, negate(rhs), integral));
  return sides;
}

/** All rows, in the order in which a certificate lists their multipliers. `integral` is for branchings. */
export const inequalitiesOf = (rows: readonly Row[], integral: boolean): Side[] =>
  rows.flatMap((row) => sidesOf(row, integral));

/**
 * The voters of a rival do not gain by changing to its options. Every popular branching meets this, if those options
 * lead to direct votes without passing anyone else.
 */
export function rivalInequality(election: Election, rival: ArrayLike<number>): Side {
  const terms = Array.from(rival)
    .sort((a, b) => a - b)
    .flatMap((challenge) => {
      const voter = election.voter[challenge];
      const gainOver = (option: number): Rational =>
        multiply(sayOf(election, voter), vote(election, challenge, option));
      return optionsOf(election, voter).map((option) => ({ option, units: gainOver(option) }));
    })
    .filter(({ units }) => units !== 0);
  const options = Int32Array.from(terms, ({ option }) => option);
  return atMost({ options, units: terms.map(({ units }) => units) }, stakeScale(election), 0, false);
}

const atMostOf = (options: Int32Array, most: number): Side =>
  atMost({ options, units: new Int32Array(options.length).fill(1) }, 1, most, false);

/** For each voter: at most so many delegate straight to them. */
export const followerInequalities = (election: Election, most: number): Side[] =>
  optionsToEach(election).map((options) => atMostOf(Int32Array.from(options), most));

/** Not all of these options are taken. */
export const notAllOf = (options: ArrayLike<number>): Side =>
  atMostOf(Int32Array.from(options).sort(), options.length - 1);
