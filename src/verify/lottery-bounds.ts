import { lotterySidesOf } from "../election/data/lottery-sides.js";
import { stakeScale } from "../election/data/objectives.js";
import { marginalsOf } from "../election/data/parts.js";
import { comparisonCosts } from "../election/data/preferences.js";
import type { Constraints } from "../election/data/program.js";
import type { WeightedSet } from "../election/results/common.js";
import type { CheapestProof } from "../election/results/lottery.js";
import type { Rational } from "../math/exact/rational.js";
import { demand, type Claims } from "./claims.js";
import { provesCost } from "./dual.js";
import { shownBy, type Bounded, type Shown } from "./lagrangian.js";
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

/** A popular lottery costs at most 0 under a rival lottery's c_z, so adding a multiple of c_z cannot raise its cost. */
function shownOfLotteries(
  claims: Claims,
  proof: CheapestProof,
  constraints: Constraints,
  goal?: Bounded,
): Shown {
  const { election } = claims;
  demand(!proof.marginals || proof.rival.length === 0, "The rival lottery is given twice.");
  const z = proof.marginals
    ? readMarginals(claims, proof.marginals)
    : marginalsOf(election, readLottery(claims, proof.rival).parts);
  const against = comparisonCosts(election, z);
  const inequalities = lotterySidesOf(election, constraints);
  return shownBy(claims, proof, { flags: constraints.open, inequalities, against }, goal);
}

/** Whether every popular lottery that meets the conditions has a goal of at least `least` units. */
export const provesCheapest = (
  claims: Claims,
  proof: CheapestProof,
  goal: Bounded,
  least: Rational,
  constraints: Constraints,
): boolean => !proof.impossible && shownOfLotteries(claims, proof, constraints, goal).reaches(least);

/** Whether no popular lottery meets the conditions. */
export const provesNoLottery = (claims: Claims, proof: CheapestProof, constraints: Constraints): boolean =>
  proof.impossible === true && shownOfLotteries(claims, proof, constraints).isEmpty;
