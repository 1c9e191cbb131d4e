import type { Election } from "../../election/data/election.js";
import { InputError } from "../../runtime/errors.js";
import { rejected } from "../../verify/result.js";
import type { Checker } from "../../verify/saved.js";
import type { Draw } from "../../verify/terms.js";
import { pollsOf } from "../build/polls.js";
import type { VotesInput, VoteTable } from "../build/votes.js";
import { RECOUNTS } from "../methods/recounts.js";
import type { QuestionResult, TallyResult } from "../results/count.js";
import { tallySchema } from "../results/schema.js";
import type { VerifyResult } from "../results/verdict.js";
import { COUNT_HISTORY } from "../results/versions.js";
import { checkCount, type CurrentCount } from "../verify/result.js";
import { termsOfCount, type AgreedSettings } from "../verify/terms.js";

type Agreed = AgreedSettings & { readonly votes?: VotesInput };

/** The checker of the results of `tally`. */
export const countChecker = (
  election: Election,
  agreed: Agreed,
  published?: readonly Draw[],
  recount?: readonly QuestionResult[],
): Checker<CurrentCount> => ({
  schema: tallySchema,
  history: COUNT_HISTORY,
  upgraded: (saved) => ({ ...saved, predatesProcedures: saved.version === 2 }),
  terms: (result) => termsOfCount(result, agreed, published),
  check: (result) => verifyCount(election, result, agreed, recount),
  records: () => ["notes"],
});

function verifyCount(
  election: Election,
  result: CurrentCount,
  { votes, draw }: Agreed,
  recount?: readonly QuestionResult[],
): VerifyResult {
  if (!votes)
    throw new InputError("A tally is checked against the votes.", {
      code: "missing-option",
      mends: [{ option: "votes" }],
    });
  const { agenda } = votes as VoteTable;
  if (
    result.chains !== agenda?.chains ||
    result.title !== agenda?.title ||
    (agenda && result.predatesProcedures)
  )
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
