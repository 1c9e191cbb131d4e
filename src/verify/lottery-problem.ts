import { hasConditions } from "../election/data/conditions.js";
import { expectedUnits } from "../election/data/parts.js";
import {
  goalValueAt,
  goalValueOf,
  keeping,
  ownValue,
  type Constraints,
  type LinearGoal,
  type Program,
} from "../election/data/program.js";
import { multipliersInTurn } from "../election/results/bound.js";
import type { Fraction } from "../election/results/common.js";
import type { CheapestProof, LotteryAnswer } from "../election/results/lottery.js";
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
  demandLinear,
} from "./problem.js";

/** That the result names a problem of this election, and has the fields that its status allows. */
export function checkLotteryProblem(claims: Claims, result: LotteryAnswer): Program<LinearGoal> {
  const { status, value, exactValue, objective, maximize, conditions = {}, second, rows = [] } = result;
  const program = checkProblem(claims, { objective, maximize, second, conditions });
  demandLinear(program);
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
    (result.secondBound === undefined || (result.bound !== undefined && hasLottery)) &&
    (!result.minimized || (status === "popular" && !result.maximize)) &&
    (second ? hasLottery === Boolean(result.secondValue) : result.secondValue === undefined);
  demand(fits, `The fields of the result do not fit the status ${status}.`);
  demand(!result.even || status === "popular", "Only a finished search has the most even lottery.");
  return program;
}

/** Whether there is a proof, and it shows that no popular lottery within the constraints has a goal below `least`. */
const provesLeast = (
  claims: Claims,
  proof: CheapestProof | undefined,
  goal: LinearGoal,
  least: Rational,
  constraints: Constraints,
): boolean =>
  proof !== undefined && provesCheapest(claims, proof, goal, multiply(least, goal.scale), constraints);

export function checkLotteryValue(
  claims: Claims,
  program: Program<LinearGoal>,
  result: LotteryAnswer,
  x: readonly Rational[],
): void {
  const { conditions = {}, certificate } = result;
  const [first, second] = program.goals;
  const least = goalValueAt(first, x);
  const value = ownValue(first, least);
  demand(
    equal(value, fractionOf(result.expectedValue ?? "")),
    `The expected value is ${formatFraction(value)}, not the one given.`,
  );
  demand(
    !second || equal(ownValue(second, goalValueAt(second, x)), fractionOf(result.secondValue ?? "")),
    "The second value is wrong.",
  );
  claims.checked.push("its expected value and weights are right");
  checkPointMeets(claims, program, result, x);
  const { cheapest, even } = certificate;
  demand(Boolean(result.even) === Boolean(even), "The certificate does not fit `even`.");
  if (result.status === "limit") return checkUnfinished(claims, program, result);

  const isOptimised = result.minimized || result.maximize === true;
  const within = hasConditions(conditions) ? " that meets the conditions" : "";
  const claim = `no popular lottery${within} is ${result.maximize ? "better" : "cheaper"}`;
  const isProvedByEven = even && !within && !second && first.kind === "sum";
  demand(
    (isOptimised && !isProvedByEven) === Boolean(cheapest) && (isOptimised || !second),
    `The certificate does not fit \`${even ? "even" : "minimized"}\`.`,
  );
  demand(
    !cheapest || provesLeast(claims, cheapest, first, least, program),
    `The certificate does not prove that ${claim}.`,
  );
  if (isOptimised) claims.checked.push(claim);
  checkDuals(claims, result, cheapest && multipliersInTurn(cheapest));

  const last = second ? keeping(claims.election, program, first, least) : program;
  if (second) {
    const secondClaim = "none that is as good is better by the second objective";
    demand(
      provesLeast(claims, certificate.second, second, goalValueAt(second, x), last),
      `The certificate does not prove that ${secondClaim}.`,
    );
    claims.checked.push(secondClaim);
  }
  if (!even) return;
  checkEven(claims, x, isOptimised ? (second ?? first) : { units: zeros(x.length), scale: 1 }, even, last);
  claims.checked.push(`no popular lottery${isOptimised ? " that is as cheap" : within} is more even`);
}

function checkUnfinished(claims: Claims, program: Program<LinearGoal>, result: LotteryAnswer): void {
  checkDuals(claims, result, undefined);
  const { bound, certificate, expectedValue } = result;
  if (bound === undefined) {
    if (expectedValue === null) claims.unchecked.push("whether any popular lottery meets the conditions");
    return;
  }
  const [goal] = program.goals;
  const least = goalValueOf(goal, fractionOf(bound));
  const claim = `no popular lottery that meets the conditions is better than ${bound}`;
  demand(
    provesLeast(claims, certificate.cheapest, goal, least, program),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
  if (result.secondBound !== undefined) checkSecondBound(claims, program, result, result.secondBound);
  claims.unchecked.push("how near that bound is to the optimum");
}

function checkSecondBound(
  claims: Claims,
  program: Program<LinearGoal>,
  result: LotteryAnswer,
  bound: Fraction,
): void {
  const [first, second] = program.goals;
  const kept = keeping(
    claims.election,
    program,
    first,
    goalValueOf(first, fractionOf(result.expectedValue ?? "")),
  );
  const proof = result.certificate.second;
  const claim = `none that is as good is better than ${bound} by the second objective`;
  demand(
    second && proof && provesLeast(claims, proof, second, goalValueOf(second, fractionOf(bound)), kept),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
}

export function checkNoLottery(claims: Claims, program: Program<LinearGoal>, result: LotteryAnswer): void {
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
      demandPointWithin(claims, others, x);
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
