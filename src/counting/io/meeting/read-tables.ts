// Reads a meeting's tables, and joins them by their names.
import { sameButForMarks } from "../../../election/build/lookalikes.js";
import { linkedIn, lookalikesIn, Roll } from "../../../election/build/roll.js";
import { someOf } from "../../../election/build/typos.js";
import type { VoteTable } from "../../build/votes.js";
import { stakeOf, type Election } from "../../../election/data/election.js";
import { multiply } from "../../../math/exact/rational.js";
import { InputError } from "../../../runtime/errors.js";
import { foldCase } from "../../../runtime/names.js";
import { withStakes } from "../../../io/read/ballots/stakes.js";
import { columnsIn } from "../../../io/read/layouts/column-content.js";
import { openSideTable } from "../../../io/read/layouts/side-table.js";
import { forCounting } from "../doubts/scrutiny.js";
import { headerQuery, inEveryTopic, noDelegations, readDelegates, type Delegations } from "./delegates.js";
import type { MeetingDocument } from "./document.js";
import { askingForNames } from "./misfits.js";
import { openMembers, readMembers } from "./members.js";
import {
  aliasesOf,
  keyOf,
  lookalikeQuery,
  MemberRoll,
  STRANGER,
  STRUCK,
  type Register,
  type Stranger,
} from "./roll.js";
import type { Sources } from "./sources.js";
import { inTermsOf, readerQuery, reading, stop, upgradeAdvice, upgradeOf, type EntryKey } from "./stops.js";
import { readVotes, type VoteRows } from "./votes.js";

/** Finding a name's line takes a pass over the table. */
const MOST_PLACED = 200;

const refusing =
  (key: EntryKey) =>
  (error: unknown): never => {
    throw inTermsOf(key, error);
  };

/** With the stakes of version 3's `stakes`, or of a column of the votes. */
async function withSideStakes(
  document: MeetingDocument,
  sources: Sources,
  ballots: Election,
  { voters }: VoteRows,
): Promise<Election> {
  const { data, fault } = document;
  if (!data.stakes && !data.votes.stake) return ballots;
  const key = data.stakes ? "stakes" : "votes";
  if (ballots.hasStakes)
    throw fault([key], "The delegations have stakes of their own. Give the stakes once.");
  const { encoding, decimal, voter, stake } = data.stakes ?? data.votes;
  const settings = { encoding, decimal, voter, stake, total: data.stakes?.total, repeats: key === "votes" };
  const options = forCounting({ encoding: data.delegates?.encoding, decimal: data.delegates?.decimal });
  const table = await openSideTable({ ...(await sources.of(key)), ...settings }, "stake", options).catch(
    refusing(key),
  );
  const rows = table.rows.fork({ ...table.rows.source, agreed: { aliases: aliasesOf(data) } });
  // A table of votes that holds the stakes has a row for its own totals.
  const voted = new Set(key === "stakes" ? voters.map(({ name }) => foldCase(name)) : []);
  return inEveryTopic(ballots, (own) => {
    const staked = reading(key, () => withStakes(own, { ...table, rows }, options));
    const doubt = staked.doubts
      ?.slice(own.doubts?.length ?? 0)
      .find(({ unlessVoted }) => unlessVoted === undefined || !voted.has(foldCase(unlessVoted)));
    if (!doubt) return { ...staked, doubts: own.doubts };
    const query = readerQuery(key, doubt);
    const upgrade = {
      advice: `To say what it means, ${upgradeAdvice(data)}.`,
      choices: [{ label: "Make it a meeting of version 4", edits: upgradeOf(data) }],
    };
    throw stop(doubt.code ?? "ambiguous", [
      query.advice || data.version === 4 ? query : { ...query, ...upgrade },
    ]);
  });
}

/** Where whoever a table names is a member, a header that was read as a ballot would add two. */
function refuseHeaderAsBallot(
  { data }: MeetingDocument,
  { firstRow }: Delegations,
  election: Election,
  rows: VoteRows,
): void {
  const voters = new Set(rows.voters.map(({ name }) => foldCase(name)));
  if (firstRow.length === 0 || election.hasStakes || firstRow.some((name) => voters.has(foldCase(name))))
    return;
  throw stop("ambiguous", [headerQuery(data.delegates?.file ?? "", firstRow)]);
}

/** The roll of a meeting whose `members` come `from` its other tables. */
function registerFrom({ data }: MeetingDocument, election: Election, { voters }: VoteRows): Register {
  const aliases = aliasesOf(data);
  const meantBy = (name: string): string => aliases.get(foldCase(name)) ?? name;
  const [struck, admitted] = [data.strike, data.admit].map((names = []) => new Set(names.map(keyOf)));
  const roll = new Roll(election);
  const cast = voters.map(({ name }) => meantBy(name)).filter((name) => !struck.has(foldCase(name)));
  if (cast.length > 0 && election.voterCount > 0 && cast.every((name) => roll.find(name) < 0))
    throw new InputError(
      `Nobody who voted is in the delegations: the votes have ${someOf(cast)}, and the delegations ${someOf(election.names)}. Name the column that spells them alike as "voter".`,
      { code: "unknown-name", file: data.votes.file },
    );
  const takesVoters = data.members?.from?.includes("votes");
  const voted = new Set(
    cast.map((name) => (takesVoters ? roll.numberOf(name, () => ({})) : roll.find(name))),
  );
  const all = roll.election();
  const isSettled = (name: string): boolean => struck.has(foldCase(name)) || meantBy(name) !== name;
  const queries = lookalikesIn(all, election.voterCount, (voter) => voted.has(voter))
    .filter((pair) => !pair.some((name) => isSettled(name) || admitted.has(foldCase(name))))
    .map(([odd, meant]) => lookalikeQuery(odd, meant, true));
  if (queries.length > 0) throw stop("ambiguous", queries);
  const members = [...all.names.keys()].filter((voter) => !isSettled(all.names[voter]));
  return {
    names: members.map((voter) => all.names[voter]),
    stakes: members.map((voter) => multiply(stakeOf(all, voter), all.stakeUnit)),
    leftOut: [],
    notes: [],
  };
}

