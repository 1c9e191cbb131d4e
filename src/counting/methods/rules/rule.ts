import type { Branching, Election } from "../../../election/data/election.js";
import type { Part } from "../../../election/data/parts.js";
import type { Rational } from "../../../math/exact/rational.js";
import type { ResponseFace } from "../../../methods/branchings/face.js";
import type { EvenPoint } from "../../../methods/lotteries/even.js";
import type { Found } from "../../../methods/search/found.js";
import type { Settings } from "../../../methods/search/settings.js";

/** For each voter: who casts their vote, or −1 if nobody does; and the length, sum and largest of the levels on the way. */
export type Paths = Record<"caster" | "length" | "worst", Int32Array> & { readonly sum: Float64Array };

/** Where a rule sends the votes. */
export interface Allocation {
  /** The stake units that each voter casts. */
  readonly weights: readonly Rational[];
  /** Where each voter passes on all that they hold by one option. It is −1 for a voter whose vote is lost. */
  readonly branching?: Branching;
  /** Where each vote takes one way. */
  readonly paths?: Paths;
  /** Where floats were used: how far the weights may be off in all, in stake units. */
  readonly error?: number;
  /** For the rule `even`: the split, and the stake that passes each voter on a circle. */
  readonly even?: {
    readonly point: EvenPoint;
    readonly circling: readonly (readonly [voter: number, stake: Rational])[];
  };
  /** For the rule `popular`: the face, and how the branching was found on it, or else the lottery. */
  readonly popular?: {
    readonly face: ResponseFace;
    readonly found?: Found;
    readonly x: readonly Rational[];
    readonly parts?: readonly Part[];
  };
}

/** In the electorate, those who vote have no other option, and nobody else can vote. Ties go by the order of the options. */
export type Rule = (electorate: Election, settings: Settings) => Allocation | Promise<Allocation>;
