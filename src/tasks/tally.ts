import { pollsOf, type VoteOptions, type VotesInput } from "../election/build/votes.js";
import type { QuestionResult, RuleName, TallyResult } from "../election/results/count.js";
import { SOLVERS, type SolverName } from "../math/lp/solver.js";
import { withheldUnless } from "../methods/proofs/checked.js";
import { countOf } from "../methods/proofs/count.js";
import { RECOUNTS } from "../methods/proofs/recounts.js";
import { allocate } from "../methods/rules/allocate.js";
import { Settings } from "../methods/search/settings.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InputError, oneOf } from "../runtime/errors.js";
import { checkCount } from "../verify/result.js";
import { asWhole, type ElectionInput } from "./input.js";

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

/** The totals and the winners of each question. Those who voted on a question are present for it. */
export async function tally(
  input: ElectionInput,
  votes: VotesInput,
  options: TallyOptions = {},
): Promise<TallyResult> {
  const settings = settingsFor(options);
  const { rule = "popular", keepLast, caseSensitive } = options;
  const [tieSeed, seed] = [
    String(options.tieSeed ?? ""),
    options.draw === undefined ? undefined : String(options.draw),
  ];
  if (seed !== undefined && rule !== "popular")
    throw new InputError("Only the rule popular has a lottery to draw from. Leave out --draw.");
  const { polls, notes } = pollsOf(await asWhole(input), votes, { ...options, tieSeed });
  const version = rule === "even" ? 3 : 2;
  const questions: QuestionResult[] = [];
  for (const poll of polls) {
    await settings.control.pause({ stage: "Questions", done: questions.length, total: polls.length });
    const electorate = poll.electorate();
    const allocation = await allocate(rule, electorate, settings);
    const counted = countOf(electorate, poll, allocation, seed);
    // The same code again would confirm nothing.
    const recounts = { ...RECOUNTS, mixedBorda: () => allocation };
    withheldUnless(
      checkCount(
        [{ ...poll, electorate: () => electorate }],
        { version, rule, questions: [counted] },
        recounts,
      ),
    );
    questions.push(counted);
  }
  return {
    version,
    kind: "tally",
    rule,
    tieSeed,
    ...(keepLast && { keepLast }),
    ...(caseSensitive && { caseSensitive }),
    questions,
    notes,
  };
}
