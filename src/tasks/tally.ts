import { pollsOf, type Polls } from "../election/build/polls.js";
import { refuseDoubts, type VoteOptions, type VotesInput, type VoteTable } from "../election/build/votes.js";
import type { Election } from "../election/data/election.js";
import type { Poll } from "../election/data/poll.js";
import { RULES, type QuestionResult, type RuleName, type TallyResult } from "../election/results/count.js";
import type { Meeting } from "../io/meeting/open.js";
import { SOLVERS, type SolverName } from "../math/lp/solver.js";
import { needsVersion3 } from "../methods/proofs/cases.js";
import { withheldUnless } from "../methods/proofs/checked.js";
import { counterOf } from "../methods/proofs/count.js";
import { RECOUNTS } from "../methods/proofs/recounts.js";
import { allocate } from "../methods/rules/allocate.js";
import { Settings } from "../methods/search/settings.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InputError, oneOf } from "../runtime/errors.js";
import { checkCount } from "../verify/result.js";
import { asWhole, isMeeting, type ElectionInput } from "./input.js";

export interface RuleOptions extends RunOptions {
  /** Chooses among tied options and equally good answers. It is the empty text by default, so the order of rows never matters. */
  readonly tieSeed?: string;
  readonly solver?: SolverName;
}

export interface TallyOptions extends RuleOptions, VoteOptions {
  /** By default `popular`. */
  readonly rule?: RuleName;
  /** Where a question needs a lottery, counts the outcome that this seed draws, not what each vote can expect. */
  readonly draw?: string;
}

export const settingsFor = (options: RuleOptions): Settings =>
  new Settings(
    "auto",
    options.solver && oneOf("solver", options.solver, SOLVERS),
    new Control(options),
    String(options.tieSeed ?? ""),
  );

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

/** So many solutions are kept for later questions at which the same people are present. */
const MOST_KEPT = 3;

/** A count that gives its questions one at a time, each checked. */
export class Count {
  readonly polls: Polls;
  private head: Omit<TallyResult, "questions" | "notes">;
  private readonly settings: Settings;
  private readonly seed: string | undefined;

  /** `command` is what to run where the files leave doubts. */
  constructor(election: Election, votes: VotesInput, options: TallyOptions, command?: string) {
    this.settings = settingsFor(options);
    const { keepLast, caseSensitive } = options;
    const [rule, { tieSeed }] = [oneOf("rule", options.rule ?? "popular", RULES), this.settings];
    this.seed = options.draw === undefined ? undefined : String(options.draw);
    if (this.seed !== undefined && rule !== "popular")
      throw new InputError("Only the rule popular has a lottery to draw from. Leave out --draw.");
    this.polls = pollsOf(election, votes, { ...options, tieSeed });
    const { agenda } = votes as VoteTable;
    if (agenda && this.polls.doubts.length > 0) throw new InputError(this.polls.doubts[0]);
    refuseDoubts(this.polls.doubts, command);

    const version = rule === "even" || this.polls.polls.some(({ procedure }) => procedure) ? 3 : 2;
    this.head = {
      version,
      kind: "tally",
      rule,
      tieSeed,
      ...(agenda?.title !== undefined && { title: agenda.title }),
      ...(agenda && { chains: agenda.chains }),
      ...(keepLast && { keepLast }),
      ...(caseSensitive && { caseSensitive }),
    };
  }

  /** Its version is known once all questions have been counted. */
  result(questions: readonly QuestionResult[]): TallyResult {
    return { ...this.head, questions, notes: this.polls.notes };
  }

  async *questions(): AsyncGenerator<QuestionResult> {
    const { polls } = this.polls;
    const assemblies = polls.map((poll) => (polls.length > 1 ? poll.assembly() : ""));
    const kept = new Map<string, (poll: Poll) => QuestionResult>();
    for (const [at, poll] of polls.entries()) {
      await this.settings.control.pause({ stage: "Questions", done: at, total: polls.length });
      const count =
        kept.get(assemblies[at]) ?? (await solveAssembly(poll, this.head, this.settings, this.seed));
      if (!assemblies.includes(assemblies[at], at + 1)) kept.delete(assemblies[at]);
      else if (kept.size < MOST_KEPT) kept.set(assemblies[at], count);
      const question = count(poll);
      if (needsVersion3(question.certificate)) this.head = { ...this.head, version: 3 };
      yield question;
    }
  }
}

/** Sends the votes to those present at a poll, and checks that. Gives the count of any poll at which the same are present. */
async function solveAssembly(
  first: Poll,
  { version, rule }: Pick<TallyResult, "version" | "rule">,
  settings: Settings,
  seed?: string,
): Promise<(poll: Poll) => QuestionResult> {
  const electorate = first.electorate();
  const allocation = await allocate(rule, electorate, settings);
  const count = counterOf(electorate, allocation, seed);
  const counted = count(first);
  // The same code again would confirm nothing.
  const recounts = { ...RECOUNTS, mixedBorda: () => allocation };
  withheldUnless(
    checkCount(
      [{ ...first, electorate: () => electorate }],
      { version, rule, questions: [counted] },
      recounts,
    ),
  );
  return (poll) => (poll === first ? counted : count(poll));
}
