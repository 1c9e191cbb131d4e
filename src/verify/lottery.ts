import { drawBranching } from "../election/data/draw.js";
import { directOption } from "../election/data/election.js";
import { pricesOf, stakeScale, type Prices } from "../election/data/objectives.js";
import { expectedUnits, marginalsOf } from "../election/data/parts.js";
import { comparisonCosts } from "../election/data/preferences.js";
import type { WeightedSet } from "../election/results/common.js";
import type { LotteryCertificate, LotteryResult } from "../election/results/lottery.js";
import { formatFraction } from "../math/exact/notation.js";
import { add, divide, equal, multiply, sign, sum, zeros, type Rational } from "../math/exact/rational.js";
import { quote } from "../runtime/text.js";
import { demand, fractionOf, reject, type Claims } from "./claims.js";
import { provesCost } from "./dual.js";
import { checkEven } from "./even.js";
import { probabilityOf, readMarginals } from "./marginals.js";
import { readLottery } from "./parts.js";

export function checkLottery(claims: Claims, result: LotteryResult): void {
  const { election } = claims;
  const { parts, weights } = readLottery(claims, result.parts);
  const x = marginalsOf(election, parts);
  const listed = zeros(x.length);
  for (const marginal of result.marginals) {
    const option = claims.option(marginal);
    demand(listed[option] === 0, "A marginal is listed twice.");
    listed[option] = probabilityOf(marginal.probability);
  }
  demand(sameMasses(listed, x), "The outcomes do not add up to the marginals.");
  claims.checked.push("no draw has a cycle", "the outcomes add up to the marginals");

  checkPopular(claims, x, result.certificate.sets, "lottery");

  demand(result.weights.length === election.voterCount, "The weights do not list every voter once.");
  const seen = new Uint8Array(election.voterCount);
  for (const { voter: name, direct, weight } of result.weights) {
    const voter = claims.voter(name);
    const isRight =
      equal(fractionOf(weight), claims.inStake(weights[voter])) &&
      equal(fractionOf(direct), x[directOption(election, voter)] ?? 0);
    if (!isRight || seen[voter]++) reject(`The weight of ${quote(name)} is wrong.`);
  }
  checkValue(claims, result, x);
  if (result.outcomes) checkExpansion(claims, result.outcomes, x);
  if (result.seed === undefined && !result.branching) return;

  demand(result.seed !== undefined && result.branching, "A draw needs both its seed and its branching.");
  const drawn = drawBranching(election, parts, result.seed);
  demand(
    claims.branching(result.branching).every((option, voter) => option === drawn[voter]),
    "The seed draws another branching.",
  );
  claims.checked.push("the seed draws this branching");
}

/** Under c_x a branching costs the votes that it can expect to lose by. */
export function checkPopular(
  claims: Claims,
  x: readonly Rational[],
  sets: readonly WeightedSet[],
  what: string,
): void {
  const against = comparisonCosts(claims.election, x);
  const bound = { least: 0, scale: stakeScale(claims.election) };
  demand(
    provesCost(claims, sets, (option) => against[option], bound),
    `The certificate does not prove the ${what} popular.`,
  );
  claims.checked.push(`the ${what} is popular`);
}

const sameMasses = (a: readonly Rational[], b: readonly Rational[]): boolean =>
  a.every((mass, option) => equal(mass, b[option]));

function checkValue(claims: Claims, result: LotteryResult, x: readonly Rational[]): void {
  const { election } = claims;
  const { units, scale } = pricesOf(election, result.objective);
  const least = expectedUnits(units, x);
  const value = divide(least, scale);
  demand(
    equal(value, fractionOf(result.expectedValue)),
    `The expected value is ${formatFraction(value)}, not the one given.`,
  );
  claims.checked.push("its expected value and weights are right");
  const { cheapest, even } = result.certificate;
  demand(
    Boolean(result.even) === Boolean(even) && !(even && cheapest),
    "The certificate does not fit `even`.",
  );
  if (even) {
    checkEven(claims, x, { units: result.minimized ? units : zeros(x.length), scale }, even);
    if (result.minimized) claims.checked.push("no popular lottery is cheaper");
    return void claims.checked.push(
      `no popular lottery${result.minimized ? " that is as cheap" : ""} is more even`,
    );
  }
  demand(result.minimized === Boolean(cheapest), "The certificate does not fit `minimized`.");
  if (!cheapest) return;
  demand(
    provesCheapest(claims, cheapest, { units, scale }, least),
    "The certificate does not prove that no popular lottery is cheaper.",
  );
  claims.checked.push("no popular lottery is cheaper");
}

/** A popular lottery costs at most 0 under a rival lottery's c_z, so adding a multiple of c_z cannot raise its cost. */
export function provesCheapest(
  claims: Claims,
  cheapest: NonNullable<LotteryCertificate["cheapest"]>,
  { units, scale }: Prices,
  least: Rational,
): boolean {
  const { election } = claims;
  const multiplier = claims.inStake(multiply(fractionOf(cheapest.multiplier), scale));
  demand(!cheapest.marginals || cheapest.rival.length === 0, "The rival lottery is given twice.");
  const z = cheapest.marginals
    ? readMarginals(claims, cheapest.marginals)
    : marginalsOf(election, readLottery(claims, cheapest.rival).parts);
  const against = comparisonCosts(election, z);
  const costOf = (option: number): Rational => add(units[option], multiply(multiplier, against[option]));
  return sign(multiplier) >= 0 && provesCost(claims, cheapest.sets, costOf, { least, scale });
}

function checkExpansion(
  claims: Claims,
  outcomes: NonNullable<LotteryResult["outcomes"]>,
  x: readonly Rational[],
): void {
  const whole = outcomes.map(({ probability, branching }) => ({
    probability: probabilityOf(probability),
    options: Array.from(claims.branching(branching)),
  }));
  const isSame =
    sum(whole.map(({ probability }) => probability)) === 1 &&
    sameMasses(marginalsOf(claims.election, [whole]), x);
  demand(isSame, "The whole branchings do not add up to the marginals.");
  claims.checked.push("the whole branchings add up to the marginals");
}
