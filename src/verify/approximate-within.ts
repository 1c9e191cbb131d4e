// What conditions add to a result of `approximate`. Claims about all branchings are checked in the election of ties.
import type { Branching } from "../election/data/election.js";
import { massesAt } from "../election/data/forms.js";
import { meetsConstraints, type Constraints } from "../election/data/program.js";
import { allTied, losingByAtMost } from "../election/data/unpopular.js";
import type { ApproximateResult, NoBranchingResult, RivalProof } from "../election/results/audit.js";
import { subtract, type Rational } from "../math/exact/rational.js";
import { Claims, demand } from "./claims.js";
import { provesNone } from "./optimality.js";
import { checkProblem, checkRowReports } from "./problem.js";
import { checkSolve } from "./solve.js";

/** The constraints, and what a margin of at most `most` implies for the proof's rivals. */
export function againstRivals(
  claims: Claims,
  constraints: Constraints,
  { rivals }: RivalProof,
  base: Branching,
  most: Rational,
): Constraints {
  const whole = rivals.map((changes) => claims.branching(changes, base));
  return losingByAtMost(claims.election, constraints, whole, most);
}

/** Sees that the branching meets the conditions. Gives the bound on the margin that their proofs show, in stake units. */
export function checkWithin(claims: Claims, result: ApproximateResult, margin: Rational): Rational {
  const { election } = claims;
  const {
    conditions,
    rows,
    certificate: { nonePopular, leastMargin },
  } = result;
  if (!conditions) {
    demand(
      !rows && !nonePopular && !leastMargin,
      "There are rows, or proofs about conditions, but no conditions.",
    );
    return 0;
  }
  demand(result.measure === "margin", "Under conditions the measure is the margin.");
  const program = checkProblem(claims, { objective: "rank", conditions });
  const branching = claims.branching(result.branching);
  demand(meetsConstraints(election, branching, program), "The branching does not meet the conditions.");
  claims.checked.push("it meets the conditions");
  checkRowReports(claims, program, rows, massesAt(election, branching));
  demand(
    !nonePopular || provesNone(claims, nonePopular, program, branching),
    "The certificate does not prove that no popular branching meets the conditions.",
  );
  if (!leastMargin) return nonePopular ? 1 : 0;
  const lower = againstRivals(claims, program, leastMargin, branching, subtract(margin, 1));
  demand(
    provesNone(new Claims(allTied(election)), leastMargin.amongAll, lower, branching),
    "The certificate does not prove that no branching within the conditions has a lower margin.",
  );
  return margin;
}

export function checkNoBranching(claims: Claims, result: NoBranchingResult): void {
  const amongAll = new Claims(allTied(claims.election));
  checkSolve(amongAll, {
    ...result,
    kind: "solve",
    objective: "rank",
    bound: null,
    weights: null,
    solver: null,
    notes: [],
  });
  for (const list of ["checked", "unchecked"] as const)
    claims[list].push(...amongAll[list].map((claim) => claim.replace("popular branching", "branching")));
}