function refuseTwiceListed({ data }: MeetingDocument, { names }: Register): void {
  const admitted = new Set(data.admit?.map(keyOf));
  const queries = sameButForMarks(names)
    .filter((pair) => !pair.some((member) => admitted.has(foldCase(names[member]))))
    .map(([odd, meant]) => ({
      ...lookalikeQuery(names[odd], names[meant], false),
      file: data.members?.file,
    }));
  if (queries.length > 0) throw stop("duplicate", queries);
}

function linkedNamesIn(election: Election): string[] {
  const isLinked = linkedIn(election);
  return election.names.filter((_, voter) => isLinked[voter]);
}

function strangersTo(
  roll: MemberRoll,
  { data }: MeetingDocument,
  { election, placeOf }: Delegations,
  rows: VoteRows,
): Stranger[] {
  const isStranger = (name: string): boolean => roll.find(name) === STRANGER;
  const voters = new Map<string, Stranger>();
  for (const voter of rows.voters)
    if (isStranger(voter.name) && !voters.has(voter.name)) voters.set(voter.name, voter);
  const { topics } = election;
  const asked = new Set(data.questions.map(({ topic = "" }) => keyOf(topic)));
  const others = topics?.names.filter((name) => asked.has(foldCase(name))).map(topics.election) ?? [];
  const linked = new Set([election, ...others].flatMap(linkedNamesIn).filter(isStranger));
  // The names of rows that were left out are among the election's too, with no delegation.
  const dropsRows = data.delegates?.only !== undefined || data.delegates?.keepLast;
  const listed = [...new Set([...linked, ...(dropsRows ? [] : election.names.filter(isStranger))])];
  const placed = listed
    .filter((name) => !voters.has(name))
    .slice(0, MOST_PLACED)
    .map((name) => ({ name, ...placeOf(name), isIdle: !linked.has(name) }));
  return [...placed, ...voters.values()];
}

function onRoll(
  document: MeetingDocument,
  roll: MemberRoll,
  delegations: Delegations,
  rows: VoteRows,
): { election: Election; votes: VoteTable } {
  const { election } = delegations;
  const strangers = strangersTo(roll, document, delegations, rows);
  if (strangers.length > 0) throw stop("unknown-name", roll.queriesOn(strangers));
  return {
    election: inEveryTopic(election, (ballots) =>
      roll.withDelegations(ballots, document.data.delegates?.file),
    ),
    votes: rows.table((name) => {
      const member = roll.find(name);
      return member === STRUCK ? null : roll.election.names[member];
    }),
  };
}

export async function readTables(
  document: MeetingDocument,
  sources: Sources,
): Promise<{ election: Election; votes: VoteTable }> {
  const { data } = document;
  const source = data.members?.file === undefined ? undefined : await sources.of("members");
  const table =
    source &&
    (await openMembers(data.members ?? {}, source).catch(async (error: unknown) => {
      throw await askingForNames(inTermsOf("members", error), document, "members", {
        table: source,
        known: new Set(),
      });
    }));
  const listed = new Set(
    table && table.voter >= 0 ? columnsIn(table, [table.voter]).cells[0].map(foldCase) : [],
  );
  const delegations = data.delegates
    ? await readDelegates(document, data.delegates, await sources.of("delegates"), (name) =>
        listed.has(foldCase(name)),
      )
    : noDelegations();
  const rows = await readVotes(document, await sources.of("votes"), listed).catch(refusing("votes"));

  if (source && table) {
    const people = new Set(
      [...delegations.election.names, ...rows.voters.map(({ name }) => name), ...(data.admit ?? [])].map(
        keyOf,
      ),
    );
    if (delegations.election.hasStakes)
      throw document.fault(
        ["delegates"],
        'The delegations have stakes of their own. Give the stakes once, or "members": { "from": ["delegates"] }.',
      );
    const register = reading("members", () =>
      readMembers(document, source, table, (name) => people.has(foldCase(name))),
    );
    refuseTwiceListed(document, register);
    return onRoll(
      document,
      new MemberRoll(document, register, !data.delegates?.caseSensitive),
      delegations,
      rows,
    );
  }
  const election = await withSideStakes(document, sources, delegations.election, rows);
  refuseHeaderAsBallot(document, delegations, election, rows);
  if (data.version === 3) return { election, votes: rows.table((name) => name) };
  const roll = new MemberRoll(document, registerFrom(document, election, rows), election.ignoresCase);
  return onRoll(document, roll, { ...delegations, election }, rows);
}
