import { compile, constraintsAmong, singleConditions } from "../election/data/compile.js";
import { hasConditions, splitConditions, type Conditions } from "../election/data/conditions.js";
import { forbiddenIn } from "../election/data/forbidden.js";
import type { Masses } from "../election/data/forms.js";
import { isWithin, lotterySidesOf } from "../election/data/lottery-sides.js";
import { isLargest, type Aim, type Problem } from "../election/data/problem.js";
import {
  isLinear,
  type LinearGoal,
  type Constraints,
  type Program,
  type SumGoal,
} from "../election/data/program.js";
import { attainingStages, type Stage } from "../election/data/stages.js";
import type { Fraction } from "../election/results/common.js";
import { rowReports, withDuals } from "../election/results/row-reports.js";
import type { RowReport } from "../election/results/side-rows.js";
import { toNumber } from "../math/exact/notation.js";
import { equal, less, type Rational } from "../math/exact/rational.js";
import { InputError } from "../runtime/errors.js";
import { quote } from "../runtime/text.js";
import { demand, fractionOf, reject, type Claims } from "./claims.js";

/** Compiles the problem that a result names, from the election and its tables alone. */
export function checkProblem(claims: Claims, problem: Problem): Program {
  const { conditions, second } = problem;
  for (const delegation of [...(conditions.force ?? []), ...(conditions.forbid ?? [])])
    claims.options(delegation);
  const forbidden = new Set(conditions.forbid?.flatMap((delegation) => claims.options(delegation)));
  demand(
    forbiddenIn(claims.election).every((own) => claims.options(own).every((option) => forbidden.has(option))),
    "The result does not forbid the delegations whose cost is missing.",
  );
  const { maxWeight, exactMaxWeight } = conditions;
  demand(
    exactMaxWeight === undefined || maxWeight === toNumber(fractionOf(exactMaxWeight)),
    "The limit on weight differs from its exact value.",
  );
  try {
    for (const aim of second ? [problem, second] : [problem])
      demand(!(aim.maximize && isLargest(aim.objective)), `${aim.objective} cannot be maximised.`);
    return compile(claims.election, problem);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reject(
      `The result's problem does not fit the election. ${error.problem} Read it with the same attributes and tables as before.`,
    );
  }
}

/** For answers that may be fractional. */
export function demandLinear(program: Program): asserts program is Program<LinearGoal> {
  demand(
    program.goals.every(isLinear) && program.maxWeight === undefined,
    "Only a branching has a largest rank or weight, or a limit on weight.",
  );
}

/** Sees that a point keeps to the options that are open, and meets the rows and the cap on followers in expectation. */
export function demandPointWithin(
  { election }: Claims,
  constraints: Constraints,
  x: readonly Rational[],
): void {
  demand(
    isWithin(lotterySidesOf(election, constraints), constraints.open, x),
    "The point does not meet the conditions.",
  );
}

interface WithRows {
  readonly rows?: readonly RowReport[];
}

export function checkPointMeets(
  claims: Claims,
  program: Program,
  { rows }: WithRows,
  x: readonly Rational[],
): void {
  demandPointWithin(claims, program, x);
  if (hasConditions(program.problem.conditions)) claims.checked.push("it meets the conditions");
  checkRowReports(claims, program, rows, x);
}

/** The duals must be the multipliers that proved the optimum. Without such multipliers there may be no duals. */
export function checkDuals(
  claims: Claims,
  result: Aim & WithRows,
  rowMultipliers: readonly Fraction[] | undefined,
): void {
  const { rows = [] } = result;
  const expected = rowMultipliers && withDuals(rows, rowMultipliers, result);
  demand(
    rows.every(({ dual }, at) => dual === expected?.[at].dual),
    "The dual of a row is not the one that the certificate proves.",
  );
  if (expected?.length) claims.checked.push("the rows' duals are right");
}

/** Each row's value and slack at the answer, or with null that none is given. */
export function checkRowReports(
  claims: Claims,
  { rows }: Constraints,
  given: readonly RowReport[] | undefined,
  x: Masses | null,
): void {
  if (!given && !x) return;
  const expected = rowReports(rows, x);
  demand(
    expected.length === (given?.length ?? 0),
    "The rows that are listed are not those of the conditions.",
  );
  const fields = ["row", "name", "family", "key", "source", "relation", "rhs", "value", "slack"] as const;
  expected.forEach((report, at) => {
    const wrong = fields.find((field) => report[field] !== given?.[at][field]);
    if (wrong === undefined) return;
    const [listed, own] = [given?.[at][wrong], report[wrong]].map((value) => quote(String(value)));
    const hasChanged = wrong === "row" && given?.[at].rhs !== report.rhs;
    reject(
      hasChanged
        ? `The result has the row ${quote(report.name ?? report.row)} with the right-hand side ${given?.[at].rhs}, where these tables give ${report.rhs}.`
        : `What is listed for the row ${quote(report.name ?? report.row)} is wrong: its ${wrong} is ${own}, and not ${listed}.`,
    );
  });
  if (x && expected.length > 0) claims.checked.push("the rows' values and slacks are right");
}

/** The constraints of a conflict, once it is seen to be made of the program's own conditions. */
export function checkConflictIsAmong(claims: Claims, conflict: Conditions, program: Program): Constraints {
  const keyOf = ({ force = [], forbid = [], ...others }: Conditions): string =>
    JSON.stringify([
      [force, forbid].map((list) => list.map((delegation) => claims.options(delegation))),
      others,
    ]);
  const given = new Set(singleConditions(program).map(keyOf));
  demand(
    splitConditions(conflict).every((condition) => given.has(keyOf(condition))),
    "The conflict is not among the conditions.",
  );
  return constraintsAmong(claims.election, program, conflict);
}

/**
 * Checks each `attainable` right-hand side. `check` sees that its evidence meets the stage's conditions, and gives the
 * value of the stage's goal there, and whether that is proved least.
 */
export function checkAttainable<Evidence extends { readonly row: number }>(
  claims: Claims,
  constraints: Constraints,
  { rows = [] }: WithRows,
  evidence: readonly Evidence[],
  check: (evidence: Evidence, stage: Stage<SumGoal>) => { value: Rational; isProved: boolean },
): void {
  rows.forEach(({ row: text, attainable }, row) => {
    if (attainable === undefined) return;
    const claim = `the nearest right-hand side that ${quote(text)} can have is ${attainable}`;
    const rhs = fractionOf(attainable);
    const own = evidence.find((item) => item.row === row);
    const side = attainingStages(claims.election, constraints, row).find(({ asked, rhsAt }) =>
      less(asked, rhsAt(rhs)),
    );
    demand(own && side, `The certificate does not prove that ${claim}.`);
    const { value, isProved } = check(own, side.stage);
    demand(equal(side.rhsAt(value), rhs), `It is false that ${claim}.`);
    (isProved ? claims.checked : claims.unchecked).push(claim);
  });
}
