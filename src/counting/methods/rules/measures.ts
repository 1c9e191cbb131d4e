import { ballotLevels, directOption, type Election } from "../../../election/data/election.js";
import { totalUnits } from "../../../election/data/objectives.js";
import { massesOf } from "../../../election/data/parts.js";
import { comparisonCosts } from "../../../election/data/preferences.js";
import type { ComparedRule, RuleResult } from "../../results/count.js";
import { formatFraction, toNumber } from "../../../math/exact/notation.js";
import { multiply, negate, type Rational } from "../../../math/exact/rational.js";
import { gather, indices } from "../../../runtime/arrays.js";
import { cheapestBranching } from "../../../methods/branchings/audit.js";
import type { Allocation } from "./rule.js";

type Measures = Omit<ComparedRule, keyof RuleResult | "maxWeight">;

export function measuresOf(electorate: Election, { branching, paths, popular, even }: Allocation): Measures {
  const x = (popular ?? even?.point)?.x;
  const levels = ballotLevels(electorate);
  const delegating = indices(electorate.voterCount).filter(
    (voter) => directOption(electorate, voter) < 0 && paths?.caster[voter] !== -1,
  );
  const most = (values?: ArrayLike<number>): number | null =>
    values && delegating.length > 0
      ? delegating.reduce((top, voter) => Math.max(top, values[voter]), 0)
      : null;
  const mean = (values?: ArrayLike<number>): number | null =>
    values && delegating.length > 0
      ? delegating.reduce((total, voter) => total + values[voter], 0) / delegating.length
      : null;
  const ranks =
    x && !branching
      ? ranksOfLottery(electorate, x)
      : { mean: branching && gather(levels, branching), worst: paths?.worst };

  const masses = branching?.includes(-1) ? undefined : (x ?? (branching && massesOf(electorate, branching)));
  const against = masses && comparisonCosts(electorate, masses);
  const margin =
    against &&
    multiply(negate(totalUnits(against, cheapestBranching(electorate, against).arcOf)), electorate.stakeUnit);
  return {
    maxRank: most(ranks.worst),
    meanRank: mean(ranks.mean),
    maxLength: most(paths?.length),
    meanLength: mean(paths?.length),
    maxSum: most(paths?.sum),
    margin: margin === undefined ? null : toNumber(margin),
    exactMargin: margin === undefined ? null : formatFraction(margin),
  };
}

/** Each voter's expected level, and the worst that they may get. */
function ranksOfLottery(
  electorate: Election,
  x: readonly Rational[],
): Record<"mean" | "worst", Float64Array> {
  const [mean, worst] = [new Float64Array(electorate.voterCount), new Float64Array(electorate.voterCount)];
  ballotLevels(electorate).forEach((level, option) => {
    const voter = electorate.voter[option];
    mean[voter] += level * toNumber(x[option]);
    if (x[option] !== 0) worst[voter] = Math.max(worst[voter], level);
  });
  return { mean, worst };
}
