import { createElection } from "../election/build/create.js";
import { pollsOf, type VotesInput } from "../election/build/votes.js";
import { electorateOf } from "../election/data/electorate.js";
import type { VerifyResult } from "../election/results/checks.js";
import { certifiedResultSchema } from "../election/results/schema.js";
import { InputError } from "../runtime/errors.js";
import { printable } from "../runtime/text.js";
import { checkCount, checkResult, rejected } from "../verify/result.js";
import { isElection, type ElectionInput } from "./input.js";

const RECORD = ["methods", "solver", "solvers", "notes", "equallyGood", "tieSeed"];

export interface VerifyOptions {
  /** For a result of `tally`: the votes that were counted. */
  readonly votes?: VotesInput;
}

/** Checks a result of `solve`, `lottery`, `audit`, `approximate` or `tally` against the election, with no solver and no search. */
export function verify(input: ElectionInput, result: unknown, options?: VerifyOptions): VerifyResult {
  const election = isElection(input) ? input : createElection(input);
  const parsed = certifiedResultSchema.safeParse(result);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const fault = printable(`${path.join(".") || "the whole"}: ${message}`);
    return rejected(
      `This is no version 1 or 2 result of solve, lottery, audit, approximate or tally (${fault}).`,
    );
  }
  const { data } = parsed;
  if (data.kind === "tally" && !options?.votes)
    throw new InputError("A tally is checked against the votes. Give them with --votes.");
  const verdict =
    data.kind === "tally"
      ? checkCount(
          pollsOf(election, options?.votes ?? [], {
            keepLast: data.keepLast,
            caseSensitive: data.caseSensitive,
          }).polls,
          data,
        )
      : checkResult(electorateOf(election), data);
  const uncheckedFields = Object.keys(result as object).filter(
    (field) => RECORD.includes(field) || !(field in data),
  );
  if (data.kind === "audit" && data.lp) uncheckedFields.push("lp.solver", "lp.lp1Rows", "lp.lp2Columns");
  return verdict.valid ? { ...verdict, uncheckedFields } : verdict;
}
