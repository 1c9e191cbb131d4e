import type { Branching } from "../election/data/election.js";
import { expectedWeights, type Part } from "../election/data/parts.js";
import type { LotteryPart } from "../election/results/lottery.js";
import { sum, type Rational } from "../math/exact/rational.js";
import { demand, reject, type Claims } from "./claims.js";
import { probabilityOf } from "./marginals.js";

/** Each voter is in one part and has one option in each of its outcomes, and no draw forms a cycle. */
export function readLottery(
  claims: Claims,
  given: readonly LotteryPart[],
  base?: Branching,
): { parts: Part[]; weights: Rational[] } {
  const { election } = claims;
  // Outcomes are numbered from 1 through all parts. A voter must be in each outcome of their part in turn.
  const lastOutcome = new Int32Array(election.voterCount);
  let number = 0;
  const parts = given.map(({ outcomes }): Part => {
    const part = outcomes.map(({ probability, delegations }, index) => {
      number++;
      demand(
        delegations.length > 0 && delegations.length === outcomes[0].delegations.length,
        "The outcomes of a part differ in their voters.",
      );
      const options = delegations.map((delegation) => claims.option(delegation));
      for (const option of options) {
        demand(
          lastOutcome[election.voter[option]] === (index === 0 ? 0 : number - 1),
          "A voter is not in exactly one part.",
        );
        lastOutcome[election.voter[option]] = number;
      }
      return { probability: probabilityOf(probability), options };
    });
    demand(
      sum(part.map(({ probability }) => probability)) === 1,
      "The probabilities of a part do not add up to 1.",
    );
    return part;
  });
  if (base)
    parts.push([
      { probability: 1, options: Array.from(base.filter((_, voter) => lastOutcome[voter] === 0)) },
    ]);
  else demand(!lastOutcome.includes(0), "A voter is in no part.");
  return {
    parts,
    weights: expectedWeights(election, parts) ?? reject("A draw of the parts can form a cycle."),
  };
}
