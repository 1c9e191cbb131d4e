import { InputError, placed, type Place } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { byText, counted, quote } from "../../runtime/text.js";
import { type Doubt, type Election } from "../../election/data/election.js";
import { electorateOf } from "../../election/data/electorate.js";
import type { Poll } from "../data/poll.js";
import type { Procedure } from "../data/questions/procedure.js";
import { withPresence } from "../../election/data/select.js";
import { isLater, UNCLEAR_TIMES } from "../../election/build/latest.js";
import { listsDirectVoters, lookalikesIn, noteStrangers, Roll } from "../../election/build/roll.js";
import { SpelledTexts } from "./spelled-texts.js";
import { inTieOrder } from "../../election/build/tie-order.js";
import { isNearMiss, someOf } from "../../election/build/typos.js";
import { isAbstention, type Vote, type VoteOptions, type VotesInput, type VoteTable } from "./votes.js";
import { asCounted } from "../data/countable.js";

/** What a count was made from. */
export interface Account {
  readonly rows: number;
  /** Those who voted, by whether the delegations or the stakes name them. */
  readonly matched: number;
  readonly strangers: number;
  /** The votes that a later one of the same voter took the place of. */
  readonly replaced: readonly Pick<Vote, "voter" | "line">[];
}

export interface Polls {
  readonly polls: Poll[];
  readonly notes: string[];
  readonly doubts: Doubt[];
  readonly account: Account;
}

/** The voters of one topic's delegations, and those whom the votes add. */
interface Scope {
  readonly key: string;
  readonly base: Election;
  readonly roll: Roll;
  readonly voted: Set<number>;
  ordered?: Election;
}

/** So that question 10 comes after question 9. */
const padded = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(12, "0"));

function nobodyVoted({ agenda }: VoteTable): string {
  if (!agenda) return "Nobody voted. Give a row voter,vote for each vote.";
  return agenda.uncounted?.length
    ? `Nobody voted but in ${counted(agenda.uncounted.length, "row")} that the meeting leaves out. Check its "closes", "only", "skip", "untimed" and "strike".`
    : "Nobody voted. The meeting is otherwise in order, so count it once the votes are in.";
}

