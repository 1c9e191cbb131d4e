import { openOptions } from "../election/data/conditions.js";
import { expressionPrices } from "../election/data/expressions/prices.js";
import { mapOptions, totalUnits } from "../election/data/objectives.js";
import type { ApproximateResult } from "../election/results/audit.js";
import { toNumber } from "../math/exact/notation.js";
import { divide, equal, negate } from "../math/exact/rational.js";
import { provesGoal } from "./cases.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { provesCost } from "./dual.js";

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
  const { units: own, scale } = expressionPrices(election, objective);
  const value = divide(totalUnits(own, branching), scale);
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
  const units = maximize ? mapOptions(election, (option) => negate(own[option])) : own;
  // Where all can vote directly, whoever lacks a first choice supports some rival.
  const needsFirstChoices = measure === "factor" && result.factor === "0" && !election.isGeneral;
  const costOf = (option: number) => (needsFirstChoices && election.level[option] > 1 ? null : units[option]);
  const goal = { open: openOptions(election, {}), best: { units, scale, branching } };
  demand(
    "popular" in proof
      ? result.popular && provesGoal(claims, proof.popular, goal, branching)
      : provesCost(claims, proof.sets, costOf, { least: totalUnits(units, branching), scale }),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
}
