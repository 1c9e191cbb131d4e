import { splitConditions } from "../election/data/conditions.js";
import { expectedUnits } from "../election/data/parts.js";
import { keeping, pricesToMinimize, withOwnSign, type Problem } from "../election/data/problem.js";
import type { LotteryAnswer } from "../election/results/lottery.js";
import { formatFraction } from "../math/exact/notation.js";
import { divide, equal, multiply, zeros, type Rational } from "../math/exact/rational.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { checkEven } from "./even.js";
import { provesCheapest, provesNoLottery, provesPopular } from "./lottery-bounds.js";
import { readMarginals } from "./marginals.js";
import {
  checkAttainable,
  checkConflictIsAmong,
  checkDuals,
  checkPointMeets,
  checkProblem,
  checkRowReports,
  demandPointWithin,
  demandSums,
} from "./problem.js";

const withConditions = (result: LotteryAnswer): LotteryAnswer & Problem => ({ conditions: {}, ...result });

/** That the result names a problem of this election, and has the fields that its status allows. */
export function checkLotteryProblem(claims: Claims, given: LotteryAnswer): void {
  const result = withConditions(given);
  const { status = "popular", conditions, second, rows = [] } = result;
  demandSums(result);
  checkProblem(claims, result);
  const hasLottery = result.expectedValue !== null;
  const fits =
    (status === "limit" || hasLottery === (status === "popular")) &&
    (status === "infeasible" ||
      (!result.conflict && rows.every(({ attainable }) => attainable === undefined))) &&
    (status === "limit" || result.bound === undefined) &&
    (!result.minimized || (status === "popular" && !result.maximize)) &&
    (second ? hasLottery === Boolean(result.secondValue) : result.secondValue === undefined);
  demand(fits, `The fields of the result do not fit the status ${status}.`);
  demand(
    !result.even || (status === "popular" && !second && splitConditions(conditions).length === 0),
    "The most even lottery has no conditions, and no second objective.",
  );
}

export function checkLotteryValue(claims: Claims, given: LotteryAnswer, x: readonly Rational[]): void {
  const result = withConditions(given);
  const { conditions, second, certificate } = result;
  const prices = pricesToMinimize(claims.election, result);
  const least = expectedUnits(prices.units, x);
  const value = withOwnSign(result, divide(least, prices.scale));
  demand(
    equal(value, fractionOf(result.expectedValue ?? "")),
    `The expected value is ${formatFraction(value)}, not the one given.`,
  );
  claims.checked.push("its expected value and weights are right");
  checkPointMeets(claims, result, x);
  const secondLeast = second && checkSecondValue(claims, result, x);
  const { cheapest, even } = certificate;
  demand(
    Boolean(result.even) === Boolean(even) && !(even && cheapest),
    "The certificate does not fit `even`.",
  );
  if (result.status === "limit") return checkUnfinished(claims, result);

  const isOptimised = result.minimized || result.maximize === true;
  const within = splitConditions(conditions).length > 0 ? " that meets the conditions" : "";
  const claim = `no popular lottery${within} is ${result.maximize ? "better" : "cheaper"}`;
  if (even) {
    checkEven(claims, x, { ...prices, units: isOptimised ? prices.units : zeros(x.length) }, even);
    if (isOptimised) claims.checked.push(claim);
    claims.checked.push(`no popular lottery${isOptimised ? " that is as cheap" : ""} is more even`);
    return;
  }
  demand(
    isOptimised === Boolean(cheapest) && (isOptimised || !second),
    "The certificate does not fit `minimized`.",
  );
  if (cheapest) {
    demand(
      provesCheapest(claims, cheapest, prices, least, conditions),
      `The certificate does not prove that ${claim}.`,
    );
    claims.checked.push(claim);
  }
  checkDuals(claims, result, cheapest && (cheapest.rowMultipliers ?? []));
  if (!second || secondLeast === undefined) return;

  const kept = keeping({ goal: { kind: "sum", ...prices }, conditions }, divide(least, prices.scale));
  const secondClaim = "none that is as good is better by the second objective";
  demand(
    certificate.second &&
      provesCheapest(
        claims,
        certificate.second,
        pricesToMinimize(claims.election, second),
        secondLeast,
        kept,
      ),
    `The certificate does not prove that ${secondClaim}.`,
  );
  claims.checked.push(secondClaim);
}

/** Gives the second goal's value in its units. */
function checkSecondValue(
  claims: Claims,
  { second, secondValue }: LotteryAnswer,
  x: readonly Rational[],
): Rational {
  demand(second && secondValue, "The second value is missing.");
  const { units, scale } = pricesToMinimize(claims.election, second);
  const least = expectedUnits(units, x);
  demand(
    equal(withOwnSign(second, divide(least, scale)), fractionOf(secondValue)),
    "The second value is wrong.",
  );
  return least;
}

function checkUnfinished(claims: Claims, result: LotteryAnswer & Problem): void {
  checkDuals(claims, result, undefined);
  const { bound, certificate, conditions, expectedValue } = result;
  if (bound === undefined) {
    if (expectedValue === null) claims.unchecked.push("whether any popular lottery meets the conditions");
    return;
  }
  const prices = pricesToMinimize(claims.election, result);
  const least = withOwnSign(result, fractionOf(bound));
  const claim = `no popular lottery that meets the conditions is better than ${bound}`;
  demand(
    certificate.cheapest &&
      provesCheapest(claims, certificate.cheapest, prices, multiply(least, prices.scale), conditions),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
  claims.unchecked.push("how near that bound is to the optimum");
}

export function checkNoLottery(claims: Claims, given: LotteryAnswer): void {
  const result = withConditions(given);
  const { conditions, conflict, certificate } = result;
  demand(
    [result.marginals, result.parts, result.weights].every(({ length }) => length === 0) &&
      (result.outcomes ?? result.seed ?? result.branching) === undefined,
    "There is a lottery but no value.",
  );
  checkRowReports(claims, conditions, result.rows, null);
  if (result.status === "limit") return checkUnfinished(claims, result);

  checkDuals(claims, result, undefined);
  demand(conflict, "An infeasible result needs a conflict.");
  checkConflictIsAmong(claims, conflict, conditions);
  const claim = "no popular lottery meets the conditions";
  demand(
    certificate.cheapest && provesNoLottery(claims, certificate.cheapest, conflict),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
  checkAttainable(claims, result, certificate.attainable ?? [], (evidence, { goal, conditions: others }) => {
    const x = readMarginals(claims, evidence.marginals);
    demandPointWithin(claims, others, x);
    const least = expectedUnits(goal.units, x);
    demand(
      provesPopular(claims, x, evidence.sets) &&
        provesCheapest(claims, evidence.cheapest, goal, least, others),
      "The certificate does not prove how near a popular lottery can come to a row.",
    );
    return { value: divide(least, goal.scale), isProved: true };
  });
}
