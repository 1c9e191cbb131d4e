import { indices } from "../../runtime/arrays.js";
import type { Place } from "../../runtime/errors.js";
import { foldCase, isAddress } from "../../runtime/names.js";
import { counted } from "../../runtime/text.js";
import { Lookup } from "../data/delegations.js";
import { DIRECT, stakeOf, type Election } from "../data/election.js";
import { gatherAttributes, gatherNumbers } from "../data/select.js";
import { enforceLimit } from "./limits.js";
import { sameButForMarks, slipsAmong } from "./lookalikes.js";
import { NameRegister } from "./name-register.js";
import { noteTypos, someOf } from "./typos.js";

/** Matches the names of a second file to an election's voters, as its ballots' names were. Other names become voters. */
export class Roll {
  readonly strangers: readonly string[];
  private readonly register: NameRegister;
  private readonly lookup: Lookup;

  constructor(private readonly base: Election) {
    this.register = new NameRegister(base.ignoresCase);
    this.lookup = new Lookup(base);
    this.strangers = this.register.names;
  }

  /** −1 for a name that is not in the election. */
  find(name: string): number {
    const voter =
      this.base.ignoresCase || isAddress(name) ? this.lookup.typedVoter(name) : this.lookup.voter(name);
    // pandas writes whole numbers so.
    return voter < 0 && /^\d+\.0+$/.test(name) ? this.lookup.voter(name.replace(/\..*/, "")) : voter;
  }

  numberOf(name: string, placeOf: () => Place): number {
    const voter = this.find(name);
    if (voter >= 0) return voter;
    const number = this.base.voterCount + this.register.numberOf(name, placeOf);
    enforceLimit("voters", number + 1, placeOf());
    return number;
  }

  /** The election with the strangers, who list nobody. Where stakes are known, they have none. */
  election(): Election {
    const { base, strangers, register } = this;
    if (strangers.length === 0) return base;
    const added = base.fallback === "direct" ? strangers.length : 0;
    const longer = (values: Int32Array, count: number, valueAt: (at: number) => number): Int32Array => {
      const all = new Int32Array(values.length + count);
      all.set(values);
      for (let at = 0; at < count; at++) all[values.length + at] = valueAt(at);
      return all;
    };
    return {
      ...base,
      voterCount: base.voterCount + strangers.length,
      names: base.names.concat(strangers),
      first: longer(base.first, strangers.length, (at) => base.voter.length + Math.min(added, at + 1)),
      voter: longer(base.voter, added, (at) => base.voterCount + at),
      delegate: longer(base.delegate, added, () => DIRECT),
      level: longer(base.level, added, () => 1),
      cost: gatherNumbers(base.cost, indices(base.voter.length + added)),
      attributes: gatherAttributes(base, indices(base.voter.length + added)),
      stake: base.hasStakes
        ? gatherNumbers(
            base.stake ?? new Float64Array(base.voterCount).fill(1),
            indices(base.voterCount + strangers.length),
          )
        : undefined,
      voterNamed: (name) => {
        const stranger = register.find(name);
        return strangers[stranger] === name ? base.voterCount + stranger : base.voterNamed(name);
      },
    };
  }
}

/** Those who turn up and are in no other file may be mistyped names of those who do not. */
export function noteStrangers(
  strangers: readonly string[],
  election: Election,
  isPresent: (voter: number) => boolean,
): string[] {
  if (strangers.length === 0) return [];
  return [
    `Counted ${counted(strangers.length, "voter")} whom no other file names, with the stake ${election.hasStakes ? 0 : 1}: ${someOf(strangers)}.`,
    ...noteTypos(
      strangers,
      election.names.filter((_, voter) => !isPresent(voter)),
      "is in no other file",
    ),
  ];
}

/** Marks those who delegate or are delegated to. */
export function linkedIn({ voterCount, voter, delegate }: Election): Uint8Array {
  const isLinked = new Uint8Array(voterCount);
  delegate.forEach((to, option) => {
    if (to === DIRECT) return;
    isLinked[to] = 1;
    isLinked[voter[option]] = 1;
  });
  return isLinked;
}

/**
 * Whether the delegations look like a list of all members: of those who voted and have no part in any delegation,
 * they name most. A table of proxies alone has no reason to name them. Strangers are numbered after the election's voters.
 */
export function listsDirectVoters(election: Election, voted: ReadonlySet<number>): boolean {
  const isLinked = linkedIn(election);
  const direct = [...voted].filter((voter) => !isLinked[voter]);
  return 2 * direct.filter((voter) => voter < election.voterCount).length > direct.length;
}

/**
 * Where no list of members says who may vote: the names that are likely one person's, the odd one first.
 * `election` has all who voted, and those from `knownCount` on are in no other file.
 */
export function lookalikesIn(
  election: Election,
  knownCount: number,
  hasVoted: (voter: number) => boolean,
): [odd: string, meant: string][] {
  const { names, first, delegate, hasStakes } = election;
  const holdsStake = (voter: number): boolean => Boolean(hasStakes) && stakeOf(election, voter) !== 0;
  const listsNobody = (voter: number): boolean =>
    first[voter] === first[voter + 1] || delegate[first[voter]] === DIRECT;
  const isSuspect = (voter: number): boolean => {
    if (hasStakes) return !holdsStake(voter);
    return voter >= knownCount || (listsNobody(voter) && !hasVoted(voter));
  };
  const isMeantApart = (one: number, other: number): boolean =>
    Math.max(one, other) < knownCount && foldCase(names[one]) === foldCase(names[other]);
  const delegatesTo = (voter: number, other: number): boolean =>
    delegate.subarray(first[voter], first[voter + 1]).includes(other);
  // Relatives have similar names, and often delegate to each other.
  const slips = slipsAmong(names, [...names.keys()].filter(isSuspect)).filter(
    ([odd, meant]) => (!isSuspect(meant) || odd >= knownCount) && !delegatesTo(meant, odd),
  );
  const pairs = [
    ...sameButForMarks(names).map(([odd, meant]) =>
      isSuspect(meant) && !isSuspect(odd) ? [meant, odd] : [odd, meant],
    ),
    ...slips.filter((pair) => !pair.every(hasVoted)),
  ].filter(([odd, meant]) => !(holdsStake(odd) && holdsStake(meant)) && !isMeantApart(odd, meant));
  return [...new Map(pairs.map(([odd, meant]) => [names[odd], names[meant]]))];
}
