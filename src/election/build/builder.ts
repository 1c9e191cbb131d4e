import { withoutNegativeZero } from "../../math/exact/rational.js";
import { groupBy } from "../../math/graph/partition.js";
import { gather } from "../../runtime/arrays.js";
import { InputError, type Place } from "../../runtime/errors.js";
import type { InputCode } from "../../runtime/error-codes.js";
import type { Mend } from "../../runtime/mends.js";
import { counted, quote } from "../../runtime/text.js";
import { DIRECT, kindOfPreferences, type Election } from "../data/election.js";
import { withForbidden } from "./attributes.js";
import { Entries } from "./entries.js";
import { enforceLimit, limitOf } from "./limits.js";
import { NameRegister } from "./name-register.js";
import { closeOrder } from "./partial-order.js";
import { noteMissingBallots, noteNearDuplicates, someOf } from "./typos.js";

export interface BuilderOptions {
  readonly ignoreCase?: boolean;
  readonly fallback?: Election["fallback"];
  /** Set where a list of those present, or of votes, will decide who votes. */
  readonly awaitsPresence?: boolean;
  /** A guess at the number of delegations, which saves growing the arrays. */
  readonly capacity?: number;
  /** Turns the `source` numbers that the reader passes in into places. */
  readonly placeOf?: (source: number) => Place;
}

interface Preference {
  readonly better: number;
  readonly worse: number;
  readonly source: number;
}

/** One voter's entries, best first. */
interface Ballot {
  readonly entries: number[];
  /** The entry for the direct vote, or −1. */
  direct: number;
}

const MOST_DELEGATIONS = limitOf("delegations");
/** Up to here, comparing all pairs is quicker than a set. */
const SHORT_BALLOT = 32;

/** Collects what a reader finds, and applies the rules that hold for every format. */
export class ElectionBuilder {
  readonly register: NameRegister;
  readonly entries: Entries;
  readonly notes: string[] = [];
  readonly noteMends = new Map<string, readonly Mend[]>();
  readonly placeOf: (source: number) => Place;
  private readonly ballotOrder: number[] = [];
  private readonly opened = new Uint8Array(limitOf("voters"));
  private readonly preferences = new Map<number, Preference[]>();
  private readonly repeated: number[] = [];
  private readonly belowDirect: number[] = [];
  private delegationCount = 0;

  constructor(private readonly options: BuilderOptions = {}) {
    const { ignoreCase = false, capacity = 64, placeOf = () => ({}) } = options;
    this.register = new NameRegister(ignoreCase);
    this.entries = new Entries(Math.min(capacity, MOST_DELEGATIONS));
    this.placeOf = placeOf;
  }

  /** Voters are listed in the order of their ballots, and those without one last. Returns whether it is new. */
  openBallot(voter: number): boolean {
    if (this.opened[voter]) return false;
    this.opened[voter] = 1;
    this.ballotOrder.push(voter);
    return true;
  }

  hasBallot(voter: number): boolean {
    return this.opened[voter] === 1;
  }

  /** Adds an option and returns its entry. `rank` is NaN where there is none. */
  add(voter: number, delegate: number, rank: number, source: number): number {
    this.openBallot(voter);
    if (delegate === voter) delegate = DIRECT;
    if (delegate !== DIRECT) this.delegationCount++;
    if (this.delegationCount > MOST_DELEGATIONS) {
      enforceLimit("delegations", this.delegationCount, this.placeOf(source));
    }
    return this.entries.push(voter, delegate, rank, source);
  }

  prefer(better: number, worse: number, source: number): void {
    const voter = this.entries.voter[better];
    const known = this.preferences.get(voter);
    if (known) known.push({ better, worse, source });
    else this.preferences.set(voter, [{ better, worse, source }]);
  }

