import { votingWeights } from "../election/data/branching.js";
import { openIn } from "../election/data/cases.js";
import {
  limitsPower,
  meetsConditions,
  openOptions,
  splitConditions,
  type Conditions,
} from "../election/data/conditions.js";
import { isPlainRanking, type Branching } from "../election/data/election.js";
import { isSum, pricesOf, valueOf } from "../election/data/objectives.js";
import type { SolveCertificate, SolveResult } from "../election/results/solve.js";
import { toNumber } from "../math/exact/notation.js";
import { equal, less, multiply, type Rational } from "../math/exact/rational.js";
import { checkTree, provesGoal } from "./cases.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { gateBound } from "./gates.js";
import { provesCheapest } from "./lottery.js";
import { checkMarginAtMost, checkNonePopular, standardOf } from "./standards.js";

export function checkSolve(claims: Claims, result: SolveResult): void {
  const { status, conditions } = result;
  for (const delegation of [...(conditions.force ?? []), ...(conditions.forbid ?? [])])
    claims.options(delegation);
  const { maxWeight, exactMaxWeight } = conditions;
  demand(
    exactMaxWeight === undefined || maxWeight === toNumber(fractionOf(exactMaxWeight)),
    "The limit on weight differs from its exact value.",
  );
  demand(
    result.exactBound === undefined || result.bound === toNumber(fractionOf(result.exactBound)),
    "The bound differs from its exact value.",
  );
  const mayHaveBranching = status === "popular" || status === "limit";
  demand(
    status === "none" || !result.obstructions?.length,
    `A result with status ${status} has no obstructions.`,
  );
  demand(status === "infeasible" || !result.conflict, `A result with status ${status} has no conflict.`);
  demand((status === "limit") === (result.proof === null), `The proof does not fit the status ${status}.`);
  demand(
    mayHaveBranching || (!result.branching && result.bound === null),
    `A result with status ${status} has no branching or bound.`,
  );
  demand(
    result.branching || (result.value ?? result.exactValue ?? result.weights) === null,
    "There is a value but no branching.",
  );

  if (
    status === "none" &&
    !standardOf(claims.election).hasObstructions &&
    result.proof === "search" &&
    !result.obstructions?.length
  )
    claims.unchecked.push("no branching is popular");
  else if (status === "none" && result.certificate.lottery && !result.obstructions?.length)
    checkRefutation(claims, result.certificate);
  else if (status === "none") checkNonePopular(claims, result.obstructions ?? [], result.certificate);
  else if (status === "infeasible") checkConflict(claims, result);
  else if (status === "popular") checkOptimal(claims, result, ...checkBranching(claims, result));
  else checkUnfinished(claims, result);
}

/** That no branching is popular, by cases or by the dual of a lottery's face. */
export function checkRefutation(claims: Claims, certificate: SolveCertificate, base?: Branching): void {
  demand(
    provesGoal(claims, certificate, { open: openOptions(claims.election, {}) }, base),
    "The certificate does not prove that no branching is popular.",
  );
  claims.checked.push("no branching is popular");
}

const needsSearch = ({ election }: Claims, conditions: Conditions, objective?: string): boolean =>
  !isPlainRanking(election) || limitsPower(conditions) || objective === "max-weight";

function checkBranching(claims: Claims, result: SolveResult): [value: Rational, branching: Branching] {
  const { election } = claims;
  demand(
    result.branching && result.weights && result.exactValue !== null,
    "The branching, its weights or its value is missing.",
  );
  const branching = claims.branching(result.branching);
  checkMarginAtMost(claims, branching, result.certificate, 0);
  demand(
    meetsConditions(election, branching, result.conditions),
    "The branching does not meet the conditions.",
  );
  const value = valueOf(election, branching, result.objective);
  demand(
    equal(value, fractionOf(result.exactValue)) && result.value === toNumber(value),
    `The value is ${toNumber(value)}, not the one given.`,
  );
  claims.weights(votingWeights(election, branching), result.weights, branching);
  claims.checked.push("the branching is popular", "its value and weights are right");
  if (Object.keys(result.conditions).length > 0) claims.checked.push("it meets the conditions");
  return [value, branching];
}

