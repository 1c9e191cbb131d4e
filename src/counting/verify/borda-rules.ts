import { votingWeights } from "../../election/data/branching.js";
import { LaminarFamily, tightOptions } from "../../election/data/laminar-family.js";
import { bordaPrices, totalUnits } from "../../election/data/objectives.js";
import type { QuestionResult } from "../results/count.js";
import { fromNumber, toNumber } from "../../math/exact/notation.js";
import { abs, divide, less, multiply, subtract, sum, zeros } from "../../math/exact/rational.js";
import { demand, fractionOf, type Claims } from "../../verify/claims.js";
import type { Derived, Recounts } from "./derived.js";

export function byBorda(claims: Claims, result: QuestionResult, recounts: Recounts): Derived {
  const { election } = claims;
  const branching = claims.branching(result.branching ?? []);
  const units = bordaPrices(election);
  const { flags, bound } = tightOptions(
    election,
    (option) => units[option],
    new LaminarFamily(recounts.dual(election, units)),
  );
  demand(
    !less(bound, totalUnits(units, branching)),
    "Another branching has a lower sum of stake times level.",
  );
  claims.checked.push("no branching has a lower sum of stake times level");
  return { weights: votingWeights(election, branching), open: flags };
}

/** An average over all the cheapest branchings has no short proof, so it is counted again. */
export function byMixedBorda(claims: Claims, result: QuestionResult, recounts: Recounts): Derived {
  const { election } = claims;
  const again = recounts.mixedBorda(election);
  const weights = zeros(election.voterCount);
  for (const { voter, exactWeight = "" } of result.weights)
    weights[claims.voter(voter)] = divide(fractionOf(exactWeight), election.stakeUnit);
  const error = fromNumber(again.error ?? 0);
  demand(
    (result.error ?? 0) <= 2 * toNumber(claims.inStake(error)),
    "The result claims a larger error than the rule's floats can make.",
  );
  demand(
    !less(error, sum(weights.map((weight, voter) => abs(subtract(weight, again.weights[voter]))))),
    "A recount by the rule mixed-borda gives other weights.",
  );
  claims.checked.push(
    `a recount by the rule mixed-borda gives these weights${error === 0 ? "" : ", within the error of its floats"}`,
  );
  return { weights, error: multiply(2, error) };
}
