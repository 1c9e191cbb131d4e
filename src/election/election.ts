import type { Rational } from "../exact/rational.js";

/** The delegate of a direct vote. */
export const DIRECT = -1;

/**
 * An election in typed arrays. Voters and options are indices. Voter v has the options
 * first[v] … first[v + 1] − 1, sorted by level, with the direct vote last.
 *
 * Programs may rely on `voterCount`, `delegationCount`, `names`, `preferences`, `hasCosts` and `notes`.
 * The other fields are internal; `convert` gives the contents in a stable form.
 */
export interface Election {
  readonly voterCount: number;
  /** Options other than direct votes. */
  readonly delegationCount: number;
  readonly names: readonly string[];
  /** `strict`: no ties. `weak`: rankings with ties. `partial`: some ballot is no ranking. */
  readonly preferences: "strict" | "weak" | "partial";
  readonly hasCosts: boolean;
  /** What the reader skipped, merged or found suspicious. */
  readonly notes: readonly string[];

  readonly first: Int32Array;
  readonly voter: Int32Array;
  readonly delegate: Int32Array;
  /** 1 plus the longest chain of options that the voter prefers. */
  readonly level: Int32Array;
  /** Whole numbers: the cost times `costScale`. */
  readonly cost: ArrayLike<Rational>;
  readonly costScale: Rational;
  /** What each voter's vote between two branchings counts: positive whole numbers. Absent where all count 1. */
  readonly say?: ArrayLike<Rational>;
  readonly ids: ReadonlyMap<number, string>;
  /** For each ballot that is no ranking, bit i · k + j says that the i-th of its k options beats the j-th. */
  readonly partialOrders: ReadonlyMap<number, Uint8Array>;
  /** The voter of exactly this name, or −1. */
  readonly voterNamed: (name: string) => number;
}

/** The option that each voter takes. */
export type Branching = Int32Array;

/** The election as the graph kernels see it: an arc for each option, and direct votes go to the root. */
export function optionGraph(election: Election): { size: number; first: Int32Array; head: Int32Array } {
  return { size: election.voterCount, first: election.first, head: election.delegate };
}

export const sayOf = ({ say }: Election, voter: number): Rational => say?.[voter] ?? 1;

export const directOption = (election: Election, voter: number): number => election.first[voter + 1] - 1;

export function optionsOf({ first }: Election, voter: number): number[] {
  const options: number[] = [];
  for (let option = first[voter]; option < first[voter + 1]; option++) options.push(option);
  return options;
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
