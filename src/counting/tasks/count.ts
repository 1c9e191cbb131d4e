import { pollsOf, type Polls } from "../build/polls.js";
import { refuseDoubts, type VoteOptions, type VotesInput, type VoteTable } from "../build/votes.js";
import { type Election } from "../../election/data/election.js";
import type { Poll } from "../data/poll.js";
import { RULES, type QuestionResult, type RuleName, type TallyHead } from "../results/count.js";
import { SOLVERS, type SolverName } from "../../math/lp/solver.js";
import { needsVersion3 } from "../../methods/proofs/trees.js";
import { withheldUnless } from "../../methods/proofs/checked.js";
import { counterOf } from "../methods/proofs.js";
import { RECOUNTS } from "../methods/recounts.js";
import { allocate } from "../methods/rules/allocate.js";
import { Settings } from "../../methods/search/settings.js";
import { Control, type RunOptions } from "../../runtime/control.js";
import { InputError, oneOf } from "../../runtime/errors.js";
import type { SharedEvidence } from "../verify/derived.js";
import { refuseDecidingStrangers } from "./deciding-strangers.js";
import { asCounted } from "../data/countable.js";
import { checkCount } from "../verify/result.js";

export interface RuleOptions extends RunOptions {
  /** Chooses among tied options and equally good answers. It is the empty text by default, so the order of rows never matters. */
  readonly tieSeed?: string;
  /** The LP solver, for the rules `popular` and `even`. */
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

/** So many solutions are kept for later questions at which the same people are present. */
const MOST_KEPT = 3;
/** Below so many options in all its questions together, a thread takes longer to start than it saves. */
const LEAST_SHARE = 300_000;

/** A count that gives its questions one at a time, each checked. */
export class Count {
  readonly polls: Polls;
  private readonly election: Election;
  private head: Omit<TallyHead, "notes">;
  private readonly settings: Settings;
  private readonly seed: string | undefined;
  /** For each question, the first at which the same people are present. */
  private readonly assemblies: number[];

  constructor(
    election: Election,
    private readonly votes: VotesInput,
    private readonly options: TallyOptions,
  ) {
    this.settings = settingsFor(options);
    const { keepLast, caseSensitive } = options;
    const [rule, { tieSeed }] = [oneOf("rule", options.rule ?? "popular", RULES), this.settings];
    this.seed = options.draw === undefined ? undefined : String(options.draw);
    if (this.seed !== undefined && rule !== "popular")
      throw new InputError("Only the rule popular has a lottery to draw from.", {
        code: "conflicting-options",
        mends: [{ option: "draw", value: null }],
      });
    this.election = asCounted(election);
    this.polls = pollsOf(this.election, votes, { ...options, tieSeed });
    const { polls, doubts } = this.polls;
    const { agenda } = votes as VoteTable;
    refuseDoubts(doubts);
    const keys = polls.map((poll) => (polls.length > 1 ? poll.assembly() : ""));
    this.assemblies = keys.map((key) => keys.indexOf(key));
    const version = rule === "even" || polls.some(({ procedure }) => procedure) ? 3 : 2;
    this.head = {
      version: agenda?.uncounted ? 4 : version,
      kind: "tally",
      rule,
      tieSeed,
      ...(agenda?.title !== undefined && { title: agenda.title }),
      ...(agenda && { chains: agenda.chains }),
      ...(keepLast && { keepLast }),
      ...(caseSensitive && { caseSensitive }),
      ...(agenda?.uncounted && { uncounted: agenda.uncounted }),
    };
  }

  /** Its version is known only once all questions have been counted. */
  result<Questions>(questions: Questions): TallyHead & { readonly questions: Questions } {
    return { ...this.head, questions, notes: this.polls.notes };
  }

  /** In order, whichever threads count them. */
  async *questions(): AsyncGenerator<QuestionResult> {
    const { control } = this.settings;
    const distinct = [...new Set(this.assemblies)];
    const shares = Math.floor((distinct.length * this.election.voter.length) / LEAST_SHARE);
    // The delegations of topics are read when they are needed, which only this thread can do.
    const count =
      threads.start && !this.election.topics
        ? Math.max(1, Math.min(control.threads, distinct.length, shares))
        : 1;
    const owners = this.assemblies.map((assembly) => distinct.indexOf(assembly) % count);
    const placesOf = (owner: number): number[] => owners.flatMap((own, at) => (own === owner ? [at] : []));
    const helpers = Array.from({ length: count - 1 }, (_, at) =>
      threads.start?.(this.jobFor(placesOf(at + 1))),
    );
    const own = this.questionsAt(placesOf(0));
    try {
      for (const [at, owner] of owners.entries()) {
        await control.pause({ stage: "Questions", done: at, total: owners.length });
        const question: QuestionResult =
          (await helpers[owner - 1]?.next()) ??
          (await (owner === 0 ? own : this.questionsAt([at])).next()).value;
        if (this.head.version < 3 && needsVersion3(question.certificate))
          this.head = { ...this.head, version: 3 };
        yield question;
      }
    } finally {
      for (const helper of helpers) helper?.stop();
    }
  }

  async *questionsAt(places: readonly number[]): AsyncGenerator<QuestionResult> {
    const kept = new Map<number, (poll: Poll) => QuestionResult>();
    for (const [next, at] of places.entries()) {
      const [poll, assembly] = [this.polls.polls[at], this.assemblies[at]];
      const count = kept.get(assembly) ?? (await this.solveAssembly(poll));
      if (!places.slice(next + 1).some((later) => this.assemblies[later] === assembly)) kept.delete(assembly);
      else if (kept.size < MOST_KEPT) kept.set(assembly, count);
      yield count(poll);
    }
  }

  /** Sends the votes to those present at a poll, once. Gives the checked count of any poll at which the same are present. */
  private async solveAssembly(first: Poll): Promise<(poll: Poll) => QuestionResult> {
    const electorate = first.electorate();
    const allocation = await allocate(this.head.rule, electorate, this.settings);
    const count = counterOf(electorate, allocation, this.seed);
    const shared: SharedEvidence = {};
    // The same code again would confirm nothing.
    const recounts = { ...RECOUNTS, mixedBorda: () => allocation };
    return (poll) => {
      refuseDecidingStrangers(electorate, poll, allocation.weights);
      const counted = count(poll);
      const polls = [{ ...poll, electorate: () => electorate }];
      withheldUnless(checkCount(polls, { ...this.head, questions: [counted] }, recounts, shared));
      return counted;
    };
  }

  private jobFor(places: readonly number[]): HelperJob {
    const { rule, tieSeed, draw, solver, keepLast, caseSensitive } = this.options;
    const { secondsLeft: timeLimit } = this.settings.control;
    const election = { ...this.election, voterNamed: undefined };
    return {
      election,
      votes: this.votes,
      options: { rule, tieSeed, draw, solver, keepLast, caseSensitive, timeLimit },
      places,
    };
  }
}

/** What another thread needs to count some of the questions by itself. */
export interface HelperJob {
  readonly election: Omit<Election, "voterNamed">;
  readonly votes: VotesInput;
  readonly options: TallyOptions;
  readonly places: readonly number[];
}

/** Another thread at work. `next` gives its questions in turn, and null once it has failed. */
export interface Helper {
  next(): Promise<QuestionResult | null>;
  stop(): void;
}

/** Only Node has threads to lend, and sets this. */
export const threads: { start?: (job: HelperJob) => Helper } = {};