  build(): Election {
    const { entries, register } = this;
    const order = this.ballotOrder.slice();
    for (let voter = 0; voter < register.names.length; voter++) if (!this.opened[voter]) order.push(voter);
    const renumbered = new Int32Array(order.length);
    order.forEach((voter, index) => {
      renumbered[voter] = index;
    });
    const byVoter = groupBy(entries.voter.subarray(0, entries.length), order.length);

    const most = this.delegationCount + order.length;
    const first = new Int32Array(order.length + 1);
    const [voter, delegate, level, entryOf] = [most, most, most, most].map(
      (length) => new Int32Array(length),
    );
    const { fallback = "direct", ignoreCase = false } = this.options;
    const ids = new Map<number, string>();
    const partialOrders = new Map<number, Uint8Array>();
    let [count, delegationCount] = [0, 0];
    let tied = false;

    const append = (index: number, entry: number, optionLevel: number): void => {
      voter[count] = index;
      level[count] = optionLevel;
      delegate[count] = entry < 0 ? DIRECT : entries.delegate[entry];
      entryOf[count] = entry;
      const id = entries.ids.size > 0 ? entries.ids.get(entry) : undefined;
      if (id !== undefined) ids.set(count, id);
      count++;
    };

    /** Returns the last level. */
    const appendRanked = (index: number, listed: ArrayLike<number>, from: number, to: number): number => {
      let lastLevel = 0;
      for (let at = from; at < to; at++) {
        if (at === from || entries.rank[listed[at]] > entries.rank[listed[at - 1]]) lastLevel++;
        append(index, listed[at], lastLevel);
      }
      return lastLevel;
    };

    const { start, members } = byVoter;
    for (let index = 0; index < order.length; index++) {
      const from = start[order[index]];
      const to = start[order[index] + 1];
      const pairs = this.preferences.size > 0 ? this.preferences.get(order[index]) : undefined;
      const ballot =
        !pairs && this.isTidy(members, from, to) ? null : this.ballotOf(members.subarray(from, to));
      const direct = ballot?.direct ?? -1;
      const mayVote = fallback === "direct" || direct >= 0;
      let lastLevel = 0;
      if (!ballot) lastLevel = appendRanked(index, members, from, to);
      else if (!pairs) lastLevel = appendRanked(index, ballot.entries, 0, ballot.entries.length);
      else {
        const closed = this.orderOf(ballot, pairs, mayVote);
        for (const [place, at] of closed.sorted.entries()) {
          lastLevel = closed.level[place];
          append(index, ballot.entries[at], lastLevel);
        }
        if (closed.beats) partialOrders.set(index, closed.beats);
      }
      delegationCount += count - first[index];
      tied ||= lastLevel < count - first[index];
      if (mayVote) append(index, direct, lastLevel + 1);
      first[index + 1] = count;
    }

    const names = order.map((original) => register.names[original]);
    const spellingNotes = register.notes();
    const costs = entries.costs.prices(entryOf.subarray(0, count));
    const fateByFallback = fallback === "direct" ? "vote directly" : "abstain";
    const election: Election = {
      voterCount: order.length,
      delegationCount,
      names,
      preferences: kindOfPreferences(partialOrders.size > 0, tied),
      hasCosts: !entries.costs.isEmpty,
      notes: [
        ...this.notes,
        ...spellingNotes.keys(),
        ...this.ballotNotes(),
        ...noteNearDuplicates(
          names.slice(0, this.ballotOrder.length),
          (name) => register.names[register.find(name)],
        ),
        ...noteMissingBallots(
          names,
          this.ballotOrder.length,
          this.options.awaitsPresence ? "may turn up" : fateByFallback,
        ),
      ],
      noteMends: new Map([...this.noteMends, ...spellingNotes]),
      first,
      voter: voter.subarray(0, count),
      delegate: gather(renumbered, delegate.subarray(0, count)),
      level: level.subarray(0, count),
      cost: costs.units,
      attributes: new Map(),
      version: fallback === "direct" ? 1 : 2,
      fallback,
      stakeUnit: 1,
      ignoresCase: ignoreCase,
      costScale: costs.scale,
      ids,
      partialOrders,
      voterNamed: exactLookup(register, renumbered),
    };
    const indexOf = entryOf.subarray(0, count);
    return withForbidden(entries.attributes.applyTo(election, indexOf), entries.forbidden, indexOf);
  }

