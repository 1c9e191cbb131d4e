import type { Rational } from "../../math/exact/rational.js";
import type { InputCode } from "../../runtime/error-codes.js";
import type { InputError } from "../../runtime/errors.js";
import type { Mend } from "../../runtime/mends.js";
import type { DataTable } from "./tables.js";

/** The delegate of a direct vote. */
export const DIRECT = -1;

/** What each option adds to an objective, in whole units of 1/scale. */
export interface Prices {
  /** For each option, a whole number. */
  readonly units: ArrayLike<Rational>;
  /** How many units make 1. */
  readonly scale: Rational;
}

/**
 * An election in typed arrays. Voters and options are indices. Voter v has the options
 * first[v] … first[v + 1] − 1, sorted by level. The direct vote, if v has one, comes last.
 *
 * Programs may rely on `voterCount`, `delegationCount`, `names`, `preferences`, `hasCosts`, `notes` and `noteMends`.
 * The other fields are internal; `convert` gives the contents in a stable form.
 */
export interface Election {
  /** The number of voters. */
  readonly voterCount: number;
  /** Options other than direct votes. */
  readonly delegationCount: number;
  /** Each voter's name. */
  readonly names: readonly string[];
  /** `strict`: no ties. `weak`: rankings with ties. `partial`: some ballot is no ranking. */
  readonly preferences: "strict" | "weak" | "partial";
  /** Whether the input gave any costs. */
  readonly hasCosts: boolean;
  /** What the reader skipped, merged or found suspicious. */
  readonly notes: readonly string[];
  /** For some of the notes, by their text: the options that would have the file read otherwise. */
  readonly noteMends?: ReadonlyMap<string, readonly Mend[]>;

  /** @internal */
  readonly first: Int32Array;
  /** @internal */
  readonly voter: Int32Array;
  /** @internal */
  readonly delegate: Int32Array;
  /** 1 plus the longest chain of options that the voter prefers. @internal */
  readonly level: Int32Array;
  /** Whole numbers: the cost times `costScale`. @internal */
  readonly cost: ArrayLike<Rational>;
  /** @internal */
  readonly costScale: Rational;
  /** Further numbers on each option, direct votes included, by name. @internal */
  readonly attributes: ReadonlyMap<string, Prices>;
  /** The user's own tables by name, `people` among them. @internal */
  readonly tables?: ReadonlyMap<string, DataTable>;
  /** By attribute: where an option has NA or the like. That stops whatever uses the attribute. @internal */
  readonly unknownValues?: ReadonlyMap<string, InputError>;
  /** The options of unknown cost, which no answer may use. Rivals may. `forbiddenIn` reads this. @internal */
  readonly forbidden?: readonly {
    readonly voter: string;
    readonly delegate: string | null;
    readonly id?: string;
  }[];
  /** 2 where stakes are given, or not everyone may vote directly. Results have their election's version. @internal */
  readonly version: 1 | 2;
  /** @internal */
  readonly fallback: "direct" | "abstain";
  /** @internal */
  readonly hasStakes?: boolean;
  /** Whole numbers of `stakeUnit`; absent where all are 1. @internal */
  readonly stake?: ArrayLike<Rational>;
  /** @internal */
  readonly stakeUnit: Rational;
  /** Whether names that differ only in letter case are one voter. @internal */
  readonly ignoresCase: boolean;
  /** What the reader had to guess, and could change a winner. Only a `Scrutiny` finds them, and each says how to settle it. @internal */
  readonly doubts?: readonly Doubt[];
  /** Where only delegations to those present were kept: the election that has all. @internal */
  readonly withChains?: Election;
  /** For a table with topics: those that it has, and the election for each. @internal */
  readonly topics?: { readonly names: readonly string[]; readonly election: (topic: string) => Election };

