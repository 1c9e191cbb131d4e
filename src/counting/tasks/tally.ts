import type { VotesInput } from "../build/votes.js";
import type { QuestionResult, TallyResult } from "../results/count.js";
import type { Meeting } from "../io/meeting/open.js";
import { Count, type RuleOptions, type TallyOptions } from "./count.js";
import { asFullElection, type ElectionInput } from "../../tasks/input.js";
import { isMeeting } from "./input.js";

/**
 * Counts a meeting by its own settings.
 *
 * @example
 * const { questions } = await tally(await readMeeting("examples/cooperative/meeting.json"));
 * console.log(questions[1].question, questions[1].winners); // Next chair [ 'Amara' ]
 */
export function tally(meeting: Meeting, options?: Omit<RuleOptions, "tieSeed">): Promise<TallyResult>;
/**
 * The totals and the winners of each question. Those who voted on a question are present for it.
 *
 * @example
 * const election = { delegations: [{ voter: "Ada", delegate: "Ben", rank: 1 }] };
 * const { questions } = await tally(election, [{ voter: "Ben", vote: "Yes" }]);
 * console.log(questions[0].winners, questions[0].totals[0].weight); // [ 'Yes' ] 2
 */
export function tally(input: ElectionInput, votes: VotesInput, options?: TallyOptions): Promise<TallyResult>;
export async function tally(
  input: ElectionInput | Meeting,
  second?: VotesInput | RuleOptions,
  options: TallyOptions = {},
): Promise<TallyResult> {
  const count = isMeeting(input)
    ? new Count(input.election, input.votes, { ...(second as RuleOptions), ...input.settings })
    : new Count(await asFullElection(input), second as VotesInput, options);
  const questions: QuestionResult[] = [];
  for await (const question of count.questions()) questions.push(question);
  return count.result(questions);
}
