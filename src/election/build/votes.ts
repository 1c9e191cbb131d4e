import { InputError, type Place } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { byText, counted, listed, quote } from "../../runtime/text.js";
import type { Election } from "../data/election.js";
import { electorateOf } from "../data/electorate.js";
import type { Poll } from "../data/poll.js";
import { withPresence } from "../data/select.js";
import { noteStrangers, Roll } from "./roll.js";
import { inTieOrder } from "./tie-order.js";
import { nearDuplicates } from "./typos.js";

/** One person's vote on one question. An empty vote is none. */
export interface Vote {
  readonly voter: string;
  readonly vote: string | null;
  readonly question?: string | null;
  /** Picks the delegations, where the election has topics. */
  readonly topic?: string | null;
  readonly line?: number;
}

/** What `parseVotes` gives. */
export interface VoteTable {
  readonly votes: readonly Vote[];
  readonly file?: string;
  readonly notes: readonly string[];
  /** The questions in their order, where the file gives one. */
  readonly questions?: readonly string[];
}

export type VotesInput = readonly Vote[] | VoteTable;

export interface VoteOptions {
  /** Of two votes by one person on a question, counts the later one. */
  readonly keepLast?: boolean;
  /** Keeps votes apart that differ only in letter case. */
  readonly caseSensitive?: boolean;
}

/** Numbers texts as names are numbered. Each goes by its commonest spelling, whatever the order of the rows. */
class Texts {
  private readonly spellings = new Map<string, Map<string, number>>();

  constructor(private readonly caseSensitive = false) {}

  keyOf(given: unknown): string {
    const text = normalizeName(String(given ?? ""));
    const key = this.folded(text);
    const counts = this.spellings.get(key) ?? new Map<string, number>();
    this.spellings.set(key, counts.set(text, (counts.get(text) ?? 0) + 1));
    return key;
  }

  textOf(key: string): string {
    return [...(this.spellings.get(key) ?? [])].sort(
      ([a, many], [b, others]) => others - many || byText(a, b),
    )[0][0];
  }

  /** A slip splits a total, or a question, in two. */
  noteSlips(what: string): string[] {
    const find = (text: string): string | undefined =>
      text !== "" && this.spellings.has(this.folded(text)) ? this.textOf(this.folded(text)) : undefined;
    return nearDuplicates([...this.spellings.keys()].map((key) => this.textOf(key)).sort(), find).map(
      ([odd, plain]) => `The ${what} ${quote(odd)} is counted apart from ${quote(plain)}. Is it a typo?`,
    );
  }

  notes(): string[] {
    const merged = [...this.spellings.values()]
      .filter(({ size }) => size > 1)
      .map((counts) => listed([...counts.keys()].sort().map(quote)));
    return merged.length > 0
      ? [`Counted ${merged.sort()[0]} as the same vote. --case-sensitive keeps them apart.`]
      : [];
  }

  private folded(text: string): string {
    return this.caseSensitive ? text : foldCase(text);
  }
}

/** So that question 10 comes after question 9. */
const padded = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(12, "0"));

