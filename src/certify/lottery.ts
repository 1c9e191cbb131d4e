import { delegationsOf } from "../election/delegations.js";
import type { Election } from "../election/election.js";
import type { Part } from "../election/lottery.js";
import type { Prices } from "../election/objectives.js";
import { comparisonCosts } from "../election/preferences.js";
import { formatFraction } from "../exact/notation.js";
import { add, divide, multiply } from "../exact/rational.js";
import { decompose } from "../lottery/decompose.js";
import type { PopularPoint } from "../lottery/point.js";
import { cheapestBranching } from "../popular/audit.js";
import type { LotteryCertificate, LotteryPart } from "../results/lottery.js";
import { weightedSets } from "./sets.js";

export function namedParts(election: Election, parts: readonly Part[]): LotteryPart[] {
  return parts.map((part) => ({
    outcomes: part.map(({ probability, options }) => ({
      probability: formatFraction(probability),
      delegations: delegationsOf(election, options),
    })),
  }));
}

/** The duals come from Edmonds' algorithm in exact arithmetic, so they are laminar whatever the solver gave. */
export function lotteryCertificate(
  election: Election,
  { x, blockOf, rival }: PopularPoint,
  { units, scale }: Prices,
  checkpoint: () => void,
): LotteryCertificate {
  const sets = weightedSets(
    election,
    cheapestBranching(election, comparisonCosts(election, x), blockOf).dual,
  );
  if (!rival) return { sets };
  const cost = comparisonCosts(election, rival.z).map((against, option) =>
    add(units[option], multiply(rival.multiplier, against)),
  );
  return {
    sets,
    cheapest: {
      multiplier: formatFraction(divide(rival.multiplier, scale)),
      rival: namedParts(election, decompose(election, rival.z, checkpoint)),
      sets: weightedSets(election, cheapestBranching(election, cost, blockOf).dual, scale),
    },
  };
}
