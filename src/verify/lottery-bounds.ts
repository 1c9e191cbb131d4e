import type { Prices } from "../election/data/election.js";
import { inequalitiesOf } from "../election/data/inequalities.js";
import { stakeScale } from "../election/data/objectives.js";
import { marginalsOf } from "../election/data/parts.js";
import { comparisonCosts } from "../election/data/preferences.js";
import type { Constraints } from "../election/data/program.js";
import type { WeightedSet } from "../election/results/common.js";
import type { CheapestProof } from "../election/results/lottery.js";
import { add, divide, less, multiply, sign, subtract, type Rational } from "../math/exact/rational.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { dualBound, provesCost } from "./dual.js";
import { lagrangianOf } from "./lagrangian.js";
import { readMarginals } from "./marginals.js";
import { readLottery } from "./parts.js";

/** Under c_x a branching costs the votes that it can expect to lose by. */
export function provesPopular(claims: Claims, x: readonly Rational[], sets: readonly WeightedSet[]): boolean {
  const against = comparisonCosts(claims.election, x);
  return provesCost(claims, sets, (option) => against[option], {
    least: 0,
    scale: stakeScale(claims.election),
  });
}

export function checkPopular(
  claims: Claims,
  x: readonly Rational[],
  sets: readonly WeightedSet[],
  what: string,
): void {
  demand(provesPopular(claims, x, sets), `The certificate does not prove the ${what} popular.`);
  claims.checked.push(`the ${what} is popular`);
}

/**
 * A popular lottery costs at most 0 under a rival lottery's c_z, so adding a multiple of c_z cannot raise its cost; nor
 * can a multiple of a row that it meets. Gives a lower bound on a multiple of the price, which is 0 without prices.
 */
function surplusOf(
  claims: Claims,
  proof: CheapestProof,
  prices: Prices | undefined,
  constraints: Constraints,
): { surplus: Rational | null; costFactor: Rational } {
  const { election } = claims;
  demand(!proof.marginals || proof.rival.length === 0, "The rival lottery is given twice.");
  const z = proof.marginals
    ? readMarginals(claims, proof.marginals)
    : marginalsOf(election, readLottery(claims, proof.rival).parts);
  const against = comparisonCosts(election, z);
  const inequalities = inequalitiesOf(constraints.rows, false);
  const { price, costFactor, allowance, scale } = lagrangianOf(prices, inequalities, proof.rowMultipliers);
  const multiplier = claims.inStake(multiply(fractionOf(proof.multiplier), scale));
  demand(sign(multiplier) >= 0, "A multiplier of the certificate is negative.");
  const { open } = constraints;
  const costOf = (option: number): Rational | null =>
    open[option] ? add(price(option), multiply(multiplier, against[option])) : null;
  const bound = dualBound(claims, proof.sets, costOf, scale);
  return { surplus: bound && subtract(bound.value, allowance), costFactor };
}

/** Whether every popular lottery that meets the conditions can expect a price of at least `least` units. */
export function provesCheapest(
  claims: Claims,
  proof: CheapestProof,
  prices: Prices,
  least: Rational,
  constraints: Constraints,
): boolean {
  if (proof.impossible) return false;
  const { surplus, costFactor } = surplusOf(claims, proof, prices, constraints);
  return surplus === null || !less(divide(surplus, costFactor), least);
}

/** Whether no popular lottery meets the conditions. */
export function provesNoLottery(claims: Claims, proof: CheapestProof, constraints: Constraints): boolean {
  const { surplus } = surplusOf(claims, proof, undefined, constraints);
  return proof.impossible === true && (surplus === null || sign(surplus) > 0);
}
