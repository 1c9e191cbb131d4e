import { stakeOfAll, votingWeights } from "../election/data/branching.js";
import { DIRECT, sayOf, type Branching } from "../election/data/election.js";
import { totalStake } from "../election/data/electorate.js";
import { Links } from "../election/data/links.js";
import { stakeScale } from "../election/data/objectives.js";
import { headToHead, vote } from "../election/data/preferences.js";
import type { ApproximateResult, AuditResult, Judgement } from "../election/results/audit.js";
import { guaranteeFor, needsSearchForLeast } from "../election/results/guarantees.js";
import { formatDecimal, fromNumber, parseFraction, toNumber } from "../math/exact/notation.js";
import {
  denominator,
  divide,
  equal,
  less,
  multiply,
  numerator,
  ratio,
  subtract,
  type Rational,
} from "../math/exact/rational.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { provesCost } from "./dual.js";
import { checkLeastValue } from "./least-value.js";
import { checkRefutation } from "./solve.js";
import { checkMarginAtMost, checkNonePopular, standardOf } from "./standards.js";

export function checkAudit(claims: Claims, result: AuditResult): void {
  const margin = checkJudgement(claims, result);
  const optimum = toNumber(claims.inStake(subtract(totalStake(claims.election), margin)));
  demand(
    !result.lp || (result.lp.lp1 === optimum && result.lp.lp2 === optimum),
    `The optimum of LP1 and LP2 is ${optimum}.`,
  );
}

export function checkApproximate(claims: Claims, result: ApproximateResult): void {
  const { measure, obstructions } = result;
  const { election } = claims;
  const margin = checkJudgement(claims, result);
  checkLeastValue(claims, result);
  if (obstructions.length > 0) checkNonePopular(claims, obstructions, result.certificate);
  const isRefuted = result.certificate.lottery !== undefined;
  if (isRefuted) checkRefutation(claims, result.certificate);
  demand(
    result.guarantee === guaranteeFor(election, measure, obstructions.length),
    "The guarantee is not the one for this election.",
  );
  const given = result.exactBound === undefined ? fromNumber(result.bound) : fractionOf(result.exactBound);
  demand(claims.isNumber(given, result.bound, result.exactBound), "The bound differs from its exact value.");
  const bound = measure === "margin" ? divide(given, election.stakeUnit) : given;
  const reached = measure === "margin" ? margin : parseFraction(result.factor);
  demand(
    result.status === "optimal"
      ? reached !== null && equal(bound, reached)
      : reached === null || less(bound, reached),
    `The status ${result.status} does not fit the bound.`,
  );

  const claim = `no branching has a ${measure} below ${formatDecimal(given)}`;
  const isHard = needsSearchForLeast(election, measure);
  if (result.proof === "search") {
    demand(
      isHard && !result.popular && (!standardOf(election).hasObstructions || obstructions.length > 0),
      "This result needs a certificate for its bound.",
    );
    claims.unchecked.push(claim);
    return;
  }
  const shownWithoutSearch = (): Rational | null => {
    if (isHard) return Number(isRefuted || obstructions.length > 0);
    if (measure === "margin") return obstructions.length;
    // In a plain election a factor is an integer, above 1 unless the branching is popular, and 0 only when everyone has an unbeaten option.
    if (obstructions.length > 0) return 2;
    return result.popular ? reached : 0;
  };
  const least = shownWithoutSearch();
  demand(
    bound === least && (isHard || measure === "margin" || bound !== 1 || hasNoTopBranching(claims)),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
}

/** Returns the margin, in stake units. */
function checkJudgement(claims: Claims, result: Judgement): Rational {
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

function hasNoTopBranching({ election }: Claims): boolean {
  const { first, delegate, level, voterCount } = election;
  const direct = Array.from({ length: voterCount }, (_, voter) => voter).filter(
    (voter) => delegate[first[voter]] === DIRECT,
  );
  return new Links(election, (option) => level[option] === 1).leadingTo(direct, () => true).size < voterCount;
}
