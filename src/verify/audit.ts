import { stakeOfAll, votingWeights } from "../election/data/branching.js";
import { describeConditions } from "../election/data/conditions.js";
import { sayOf, type Branching } from "../election/data/election.js";
import { totalStake } from "../election/data/electorate.js";
import { massesAt } from "../election/data/forms.js";
import { stakeScale } from "../election/data/objectives.js";
import { headToHead, vote } from "../election/data/preferences.js";
import { appraise } from "../election/results/appraisal.js";
import type { AuditResult, Judgement } from "../election/results/audit.js";
import { formatDecimal, fromNumber, toNumber } from "../math/exact/notation.js";
import {
  denominator,
  divide,
  equal,
  multiply,
  numerator,
  ratio,
  subtract,
  type Rational,
} from "../math/exact/rational.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { provesCost } from "./dual.js";
import { checkProblem, checkRowReports } from "./problem.js";
import { checkMarginAtMost } from "./standards.js";

export function checkAudit(claims: Claims, result: AuditResult): void {
  checkAppraisal(claims, result);
  const margin = checkJudgement(claims, result);
  const optimum = toNumber(claims.inStake(subtract(totalStake(claims.election), margin)));
  demand(
    !result.lp || (result.lp.lp1 === optimum && result.lp.lp2 === optimum),
    `The optimum of LP1 and LP2 is ${optimum}.`,
  );
}

const APPRAISED = ["value", "exactValue", "secondValue", "meetsConditions"] as const;

function checkAppraisal(claims: Claims, result: AuditResult): void {
  const { objective, maximize, second, conditions, unmet, rows } = result;
  const parts = [
    objective,
    maximize,
    second,
    conditions,
    unmet,
    rows,
    ...APPRAISED.map((field) => result[field]),
  ];
  if (parts.every((part) => part === undefined)) return;
  demand(objective !== undefined && conditions && unmet, "The values are of no stated problem.");
  const program = checkProblem(claims, { objective, maximize, second, conditions });
  const branching = claims.branching(result.branching);
  const expected = appraise(claims.election, branching, program);
  for (const field of APPRAISED)
    demand(result[field] === expected[field], `The branching's ${field} is ${expected[field] ?? "nothing"}.`);
  checkRowReports(claims, program, rows, massesAt(claims.election, branching));
  const [claimed, broken] = [unmet, expected.unmet].map((own) =>
    JSON.stringify([own.subjectTo, describeConditions(own)]),
  );
  demand(
    claimed === broken,
    "The conditions that are listed as unmet are not those that the branching breaks.",
  );
  claims.checked.push(
    `the objective's value is ${expected.exactValue}`,
    expected.meetsConditions
      ? "it meets the conditions"
      : "it breaks the conditions that are listed, and no others",
  );
}

/** Returns the margin, in stake units. */
export function checkJudgement(claims: Claims, result: Judgement): Rational {
  const { election } = claims;
  const branching = claims.branching(result.branching);
  claims.weights(votingWeights(election, branching), result.weights, branching);
  const given = result.exactMargin === undefined ? fromNumber(result.margin) : fractionOf(result.exactMargin);
  demand(
    claims.isNumber(given, result.margin, result.exactMargin),
    "The margin differs from its exact value.",
  );
  const margin = divide(given, election.stakeUnit);
  checkMarginAtMost(claims, branching, result.certificate, margin);
  demand(
    result.popular === (margin === 0) && result.popular === !result.rival,
    "The margin, the rival and `popular` do not fit together.",
  );
  if (result.rival) {
    const { rival } = result;
    const { supporters, opponents } = headToHead(
      claims.election,
      claims.branching(rival.branching),
      branching,
    );
    const sameVoters = (names: readonly string[], voters: number[]): boolean =>
      claims
        .voters(names)
        .sort((a, b) => a - b)
        .join() === voters.join();
    demand(
      sameVoters(rival.supporters, supporters) && sameVoters(rival.opponents, opponents),
      "The voters do not vote as the rival says.",
    );
    const [votesFor, votesAgainst] = [supporters, opponents].map((voters) =>
      claims.inStake(stakeOfAll(election, voters)),
    );
    demand(
      claims.isNumber(votesFor, rival.votesFor, rival.exactVotesFor) &&
        claims.isNumber(votesAgainst, rival.votesAgainst, rival.exactVotesAgainst),
      "The rival's votes are miscounted.",
    );
    demand(equal(subtract(votesFor, votesAgainst), given), "The rival does not win by the margin.");
  }
  checkFactor(claims, branching, result);
  claims.checked.push(
    `the margin is ${formatDecimal(given)}`,
    `the factor is ${result.factor}`,
    "the weights are right",
  );
  return margin;
}

/** A rival reaches the ratio p/q, and none has a negative total when a supporter costs −q and an opponent p. */
function checkFactor(claims: Claims, branching: Branching, { factor: text, certificate }: Judgement): void {
  const { election } = claims;
  const { supporters, opponents } = headToHead(
    election,
    claims.branching(certificate.factor.changes, branching),
    branching,
  );
  const unopposed = supporters.length > 0 && opponents.length === 0;
  demand(unopposed === (text === "infinity"), `No rival in the certificate has the factor ${text}.`);
  if (unopposed) return;
  const factor = divide(stakeOfAll(election, supporters), stakeOfAll(election, opponents) || 1);
  demand(equal(factor, fractionOf(text)), `No rival in the certificate has the factor ${text}.`);
  const costs = [ratio(numerator(factor)), 0, ratio(-denominator(factor))];
  const costOf = (option: number): Rational =>
    multiply(
      sayOf(election, election.voter[option]),
      costs[1 + vote(election, option, branching[election.voter[option]])],
    );
  demand(
    provesCost(claims, certificate.factor.sets, costOf, { least: 0, scale: stakeScale(election) }),
    "The certificate does not rule out a higher factor.",
  );
}