/** The questions, each with its electorate, which is made when it is asked for. */
export function pollsOf(
  election: Election,
  input: VotesInput,
  options: VoteOptions & { readonly tieSeed?: string },
): { polls: Poll[]; notes: string[] } {
  const table: VoteTable = Array.isArray(input) ? { votes: input, notes: [] } : (input as VoteTable);
  if (!Array.isArray(table?.votes))
    throw new InputError(
      'Give the votes as a list of { "voter": "a", "vote": "yes" }, or as parseVotes reads them.',
    );
  const placeOf =
    ({ line }: Vote) =>
    (): Place => ({ file: table.file, line });
  const [labels, answers] = [new Texts(), new Texts(options.caseSensitive)];
  const groups = new Map<string, { question: string; topic: string; votes: Vote[] }>();
  for (const vote of table.votes) {
    const [question, topic] = [labels.keyOf(vote.question), labels.keyOf(vote.topic)];
    const key = `${question}\0${topic}`;
    if (!groups.has(key)) groups.set(key, { question, topic, votes: [] });
    if (normalizeName(String(vote.vote ?? "")) !== "") groups.get(key)?.votes.push(vote);
  }
  if (![...groups.values()].some(({ votes }) => votes.length > 0))
    throw new InputError("Nobody voted. Give a row voter,vote for each vote.", { file: table.file });

  const notes = [...table.notes];
  const rolls = new Map<string, { roll: Roll; base: Election; voted: Set<number>; ordered?: Election }>();
  let replaced = 0;
  const cast = [...groups.values()].map(({ question, topic, votes }) => {
    const [name, subject] = [labels.textOf(question), labels.textOf(topic)];
    const isKnown = election.topics?.names.some((known) => foldCase(known) === topic);
    if (topic && !isKnown)
      notes.push(`No delegation has the topic ${quote(subject)}, so those without a topic count there.`);
    const scope = topic && election.topics ? (isKnown ? topic : "\0") : "";
    const base =
      rolls.get(scope)?.base ?? ((scope && election.topics?.election(isKnown ? subject : "")) || election);
    const own = rolls.get(scope) ?? { roll: new Roll(base), base, voted: new Set<number>() };
    rolls.set(scope, own);
    const byVoter = new Map<number, Vote>();
    for (const vote of votes) {
      const voter = normalizeName(String(vote.voter ?? ""));
      if (voter === "") throw new InputError("A vote has no voter. Give the name.", placeOf(vote)());
      const number = own.roll.numberOf(voter, placeOf(vote));
      const earlier = byVoter.get(number);
      if (earlier && !options.keepLast) {
        const where = `${name ? ` on ${quote(name)}` : ""}${earlier.line ? `, first on line ${earlier.line}` : ""}`;
        throw new InputError(
          `${quote(voter)} voted twice${where}. Remove one vote, or give --keep-last to count the lower one.`,
          placeOf(vote)(),
        );
      }
      replaced += Number(earlier !== undefined);
      byVoter.set(number, vote);
      own.voted.add(number);
    }
    return {
      name,
      subject,
      own,
      keys: Array.from(byVoter, ([voter, { vote }]) => [voter, answers.keyOf(vote)] as const),
    };
  });

  const polls = cast.map(({ name, subject, own, keys }): Poll => {
    const texts = new Map([...new Set(keys.map(([, key]) => key))].map((key) => [key, answers.textOf(key)]));
    const nameOf = (voter: number): string =>
      own.base.names[voter] ?? own.roll.strangers[voter - own.base.voterCount];
    const votes = new Map(keys.map(([voter, key]) => [nameOf(voter), texts.get(key) ?? ""]));
    const electorate = (): Election => {
      const ordered = (own.ordered ??= inTieOrder(own.roll.election(), options.tieSeed));
      const isPresent = new Uint8Array(ordered.voterCount);
      for (const voter of votes.keys()) isPresent[ordered.voterNamed(voter)] = 1;
      return electorateOf(withPresence(ordered, isPresent));
    };
    return { question: name || subject || null, topic: subject || null, votes, electorate };
  });
  for (const { roll, base, voted } of rolls.values())
    notes.push(...noteStrangers(roll.strangers.toSorted(), base, (voter) => voted.has(voter)));
  if (replaced > 0) notes.push(`Dropped ${counted(replaced, "earlier vote")} of voters who voted again.`);
  const order = (poll: Poll): string =>
    padded(`${table.questions?.indexOf(poll.question ?? "") ?? 0} ${poll.question} ${poll.topic}`);
  return {
    polls: polls.sort((a, b) => byText(order(a), order(b))),
    notes: [
      ...new Set([
        ...notes,
        ...answers.notes(),
        ...answers.noteSlips("vote"),
        ...labels.noteSlips("question"),
      ]),
    ],
  };
}
