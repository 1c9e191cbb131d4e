import type { Election } from "../../election/data/election.js";
import type { LaminarDual } from "../../election/data/laminar-family.js";
import type { Rational } from "../../math/exact/rational.js";

/** What the checker of a rule has derived. */
export interface Derived {
  /** In stake units. */
  readonly weights: readonly Rational[];
  /** Flags every option that the rule could have taken, where it leaves a choice to the tie seed. */
  readonly open?: Uint8Array;
  /** How far the weights may be off in all. */
  readonly error?: Rational;
  /** Set where the weights are only the result's own. */
  readonly isUnproved?: boolean;
}

/** Lets a counter who gives several questions the very same evidence have it checked once. `verify` shares nothing. */
export interface SharedEvidence {
  derived?: Derived;
}

/** What older results do not carry, worked out afresh. The checker trusts a dual no more than a result's own. */
export interface Recounts {
  readonly dual: (election: Election, costs: ArrayLike<Rational>) => LaminarDual;
  readonly mixedBorda: (election: Election) => {
    readonly weights: readonly Rational[];
    readonly error?: number;
  };
}
