import { drawBranching } from "../election/data/draw.js";
import { directOption } from "../election/data/election.js";
import { marginalsOf } from "../election/data/parts.js";
import type { LotteryAnswer } from "../election/results/lottery.js";
import { equal, sum, zeros, type Rational } from "../math/exact/rational.js";
import { quote } from "../runtime/text.js";
import { demand, fractionOf, reject, type Claims } from "./claims.js";
import { checkPopular } from "./lottery-bounds.js";
import { checkLotteryProblem, checkLotteryValue, checkNoLottery } from "./lottery-problem.js";
import { probabilityOf } from "./marginals.js";
import { readLottery } from "./parts.js";

export function checkLottery(claims: Claims, result: LotteryAnswer): void {
  const { election } = claims;
  const program = checkLotteryProblem(claims, result);
  if (result.expectedValue === null) return checkNoLottery(claims, program, result);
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
    if (!isRight || seen[voter]) reject(`The weight of ${quote(name)} is wrong.`);
    seen[voter] = 1;
  }
  checkLotteryValue(claims, program, result, x);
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

const sameMasses = (a: readonly Rational[], b: readonly Rational[]): boolean =>
  a.every((mass, option) => equal(mass, b[option]));

function checkExpansion(
  claims: Claims,
  outcomes: NonNullable<LotteryAnswer["outcomes"]>,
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
