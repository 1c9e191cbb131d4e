import type { Election } from "../election/election.js";
import type { CertifiedResult, VerifyResult } from "../results/checks.js";
import { checkApproximate, checkAudit } from "./audit.js";
import { Claims, Rejection } from "./claims.js";
import { checkLottery } from "./lottery.js";
import { checkSolve } from "./solve.js";

export const rejected = (reason: string): VerifyResult => ({
  version: 1,
  kind: "verify",
  valid: false,
  reason,
  checked: [],
  unchecked: [],
});

/** Checks the claims of a result that is known to have the right shape. */
export function checkResult(election: Election, result: CertifiedResult): VerifyResult {
  const claims = new Claims(election);
  try {
    claims.about(result);
    if (result.kind === "solve") checkSolve(claims, result);
    else if (result.kind === "lottery") checkLottery(claims, result);
    else if (result.kind === "audit") checkAudit(claims, result);
    else checkApproximate(claims, result);
  } catch (error) {
    if (error instanceof Rejection) return rejected(error.message);
    throw error;
  }
  return {
    version: election.version,
    kind: "verify",
    valid: true,
    reason: null,
    checked: claims.checked,
    unchecked: claims.unchecked,
  };
}
