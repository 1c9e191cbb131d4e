import { createElection } from "../election/build/create.js";
import { pollsOf, type VotesInput } from "../election/build/votes.js";
import { electorateOf } from "../election/data/electorate.js";
import type { VerifyResult } from "../election/results/checks.js";
import { certifiedResultSchema } from "../election/results/schema.js";
import { RECOUNTS } from "../methods/proofs/recounts.js";
import { InputError } from "../runtime/errors.js";
import { printable } from "../runtime/text.js";
import { checkCount, checkResult, rejected } from "../verify/result.js";
import { termsOf, type AgreedSettings, type CheckableResult } from "../verify/terms.js";
import { isElection, type ElectionInput } from "./input.js";

const RECORD = ["methods", "solver", "solvers", "notes", "equallyGood"];

export interface VerifyOptions extends AgreedSettings {
  /** For a result of `tally`: the votes that were counted. */
  readonly votes?: VotesInput;
  /** For a draw: the result without a draw that was published before the seed was known. */
  readonly published?: unknown;
  /** A result with an unchecked claim is not valid. */
  readonly strict?: boolean;
}

/** Checks a result of `solve`, `lottery`, `audit`, `approximate` or `tally` against the election, with no solver and no search. */
export function verify(input: ElectionInput, result: unknown, options: VerifyOptions = {}): VerifyResult {
  const election = isElection(input) ? input : createElection(input);
  return verifyWith(result, options, (data) => {
    if (data.kind !== "tally") return checkResult(electorateOf(election), data);
    if (!options.votes) throw new InputError("A tally is checked against the votes. Give them with --votes.");
    return checkCount(pollsOf(election, options.votes, data).polls, data, RECOUNTS);
  });
}

/** All that goes round the check of a result's claims: its shape, what was agreed, and what nothing checks. */
function verifyWith(
  result: unknown,
  options: VerifyOptions,
  check: (data: CheckableResult) => VerifyResult,
): VerifyResult {
  const parsed = certifiedResultSchema.safeParse(result);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const fault = printable(`${path.join(".") || "the whole"}: ${message}`);
    return rejected(
      `This is no version 1, 2 or 3 result of solve, lottery, audit, approximate or tally (${fault}).`,
    );
  }
  const { data } = parsed;
  const published =
    options.published === undefined ? undefined : certifiedResultSchema.safeParse(options.published).data;
  if (options.published !== undefined && !published)
    throw new InputError(
      "The published file is no result of lottery or tally. Give the one that was saved without --draw.",
    );
  const terms = termsOf(data, options, published);
  if ("breach" in terms) return rejected(terms.breach);
  const verdict = check(data);
  if (!verdict.valid) return verdict;
  const unchecked = [...verdict.unchecked, ...terms.unchecked];
  const uncheckedFields = [
    ...Object.keys(data).filter(
      (field) => RECORD.includes(field) || (field === "tieSeed" && data.kind !== "tally"),
    ),
    ...(data.kind === "audit" && data.lp ? ["lp.solver", "lp.lp1Rows", "lp.lp2Columns"] : []),
    ...unknownFields(result, data),
  ];
  const fails = options.strict && unchecked.length > 0;
  return {
    ...verdict,
    ...(fails && { valid: false, reason: `Not every claim is proved. Unchecked: ${unchecked[0]}.` }),
    checked: [...verdict.checked, ...terms.checked],
    unchecked,
    assumed: terms.assumed,
    uncheckedFields,
  };
}

/** The paths that the schema dropped, at any depth. The items of a list share one path. */
function unknownFields(given: unknown, known: unknown, path = "", found = new Set<string>()): Set<string> {
  if (typeof given !== "object" || given === null) return found;
  if (Array.isArray(given)) {
    const own = `${path}[]`;
    given.forEach((item, at) => unknownFields(item, (known as unknown[])[at], own, found));
    return found;
  }
  for (const key in given) {
    const item = (given as Record<string, unknown>)[key];
    if (!Object.hasOwn(known as object, key)) found.add(path ? `${path}.${key}` : key);
    else if (typeof item === "object")
      unknownFields(item, (known as Record<string, unknown>)[key], path ? `${path}.${key}` : key, found);
  }
  return found;
}
