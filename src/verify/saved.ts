// All that goes round the check of a saved result's claims: its shape and version, what was agreed, and what nothing checks.
import type { ZodType } from "zod";
import type { Election } from "../election/data/election.js";
import type { Verdict } from "../election/results/checks.js";
import type { Tagged } from "../election/results/common.js";
import { newestIn, type History, type Novelty } from "../election/results/versions.js";
import type { Mend } from "../runtime/mends.js";
import { printable, quote } from "../runtime/text.js";
import { withNumbersLimited } from "./numbers.js";
import { rejected } from "./result.js";
import type { KeptTerms, Terms } from "./terms.js";

/** How some kinds of result are read and checked. */
export interface Checker<Result extends Tagged<string>> {
  /** Their shape, in any version. */
  readonly schema: ZodType<Result>;
  /** What each version brought; by default, to the toolkit's results. */
  readonly history?: History;
  /** Brings a result that has met its own version's rules up to the newest form, which is all that `check` knows. */
  upgraded(saved: Result): Result;
  terms(result: Result): Terms;
  check(result: Result): Verdict;
  /** The fields that only say how the result was found. */
  records(saved: Result): string[];
}

/** The verdict on a result that nobody vouches for. Under `strict`, one with an unchecked claim is not valid. */
export function checkSaved<Result extends Tagged<string>>(
  checker: Checker<Result>,
  election: Election,
  given: unknown,
  strict = false,
): Verdict {
  const parsed = checker.schema.safeParse(given);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const fault = printable(`${path.join(".") || "the whole"}: ${message}`);
    return rejected(`This is no version 1 to 5 result with a certificate (${fault}).`);
  }
  const saved = parsed.data;
  const newest = newestIn(saved, checker.history);
  if (newest && newest.version > saved.version) return rejected(anachronism(saved.version, newest));
  return withNumbersLimited(election, saved, () => {
    const result = checker.upgraded(saved);
    const terms = checker.terms(result);
    if ("breach" in terms) return { ...rejected(terms.breach), ...mendsField(terms.mends) };
    const verdict = checker.check(result);
    if (!verdict.valid) return verdict;
    const uncheckedFields = [...checker.records(saved), ...unknownFields(given, saved)];
    return { ...withTerms(verdict, terms, strict), uncheckedFields, ...mendsField(terms.mends) };
  });
}

const mendsField = (mends: readonly Mend[]): Pick<Verdict, "mends"> => (mends.length > 0 ? { mends } : {});

function anachronism(claimed: number, { version, field, value }: Novelty): string {
  const what = value === undefined ? `\`${field}\`` : `${quote(String(value))} as its \`${field}\``;
  return `The result claims version ${claimed}, but has ${what}, which came with version ${version}.`;
}

function withTerms(verdict: Verdict, terms: KeptTerms, strict: boolean): Verdict {
  const unchecked = [...verdict.unchecked, ...terms.unchecked];
  const fails = strict && unchecked.length > 0;
  return {
    ...verdict,
    ...(fails && { valid: false, reason: `Not every claim is proved. Unchecked: ${unchecked[0]}.` }),
    checked: [...verdict.checked, ...terms.checked],
    unchecked,
    assumed: terms.assumed,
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
