// The one place where the two checkers meet: a result's kind says which of them reads it.
import { createElection } from "../../election/build/create.js";
import type { Election } from "../../election/data/election.js";
import { certifiedResultSchema } from "../../election/results/schema.js";
import { InputError } from "../../runtime/errors.js";
import { isElection, type ElectionInput } from "../../tasks/input.js";
import { drawsIn, toolkitChecker, type CheckOptions } from "../../tasks/verify.js";
import { checkSaved } from "../../verify/saved.js";
import { termsOf, type Draw } from "../../verify/terms.js";
import type { VotesInput } from "../build/votes.js";
import type { Meeting } from "../io/meeting/open.js";
import type { QuestionResult } from "../results/count.js";
import { tallySchema } from "../results/schema.js";
import type { VerifyResult } from "../results/verdict.js";
import { ruleSetting, type AgreedSettings } from "../verify/terms.js";
import { countChecker } from "./count-checker.js";
import { isMeeting } from "./input.js";

/** What was agreed beforehand, and how strictly to check. */
export interface VerifyOptions extends CheckOptions, AgreedSettings {
  /** For a result of `tally`: the votes that were counted. */
  readonly votes?: VotesInput;
}

/**
 * Checks a count, strictly, against the meeting's own settings. Where a tie seed decides a winner, only
 * `verifyByRecount` can prove it.
 *
 * @example
 * const spring = await readMeeting("examples/cooperative/meeting.json");
 * console.log(verify(spring, await tally(spring)).valid); // true
 */
export function verify(
  meeting: Meeting,
  result: unknown,
  options?: Pick<VerifyOptions, "published">,
): VerifyResult;
/**
 * Checks a result that has a certificate against the election, with no solver and no search.
 *
 * @example
 * const election = await readElection("examples/committee.csv");
 * const result = await solve(election);
 * const forged = { ...result, value: 10, exactValue: "10" };
 * console.log(verify(election, result).valid, verify(election, forged).valid); // true false
 */
export function verify(input: ElectionInput, result: unknown, options?: VerifyOptions): VerifyResult;
export function verify(
  input: ElectionInput | Meeting,
  result: unknown,
  options?: VerifyOptions,
): VerifyResult {
  return verifyAgainst(input, result, options);
}

/** `recount` is the checker's own count, which alone can show that a tie seed chose. */
export function verifyAgainst(
  input: ElectionInput | Meeting,
  result: unknown,
  given?: VerifyOptions,
  recount?: readonly QuestionResult[],
): VerifyResult {
  const ballots = isMeeting(input) ? input.election : input;
  const election: Election = isElection(ballots) ? ballots : createElection(ballots);
  const options: VerifyOptions = isMeeting(input)
    ? { published: given?.published, ...input.settings, votes: input.votes, strict: true }
    : { ...given };
  const published = options.published === undefined ? undefined : publishedDraws(options.published);
  if (isCount(result))
    return checkSaved(countChecker(election, options, published, recount), election, result, options.strict);

  const toolkit = toolkitChecker(election, options, published);
  const terms: typeof toolkit.terms = (own) => {
    if (isMeeting(input))
      return { breach: `This is a result of ${own.kind}, and no count of a meeting.`, mends: [] };
    return options.rule === undefined ? toolkit.terms(own) : termsOf([ruleSetting(undefined, options)], []);
  };
  return checkSaved({ ...toolkit, terms }, election, result, options.strict);
}

const isCount = (result: unknown): boolean => (result as { kind?: unknown } | null)?.kind === "tally";

function publishedDraws(published: unknown): readonly Draw[] {
  const count = tallySchema.safeParse(published).data;
  if (count) return count.questions;
  const other = certifiedResultSchema.safeParse(published).data;
  if (other) return drawsIn(other);
  throw new InputError(
    "The published file is no result of lottery or tally. Give the one that was saved without a draw.",
    { code: "bad-result", option: "published" },
  );
}
