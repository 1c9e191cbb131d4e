// Who may vote in a meeting of version 4, and what each name in its other tables stands for.
import { ElectionBuilder } from "../../../election/build/builder.js";
import { plainFormsOf } from "../../../election/build/lookalikes.js";
import { Roll } from "../../../election/build/roll.js";
import { isNearMiss, isTypoNote } from "../../../election/build/typos.js";
import { DIRECT, optionsOf, type Election } from "../../../election/data/election.js";
import { inCommonUnit } from "../../../election/data/electorate.js";
import { prefers } from "../../../election/data/preferences.js";
import type { Rational } from "../../../math/exact/rational.js";
import { InputError, type Place } from "../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { nearestName } from "../../../runtime/nearest.js";
import { quote } from "../../../runtime/text.js";
import type { MeetingDocument } from "./document.js";
import { add, asking, set, type Choice, type Query } from "./queries.js";
import type { MeetingFile } from "./schema.js";

/** The members, as their table or the other tables give them. */
export interface Register {
  readonly names: readonly string[];
  readonly stakes: readonly Rational[];
  /** Those whose rows do not count. */
  readonly leftOut: readonly string[];
  readonly notes: readonly string[];
}

/** A name that is not on the roll, and where it stands. */
export interface Stranger extends Place {
  readonly name: string;
  /** Set for one who neither votes nor has a part in any delegation. */
  readonly isIdle?: boolean;
}

export const STRANGER = -1;
export const STRUCK = -2;

/** Finding the nearest member takes a pass over the roll, so only so many strangers are asked about at once. */
const MOST_STRANGERS = 200;
const MOST_COMPARISONS = 5_000_000;

export const keyOf = (name: string): string => foldCase(normalizeName(name));

export const aliasesOf = ({ aliases = {} }: MeetingFile): Map<string, string> =>
  new Map(Object.entries(aliases).map(([spelling, name]) => [keyOf(spelling), normalizeName(name)]));

export const WHOEVER_VOTES: Choice = {
  label: "Whoever votes is a member too",
  edits: [add(["members", "from"], "votes")],
};

const sameAs = (name: string, meant: string, isGuess: boolean): Choice => ({
  label: `It is ${quote(meant)}`,
  edits: [set(["aliases", name], meant)],
  isGuess,
});

/** `canMerge` unless each of the two has a row among the members. */
export function lookalikeQuery(odd: string, meant: string, canMerge: boolean): Query {
  const alias = `give "aliases": { ${quote(odd)}: ${quote(meant)} }`;
  const same = sameAs(odd, meant, true);
  // Without the alias, a vote under the struck spelling would be lost with the row.
  const striking = { label: `Strike the row of ${quote(odd)}`, edits: [add(["strike"], odd), ...same.edits] };
  const mend = canMerge
    ? alias
    : `write them alike among the members, or add ${quote(odd)} to "strike" to leave out its row, and ${alias}`;
  return {
    code: "name",
    text: `${quote(odd)} and ${quote(meant)} may be one person.`,
    advice: `If so, ${mend}; if not, add ${quote(odd)} to "admit".`,
    choices: [canMerge ? same : striking, { label: "They are two people", edits: [add(["admit"], odd)] }],
  };
}

export class MemberRoll {
  /** The members, then those who are admitted; nobody has a delegation. */
  readonly election: Election;
  private readonly lookup: Roll;
  private readonly aliases: ReadonlyMap<string, string>;
  private readonly struck: ReadonlySet<string>;
  private readonly leftOut: readonly string[];

  constructor(
    private readonly document: MeetingDocument,
    { names, stakes, leftOut, notes }: Register,
    private readonly ignoreCase: boolean,
  ) {
    const { admit = [], strike = [] } = document.data;
    const builder = new ElectionBuilder({ ignoreCase });
    for (const name of [...names, ...admit.map(normalizeName)])
      builder.openBallot(builder.register.numberOf(name));
    const built = builder.build();
    const amounts = built.names.map((_, member) => stakes[member] ?? 0);
    this.election = { ...built, notes, version: 2, hasStakes: true, ...inCommonUnit(amounts) };
    this.lookup = new Roll(this.election);
    this.aliases = aliasesOf(document.data);
    this.struck = new Set([...strike, ...leftOut].map(keyOf));
    this.leftOut = leftOut.filter(Boolean);
    this.checkAliases();
  }

  /** The member that a name stands for, or `STRUCK`, or `STRANGER`. */
  find(given: string): number {
    const name = this.aliases.get(foldCase(given)) ?? given;
    const member = this.lookup.find(name);
    if (member >= 0) return member;
    return this.struck.has(foldCase(name)) ? STRUCK : STRANGER;
  }

