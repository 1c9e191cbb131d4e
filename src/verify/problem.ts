import {
  inequalitiesOf,
  limitsPower,
  openOptions,
  splitConditions,
  type Conditions,
} from "../election/data/conditions.js";
import { excessAt } from "../election/data/inequalities.js";
import { expectedUnits } from "../election/data/parts.js";
import {
  attainingStages,
  goalOf,
  isLargest,
  type Aim,
  type Problem,
  type SumStage,
} from "../election/data/problem.js";
import type { Fraction } from "../election/results/common.js";
import { rowReports, withDuals, type Totalling } from "../election/results/row-reports.js";
import type { RowReport } from "../election/results/side-rows.js";
import { toNumber } from "../math/exact/notation.js";
import { equal, less, sign, type Rational } from "../math/exact/rational.js";
import { InputError } from "../runtime/errors.js";
import { quote } from "../runtime/text.js";
import { demand, fractionOf, reject, type Claims } from "./claims.js";

/** Sees that the problem which a result names is one of this election. */
export function checkProblem(claims: Claims, problem: Problem): void {
  const { conditions, second } = problem;
  for (const delegation of [...(conditions.force ?? []), ...(conditions.forbid ?? [])])
    claims.options(delegation);
  const { maxWeight, exactMaxWeight } = conditions;
  demand(
    exactMaxWeight === undefined || maxWeight === toNumber(fractionOf(exactMaxWeight)),
    "The limit on weight differs from its exact value.",
  );
  try {
    for (const aim of second ? [problem, second] : [problem]) {
      demand(!(aim.maximize && isLargest(aim.objective)), `${aim.objective} cannot be maximised.`);
      goalOf(claims.election, aim);
    }
    rowReports(claims.election, conditions, null);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reject(
      `The result's problem does not fit the election. ${error.problem} Read it with the same attributes as before.`,
    );
  }
}

/** For answers that may be fractional. */
export function demandSums({ objective, second, conditions }: Problem): void {
  demand(
    !isLargest(objective) && !isLargest(second?.objective ?? "") && !limitsPower(conditions),
    "Only a branching has a largest rank or weight, or a limit on either.",
  );
}

/** Sees that a point meets the rows and keeps to the options that are open. */
export function demandPointWithin(claims: Claims, conditions: Conditions, x: readonly Rational[]): void {
  const open = openOptions(claims.election, conditions);
  demand(
    x.every((mass, option) => mass === 0 || open[option]) &&
      inequalitiesOf(claims.election, conditions, false).every(
        (inequality) => sign(excessAt(inequality, x)) <= 0,
      ),
    "The point does not meet the conditions.",
  );
}

interface WithRows {
  readonly conditions: Conditions;
  readonly rows?: readonly RowReport[];
}

export function checkPointMeets(
  claims: Claims,
  { conditions, rows }: WithRows,
  x: readonly Rational[],
): void {
  demandPointWithin(claims, conditions, x);
  if (splitConditions(conditions).length > 0) claims.checked.push("it meets the conditions");
  checkRowReports(claims, conditions, rows, (units) => expectedUnits(units, x));
}

/** The duals must be the multipliers that proved the optimum. Without such multipliers there may be no duals. */
export function checkDuals(
  claims: Claims,
  result: Aim & Pick<WithRows, "rows">,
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
  conditions: Conditions,
  given: readonly RowReport[] | undefined,
  total: Totalling | null,
): void {
  if (!given && !total) return;
  const expected = rowReports(claims.election, conditions, total);
  demand(
    expected.length === (given?.length ?? 0),
    "The rows that are listed are not those of the conditions.",
  );
  const fields = ["row", "name", "relation", "rhs", "value", "slack"] as const;
  expected.forEach((report, at) => {
    demand(
      fields.every((field) => report[field] === given?.[at][field]),
      `What is listed for the row ${quote(report.row)} is wrong.`,
    );
  });
  if (total && expected.length > 0) claims.checked.push("the rows' values and slacks are right");
}

export function checkConflictIsAmong(claims: Claims, conflict: Conditions, conditions: Conditions): void {
  const keyOf = ({ force = [], forbid = [], ...others }: Conditions): string =>
    JSON.stringify([
      [force, forbid].map((list) => list.map((delegation) => claims.options(delegation))),
      others,
    ]);
  const given = new Set(splitConditions(conditions).map(keyOf));
  demand(
    splitConditions(conflict).every((condition) => given.has(keyOf(condition))),
    "The conflict is not among the conditions.",
  );
}

/**
 * Checks each `attainable` right-hand side. `check` sees that its evidence meets the stage's conditions, and gives the
 * value of the stage's goal there, and whether that is proved least.
 */
export function checkAttainable<Evidence extends { readonly row: number }>(
  claims: Claims,
  { conditions, rows = [] }: WithRows,
  evidence: readonly Evidence[],
  check: (evidence: Evidence, stage: SumStage) => { value: Rational; isProved: boolean },
): void {
  rows.forEach(({ row: text, attainable }, row) => {
    if (attainable === undefined) return;
    const claim = `the nearest right-hand side that ${quote(text)} can have is ${attainable}`;
    const rhs = fractionOf(attainable);
    const own = evidence.find((item) => item.row === row);
    const side = attainingStages(claims.election, conditions, row).find(({ asked, rhsAt }) =>
      less(asked, rhsAt(rhs)),
    );
    demand(own && side, `The certificate does not prove that ${claim}.`);
    const { value, isProved } = check(own, side.stage);
    demand(equal(side.rhsAt(value), rhs), `It is false that ${claim}.`);
    (isProved ? claims.checked : claims.unchecked).push(claim);
  });
}
