import { pollsOf } from "../build/polls.js";
import { inTieOrder } from "../../election/build/tie-order.js";
import { refuseDoubts, type VoteOptions, type VotesInput } from "../build/votes.js";
import { delegationsOf, type Delegation } from "../../election/data/delegations.js";
import { directOption, type Election } from "../../election/data/election.js";
import { electorateOf, unrepresentedIn } from "../../election/data/electorate.js";
import type { Poll } from "../data/poll.js";
import { withPresence } from "../../election/data/select.js";
import {
  RULES,
  type ComparedRule,
  type CompareResult,
  type RuleName,
  type RuleResult,
} from "../results/count.js";
import type { Meeting } from "../io/meeting/open.js";
import { decide, errorOf } from "../methods/proofs.js";
import { namedWeights } from "../../methods/proofs/judgement.js";
import { allocate } from "../methods/rules/allocate.js";
import { measuresOf } from "../methods/rules/measures.js";
import type { Allocation } from "../methods/rules/rule.js";
import { indices } from "../../runtime/arrays.js";
import { InputError, oneOf } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { counted } from "../../runtime/text.js";
import { settingsFor, type RuleOptions } from "./count.js";
import { asFullElection, type ElectionInput } from "../../tasks/input.js";
import { isMeeting } from "./input.js";

export interface CompareOptions extends RuleOptions, VoteOptions {
  /** By default all. */
  readonly rule?: RuleName | readonly RuleName[];
  /** Adds each rule's totals and winners. Those who voted are then the ones present. */
  readonly votes?: VotesInput;
  /** Needed where the votes are on several. */
  readonly question?: string;
}

/** Those who list nobody and may vote directly are present. */
function assemblyOf(given: Election, tieSeed: string): { electorate: Election; notes: string[] } {
  const election = inTieOrder(given, tieSeed);
  const mayVote = indices(election.voterCount).filter((voter) => directOption(election, voter) >= 0);
  const isPresent = new Uint8Array(election.voterCount);
  for (const voter of mayVote)
    isPresent[voter] = Number(directOption(election, voter) === election.first[voter]);
  if (election.voterCount > 0 && !isPresent.includes(1))
    throw new InputError("Everyone lists a delegate, so nobody is known to vote.", {
      code: "nobody-votes",
      mends: [{ option: "present" }, { option: "votes" }],
    });
  const ignored = mayVote.filter((voter) => !isPresent[voter]).length;
  const notes =
    ignored > 0
      ? [
          `Ignored the direct vote as a last resort of ${counted(ignored, "voter")}: only those who list nobody vote here.`,
        ]
      : [];
  return { electorate: electorateOf(withPresence(election, isPresent)), notes };
}

function resultOf(
  electorate: Election,
  rule: RuleName,
  allocation: Allocation,
  unreached: readonly string[],
): RuleResult {
  const lost = allocation.paths?.caster.includes(-1)
    ? electorate.names.filter((_, voter) => allocation.paths?.caster[voter] === -1)
    : [];
  return {
    rule,
    weights: namedWeights(electorate, allocation.weights),
    unrepresented: [...unreached, ...lost].sort(),
    ...errorOf(electorate, allocation),
  };
}

/**
 * One rule alone, with no measures. It has a `branching` where each voter passes on all that they hold by one option.
 *
 * @example
 * const { weights } = await applyRule(await readElection("examples/committee.csv"), "bfd");
 * console.log(weights[0].voter, weights[0].weight); // Ivo 5
 */
export async function applyRule(
  input: ElectionInput,
  rule: RuleName,
  options: RuleOptions = {},
): Promise<
  RuleResult & {
    /** Each represented voter's choice. Null where the rule splits votes, or lets them part. */
    readonly branching: readonly Delegation[] | null;
  }
> {
  const settings = settingsFor(options);
  const { electorate } = assemblyOf(await asFullElection(input), String(options.tieSeed ?? ""));
  const allocation = await allocate(rule, electorate, settings);
  const chosen = allocation.branching?.filter((option) => option >= 0);
  return {
    ...resultOf(electorate, rule, allocation, unrepresentedIn(electorate)),
    branching: chosen ? delegationsOf(electorate, chosen) : null,
  };
}

/**
 * Delegation rules side by side. A meeting brings its own votes and settings.
 *
 * @example
 * const spring = await readMeeting("examples/cooperative/meeting.json");
 * const { rules } = await compare(spring, { question: "Next chair" });
 * console.log(rules.find(({ rule }) => rule === "even").winners); // [ 'Amara' ]
 */
export async function compare(
  input: ElectionInput | Meeting,
  options: CompareOptions = {},
): Promise<CompareResult> {
  if (isMeeting(input)) {
    const { tieSeed, keepLast, caseSensitive } = input.settings;
    return compare(input.election, { ...options, tieSeed, keepLast, caseSensitive, votes: input.votes });
  }
  const settings = settingsFor(options);
  const names = [...new Set([options.rule ?? RULES].flat())].map((name) => oneOf("rule", name, RULES));
  const tieSeed = String(options.tieSeed ?? "");
  const election = await asFullElection(input);
  const voted = options.votes && pollsOf(election, options.votes, { ...options, tieSeed });
  if (voted) refuseDoubts(voted.doubts);
  const poll = voted && chosenPoll(voted.polls, options.question);
  const { electorate, notes } =
    voted && poll ? { electorate: poll.electorate(), notes: voted.notes } : assemblyOf(election, tieSeed);
  const unreached = unrepresentedIn(electorate);
  const rules: ComparedRule[] = [];
  for (const rule of names) {
    await settings.control.pause({ stage: "Rules", done: rules.length, total: names.length });
    const allocation = await allocate(rule, electorate, settings);
    const result = resultOf(electorate, rule, allocation, unreached);
    const decision = poll && decide(electorate, poll, allocation);
    rules.push({
      ...result,
      ...measuresOf(electorate, allocation),
      maxWeight: result.weights[0]?.weight ?? 0,
      ...(decision && { totals: decision.totals, winners: decision.winners }),
    });
  }
  return {
    version: names.includes("even") || poll?.procedure ? 3 : 2,
    kind: "compare",
    tieSeed,
    ...(poll && { question: poll.question }),
    rules,
    notes,
  };
}

function chosenPoll(polls: readonly Poll[], wanted: string | undefined): Poll {
  const fitting = polls.filter(
    ({ question }) => wanted === undefined || foldCase(question ?? "") === foldCase(normalizeName(wanted)),
  );
  if (fitting.length === 1) return fitting[0];
  throw new InputError("The rules are compared on one question.", {
    code: "missing-option",
    mends: [{ option: "question", choices: polls.map(({ question }) => question ?? "") }],
  });
}
