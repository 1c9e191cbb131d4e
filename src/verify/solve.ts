import { votingWeights } from "../election/data/branching.js";
import { isPlainRanking, type Branching } from "../election/data/election.js";
import { massesAt } from "../election/data/forms.js";
import {
  goalValue,
  goalValueOf,
  hasCaps,
  hasRows,
  meetsConstraints,
  objectiveValue,
  unconstrained,
  type Program,
} from "../election/data/program.js";
import { firstStage, secondStage, type Stage } from "../election/data/stages.js";
import type { SolveResult } from "../election/results/solve.js";
import type { SolveCertificate } from "../election/results/solve-certificate.js";
import { toNumber } from "../math/exact/notation.js";
import { abs, equal, less, multiply, subtract, type Rational } from "../math/exact/rational.js";
import { checkAlternatives } from "./alternatives.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { gateBound } from "./gates.js";
import { provesAtLeast, provesBest, provesNone } from "./optimality.js";
import { checkAttainable, checkConflictIsAmong, checkProblem, checkRowReports } from "./problem.js";
import { checkMarginAtMost, checkNonePopular, standardOf } from "./standards.js";

export function checkSolve(claims: Claims, result: SolveResult): void {
  const { status } = result;
  const program = checkProblem(claims, result);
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
  const isNear = result.gap !== undefined;
  demand(!isNear || status === "popular", `A result with status ${status} has no gap.`);
  demand(
    (status === "limit" || isNear) === (result.proof === null),
    `The proof does not fit the status ${status}.`,
  );
  demand(
    result.secondBound === undefined || (result.secondValue && result.proof === null),
    "Only an unfinished search for a second objective has a bound on that.",
  );
  demand(
    mayHaveBranching || (!result.branching && result.bound === null),
    `A result with status ${status} has no branching or bound.`,
  );
  demand(
    result.branching || (result.value ?? result.exactValue ?? result.secondValue ?? result.weights) === null,
    "There is a value but no branching.",
  );
  demand(
    result.second || result.secondValue === undefined,
    "There is a second value but no second objective.",
  );
  demand(
    (result.rows ?? []).every(
      ({ dual, attainable }) => dual === undefined && (attainable === undefined || status === "infeasible"),
    ),
    `The rows hold more than those of a result with status ${status} can.`,
  );
  demand(
    mayHaveBranching || result.provedBound === undefined,
    `A result with status ${status} has no proved bound.`,
  );
  if (!result.branching) checkRowReports(claims, program, result.rows, null);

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
  else if (status === "infeasible") checkConflict(claims, program, result);
  else if (status === "popular" && !isNear)
    checkOptimal(claims, program, result, checkBranching(claims, program, result));
  else checkUnfinished(claims, program, result);
  checkAlternatives(claims, program, result);
}

/** That no branching is popular, by branch and bound or by the dual of a lottery's face. */
export function checkRefutation(claims: Claims, certificate: SolveCertificate, base?: Branching): void {
  demand(
    provesNone(claims, certificate, unconstrained(claims.election), base),
    "The certificate does not prove that no branching is popular.",
  );
  claims.checked.push("no branching is popular");
}

/** Whether the problem is a hard one, whose answer may come without a certificate. */
const needsSearch = (
  { election }: Claims,
  { constraints, goal }: Partial<Stage> & Pick<Stage, "constraints">,
): boolean =>
  !isPlainRanking(election) ||
  hasCaps(constraints) ||
  hasRows(constraints) ||
  goal?.kind === "max-weight" ||
  goal?.kind === "maximum";

/** The stages in which a problem is solved, if this branching is best by its first objective. */
function stagesOf({ election }: Claims, program: Program, branching: Branching | null): Stage[] {
  const first = firstStage(program);
  const [, second] = program.goals;
  if (!second || !branching) return [first];
  return [first, secondStage(election, first, goalValue(election, branching, first.goal), second)];
}

function checkBranching(claims: Claims, program: Program, result: SolveResult): Branching {
  const { election } = claims;
  const { conditions, secondValue } = result;
  const [first, second] = program.goals;
  demand(
    result.branching && result.weights && result.exactValue !== null,
    "The branching, its weights or its value is missing.",
  );
  const branching = claims.branching(result.branching);
  checkMarginAtMost(claims, branching, result.certificate, 0);
  demand(meetsConstraints(election, branching, program), "The branching does not meet the conditions.");
  const value = objectiveValue(election, branching, first);
  demand(
    equal(value, fractionOf(result.exactValue)) && result.value === toNumber(value),
    `The value is ${toNumber(value)}, not the one given.`,
  );
  demand(
    !second || (secondValue && equal(objectiveValue(election, branching, second), fractionOf(secondValue))),
    "The second value is wrong.",
  );
  claims.weights(votingWeights(election, branching), result.weights, branching);
  claims.checked.push("the branching is popular", "its value and weights are right");
  if (Object.keys(conditions).length > 0) claims.checked.push("it meets the conditions");
  checkRowReports(claims, program, result.rows, massesAt(election, branching));
  if (result.provedBound !== undefined)
    checkProvedBound(claims, program, result, fractionOf(result.provedBound), branching);
  return branching;
}

