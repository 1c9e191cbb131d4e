import { delegationsOf } from "../election/delegations.js";
import type { Election } from "../election/election.js";
import type { Prices } from "../election/objectives.js";
import { formatFraction } from "../exact/notation.js";
import { divide, type Rational } from "../exact/rational.js";
import { decompose } from "../lottery/decompose.js";
import type { PopularPoint } from "../lottery/point.js";
import type { Part } from "../outcomes/parts.js";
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

/** The duals come from Edmonds' algorithm in exact arithmetic, so they are laminar whatever the solver gave. `against` is c_x. */
export function lotteryCertificate(
  election: Election,
  { blockOf, rival }: PopularPoint,
  against: readonly Rational[],
  { scale }: Prices,
  checkpoint: () => void,
): LotteryCertificate {
  const sets = weightedSets(election, cheapestBranching(election, against, blockOf).dual);
  if (!rival) return { sets };
  return {
    sets,
    cheapest: {
      multiplier: formatFraction(divide(rival.multiplier, scale)),
      rival: namedParts(election, decompose(election, rival.z, against, checkpoint)),
      sets: weightedSets(election, rival.dual, scale),
    },
  };
}
