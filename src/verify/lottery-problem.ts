import { hasConditions } from "../election/data/conditions.js";
import { expectedUnits } from "../election/data/parts.js";
import { goalValueOf, keeping, ownValue, type Program, type SumGoal } from "../election/data/program.js";
import type { LotteryAnswer } from "../election/results/lottery.js";
import { formatFraction, toNumber } from "../math/exact/notation.js";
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

/** That the result names a problem of this election, and has the fields that its status allows. */
export function checkLotteryProblem(claims: Claims, result: LotteryAnswer): Program<SumGoal> {
  const { status, value, exactValue, objective, maximize, conditions = {}, second, rows = [] } = result;
  const program = checkProblem(claims, { objective, maximize, second, conditions });
  demandSums(program);
  const hasLottery = result.expectedValue !== null;
  demand(status, "The result has no status.");
  demand(
    exactValue === result.expectedValue &&
      value === (exactValue === null ? null : toNumber(fractionOf(exactValue))),
    "The expected value differs between `value`, `exactValue` and `expectedValue`.",
  );
  const fits =
    (status === "limit" || hasLottery === (status === "popular")) &&
    (status === "infeasible" ||
      (!result.conflict && rows.every(({ attainable }) => attainable === undefined))) &&
    (status === "limit" || result.bound === undefined) &&
    (!result.minimized || (status === "popular" && !result.maximize)) &&
    (second ? hasLottery === Boolean(result.secondValue) : result.secondValue === undefined);
  demand(fits, `The fields of the result do not fit the status ${status}.`);
  demand(
    !result.even || (status === "popular" && !second && !hasConditions(conditions)),
    "The most even lottery has no conditions, and no second objective.",
  );
  return program;
}

export function checkLotteryValue(
  claims: Claims,
  program: Program<SumGoal>,
  result: LotteryAnswer,
  x: readonly Rational[],
): void {
  const { conditions = {}, certificate } = result;
  const [prices, second] = program.goals;
  const least = expectedUnits(prices.units, x);
  const value = ownValue(prices, divide(least, prices.scale));
  demand(
    equal(value, fractionOf(result.expectedValue ?? "")),
    `The expected value is ${formatFraction(value)}, not the one given.`,
  );
  claims.checked.push("its expected value and weights are right");
  checkPointMeets(claims, program, result, x);
  const secondLeast = second && checkSecondValue(second, result, x);
  const { cheapest, even } = certificate;
  demand(
    Boolean(result.even) === Boolean(even) && !(even && cheapest),
    "The certificate does not fit `even`.",
  );
  if (result.status === "limit") return checkUnfinished(claims, program, result);

  const isOptimised = result.minimized || result.maximize === true;
  const within = hasConditions(conditions) ? " that meets the conditions" : "";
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
      provesCheapest(claims, cheapest, prices, least, program),
      `The certificate does not prove that ${claim}.`,
    );
    claims.checked.push(claim);
  }
  checkDuals(claims, result, cheapest && (cheapest.rowMultipliers ?? []));
  if (!second || secondLeast === undefined) return;

  const kept = keeping(claims.election, program, prices, divide(least, prices.scale));
  const secondClaim = "none that is as good is better by the second objective";
  demand(
    certificate.second && provesCheapest(claims, certificate.second, second, secondLeast, kept),
    `The certificate does not prove that ${secondClaim}.`,
  );
  claims.checked.push(secondClaim);
}

/** Gives the second goal's value in its units. */
function checkSecondValue(second: SumGoal, { secondValue }: LotteryAnswer, x: readonly Rational[]): Rational {
  demand(secondValue, "The second value is missing.");
  const { units, scale } = second;
  const least = expectedUnits(units, x);
  demand(
    equal(ownValue(second, divide(least, scale)), fractionOf(secondValue)),
    "The second value is wrong.",
  );
  return least;
}

function checkUnfinished(claims: Claims, program: Program<SumGoal>, result: LotteryAnswer): void {
  checkDuals(claims, result, undefined);
  const { bound, certificate, expectedValue } = result;
  if (bound === undefined) {
    if (expectedValue === null) claims.unchecked.push("whether any popular lottery meets the conditions");
    return;
  }
  const [prices] = program.goals;
  const least = goalValueOf(prices, fractionOf(bound));
  const claim = `no popular lottery that meets the conditions is better than ${bound}`;
  demand(
    certificate.cheapest &&
      provesCheapest(claims, certificate.cheapest, prices, multiply(least, prices.scale), program),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
  claims.unchecked.push("how near that bound is to the optimum");
}

export function checkNoLottery(claims: Claims, program: Program<SumGoal>, result: LotteryAnswer): void {
  const { conflict, certificate } = result;
  demand(
    [result.marginals, result.parts, result.weights].every(({ length }) => length === 0) &&
      (result.outcomes ?? result.seed ?? result.branching) === undefined,
    "There is a lottery but no value.",
  );
  checkRowReports(claims, program, result.rows, null);
  if (result.status === "limit") return checkUnfinished(claims, program, result);

  checkDuals(claims, result, undefined);
  demand(conflict, "An infeasible result needs a conflict.");
  const constraints = checkConflictIsAmong(claims, conflict, program);
  const claim = "no popular lottery meets the conditions";
  demand(
    certificate.cheapest && provesNoLottery(claims, certificate.cheapest, constraints),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
  checkAttainable(
    claims,
    program,
    result,
    certificate.attainable ?? [],
    (evidence, { goal, constraints: others }) => {
      const x = readMarginals(claims, evidence.marginals);
      demandPointWithin(others, x);
      const least = expectedUnits(goal.units, x);
      demand(
        provesPopular(claims, x, evidence.sets) &&
          provesCheapest(claims, evidence.cheapest, goal, least, others),
        "The certificate does not prove how near a popular lottery can come to a row.",
      );
      return { value: divide(least, goal.scale), isProved: true };
    },
  );
}
