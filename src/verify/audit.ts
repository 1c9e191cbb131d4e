import { DIRECT, type Branching } from "../election/election.js";
import { headToHead, vote } from "../election/preferences.js";
import { denominator, divide, equal, numerator } from "../exact/rational.js";
import type { ApproximateResult, AuditResult, Judgement } from "../results/audit.js";
import { guaranteeFor } from "../results/guarantees.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { provesCost } from "./dual.js";
import { Links } from "./links.js";
import { checkMarginAtMost } from "./margin.js";
import { checkNonePopular } from "./obstructions.js";

export function checkAudit(claims: Claims, result: AuditResult): void {
  checkJudgement(claims, result);
  const optimum = claims.election.voterCount - result.margin;
  demand(
    !result.lp || (result.lp.lp1 === optimum && result.lp.lp2 === optimum),
    `The optimum of LP1 and LP2 is ${optimum}.`,
  );
}

export function checkApproximate(claims: Claims, result: ApproximateResult): void {
  const { measure, bound, obstructions } = result;
  const { election } = claims;
  checkJudgement(claims, result);
  if (obstructions.length > 0) checkNonePopular(claims, obstructions, result.certificate);
  demand(
    result.guarantee === guaranteeFor(election, measure, obstructions.length),
    "The guarantee is not the one for this election.",
  );
  const reached =
    measure === "margin" ? result.margin : result.factor === "infinity" ? Infinity : Number(result.factor);
  demand(
    result.status === "optimal" ? bound === reached : bound < reached,
    `The status ${result.status} does not fit the bound.`,
  );

  const claim = `no branching has a ${measure} below ${bound}`;
  const isHard = measure === "margin" && election.preferences === "partial";
  if (result.proof === "search") {
    demand(isHard && obstructions.length > 0, "This result needs a certificate for its bound.");
    claims.unchecked.push(claim);
    return;
  }
  // A factor is whole, above 1 unless the branching is popular, and 0 only when everyone has an unbeaten option.
  const leastFactor = obstructions.length > 0 ? 2 : result.popular ? reached : 0;
  const leastMargin = isHard ? Math.min(1, obstructions.length) : obstructions.length;
  demand(
    bound === (measure === "margin" ? leastMargin : leastFactor),
    `The certificate does not prove that ${claim}.`,
  );
  demand(
    measure === "margin" || bound !== 1 || hasNoTopBranching(claims),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
}

function checkJudgement(claims: Claims, result: Judgement): void {
  const branching = claims.branching(result.branching);
  claims.weights(branching, result.weights);
  checkMarginAtMost(claims, branching, result.certificate.sets, result.margin);
  demand(
    result.popular === (result.margin === 0) && result.popular === !result.rival,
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
    demand(
      rival.votesFor === supporters.length && rival.votesAgainst === opponents.length,
      "The rival's votes are miscounted.",
    );
    demand(rival.votesFor - rival.votesAgainst === result.margin, "The rival does not win by the margin.");
  }
  checkFactor(claims, branching, result);
  claims.checked.push(
    `the margin is ${result.margin}`,
    `the factor is ${result.factor}`,
    "the weights are right",
  );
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
  const factor = divide(supporters.length, Math.max(1, opponents.length));
  demand(equal(factor, fractionOf(text)), `No rival in the certificate has the factor ${text}.`);
  const costs = [Number(numerator(factor)), 0, -Number(denominator(factor))];
  const costOf = (option: number): number =>
    costs[1 + vote(election, option, branching[election.voter[option]])];
  demand(
    provesCost(claims, certificate.factor.sets, costOf, { least: 0 }),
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