function checkProvedBound(
  claims: Claims,
  program: Program,
  result: SolveResult,
  bound: Rational,
  branching?: Branching,
): void {
  const stage = firstStage(program);
  const least = goalValueOf(stage.goal, bound);
  const isOptimum =
    branching !== undefined && equal(least, goalValue(claims.election, branching, stage.goal));
  const claim = `no popular branching that meets the conditions is better than ${result.provedBound}`;
  demand(
    isOptimum
      ? provesBest(claims, result.certificate, stage, branching)
      : provesAtLeast(claims, result.certificate, stage, least, branching),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
}

function checkOptimal(claims: Claims, program: Program, result: SolveResult, branching: Branching): void {
  const { certificate } = result;
  demand(
    claims.isNumber(
      objectiveValue(claims.election, branching, program.goals[0]),
      result.bound,
      result.exactBound,
    ),
    "The bound of an optimal result is its value.",
  );
  const stages = stagesOf(claims, program, branching);
  const wanted = [
    { proof: certificate, claim: "no popular branching is better" },
    { proof: certificate.second, claim: "none that is as good is better by the second objective" },
  ];
  if (result.proof === "search") {
    demand(
      stages.some((stage) => needsSearch(claims, stage)),
      "This result needs a certificate that it is optimal.",
    );
    const isFirstProved = result.second && result.provedBound === result.exactValue;
    claims.unchecked.push(...stages.map((_, at) => wanted[at].claim).slice(Number(Boolean(isFirstProved))));
    return;
  }
  stages.forEach((stage, at) => {
    const { proof, claim } = wanted[at];
    claims.steps = 0;
    demand(
      proof && provesBest(claims, proof, stage, branching),
      `The certificate does not prove that ${claim}.`,
    );
    claims.checked.push(claim);
  });
}

function checkConflict(claims: Claims, program: Program, result: SolveResult): void {
  const { election } = claims;
  const { conflict, certificate } = result;
  demand(
    conflict && certificate.witness,
    "An infeasible result needs a conflict, and a popular branching as a witness.",
  );
  const constraints = checkConflictIsAmong(claims, conflict, program);
  const witness = claims.branching(certificate.witness);
  checkMarginAtMost(claims, witness, certificate, 0);
  demand(
    !meetsConstraints(election, witness, constraints),
    "The witness meets the conditions that are said to conflict.",
  );
  claims.checked.push("a popular branching exists");

  const claim = "no popular branching meets the conditions";
  const bySearch = result.proof === "search" && needsSearch(claims, { constraints });
  demand(
    bySearch || provesNone(claims, certificate, constraints, witness),
    `The certificate does not prove that ${claim}.`,
  );
  (bySearch ? claims.unchecked : claims.checked).push(claim);

  checkAttainable(claims, program, result, certificate.attainable ?? [], (evidence, stage) => {
    const branching = claims.branching(evidence.branching);
    checkMarginAtMost(claims, branching, evidence.certificate, 0);
    demand(
      meetsConstraints(election, branching, stage.constraints),
      "A branching of the certificate breaks a condition.",
    );
    claims.steps = 0;
    const isProved = evidence.proof === "certificate";
    demand(
      isProved ? provesBest(claims, evidence.certificate, stage, branching) : needsSearch(claims, stage),
      "The certificate does not prove that no branching comes nearer to a row.",
    );
    return { value: goalValue(election, branching, stage.goal), isProved };
  });
}

function checkUnfinished(claims: Claims, program: Program, result: SolveResult): void {
  const { certificate, objective, bound, exactBound, provedBound } = result;
  const branching = result.branching && checkBranching(claims, program, result);
  if (!branching && provedBound !== undefined)
    checkProvedBound(claims, program, result, fractionOf(provedBound));
  // Time can also run out between two objectives.
  demand(
    result.second || needsSearch(claims, firstStage(program)),
    "Only a search ends with status limit, and this needs none.",
  );
  if (branching && bound !== null) {
    const value = toNumber(objectiveValue(claims.election, branching, program.goals[0]));
    demand(result.maximize ? bound >= value : bound <= value, "The bound is worse than the value.");
  }
  // Before version 5 the gates of an unfinished search proved its `bound`, and there was no `provedBound`.
  const isByGates = certificate.gates !== undefined && provedBound === undefined && !result.second;
  if (certificate.gates && isByGates) {
    const least = gateBound(claims, certificate.cores)(certificate.gates, program.open);
    demand(
      objective === "max-weight" && least !== null && claims.isNumber(least, bound, exactBound),
      "The gates do not prove the bound.",
    );
  }
  const isProved =
    isByGates || (provedBound !== undefined && claims.isNumber(fractionOf(provedBound), bound, exactBound));
  (isProved ? claims.checked : claims.unchecked).push("the bound");
  if (result.secondBound !== undefined) {
    const [value, least] = [fractionOf(result.secondValue ?? ""), fractionOf(result.secondBound)];
    demand(
      !(result.second?.maximize ? less(least, value) : less(value, least)),
      "The second bound is worse than its value.",
    );
    claims.unchecked.push("the bound on the second objective");
  }
  if (result.gap !== undefined) checkGap(result, fractionOf(result.gap));
}

function checkGap({ exactValue, exactBound, secondValue, secondBound }: SolveResult, gap: Rational): void {
  const isWithin = (value: Rational, bound: Rational): boolean =>
    !less(multiply(gap, abs(value)), abs(subtract(value, bound)));
  demand(
    exactValue &&
      exactBound &&
      isWithin(fractionOf(exactValue), fractionOf(exactBound)) &&
      (!secondValue || isWithin(fractionOf(secondValue), fractionOf(secondBound ?? secondValue))),
    "The bound is not within the gap of the value.",
  );
}
