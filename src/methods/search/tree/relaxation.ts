import type { Rational } from "../../../math/exact/rational.js";
import type { Multipliers } from "./kernel.js";

/** What the LP of a node suggests. Nothing is believed: Edmonds' algorithm works out what the multipliers prove. */
export interface Advice {
  readonly multipliers: () => Multipliers;
  /** Whether they seem to rule out all answers up to the ceiling. */
  readonly looksClosed: boolean;
  /** The optimum's mass on each arc. Null where there is none, or it was not needed. */
  readonly point: Float64Array | null;
  /** Branchings that were met on the way, and may be answers. */
  readonly vertices?: readonly Int32Array[];
}

/** The LP of one kernel, which keeps what it has learnt from node to node. */
export interface Relaxation {
  /** Solves it on the open arcs, with all inequalities that the kernel knows by now. */
  solve(open: Uint8Array, ceiling?: Rational): Promise<Advice>;
  /** The cheapest point that leaves room in each inequality for so many of its largest terms, or else the one with the most room. */
  pointWithRoom?(open: Uint8Array, terms: number): Promise<Float64Array | null>;
  dispose(): void;
}

/** Counts work, in about the time that pricing one arc takes. Throws a `LimitError` when the work or the time is used up. */
export type Spend = (work: number) => Promise<void>;