  /** The roll with these delegations, less those from and to anyone who is not on it. */
  withDelegations(ballots: Election, file?: string): Election {
    const { names, stake, stakeUnit } = this.election;
    const members = ballots.names.map((name) => this.find(name));
    const builder = new ElectionBuilder({
      ignoreCase: this.ignoreCase,
      capacity: ballots.delegationCount + 1,
    });
    for (const name of names) builder.openBallot(builder.register.numberOf(name));
    const spellings = new Map<number, string>();
    members.forEach((member, voter) => {
      const listed = new Set<string>();
      const kept = optionsOf(ballots, voter).filter((option) => {
        const delegate = ballots.delegate[option] === DIRECT ? STRUCK : members[ballots.delegate[option]];
        const key = `${delegate} ${ballots.ids.get(option)}`;
        return member >= 0 && delegate >= 0 && delegate !== member && listed.size < listed.add(key).size;
      });
      if (kept.length === 0) return;
      const other = spellings.get(member);
      if (other !== undefined)
        throw new InputError(
          `${quote(other)} and ${quote(ballots.names[voter])} are one member, and both have delegations. Keep one ballot.`,
          { code: "duplicate", file },
        );
      spellings.set(member, ballots.names[voter]);
      copyBallot(ballots, kept, builder, members);
    });
    const notes = [...this.election.notes, ...ballots.notes.filter((note) => !isTypoNote(note))];
    return {
      ...builder.build(),
      notes,
      doubts: ballots.doubts,
      version: 2,
      hasStakes: true,
      stake,
      stakeUnit,
    };
  }

  queriesOn(strangers: readonly Stranger[]): Query[] {
    // A former member who is misspelt must not be taken for the member with the next best name.
    const names = [...this.election.names, ...this.leftOut];
    const { from } = this.document.data.members ?? {};
    const most = Math.min(MOST_STRANGERS, Math.ceil(MOST_COMPARISONS / (names.length + 1)));
    const byForm = new Map(
      names.flatMap((member) => plainFormsOf(member).map((form) => [form, member] as const)),
    );
    return strangers.slice(0, most).map(({ name, file, line, isIdle }): Query => {
      const alike = plainFormsOf(name)
        .map((form) => byForm.get(form))
        .find(Boolean);
      const nearest = alike ?? nearestName(name, names);
      const isLikely =
        alike !== undefined ||
        names.filter((member) => isNearMiss(foldCase(member), foldCase(name))).length === 1;
      const who = this.find(nearest ?? "") === STRUCK ? "name, which is left out," : "member";
      const respelling = nearest === undefined ? [] : [sameAs(name, nearest, isLikely)];
      const others = [
        { label: "Strike the name", edits: [add(["strike"], name)], isGuess: isIdle && !isLikely },
        { label: "Admit them, with no stake", edits: [add(["admit"], name)] },
        ...(from && !from.includes("votes") ? [WHOEVER_VOTES] : []),
      ];
      return {
        code: "name",
        file,
        line,
        text: `${quote(name)} is not on the roll${nearest === undefined ? "" : `; the nearest ${who} is ${quote(nearest)}`}.`,
        advice: `Mend a spelling with "aliases": { ${quote(name)}: ${quote((isLikely && nearest) || "…")} }, add the name to "strike" to leave out its votes and delegations, or to "admit" to let it carry others' votes.`,
        choices: isLikely ? [...respelling, ...others] : [...others, ...respelling],
      };
    });
  }

  private checkAliases(): void {
    const { data, fault } = this.document;
    const rowsLeftOut = new Set(this.leftOut.map(keyOf));
    for (const [spelling, name] of Object.entries(data.aliases ?? {})) {
      const [own, meant] = [spelling, name].map((text) => this.lookup.find(normalizeName(text)));
      const path = ["aliases", spelling];
      const refuse = (text: string, advice: string): InputError =>
        asking(fault(path, `${text} ${advice}`), {
          code: "name",
          text,
          choices: [{ label: `Take back that ${quote(spelling)} is ${quote(name)}`, edits: [set(path)] }],
        });
      if (own >= 0 && own !== meant)
        throw refuse(`${quote(spelling)} is on the roll, and cannot stand for another.`, "Remove the alias.");
      if (this.struck.has(keyOf(spelling)) && !rowsLeftOut.has(keyOf(spelling)))
        throw refuse(`${quote(spelling)} is in both "strike" and "aliases".`, "Keep one.");
      if (meant >= 0 || this.struck.has(keyOf(name))) continue;
      const nearest = nearestName(name, this.election.names) ?? "";
      throw refuse(
        `${quote(name)} is not on the roll; the nearest member is ${quote(nearest)}.`,
        "Mend the alias.",
      );
    }
  }
}

function copyBallot(
  ballots: Election,
  options: readonly number[],
  builder: ElectionBuilder,
  members: readonly number[],
): void {
  const voter = ballots.voter[options[0]];
  const isRanking = !ballots.partialOrders.has(voter);
  const entries = options.map((option) => {
    const rank = isRanking ? ballots.level[option] : NaN;
    const entry = builder.add(members[voter], members[ballots.delegate[option]], rank, 0);
    const id = ballots.ids.get(option);
    if (id !== undefined) builder.entries.ids.set(entry, id);
    return entry;
  });
  if (isRanking) return;
  for (const [one, better] of options.entries())
    for (const [other, worse] of options.entries())
      if (prefers(ballots, better, worse)) builder.prefer(entries[one], entries[other], 0);
}