function checkOptimal(claims: Claims, result: SolveResult, value: Rational, branching: Branching): void {
  const { objective, conditions } = result;
  demand(
    claims.isNumber(value, result.bound, result.exactBound),
    "The bound of an optimal result is its value.",
  );
  const claim = "no popular branching is better";
  if (result.proof === "search") {
    demand(needsSearch(claims, conditions, objective), "This result needs a certificate that it is optimal.");
    claims.unchecked.push(claim);
    return;
  }
  if (objective === "max-weight") {
    const { cores, gates = [], gateCases = [{ gates }] } = result.certificate;
    const open = openOptions(claims.election, conditions);
    const weightBehind = gateBound(claims, cores);
    checkTree(claims, gateCases, open.length, (leaf, cases) => {
      const least = "gates" in leaf && weightBehind(leaf.gates, openIn(claims.election, open, cases));
      return least === null || (least !== false && !less(least, value));
    });
    claims.checked.push(claim);
    return;
  }
  const prices = isSum(objective) && pricesOf(claims.election, objective);
  const { certificate } = result;
  const open = openOptions(claims.election, conditions, prices ? Infinity : toNumber(value) - 1);
  const goal = {
    open,
    maxFollowers: conditions.maxFollowers,
    ...(prices && { best: { ...prices, branching } }),
  };
  const proved =
    prices && certificate.cheapest
      ? provesCheapest(claims, certificate.cheapest, prices, multiply(value, prices.scale))
      : (!prices && value === 0) || provesGoal(claims, certificate, goal, branching);
  demand(proved, `The certificate does not prove that ${claim}.`);
  claims.checked.push(claim);
}

function checkConflict(claims: Claims, result: SolveResult): void {
  const { conflict, certificate } = result;
  demand(
    conflict && certificate.witness,
    "An infeasible result needs a conflict, and a popular branching as a witness.",
  );
  const keyOf = ({ force = [], forbid = [], ...limits }: Conditions): string =>
    JSON.stringify([
      [force, forbid].map((list) => list.map((delegation) => claims.options(delegation))),
      limits,
    ]);
  const given = new Set(splitConditions(result.conditions).map(keyOf));
  demand(
    splitConditions(conflict).every((condition) => given.has(keyOf(condition))),
    "The conflict is not among the conditions.",
  );
  const witness = claims.branching(certificate.witness);
  checkMarginAtMost(claims, witness, certificate, 0);
  demand(
    !meetsConditions(claims.election, witness, conflict),
    "The witness meets the conditions that are said to conflict.",
  );
  claims.checked.push("a popular branching exists");

  const claim = "no popular branching meets the conditions";
  const bySearch = result.proof === "search" && needsSearch(claims, conflict);
  demand(
    bySearch ||
      provesGoal(
        claims,
        certificate,
        { open: openOptions(claims.election, conflict), maxFollowers: conflict.maxFollowers },
        witness,
      ),
    `The certificate does not prove that ${claim}.`,
  );
  (bySearch ? claims.unchecked : claims.checked).push(claim);
}

function checkUnfinished(claims: Claims, result: SolveResult): void {
  demand(
    needsSearch(claims, result.conditions, result.objective),
    "Only a search ends with status limit, and this needs none.",
  );
  if (result.branching) {
    const value = toNumber(checkBranching(claims, result)[0]);
    demand(result.bound === null || result.bound <= value, "The bound is above the value.");
  }
  const { certificate, conditions, objective, bound, exactBound } = result;
  if (certificate.gates) {
    const least = gateBound(claims, certificate.cores)(
      certificate.gates,
      openOptions(claims.election, conditions),
    );
    demand(
      objective === "max-weight" && least !== null && claims.isNumber(least, bound, exactBound),
      "The gates do not prove the bound.",
    );
  }
  (certificate.gates ? claims.checked : claims.unchecked).push("the bound");
}
