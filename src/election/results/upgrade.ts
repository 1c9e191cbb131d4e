// A saved result is brought up to the newest form here, once it has met the rules of the version that it claims. So the
// checkers know one form, and never ask for a version. The `version` stays as it was saved.
import { parseFraction, toNumber } from "../../math/exact/notation.js";
import type { CertifiedResult } from "./checks.js";
import type { LotteryAnswer } from "./lottery.js";

export function upgraded<Result extends CertifiedResult>(saved: Result): Result;
export function upgraded(saved: CertifiedResult): CertifiedResult {
  // In version 2 the number alone said that the election has stakes or presence. Now this list says so.
  const result = saved.version === 2 ? { unrepresented: [], ...saved } : saved;
  if (result.kind === "lottery" && result.version < 5) return withOptimum(result);
  if (result.kind === "tradeoff" && result.certificate.refutation)
    return {
      ...result,
      certificate: { ...result.certificate, refutation: upgraded(result.certificate.refutation) },
    };
  return result;
}

/** Before version 5 a lottery had only `expectedValue`, and a `status` only under conditions or a second objective. */
function withOptimum(result: LotteryAnswer): LotteryAnswer {
  const exactValue = result.expectedValue;
  const value = parseFraction(exactValue ?? "");
  return {
    ...result,
    status: result.status ?? "popular",
    value: value === null ? null : toNumber(value),
    exactValue,
  };
}
