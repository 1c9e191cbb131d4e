import { leavesGroup, optionGraph, type Branching, type Election } from "../../election/data/election.js";
import type { Rational } from "../../math/exact/rational.js";
import type { LaminarSets } from "../../math/graph/arborescence.js";
import { DROP, selectArcs, type Subgraph } from "../../math/graph/digraph.js";
import type { Partition } from "../../math/graph/partition.js";
import type { SafeSets } from "./safe-sets.js";

/**
 * A face of the arborescence polytope that the search for popular branchings keeps to: the branchings of `options`
 * with the least primary cost. All that differs between plain and general elections in that search is behind this.
 */
interface FaceBase {
  readonly election: Election;
  readonly options: Uint8Array;
  /**
   * The objective whose minima are the face, such as how many of the face's sets an option leaves. It comes
   * lexicographically before any price. No branching of the options has less of it than `leastPrimaryCost`.
   */
  readonly primaryCost: (option: number) => number;
  readonly leastPrimaryCost: number;
  /** Whether the checker can derive this face, and so follow a dual solution on it. */
  readonly isCheckable: boolean;
  /** Groups whose votes go to one direct voter together, in every branching on the face. */
  readonly votingGroups: () => Partition;
  /** A voter by whom the group's votes may leave it. */
  readonly entryOf: (group: number) => number;
  /** Flags every option that a popular branching could use. */
  readonly candidates: () => Uint8Array;
  /** Groups that each rule out a popular branching. */
  readonly obstructions: () => Int32Array[];
  /** For a branching with the least primary cost: voters among whom a rival wins, or null if it is popular. */
  readonly outvoted: (branching: Branching) => Int32Array | null;
}

/** For a plain election: the branchings of the paper's D* that leave each safe set once. */
export interface SafeFace extends FaceBase {
  readonly safeSets: SafeSets;
  /** The entry voters of each safe set that has several. Only such a set could be left more than once. */
  readonly cores: Partition;
  readonly lottery?: undefined;
}

/** For a general election: the best responses to the popular lottery x, which leave each of its `sets` once. */
export interface ResponseFace extends FaceBase {
  readonly lottery: {
    readonly x: readonly Rational[];
    readonly blockOf: Int32Array;
    readonly sets: LaminarSets;
  };
}

export type Face = SafeFace | ResponseFace;

export const isExit = ({ election, votingGroups }: Face, option: number): boolean =>
  leavesGroup(election, votingGroups().groupOf, option);

export const primaryCostOf = ({ primaryCost }: Pick<Face, "primaryCost">, branching: Branching): number =>
  branching.reduce((total, option) => total + primaryCost(option), 0);

/** The graph of the flagged options. */
export function graphOf(election: Election, flags: Uint8Array): Subgraph {
  return selectArcs(optionGraph(election), (option) => (flags[option] ? election.delegate[option] : DROP));
}

export const topOptions = ({ level }: Election): Uint8Array =>
  new Uint8Array(level.map((value) => Number(value === 1)));

export const inBoth = (flags: Uint8Array, others: Uint8Array): Uint8Array =>
  flags.map((flag, at) => flag & others[at]);
