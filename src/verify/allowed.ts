import { isPlainRanking, type Branching, type Prices } from "../election/data/election.js";
import { tightOptions, type TightOptions } from "../election/data/laminar-family.js";
import { stakeScale } from "../election/data/objectives.js";
import { marginalsOf, massesOf } from "../election/data/parts.js";
import { comparisonCosts } from "../election/data/preferences.js";
import type { WeightedSet } from "../election/results/common.js";
import type { SolveCertificate } from "../election/results/solve-certificate.js";
import { multiply, sign, type Rational } from "../math/exact/rational.js";
import { Claims, demand, fractionOf } from "./claims.js";
import { laminarFamilyOf } from "./dual.js";
import { shownBy } from "./lagrangian.js";
import { readMarginals } from "./marginals.js";
import { readLottery } from "./parts.js";
import { allowedOptions } from "./rankings.js";

/** Every popular branching takes only the flagged options, and their primary costs add up to `leastPrimaryCost`. */
export type Allowed = Omit<TightOptions, "bound"> & {
  /** The marginals of the popular lottery that shows it, if one does. */
  readonly lottery?: readonly Rational[];
};

/** Null where the certificate says nothing of them. A voter whom its lottery leaves out keeps their option of `base`. */
export function allowedBy(
  claims: Claims,
  { cores, lottery }: Pick<SolveCertificate, "cores" | "lottery">,
  base?: Branching,
): Allowed | null {
  const { election } = claims;
  if (lottery)
    return bestResponses(
      claims,
      lottery.marginals
        ? readMarginals(claims, lottery.marginals, base && massesOf(election, base))
        : marginalsOf(election, readLottery(claims, lottery.parts, base).parts),
      lottery.sets,
    );
  if (!cores || !isPlainRanking(election)) return null;
  // Each takes one option below the first choices for each core.
  return {
    flags: allowedOptions(claims, cores),
    primaryCost: (option) => Number(election.level[option] > 1),
    leastPrimaryCost: cores.length,
  };
}

/** The same, with only those of its options that are `open`. */
export const narrowedTo = (allowed: Allowed, open: Uint8Array): Allowed => ({
  ...allowed,
  flags: allowed.flags.map((flag, option) => flag & open[option]),
});

/**
 * The sets prove that no branching costs less than 0 under a lottery's c_x. A popular branching does not lose to
 * the lottery, and so costs just 0: it takes only options of the least reduced cost, and leaves each set once. So does
 * each outcome of any popular lottery.
 */
function bestResponses(claims: Claims, x: readonly Rational[], sets: readonly WeightedSet[]): Allowed {
  const { election } = claims;
  const against = comparisonCosts(election, x);
  const tight = tightUnder(claims, (option) => against[option], sets, stakeScale(election));
  demand(sign(tight.bound) >= 0, "The certificate does not prove its lottery popular.");
  return { ...tight, lottery: x };
}

/** The bound that the sets prove under these costs, and the branchings that meet it. Weights are multiplied by `scale`. */
export function tightUnder(
  claims: Claims,
  costOf: (option: number) => Rational,
  sets: readonly WeightedSet[],
  scale: Rational,
): TightOptions {
  demand(
    sets.every(({ weight }) => fractionOf(weight) !== 0),
    "A set of the certificate weighs nothing.",
  );
  return tightOptions(claims.election, costOf, laminarFamilyOf(claims, sets, scale));
}

/**
 * Whether every popular branching of `open` options costs at least `value`; with no prices, whether there is none.
 * All have the same primary cost, so a penalty on that adds the same to all.
 */
export function dualProves(
  claims: Claims,
  dual: SolveCertificate["dual"],
  allowed: Allowed | null,
  open: Uint8Array,
  prices?: Prices & { value: Rational },
): boolean {
  if (!allowed || !dual) return false;
  const shown = shownBy(claims, dual, narrowedTo(allowed, open), prices);
  return prices ? shown.reaches(multiply(prices.value, prices.scale)) : shown.isEmpty;
}
