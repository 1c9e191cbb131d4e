import { inequalitiesOf } from "../election/data/inequalities.js";
import { lotterySidesOf } from "../election/data/lottery-sides.js";
import { expectedUnits } from "../election/data/parts.js";
import {
  goalValueAt,
  isLinear,
  keeping,
  meetsConstraints,
  ownValue,
  unconstrained,
  type Constraints,
  type LinearGoal,
} from "../election/data/program.js";
import { multipliersInTurn } from "../election/results/bound.js";
import type { FormulationResult } from "../election/results/formulation.js";
import type { RowCertificate } from "../election/results/side-rows.js";
import { equal, isInteger, multiply } from "../math/exact/rational.js";
import { allowedBy, narrowedTo, type Allowed } from "./allowed.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { shownBy } from "./lagrangian.js";
import { readMarginals } from "./marginals.js";
import { checkDuals, checkPointMeets, checkProblem, checkRowReports } from "./problem.js";
import { impliedInequalities, provesByRows, type Least } from "./side-rows.js";

function polytopeOf(claims: Claims, { polytope, certificate: { cores } }: FormulationResult): Allowed {
  if (polytope === "arborescence")
    return { flags: unconstrained(claims.election).open, primaryCost: () => 0, leastPrimaryCost: 0 };
  const allowed = allowedBy(claims, { cores });
  demand(allowed, "The face is known only from the cores, and only under rankings.");
  return allowed;
}

/** Whether no point of the polytope within the constraints is below the `least`; without it, whether there is none. */
function provesOver(
  claims: Claims,
  { polytope, integer }: { polytope: Allowed; integer: boolean },
  certificate: RowCertificate,
  constraints: Constraints,
  least?: Least,
): boolean {
  const allowed = narrowedTo(polytope, constraints.open);
  if (integer) {
    // A rival's row holds for popular branchings, and these need not be.
    demand(
      certificate.implied.every((row) => !("rival" in row)),
      "The certificate has a rival, and the polytope knows of none.",
    );
    const implied = impliedInequalities(claims, certificate.implied, constraints);
    const inequalities = [...inequalitiesOf(constraints.rows, true), ...implied];
    return provesByRows(claims, certificate, { ...allowed, inequalities }, least);
  }
  if (!certificate.root) return false;
  const inequalities = lotterySidesOf(claims.election, constraints);
  const shown = shownBy(claims, certificate.root, { ...allowed, inequalities }, least?.goal);
  return least ? shown.reaches(least.value) : shown.isEmpty;
}

export function checkFormulation(claims: Claims, result: FormulationResult): void {
  const { election } = claims;
  const { integer, exactValue, secondValue, certificate } = result;
  const program = checkProblem(claims, result);
  const [first, second] = program.goals;
  demand(
    isLinear(first) && (!second || isLinear(second)) && (integer || program.maxWeight === undefined),
    "A formulation has no largest rank or weight, and only its branchings have a limit on weight.",
  );
  const polytope = polytopeOf(claims, result);
  const settle = (
    claim: string,
    proof: RowCertificate | undefined,
    within: Constraints,
    least?: Least,
  ): void => {
    if (result.proof === "search" && integer) {
      claims.unchecked.push(claim);
      return;
    }
    demand(
      proof && provesOver(claims, { polytope, integer }, proof, within, least),
      `The certificate does not prove that ${claim}.`,
    );
    claims.checked.push(claim);
  };
  const kind = `${integer ? "vertex" : "point"} of the ${result.polytope === "face" ? "face" : "arborescence polytope"}`;

  demand(
    (exactValue === null) === (result.status === "infeasible") &&
      (second ? (secondValue === null) === (exactValue === null) : secondValue === undefined),
    "The value does not fit the status.",
  );
  demand(
    result.rows.every(({ attainable }) => attainable === undefined),
    "A formulation's rows have no attainable side.",
  );
  if (exactValue === null) {
    demand(result.marginals.length === 0, "There is a point but no value.");
    checkRowReports(claims, program, result.rows, null);
    checkDuals(claims, result, undefined);
    return settle(`no ${kind} meets the rows`, certificate.sideRows, program);
  }

  const x = readMarginals(claims, result.marginals);
  const primaryCosts = x.map((_, option) => polytope.primaryCost(option));
  demand(
    x.every((mass, option) => mass === 0 || (polytope.flags[option] && (!integer || isInteger(mass)))) &&
      expectedUnits(primaryCosts, x) === polytope.leastPrimaryCost,
    `The point is no ${kind}.`,
  );
  claims.checked.push(`the point is a ${kind}`);
  const taken = Int32Array.from(x.keys()).filter((option) => x[option] !== 0);
  demand(!integer || meetsConstraints(election, taken, program), "The point does not meet the conditions.");
  checkPointMeets(claims, program, result, x);
  const leastOf = (goal: LinearGoal, given: string): Least => {
    const value = goalValueAt(goal, x);
    demand(equal(ownValue(goal, value), fractionOf(given)), "The value is wrong.");
    return { goal, value: multiply(value, goal.scale) };
  };
  settle(
    `no ${kind} that meets the rows is better`,
    certificate.sideRows,
    program,
    leastOf(first, exactValue),
  );
  const root = certificate.sideRows?.root;
  checkDuals(claims, result, integer ? undefined : root && multipliersInTurn(root));
  if (!second) return;
  const kept = keeping(election, program, first, goalValueAt(first, x));
  settle(
    "none that is as good is better by the second objective",
    certificate.second,
    kept,
    leastOf(second, secondValue ?? ""),
  );
}
