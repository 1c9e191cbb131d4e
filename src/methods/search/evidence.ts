import type { Side } from "../../election/data/inequalities.js";
import type { TreeNode } from "../../math/lp/branch-and-bound.js";
import type { FaceDual } from "../branchings/cheapest.js";
import type { Face, ResponseFace } from "../branchings/face.js";
import type { SolvedBlock } from "./branch-and-bound/block.js";
import type { Cut } from "./region.js";
import type { Kernel, KernelBound } from "./tree/kernel.js";

/** A branch-and-bound tree for each block: a proof of the best branching or that there is none. docs/background/certificates.md says how it is checked. */
export interface BlockTreeProof {
  readonly face: ResponseFace;
  /** If one of them has no answer, it is the only one. */
  readonly blocks: readonly SolvedBlock[];
  /** Bounds the price of all the other voters. */
  readonly dual?: FaceDual;
}

/** A branch-and-bound tree whose leaves are gates. */
export type GateTree = readonly TreeNode<number, readonly number[]>[];

/** Multipliers, and a dual solution on a kernel under their prices. With no weight on the goal, a node holds no answer at all. */
export type RowLeaf = Pick<KernelBound, "multipliers" | "dual">;

/** docs/background/certificates.md says how this is checked. */
export interface RowProof {
  /** That on which it holds, where the answers are the popular branchings. */
  readonly face?: Face;
  readonly isMaximum: boolean;
  /** The rows' sides, and then the cuts. */
  readonly inequalities: readonly (Side | Cut)[];
  /** Bounds all answers, and rules out the options that are too dear for a better one. */
  readonly root?: RowLeaf & { readonly kernel: Kernel };
  /** Where that bound is not enough: a tree on the kernel of the options that are left. It splits on its arcs. */
  readonly tree?: { readonly kernel: Kernel; readonly nodes: readonly TreeNode<number, RowLeaf>[] };
}

/** A proof that the checker can follow. One of these is set. */
export interface Evidence {
  /** A dual solution on the face. */
  readonly dual?: FaceDual;
  /** Branch-and-bound trees, one for each block. */
  readonly blockTrees?: BlockTreeProof;
  /** Voters through whom so many must vote that they bound the max-weight. */
  readonly gates?: readonly number[];
  /** A tree whose leaves are such voters. */
  readonly gateTree?: GateTree;
  /** Lagrangian bounds. */
  readonly sideRows?: RowProof;
}