  /** Where some options have a cost, a delegation without one is likely an oversight. */
  emptyCostNotes(): string[] {
    const { entries } = this;
    const empty: number[] = [];
    for (let entry = 0; entry < entries.length && !entries.costs.isEmpty; entry++)
      if (entries.delegate[entry] !== DIRECT && !entries.costs.has(entry)) empty.push(entry);
    const note = `Took the cost to be 0 for ${counted(empty.length, "delegation")} without one.`;
    return [...(empty.length > 0 ? [`${note} ${this.example(empty)}`] : []), ...this.freeDirectNotes()];
  }

  /** Direct votes are usually all free. Where some have a cost, one that has none would be the bargain. */
  private freeDirectNotes(): string[] {
    const { entries, register } = this;
    if (entries.costs.isEmpty) return [];
    const isFree = new Uint8Array(register.names.length).fill(Number(this.options.fallback !== "abstain"));
    let isAnyPriced = false;
    for (let entry = 0; entry < entries.length; entry++) {
      if (entries.delegate[entry] !== DIRECT) continue;
      isFree[entries.voter[entry]] = Number(!entries.costs.has(entry));
      isAnyPriced ||= entries.costs.units(entry) !== 0;
    }
    const free = isAnyPriced ? register.names.filter((_, voter) => isFree[voter]) : [];
    return free.length > 0
      ? [`Took the cost of voting directly to be 0 for ${someOf(free)}, although it has one for others.`]
      : [];
  }

  private example([entry]: readonly number[]): string {
    const { line } = this.placeOf(this.entries.source[entry]);
    return `${this.describe(entry)}${line === undefined ? "" : ` on line ${line}`} is one.`;
  }

  /** Whether a stretch of entries is a short ranking, best first, without repeats or a direct vote. Most are. */
  private isTidy(members: Int32Array, from: number, to: number): boolean {
    const { delegate, rank } = this.entries;
    if (to - from > SHORT_BALLOT) return false;
    for (let at = from; at < to; at++) {
      const entry = members[at];
      if (delegate[entry] === DIRECT || !(rank[entry] >= rank[members[Math.max(from, at - 1)]])) return false;
      for (let other = from; other < at; other++)
        if (delegate[members[other]] === delegate[entry]) return false;
    }
    return true;
  }

  private ballotOf(own: Int32Array): Ballot {
    const { delegate, rank } = this.entries;
    const all: number[] = [];
    for (const entry of own) all.push(entry);
    const mayRepeat = all.length > 1 && new Set(all.map((entry) => delegate[entry])).size < all.length;
    const distinct = mayRepeat ? this.withoutRepeats(all) : all;
    const direct = distinct.find((entry) => delegate[entry] === DIRECT) ?? -1;
    const listed = direct < 0 ? distinct : distinct.filter((entry) => entry !== direct);

    const unranked = listed.find((entry) => Number.isNaN(rank[entry]));
    if (unranked !== undefined) {
      if (distinct.every((entry) => Number.isNaN(rank[entry]))) return { entries: listed, direct };
      throw this.fault(
        unranked,
        `${this.describe(unranked)} has no rank, but other options of this voter do. Rank all or none.`,
        "bad-election",
      );
    }
    if (listed.some((entry, at) => at > 0 && rank[entry] < rank[listed[at - 1]])) {
      listed.sort((a, b) => rank[a] - rank[b]);
    }
    while (direct >= 0 && listed.length > 0 && rank[listed[listed.length - 1]] >= rank[direct]) {
      this.belowDirect.push(listed.pop() ?? 0);
    }
    return { entries: listed, direct };
  }

