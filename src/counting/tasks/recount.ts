import type { TallyResult } from "../results/count.js";
import type { Meeting } from "../io/meeting/open.js";
import { InputError } from "../../runtime/errors.js";
import { type ElectionInput } from "../../tasks/input.js";
import { verifyAgainst, type VerifyOptions } from "./verify.js";
import { isMeeting } from "./input.js";
import type { VerifyResult } from "../results/verdict.js";

/**
 * As `verify`, and where the tie seed decides a winner, counts again with that seed. No certificate can show that the
 * seed chose, and not the counter. A recount does, though it needs the package's methods and may need a solver.
 *
 * @example
 * const spring = await readMeeting("examples/cooperative/meeting.json");
 * const { valid } = await verifyByRecount(spring, await tally(spring));
 * console.log(valid); // true
 */
export async function verifyByRecount(
  input: ElectionInput | Meeting,
  result: unknown,
  options: VerifyOptions = {},
): Promise<VerifyResult> {
  const verdict = verifyAgainst(input, result, options);
  if (!verdict.questions?.some(({ restsOnTieSeed }) => restsOnTieSeed)) return verdict;
  // The result has passed its check, so its settings are the agreed ones, or else are listed as assumed.
  const { rule, tieSeed, keepLast, caseSensitive, questions } = result as TallyResult;
  const draw = questions.find(({ seed }) => seed !== undefined)?.seed;
  const { tally } = await import("./tally.js");
  const counting = isMeeting(input)
    ? tally(input)
    : tally(input, options.votes ?? [], { rule, tieSeed, keepLast, caseSensitive, draw });
  // A count of today stops at doubts that an earlier one did not have. The verdict lists them.
  const recount = await counting.catch((error: unknown) =>
    error instanceof InputError ? null : Promise.reject(error),
  );
  return recount ? { ...verifyAgainst(input, result, options, recount.questions), recounted: true } : verdict;
}
