import type { Election } from "../../election/data/election.js";
import type { EvenCertificate, MarginalProof } from "../../election/results/lottery.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, equal, multiply, type Rational } from "../../math/exact/rational.js";
import type { EvenPoint } from "../lotteries/even.js";
import type { RivalProof } from "../lotteries/point.js";
import { namedMarginals } from "./lottery.js";
import { weightedSets } from "./sets.js";

/** `scale` is that of the prices. */
export function evenCertificate(
  election: Election,
  { x, cheapest, mostEven }: Pick<EvenPoint, "x" | "cheapest" | "mostEven">,
  scale: Rational,
): EvenCertificate {
  const named = ({ z, multiplier, dual }: RivalProof, unit: Rational): MarginalProof => {
    const differs = new Uint8Array(election.voterCount);
    z.forEach((mass, option) => {
      if (!equal(mass, x[option])) differs[election.voter[option]] = 1;
    });
    return {
      multiplier: formatFraction(divide(multiplier, multiply(unit, election.stakeUnit))),
      rival: namedMarginals(election, z, (voter) => differs[voter] === 1),
      sets: weightedSets(election, dual, unit),
    };
  };
  return {
    cheapest: named(cheapest, scale),
    mostEven: {
      weight: formatFraction(multiply(mostEven.weight, scale)),
      exitPenalty: formatFraction(mostEven.exitPenalty),
      ...named(mostEven, 1),
    },
  };
}
