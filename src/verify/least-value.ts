import { totalUnits } from "../election/data/objectives.js";
import { objectiveValue } from "../election/data/program.js";
import { firstStage } from "../election/data/stages.js";
import type { ApproximateResult } from "../election/results/audit.js";
import { toNumber } from "../math/exact/notation.js";
import { equal, type Rational } from "../math/exact/rational.js";
import { Claims, demand, fractionOf } from "./claims.js";
import { provesCost } from "./dual.js";
import { provesBest } from "./optimality.js";
import { checkProblem } from "./problem.js";
import { allTied } from "../election/data/unpopular.js";
import { againstRivals } from "./approximate-within.js";

/** The objective of a result of `approximate`, whose margin and factor are known to be right. */
export function checkLeastValue(claims: Claims, result: ApproximateResult, margin: Rational): void {
  const { election } = claims;
  const { objective, maximize, exactValue, provedLeast, measure, conditions = {} } = result;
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
  const program = checkProblem(claims, { ...aim, conditions });
  const [goal] = program.goals;
  const value = objectiveValue(election, branching, goal);
  demand(
    equal(value, fractionOf(exactValue)) && result.value === toNumber(value),
    `The value is ${toNumber(value)}, not the one given.`,
  );
  claims.checked.push("its value is right");
  demand(provedLeast || !proof, "The certificate does not fit `provedLeast`.");
  if (!provedLeast) return;

  const claim = `no branching${result.conditions ? " that meets the conditions" : ""} has a better value without a higher ${measure}`;
  if (!proof) {
    claims.unchecked.push(claim);
    return;
  }
  const isProved = (): boolean => {
    if ("popular" in proof)
      return result.popular && provesBest(claims, proof.popular, firstStage(program), branching);
    if ("rivals" in proof) {
      const constraints = againstRivals(claims, program, proof, branching, margin);
      return (
        measure === "margin" &&
        provesBest(new Claims(allTied(election)), proof.amongAll, { goal, constraints }, branching)
      );
    }
    if (goal.kind !== "sum") return false;
    const { units, scale } = goal;
    // Where all can vote directly, whoever lacks a first choice supports some rival.
    const needsFirstChoices = measure === "factor" && result.factor === "0" && !election.isGeneral;
    const costOf = (option: number) =>
      needsFirstChoices && election.level[option] > 1 ? null : units[option];
    return provesCost(claims, proof.sets, costOf, { least: totalUnits(units, branching), scale });
  };
  demand(isProved(), `The certificate does not prove that ${claim}.`);
  claims.checked.push(claim);
}
