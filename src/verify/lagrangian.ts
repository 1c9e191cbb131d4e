import type { Prices } from "../election/data/election.js";
import type { Inequality } from "../election/data/inequalities.js";
import type { Fraction } from "../election/results/common.js";
import { add, commonUnit, divide, multiply, sign, sum, type Rational } from "../math/exact/rational.js";
import { demand, fractionOf } from "./claims.js";

/**
 * Prices plus multiples of inequalities, in whole units of 1/scale. Whatever meets the inequalities has a total under
 * these of at most `costFactor` times its own price, plus `allowance`.
 */
interface Lagrangian {
  readonly price: (option: number) => Rational;
  readonly costFactor: Rational;
  readonly allowance: Rational;
  readonly scale: Rational;
}

/** Without `prices`, the inequalities alone are weighed. */
export function lagrangianOf(
  prices: Prices | undefined,
  inequalities: readonly Inequality[],
  rowMultipliers: readonly Fraction[] = [],
): Lagrangian {
  demand(
    rowMultipliers.length <= inequalities.length,
    "The certificate has more multipliers than there are rows.",
  );
  const perUnit = rowMultipliers.map((text, row) => divide(fractionOf(text), inequalities[row].scale));
  demand(
    perUnit.every((multiplier) => sign(multiplier) >= 0),
    "A multiplier of the certificate is negative.",
  );
  const unitOfPrice = prices ? divide(1, prices.scale) : 0;
  const scale = divide(1, commonUnit([1, unitOfPrice, ...perUnit]));
  const costFactor = multiply(unitOfPrice, scale);
  const weighed = perUnit.flatMap((multiplier, row) =>
    multiplier === 0 ? [] : [{ ...inequalities[row], factor: multiply(multiplier, scale) }],
  );
  const price = (option: number): Rational => {
    let total = prices ? multiply(costFactor, prices.units[option]) : 0;
    for (const { factor, coefficient } of weighed) total = add(total, multiply(factor, coefficient(option)));
    return total;
  };
  const allowance = sum(weighed.map(({ factor, bound }) => multiply(factor, bound)));
  return { price, costFactor, allowance, scale };
}
