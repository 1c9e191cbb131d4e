import type { Election } from "../../election/data/election.js";
import { statesVersion5 } from "../../election/data/expressions/version.js";
import type { CertifiedResult, Verdict } from "../../election/results/checks.js";
import { versioned } from "../../election/results/versions.js";
import { InternalError } from "../../runtime/errors.js";
import { checkResult } from "../../verify/result.js";

export function withheldUnless({ valid, reason }: Verdict): void {
  if (!valid) throw new InternalError(`A result failed its own check, and was withheld. ${reason}`);
}

/** No result leaves the package before it has passed the same check that a sceptic would run. It gets its version here. */
export function checked<Result extends CertifiedResult>(election: Election, result: Result): Result {
  const whole = versioned<Result>(statesVersion5(election, result) ? { ...result, version: 5 } : result);
  withheldUnless(checkResult(election, whole));
  return whole;
}