  // The rest is set by `electorateOf`.
  /** The election as it was read, with those whose votes reach nobody. @internal */
  readonly whole?: Election;
  /** Set where the paper's safe sets do not apply: stakes differ, or some voter cannot vote directly. @internal */
  readonly isGeneral?: boolean;
  /** What each voter's vote between two branchings counts. A voter of stake 0 has 1 here, and ties all options. @internal */
  readonly say?: ArrayLike<Rational>;
  /** The levels on the ballot, where `level` has closed their gaps. @internal */
  readonly ballotLevel?: Int32Array;
  /** @internal */
  readonly ids: ReadonlyMap<number, string>;
  /** For each ballot that is no ranking, bit i · k + j says that the i-th of its k options beats the j-th. @internal */
  readonly partialOrders: ReadonlyMap<number, Uint8Array>;
  /** The voter of exactly this name, or −1. @internal */
  readonly voterNamed: (name: string) => number;
}

/** Something that the reader had to guess, and that could change a winner. */
export interface Doubt {
  /** What is in doubt, as a sentence. */
  readonly problem: string;
  /** The doubt holds only if one of these names a voter, in any of the files. */
  readonly ifKnown?: readonly string[];
  /** The doubt holds only if nobody of this name voted. */
  readonly unlessVoted?: string;
  /** Two names that may be one person's, the odd one first. */
  readonly lookalikes?: readonly [string, string];
  /** The topic that it is about. */
  readonly topic?: string;
  /** As in the `InputError` that it becomes. */
  readonly code?: InputCode;
  /** Changes of the options, any one of which would settle it. */
  readonly mends?: readonly Mend[];
}

/** The option that each voter takes. */
export type Branching = Int32Array;

/** The election as the graph kernels see it: an arc for each option, and direct votes go to the root. */
export function optionGraph(election: Election): { size: number; first: Int32Array; head: Int32Array } {
  return { size: election.voterCount, first: election.first, head: election.delegate };
}

export const sayOf = ({ say }: Election, voter: number): Rational => say?.[voter] ?? 1;

export const stakeOf = ({ stake }: Election, voter: number): Rational => stake?.[voter] ?? 1;

export const ballotLevels = ({ level, ballotLevel = level }: Election): Int32Array => ballotLevel;

/** Whether safe sets alone describe the popular branchings, with no search. */
export const isPlainRanking = ({ isGeneral, preferences }: Election): boolean =>
  !isGeneral && preferences !== "partial";

/** −1 for a voter who cannot vote directly. */
export function directOption({ first, delegate }: Election, voter: number): number {
  const last = first[voter + 1] - 1;
  return last >= first[voter] && delegate[last] === DIRECT ? last : -1;
}

export function optionsOf({ first }: Election, voter: number): number[] {
  const options: number[] = [];
  for (let option = first[voter]; option < first[voter + 1]; option++) options.push(option);
  return options;
}

/** For each voter: the options that delegate straight to them, in rising order. */
export function optionsToEach({ delegate, voterCount }: Election): number[][] {
  const entering = Array.from({ length: voterCount }, (): number[] => []);
  delegate.forEach((to, option) => {
    if (to !== DIRECT) entering[to].push(option);
  });
  return entering;
}

/** Whether the option's delegate lies outside its voter's group. A direct vote leaves every group. */
export function leavesGroup({ voter, delegate }: Election, groupOf: Int32Array, option: number): boolean {
  return delegate[option] === DIRECT || groupOf[delegate[option]] !== groupOf[voter[option]];
}

/** The options of `voters` that leave that set, and those that stay inside it. */
export function splitOptions(
  election: Election,
  voters: Iterable<number>,
): Record<"leaving" | "inside", number[]> {
  const members = new Set(voters);
  const leaving: number[] = [];
  const inside: number[] = [];
  for (const voter of members) {
    for (let option = election.first[voter]; option < election.first[voter + 1]; option++) {
      (members.has(election.delegate[option]) ? inside : leaving).push(option);
    }
  }
  return { leaving, inside };
}

export function kindOfPreferences(hasPartialOrders: boolean, hasTies: boolean): Election["preferences"] {
  if (hasPartialOrders) return "partial";
  return hasTies ? "weak" : "strict";
}