  /** Keeps parallel delegations, whose ids differ, and drops identical copies. */
  private withoutRepeats(ballot: readonly number[]): number[] {
    const { entries } = this;
    const earlier = new Map<string, number>();
    return ballot.filter((entry) => {
      const direct = entries.delegate[entry] === DIRECT;
      const id = entries.ids.get(entry);
      // A copy without an id could not be told from parallel delegations in a result, so it clashes with any of them.
      const [exact, any, unnamed] = [`=${id}`, "any", "=undefined"].map(
        (key) => `${entries.delegate[entry]} ${key}`,
      );
      const original =
        direct || id === undefined ? earlier.get(any) : (earlier.get(exact) ?? earlier.get(unnamed));
      if (original === undefined) {
        earlier.set(exact, entry).set(any, entry);
        return true;
      }
      const [rank, originalRank] = [entry, original].map((own) => withoutNegativeZero(entries.rank[own]));
      // A missing rank is NaN, which only Object.is finds equal to itself.
      const sameRank = Object.is(rank, originalRank);
      if (sameRank && id === entries.ids.get(original) && entries.haveSameAmounts(entry, original)) {
        this.repeated.push(entry);
        return false;
      }
      const { line } = this.placeOf(entries.source[original]);
      throw this.fault(
        entry,
        `${this.describe(entry)} is also given ${line === undefined ? "earlier" : `on line ${line}`}, with other values. ` +
          (direct ? "Keep one of them." : "Keep one of them, or give each its own id."),
        "duplicate",
      );
    });
  }

  private orderOf({ entries: ballot }: Ballot, pairs: readonly Preference[], mayVote: boolean) {
    const { entries } = this;
    if (ballot.length > limitOf("orderedOptions")) {
      enforceLimit("orderedOptions", ballot.length, this.placeOf(pairs[0].source));
    }
    const positions = new Map(ballot.map((entry, at) => [entry, at]));
    const at = (entry: number): number => positions.get(entry) ?? -1;
    const closed = closeOrder(
      ballot.length,
      pairs.map(({ better, worse }) => [at(better), at(worse)] as const),
      mayVote,
    );
    if ("sorted" in closed) return closed;
    const cycle = [...closed.cycle, closed.cycle[0]].map((position) => ballot[position]);
    const pair = pairs.find(({ better, worse }) => better === cycle[0] && worse === cycle[1]) ?? pairs[0];
    throw new InputError(
      `The preferences of ${quote(this.register.names[entries.voter[cycle[0]]])} form a cycle: ` +
        `${cycle.map((entry) => quote(entries.ids.get(entry) ?? "")).join(" over ")}. Remove one of these pairs.`,
      { ...this.placeOf(pair.source), code: "bad-election" },
    );
  }

  private ballotNotes(): string[] {
    const { repeated, belowDirect } = this;
    return [
      ...(repeated.length > 0
        ? [`Counted ${counted(repeated.length, "repeated delegation")} once. ${this.example(repeated)}`]
        : []),
      ...(belowDirect.length > 0
        ? [
            `Dropped ${counted(belowDirect.length, "delegation")} ranked at or below the direct vote. ${this.example(belowDirect)}`,
          ]
        : []),
    ];
  }

  private describe(entry: number): string {
    const { names } = this.register;
    const [voter, delegate] = [this.entries.voter[entry], this.entries.delegate[entry]];
    return delegate === DIRECT
      ? `The direct vote of ${quote(names[voter])}`
      : `The delegation from ${quote(names[voter])} to ${quote(names[delegate])}`;
  }

  private fault(entry: number, problem: string, code: InputCode): InputError {
    return new InputError(problem, { ...this.placeOf(this.entries.source[entry]), code });
  }
}

/** Stands apart from the builder so that the closure does not keep the raw entries in memory. */
function exactLookup(register: NameRegister, renumbered: Int32Array): (name: string) => number {
  return (name) => {
    const number = register.find(name);
    return number >= 0 && register.names[number] === name ? renumbered[number] : -1;
  };
}
