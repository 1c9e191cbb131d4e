import { createElection } from "../election/build/create.js";
import { pollsOf } from "../counting/build/polls.js";
import type { VotesInput, VoteTable } from "../counting/build/votes.js";
import type { Election } from "../election/data/election.js";
import { electorateOf } from "../election/data/electorate.js";
import type { VerifyResult } from "../election/results/checks.js";
import type { QuestionResult, TallyResult } from "../counting/results/count.js";
import { certifiedResultSchema } from "../election/results/schema.js";
import { newestIn, type Novelty } from "../election/results/versions.js";
import type { Meeting } from "../counting/io/meeting/open.js";
import { RECOUNTS } from "../counting/methods/recounts.js";
import { InputError } from "../runtime/errors.js";
import type { Mend } from "../runtime/mends.js";
import { withNumbersLimited } from "../verify/numbers.js";
import { printable, quote } from "../runtime/text.js";
import { checkCount, checkResult, rejected } from "../verify/result.js";
import { termsOf, type AgreedSettings, type CheckableResult, type KeptTerms } from "../verify/terms.js";
import { isElection, isMeeting, type ElectionInput } from "./input.js";

const RECORD = ["methods", "solver", "solvers", "notes", "equallyGood"];

/** What was agreed beforehand, and how strictly to check. */
export interface VerifyOptions extends AgreedSettings {
  /** For a result of `tally`: the votes that were counted. */
  readonly votes?: VotesInput;
  /** For a draw: the result without a draw that was published before the seed was known. */
  readonly published?: unknown;
  /** A result with an unchecked claim is not valid. */
  readonly strict?: boolean;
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
  const election = isElection(ballots) ? ballots : createElection(ballots);
  const options: VerifyOptions = isMeeting(input)
    ? { published: given?.published, ...input.settings, votes: input.votes, strict: true }
    : { ...given };
  return verifyWith(election, result, options, (data) => {
    if (data.kind === "tally") return verifyCount(election, data, options, recount);
    return isMeeting(input)
      ? rejected(`This is a result of ${data.kind}, and no count of a meeting.`)
      : checkResult(electorateOf(election), data);
  });
}

function verifyCount(
  election: Election,
  result: TallyResult,
  { votes, draw }: VerifyOptions,
  recount?: readonly QuestionResult[],
): VerifyResult {
  if (!votes)
    throw new InputError("A tally is checked against the votes.", {
      code: "missing-option",
      mends: [{ option: "votes" }],
    });
  const { agenda } = votes as VoteTable;
  if (result.chains !== agenda?.chains || result.title !== agenda?.title || (agenda && result.version < 3))
    return rejected(
      agenda
        ? "This is not the count of this meeting: its title, or whether votes pass along chains, differs."
        : "This is the count of a meeting. Check it with the meeting file: popbranch verify MEETING RESULT.",
    );
  const rowsOf = (rows?: TallyResult["uncounted"]): string | undefined =>
    JSON.stringify(rows, ["voter", "line", "reason"]);
  if (rowsOf(result.uncounted) !== rowsOf(agenda?.uncounted))
    return rejected("The result does not list just the votes that the meeting leaves uncounted.");
  if (agenda && draw === undefined && result.questions.some(({ seed }) => seed !== undefined))
    return rejected("The result was made with a draw, but the meeting has none.");
  const { polls, doubts } = pollsOf(election, votes, result);
  const verdict = checkCount(polls, result, RECOUNTS, undefined, recount);
  if (doubts.length === 0) return verdict;
  // A count that was saved before the readers had these doubts may still be true.
  return {
    ...verdict,
    answerProved: false,
    questions: verdict.questions?.map(({ question, outcome, winners, decided }) => ({
      question,
      outcome,
      winners,
      decided,
      proved: false,
    })),
    unchecked: verdict.valid
      ? [
          ...verdict.unchecked,
          ...doubts.map((doubt) => `the files mean what the count took them to. ${doubt.problem}`),
        ]
      : [],
  };
}

/** All that goes round the check of a result's claims: its shape, what was agreed, and what nothing checks. */
function verifyWith(
  election: Election,
  result: unknown,
  options: VerifyOptions,
  check: (data: CheckableResult) => VerifyResult,
): VerifyResult {
  const parsed = certifiedResultSchema.safeParse(result);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const fault = printable(`${path.join(".") || "the whole"}: ${message}`);
    return rejected(
      `This is no version 1 to 4 result of solve, lottery, tradeoff, audit, approximate or tally (${fault}).`,
    );
  }
  const { data } = parsed;
  const published =
    options.published === undefined ? undefined : certifiedResultSchema.safeParse(options.published).data;
  if (options.published !== undefined && !published)
    throw new InputError(
      "The published file is no result of lottery or tally. Give the one that was saved without a draw.",
      { code: "bad-result", option: "published" },
    );
  const newest = newestIn(data);
  if (newest && newest.version > data.version) return rejected(anachronism(data.version, newest));
  return withNumbersLimited(election, data, () => {
    const terms = termsOf(data, options, published);
    return "breach" in terms
      ? { ...rejected(terms.breach), ...mendsField(terms.mends) }
      : verdictOn(result, data, terms, options, check);
  });
}

const mendsField = (mends: readonly Mend[]): Pick<VerifyResult, "mends"> =>
  mends.length > 0 ? { mends } : {};

function anachronism(claimed: number, { version, field, value }: Novelty): string {
  const what = value === undefined ? `\`${field}\`` : `${quote(String(value))} as its \`${field}\``;
  return `The result claims version ${claimed}, but has ${what}, which came with version ${version}.`;
}

function verdictOn(
  result: unknown,
  data: CheckableResult,
  terms: KeptTerms,
  options: VerifyOptions,
  check: (data: CheckableResult) => VerifyResult,
): VerifyResult {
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
    ...mendsField(terms.mends),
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
