import { DIRECT } from "../election/data/election.js";
import { Links } from "../election/data/links.js";
import type { ApproximateOutcome } from "../election/results/audit.js";
import { GUARANTEE_WITHIN, guaranteeFor, needsSearchForLeast } from "../election/results/guarantees.js";
import { formatDecimal, fromNumber, parseFraction } from "../math/exact/notation.js";
import { divide, equal, less, max, type Rational } from "../math/exact/rational.js";
import { checkNoBranching, checkWithin } from "./approximate-within.js";
import { checkJudgement } from "./audit.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { checkLeastValue } from "./least-value.js";
import { checkRefutation } from "./solve.js";
import { checkNonePopular, standardOf } from "./standards.js";

export function checkApproximate(claims: Claims, result: ApproximateOutcome): void {
  if (result.status === "infeasible") return checkNoBranching(claims, result);
  const { measure, obstructions, conditions } = result;
  const { election } = claims;
  const margin = checkJudgement(claims, result);
  const shownWithin = checkWithin(claims, result, margin);
  checkLeastValue(claims, result, margin);
  if (obstructions.length > 0) checkNonePopular(claims, obstructions, result.certificate);
  const isRefuted = result.certificate.lottery !== undefined;
  if (isRefuted) checkRefutation(claims, result.certificate);
  demand(
    result.guarantee ===
      (conditions ? GUARANTEE_WITHIN : guaranteeFor(election, measure, obstructions.length)),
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

  const claim = `no branching${conditions ? " that meets the conditions" : ""} has a ${measure} below ${formatDecimal(given)}`;
  const isHard = needsSearchForLeast(election, measure);
  if (result.proof === "search") {
    demand(
      !result.popular &&
        (conditions || (isHard && (!standardOf(election).hasObstructions || obstructions.length > 0))),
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
    least !== null &&
      equal(bound, max(least, shownWithin)) &&
      (isHard || measure === "margin" || bound !== 1 || hasNoTopBranching(claims)),
    `The certificate does not prove that ${claim}.`,
  );
  claims.checked.push(claim);
}

function hasNoTopBranching({ election }: Claims): boolean {
  const { first, delegate, level, voterCount } = election;
  const direct = Array.from({ length: voterCount }, (_, voter) => voter).filter(
    (voter) => delegate[first[voter]] === DIRECT,
  );
  return new Links(election, (option) => level[option] === 1).leadingTo(direct, () => true).size < voterCount;
}
