import type { Delegation } from "../data/delegations.js";
import type { SumObjective } from "../data/objectives.js";
import type { About, Fraction, TieRecord, WeightedSet } from "./common.js";

export interface Marginal extends Delegation {
  readonly probability: Fraction;
}

/** A group of voters whose choices are drawn together, independently of all other parts. */
export interface LotteryPart {
  readonly outcomes: readonly {
    readonly probability: Fraction;
    readonly delegations: readonly Delegation[];
  }[];
}

export interface ExpectedWeight {
  readonly voter: string;
  /** The chance of voting directly. */
  readonly direct: Fraction;
  /** The votes that the voter can expect to cast when the parts are drawn independently. */
  readonly weight: Fraction;
}

/** A rival lottery by its marginals, and a dual solution. A voter whom `rival` leaves out has the result's own marginals. */
export interface MarginalProof {
  readonly multiplier: Fraction;
  readonly rival: readonly Marginal[];
  readonly sets: readonly WeightedSet[];
}

export interface EvenCertificate {
  /** Proves that no popular lottery is cheaper, and narrows down those that are as cheap. */
  readonly cheapest: MarginalProof;
  /** Proves that none of those has a lower sum of squares. */
  readonly mostEven: MarginalProof & { readonly weight: Fraction; readonly exitPenalty: Fraction };
}

export interface LotteryCertificate {
  /** With `even`, in place of `cheapest`. */
  readonly even?: EvenCertificate;
  /** Prove that no branching wins against the lottery. */
  readonly sets: readonly WeightedSet[];
  /** Proves that every cheaper lottery loses to the lottery `rival`. */
  readonly cheapest?: {
    readonly multiplier: Fraction;
    readonly rival: readonly LotteryPart[];
    /** Version 4, where the parts would be long: the rival's marginals, and `rival` is empty. */
    readonly marginals?: readonly Marginal[];
    readonly sets: readonly WeightedSet[];
  };
}

export interface LotteryResult extends About<"lottery">, TieRecord {
  /** What `expectedValue` measures. */
  readonly objective: SumObjective;
  /** Whether no popular lottery has a lower `expectedValue`. */
  readonly minimized: boolean;
  /** Set where the marginals have the least sum of squares; with `minimized`, among the cheapest. */
  readonly even?: true;
  readonly expectedValue: Fraction;
  /** The delegations of positive probability. */
  readonly marginals: readonly Marginal[];
  readonly parts: readonly LotteryPart[];
  readonly weights: readonly ExpectedWeight[];
  /** With `expand`: a short list of whole branchings with the same marginals. */
  readonly outcomes?: readonly {
    readonly probability: Fraction;
    readonly branching: readonly Delegation[];
  }[];
  /** With `draw`: the seed, and the branching that it picks from the parts. */
  readonly seed?: string;
  readonly branching?: readonly Delegation[];
  readonly certificate: LotteryCertificate;
  /** `games`, `cuts`, or `combinatorial` where a popular branching served. */
  readonly methods: readonly string[];
  /** The LP solvers that really ran. Small LPs need none. */
  readonly solvers: readonly string[];
}
