import type { VotesInput } from "../election/build/votes.js";
import type { QuestionResult, TallyResult } from "../election/results/count.js";
import type { Meeting } from "../io/meeting/open.js";
import { Count, type RuleOptions, type TallyOptions } from "./count.js";
import { asWhole, isMeeting, type ElectionInput } from "./input.js";

/** Counts a meeting by its own settings. */
export function tally(meeting: Meeting, options?: Omit<RuleOptions, "tieSeed">): Promise<TallyResult>;
/** The totals and the winners of each question. Those who voted on a question are present for it. */
export function tally(input: ElectionInput, votes: VotesInput, options?: TallyOptions): Promise<TallyResult>;
export async function tally(
  input: ElectionInput | Meeting,
  second?: VotesInput | RuleOptions,
  options: TallyOptions = {},
): Promise<TallyResult> {
  const count = isMeeting(input)
    ? new Count(input.election, input.votes, { ...(second as RuleOptions), ...input.settings })
    : new Count(await asWhole(input), second as VotesInput, options);
  const questions: QuestionResult[] = [];
  for await (const question of count.questions()) questions.push(question);
  return count.result(questions);
}
