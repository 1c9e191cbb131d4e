import { formatFraction } from "../../math/exact/notation.js";
import { zeros, type Rational } from "../../math/exact/rational.js";
import type { Fraction, WeightedSet } from "./common.js";

/**
 * The one kind of bound in any certificate: a dual solution of Edmonds' algorithm, under the objective's prices plus
 * multiples of whatever every answer meets. A term that is left out is 0. docs/background/certificates.md derives it.
 */
export interface LagrangianBound {
  /** Set where the objective is left out, and the bound shows that there is no answer. */
  readonly impossible?: true;
  /** Version 5, for a least maximum: the mix of its pieces that is bounded, by their places. The weights add up to 1. */
  readonly pieces?: readonly (readonly [piece: number, weight: Fraction])[];
  /** At least 0, for each inequality of `rowIndices`. */
  readonly rowMultipliers?: readonly Fraction[];
  /** Version 5: the places of those inequalities. Without it they are the first ones, in turn. */
  readonly rowIndices?: readonly number[];
  /** What is added to an option's price for each set that every popular branching leaves once. */
  readonly exitPenalty?: Fraction;
  /** How much the comparison with a rival lottery counts in each option's price; at least 0. */
  readonly multiplier?: Fraction;
  /** The dual solution. */
  readonly sets: readonly WeightedSet[];
}

type RowMultipliers = Pick<LagrangianBound, "rowMultipliers" | "rowIndices">;

/** Each multiplier with the place of its inequality. This translates the lists of versions 1 to 4, too. */
export const placedMultipliers = ({
  rowMultipliers = [],
  rowIndices,
}: RowMultipliers): [number, Fraction][] =>
  rowMultipliers.map((multiplier, at) => [rowIndices ? rowIndices[at] : at, multiplier]);

/** The multipliers of the first inequalities in turn, up to the last that has one. */
export function multipliersInTurn(bound: RowMultipliers): Fraction[] {
  const list: Fraction[] = [];
  for (const [row, multiplier] of placedMultipliers(bound)) list[row] = multiplier;
  return Array.from(list, (multiplier = "0") => multiplier);
}

/** Version 4 allowed 50 equations and a kept objective. A list that short is written in full, as that version reads it. */
const LONGEST_FULL_LIST = 101;

/** The fields for these multipliers, of which none is 0. */
export function multiplierFields(
  placed: readonly (readonly [row: number, multiplier: Rational])[],
): RowMultipliers & { rowMultipliers: Fraction[] } {
  const length = placed.reduce((most, [row]) => Math.max(most, row + 1), 0);
  if (length > LONGEST_FULL_LIST)
    return {
      rowMultipliers: placed.map(([, multiplier]) => formatFraction(multiplier)),
      rowIndices: placed.map(([row]) => row),
    };
  const full = zeros(length);
  for (const [row, multiplier] of placed) full[row] = multiplier;
  return { rowMultipliers: full.map(formatFraction) };
}
