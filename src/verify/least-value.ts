import { totalUnits } from "../election/data/objectives.js";
import { objectiveValue } from "../election/data/program.js";
import { firstStage } from "../election/data/stages.js";
import type { ApproximateResult } from "../election/results/audit.js";
import { toNumber } from "../math/exact/notation.js";
import { equal } from "../math/exact/rational.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { provesCost } from "./dual.js";
import { provesBest } from "./optimality.js";
import { checkProblem } from "./problem.js";

/** The objective of a result of `approximate`, whose margin and factor are known to be right. */
export function checkLeastValue(claims: Claims, result: ApproximateResult): void {
  const { election } = claims;
  const { objective, maximize, exactValue, provedLeast, measure } = result;
  const proof = result.certificate.value;
  if (objective === undefined) {
    const strays = [maximize, result.value, exactValue, provedLeast, proof];
    demand(
      strays.every((field) => field === undefined),
      "There is a value but no objective.",
    );
    return;
  }
  demand(exactValue !== undefined && provedLeast !== undefined, "The objective's value is missing.");
  const branching = claims.branching(result.branching);
  const aim = { objective, maximize };
  const program = checkProblem(claims, { ...aim, conditions: {} });
  const [goal] = program.goals;
  demand(goal.kind === "sum", "The objective is no sum.");
  const value = objectiveValue(election, branching, goal);
  demand(
    equal(value, fractionOf(exactValue)) && result.value === toNumber(value),
    `The value is ${toNumber(value)}, not the one given.`,
  );
  claims.checked.push("its value is right");
  demand(provedLeast || !proof, "The certificate does not fit `provedLeast`.");
  if (!provedLeast) return;

  const claim = `no branching has a better value without a higher ${measure}`;
  if (!proof) {
    claims.unchecked.push(claim);
    return;
  }
  const { units, scale } = goal;
  // Where all can vote directly, whoever lacks a first choice supports some rival.
  const needsFirstChoices = measure === "factor" && result.factor === "0" && !election.isGeneral;
  const costOf = (option: number) => (needsFirstChoices && election.level[option] > 1 ? null : units[option]);
  demand(
    "popular" in proof
      ? result.popular && provesBest(claims, proof.popular, firstStage(program), branching)
      : provesCost(claims, proof.sets, costOf, { least: totalUnits(units, branching), scale }),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
}