/** The questions, each with its electorate, which is made when it is asked for. */
export function pollsOf(
  given: Election,
  input: VotesInput,
  options: VoteOptions & { readonly tieSeed?: string },
): Polls {
  const table: VoteTable = Array.isArray(input) ? { votes: input, notes: [] } : (input as VoteTable);
  if (!Array.isArray(table?.votes))
    throw new InputError(
      'Give the votes as a list of { "voter": "a", "vote": "yes" }, or as parseVotes reads them.',
      { code: "bad-vote" },
    );
  const { agenda, file } = table;
  const election = asCounted(given);
  const [labels, answers] = [
    new SpelledTexts(),
    new SpelledTexts(options.caseSensitive || agenda !== undefined),
  ];
  const groups = new Map<string, { question: string; topic: string; votes: Vote[]; procedure?: Procedure }>();
  const groupOf = (name: unknown, subject: unknown, procedure?: Procedure): Vote[] => {
    const [question, topic] = [labels.keyOf(name), labels.keyOf(subject)];
    const group = groups.get(`${question}\0${topic}`) ?? { question, topic, votes: [], procedure };
    groups.set(`${question}\0${topic}`, group);
    return group.votes;
  };
  for (const { name, topic, procedure } of agenda?.questions ?? []) groupOf(name, topic, procedure);
  for (const vote of table.votes) {
    const votes = groupOf(vote.question, vote.topic);
    if (normalizeName(String(vote.vote ?? "")) !== "") votes.push(vote);
  }
  if (![...groups.values()].some(({ votes }) => votes.length > 0))
    throw new InputError(nobodyVoted(table), {
      code: "nobody-votes",
      file,
    });

  const notes = [...table.notes];
  const scopes = new Map<string, Scope>();
  const topicDoubts: Doubt[] = [];
  const scopeOf = (subject: string): Scope => {
    const isKnown = election.topics?.names.some((known) => foldCase(known) === foldCase(subject));
    const isAsked = (name: string): boolean =>
      [...groups.values()].some(({ topic }) => topic === foldCase(name));
    const meant = election.topics?.names.find(
      (known) =>
        !isKnown && !/\d/.test(known) && isNearMiss(foldCase(known), foldCase(subject)) && !isAsked(known),
    );
    if (meant)
      topicDoubts.push({
        problem: `No delegation has the topic ${quote(subject)}, but some have ${quote(meant)}. Write the two alike, or less alike.`,
        code: "unknown-name",
      });
    if (subject && !isKnown)
      notes.push(`No delegation has the topic ${quote(subject)}, so those without a topic count there.`);
    // All topics that no delegation has share one key, which no real topic can have.
    let key = "";
    if (subject && election.topics) key = isKnown ? foldCase(subject) : "\0";
    const base =
      scopes.get(key)?.base ?? ((key && election.topics?.election(isKnown ? subject : "")) || election);
    const scope = scopes.get(key) ?? { key, base, roll: new Roll(base), voted: new Set<number>() };
    scopes.set(key, scope);
    return scope;
  };
  const replaced: Vote[] = [];
  const cast = [...groups.values()].map(({ question, topic, votes, procedure }) => {
    const [name, subject] = [labels.textOf(question), labels.textOf(topic)];
    const scope = scopeOf(subject);
    const byVoter = lastVotes(votes, scope.roll, { file, question: name, keepLast: options.keepLast });
    if (byVoter.size < votes.length) {
      const counting = new Set(byVoter.values());
      for (const vote of votes) if (!counting.has(vote)) replaced.push(vote);
    }
    for (const voter of byVoter.keys()) scope.voted.add(voter);
    const ballots = new Map(
      votes.flatMap(({ vote, ballot }) => (ballot ? [[vote ?? "", ballot] as const] : [])),
    );
    return {
      name,
      subject,
      scope,
      procedure,
      ballots,
      keys: Array.from(byVoter, ([voter, { vote }]) => [voter, answers.keyOf(vote)] as const),
    };
  });

  const polls = cast.map(({ name, subject, scope, keys, ballots, procedure }): Poll => {
    const texts = new Map([...new Set(keys.map(([, key]) => key))].map((key) => [key, answers.textOf(key)]));
    const votes = new Map(keys.map(([voter, key]) => [nameIn(scope, voter), texts.get(key) ?? ""]));
    const abstain = [...texts.values()].filter(isAbstention).sort();
    const { base } = scope;
    const mayBeOutsiders = agenda !== undefined && !base.hasStakes && listsDirectVoters(base, scope.voted);
    const unknown = keys.filter(([voter]) => mayBeOutsiders && voter >= base.voterCount);
    return {
      strangers: unknown.map(([voter]) => nameIn(scope, voter)),
      question: name || subject || null,
      topic: subject || null,
      votes,
      ballots,
      procedure: procedure ?? (abstain.length > 0 ? { kind: "choice", abstain } : undefined),
      assembly: () =>
        `${scope.key} ${Int32Array.from(keys, ([voter]) => voter)
          .sort()
          .join()}`,
      electorate() {
        scope.ordered ??= inTieOrder(scope.roll.election(), options.tieSeed);
        const ordered = scope.ordered;
        const isPresent = new Uint8Array(ordered.voterCount);
        for (const voter of votes.keys()) isPresent[ordered.voterNamed(voter)] = 1;
        return electorateOf(withPresence(ordered, isPresent, agenda?.chains));
      },
    };
  });

  const [matched, strangers] = [new Set<string>(), new Set<string>()];
  for (const scope of scopes.values()) {
    const { roll, base, voted } = scope;
    for (const voter of voted) (voter < base.voterCount ? matched : strangers).add(nameIn(scope, voter));
    notes.push(...noteStrangers(roll.strangers.toSorted(), base, (voter) => voted.has(voter)));
  }
  const hasRoll = agenda?.uncounted !== undefined;
  const found = [...scopes.values()].flatMap((scope) => [
    ...doubtsIn(scope),
    ...(hasRoll ? [] : nameDoubtsIn(scope)),
  ]);
  const doubts: Doubt[] = [
    ...new Map(found.map((doubt) => [doubt.problem, doubt])).values(),
    ...topicDoubts,
    ...(table.doubts ?? []).map((problem) => ({ problem })),
  ];
  if (matched.size === 0 && election.voterCount > 0)
    doubts.unshift({
      code: "unknown-name",
      problem: `${placed({ file })}Nobody who voted is in the other files: the votes have ${someOf([...strangers])}, and the delegations ${someOf(election.names)}. Write the names alike.`,
    });
  if (replaced.length > 0)
    notes.push(`Dropped ${counted(replaced.length, "earlier vote")} of voters who voted again.`);
  const order = (poll: Poll): string =>
    padded(`${table.questions?.indexOf(poll.question ?? "") ?? 0} ${poll.question} ${poll.topic}`);
  return {
    polls: agenda ? polls : polls.sort((a, b) => byText(order(a), order(b))),
    notes: [
      ...new Set([
        ...notes,
        ...answers.notes(),
        ...(agenda ? [] : [...answers.noteSlips("vote"), ...labels.noteSlips("question")]),
      ]),
    ],
    doubts,
    account: {
      rows: table.rows ?? table.votes.length,
      matched: matched.size,
      strangers: strangers.size,
      replaced,
    },
  };
}

