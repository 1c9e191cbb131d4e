import type { Branching } from "../../election/data/election.js";
import type { Rational } from "../../math/exact/rational.js";
import type { FaceDual } from "../branchings/cheapest.js";
import type { Face } from "../branchings/face.js";
import type { BlockTreeProof } from "./branch-and-bound/by-blocks.js";
import type { GateTree } from "./branch-and-bound/gates.js";
import type { RowProof } from "./side-rows/branch-and-price.js";

/** What a search for the best popular branching ends with, and whichever proof it has. */
export interface Found {
  /** Popular, and within the conditions. */
  readonly branching: Branching | null;
  /** Whether nothing is better or, with no branching, whether there is none. */
  readonly proved: boolean;
  /** When it is not proved: a lower bound on the value. */
  readonly bound?: Rational;
  /** When a dual solution proves it. */
  readonly dual?: FaceDual;
  /** When branch-and-bound trees, one for each block, prove it. */
  readonly blockTrees?: BlockTreeProof;
  /** When such a tree proves the least max-weight. */
  readonly gateTree?: GateTree;
  /** Voters through whom so many must vote that they prove the least max-weight, or its bound. */
  readonly gates?: readonly number[];
  /** Under side rows. With `provedBound`, which is in the prices' units, the proof shows no more than that. */
  readonly sideRows?: { readonly face: Face; readonly proof: RowProof; readonly provedBound?: Rational };
}

export const isRefuted = ({ branching, proved }: Found): boolean => proved && !branching;
