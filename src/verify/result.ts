import type { Election } from "../election/data/election.js";
import type { CertifiedResult, Verdict } from "../election/results/checks.js";
import { checkAudit } from "./audit.js";
import { Claims, Rejection } from "./claims.js";
import { checkFormulation } from "./formulation.js";
import { checkLottery } from "./lottery.js";
import { problemInWords } from "./problem-in-words.js";
import { checkSolve } from "./solve.js";
import { checkTradeoff } from "./tradeoff.js";
import { checkApproximate } from "./approximate.js";

export const rejected = (reason: string): Verdict => ({
  version: 1,
  kind: "verify",
  valid: false,
  reason,
  answerProved: false,
  checked: [],
  unchecked: [],
});

/** Checks the claims of a result that has the right shape, in the newest form. */
export const checkResult = (election: Election, result: CertifiedResult): Verdict =>
  verdictOf(result.version, () => {
    const claims = new Claims(election);
    claims.about(result);
    if (result.kind === "solve") checkSolve(claims, result);
    else if (result.kind === "lottery") checkLottery(claims, result);
    else if (result.kind === "formulation") checkFormulation(claims, result);
    else if (result.kind === "tradeoff") checkTradeoff(claims, result);
    else if (result.kind === "audit") checkAudit(claims, result);
    else checkApproximate(claims, result);
    const { checked, unchecked } = claims;
    const answerProved = unchecked.length === 0 || !answerNeedsSearch(result);
    const problem = problemInWords(result);
    return { answerProved, ...(problem && { problem }), checked, unchecked };
  });

/**
 * Whether the main claim is among those that no certificate covers. That is the optimum, or that there is no answer.
 * A result that claims neither has its branching for its answer, if it has one.
 */
function answerNeedsSearch(result: CertifiedResult): boolean {
  const {
    status,
    proof,
    branching,
  }: { kind: string; status?: string; proof?: unknown; branching?: unknown } = result;
  if (result.kind === "lottery") return result.expectedValue === null;
  if (result.kind === "tradeoff") return true;
  if (status === "limit" || status === "bounded") return !branching;
  return proof === "search";
}

/** Runs a check, which ends at the first false claim. */
export function verdictOf<Findings extends Pick<Verdict, "checked" | "unchecked" | "answerProved">>(
  version: Verdict["version"],
  check: () => Findings,
): Verdict | (Verdict & Findings) {
  try {
    const findings = check();
    return { version, kind: "verify", valid: true, reason: null, ...findings };
  } catch (error) {
    if (error instanceof Rejection) return rejected(error.message);
    throw error;
  }
}