/** The reader's doubts that still hold, now that it is known who voted. */
function doubtsIn({ base, roll, voted }: Scope): Doubt[] {
  const strangers = new Set(roll.strangers.map(foldCase));
  const isKnown = (name: string): boolean => roll.find(name) >= 0 || strangers.has(foldCase(name));
  return (base.doubts ?? [])
    .filter(({ ifKnown }) => ifKnown?.some(isKnown) ?? true)
    .filter(({ unlessVoted }) => unlessVoted === undefined || !voted.has(roll.find(unlessVoted)));
}

function nameDoubtsIn({ base, roll, voted }: Scope): Doubt[] {
  return lookalikesIn(roll.election(), base.voterCount, (voter) => voted.has(voter)).map((pair) => ({
    problem: `${quote(pair[0])} and ${quote(pair[1])} may be one person. If so, write them alike.`,
    code: "ambiguous",
    lookalikes: pair,
  }));
}

const nameIn = ({ base, roll }: Scope, voter: number): string =>
  base.names[voter] ?? roll.strangers[voter - base.voterCount];

/** The vote that counts for each voter on one question. */
function lastVotes(
  votes: readonly Vote[],
  roll: Roll,
  { file, question, keepLast }: { file?: string; question: string; keepLast?: boolean },
): Map<number, Vote> {
  const byVoter = new Map<number, Vote>();
  for (const vote of votes) {
    const [voter, place] = [normalizeName(String(vote.voter ?? "")), { file, line: vote.line }];
    if (voter === "")
      throw new InputError("A vote has no voter. Give the name.", { ...place, code: "bad-vote" });
    const number = roll.numberOf(voter, () => place);
    const earlier = byVoter.get(number);
    if (earlier && !keepLast) throw votedTwice(earlier, vote, question, place, false);
    const replaces = !earlier?.times || !vote.times || isLater(vote.times, earlier.times);
    if (earlier && replaces === null && vote.vote !== earlier.vote)
      throw votedTwice(earlier, vote, question, place, true);
    if (replaces) byVoter.set(number, vote);
  }
  return byVoter;
}

/** Two votes of one voter on one question. */
export interface RepeatedVote {
  /** Says so, with no advice. */
  readonly problem: string;
  readonly earlier: Vote;
  readonly later: Vote;
}

function votedTwice(
  earlier: Vote,
  later: Vote,
  question: string,
  place: Place,
  areTimesUnclear: boolean,
): InputError {
  const problem = `${quote(normalizeName(String(later.voter)))} voted twice${question ? ` on ${quote(question)}` : ""}${earlier.line ? `, first on line ${earlier.line}` : ""}.`;
  const when = later.times
    ? "to count the later one"
    : "to count the lower one, if the rows are in the order of time";
  const error = new InputError(`${problem} ${areTimesUnclear ? UNCLEAR_TIMES : "Remove one vote."}`, {
    ...place,
    code: "answered-twice",
    mends: areTimesUnclear ? [] : [{ option: "keepLast", value: true, when, isAlternative: true }],
  });
  return Object.assign(error, { repeatedVote: { problem, earlier, later } });
}

/** The two votes at which `pollsOf` stopped, if that is why it did. */
export const repeatedVoteOf = (error: unknown): RepeatedVote | undefined =>
  error instanceof InputError && "repeatedVote" in error ? (error.repeatedVote as RepeatedVote) : undefined;
