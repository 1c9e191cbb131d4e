import { createElection } from "../build/create.js";
import { electorateOf } from "../election/electorate.js";
import type { VerifyResult } from "../results/checks.js";
import { certifiedResultSchema } from "../results/schema.js";
import { printable } from "../runtime/text.js";
import { checkResult, rejected } from "../verify/result.js";
import { isElection, type ElectionInput } from "./input.js";

const RECORD = ["methods", "solver", "solvers", "notes", "equallyGood", "tieSeed"];

/** Checks a result of `solve`, `lottery`, `audit` or `approximate` against the election, with no solver and no search. */
export function verify(input: ElectionInput, result: unknown): VerifyResult {
  const election = electorateOf(isElection(input) ? input : createElection(input));
  const parsed = certifiedResultSchema.safeParse(result);
  if (parsed.success) {
    const verdict = checkResult(election, parsed.data);
    const uncheckedFields = Object.keys(result as object).filter(
      (field) => RECORD.includes(field) || !(field in parsed.data),
    );
    if (parsed.data.kind === "audit" && parsed.data.lp)
      uncheckedFields.push("lp.solver", "lp.lp1Rows", "lp.lp2Columns");
    return verdict.valid ? { ...verdict, uncheckedFields } : verdict;
  }
  const [{ path, message }] = parsed.error.issues;
  const fault = printable(`${path.join(".") || "the whole"}: ${message}`);
  return rejected(`This is no version 1 or 2 result of solve, lottery, audit or approximate (${fault}).`);
}
