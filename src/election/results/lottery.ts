import type { Conditions } from "../data/conditions.js";
import type { Delegation } from "../data/delegations.js";
import type { Aim } from "../data/problem.js";
import type { LagrangianBound } from "./bound.js";
import type { About, Fraction, TieRecord, WeightedSet } from "./common.js";
import type { RowReport } from "./side-rows.js";

/** An option with the chance that a lottery uses it. */
export interface Marginal extends Delegation {
  /** That chance, from 0 to 1. */
  readonly probability: Fraction;
}

/** A group of voters whose choices are drawn together, independently of all other parts. */
export interface LotteryPart {
  /** The ways in which these voters may choose. Their probabilities add up to 1. */
  readonly outcomes: readonly {
    /** The chance of this outcome. */
    readonly probability: Fraction;
    /** The choice of each voter of the part. */
    readonly delegations: readonly Delegation[];
  }[];
}

/** The power that a voter can expect under a lottery. */
export interface ExpectedWeight {
  /** The voter's name. */
  readonly voter: string;
  /** The chance of voting directly. */
  readonly direct: Fraction;
  /** The votes that the voter can expect to cast when the parts are drawn independently. */
  readonly weight: Fraction;
}

/** A rival lottery by its marginals, and a dual solution. A voter whom `rival` leaves out has the result's own marginals. */
export interface MarginalProof extends LagrangianBound {
  /** How much the comparison with the rival counts in each option's price; at least 0. */
  readonly multiplier: Fraction;
  /** The rival's marginals, for the voters at whom they differ. */
  readonly rival: readonly Marginal[];
}

/** Proves that a lottery has the least sum of squares among the cheapest popular ones. */
export interface EvenCertificate {
  /** Proves that no popular lottery is cheaper, and narrows down those that are as cheap. */
  readonly cheapest: MarginalProof;
  /** Proves that none of those has a lower sum of squares. */
  readonly mostEven: MarginalProof & {
    /** How much the objective counts in each option's price. */
    readonly weight: Fraction;
    /** What an option pays for each set of `cheapest` that it leaves. */
    readonly exitPenalty: Fraction;
  };
}

/** A bound on all popular lotteries that meet the conditions: none of them loses to the lottery `rival`. */
export interface CheapestProof extends LagrangianBound {
  /** How much the comparison with the rival counts in each option's price; at least 0. */
  readonly multiplier: Fraction;
  /** The rival lottery, in parts. */
  readonly rival: readonly LotteryPart[];
  /** Version 4, where the parts would be long: the rival's marginals, and `rival` is empty. */
  readonly marginals?: readonly Marginal[];
}

/** A popular lottery that attains a row's `attainable`, and the proof that none comes nearer. */
export interface AttainingLottery {
  /** The row's place in `rows`. */
  readonly row: number;
  /** The lottery, which meets all the other conditions. */
  readonly marginals: readonly Marginal[];
  /** Prove it popular. */
  readonly sets: readonly WeightedSet[];
  /** Proves that none comes nearer. */
  readonly cheapest: CheapestProof;
}

/** What `verify` needs, besides the election, to check a lottery. */
export interface LotteryCertificate {
  /** With `even`. For one sum and no conditions it stands in place of `cheapest`. */
  readonly even?: EvenCertificate;
  /** Prove that no branching wins against the lottery. */
  readonly sets: readonly WeightedSet[];
  /** Proves that every cheaper lottery loses to the lottery `rival`. */
  readonly cheapest?: CheapestProof;
  /** Proves `secondValue` best among the lotteries that are best by the first objective. */
  readonly second?: CheapestProof;
  /** When `infeasible`: one for each row that has an `attainable`. */
  readonly attainable?: readonly AttainingLottery[];
}

/** The answer of `lottery`, with the problem that it answers. Only conditions can leave it without a lottery. */
export interface LotteryAnswer<Name extends string = string> extends About<"lottery">, Aim<Name>, TieRecord {
  /**
   * A lottery that was saved before version 5 has it only with conditions or two objectives.
   * - `popular`: the lottery is popular, meets the conditions and, if an objective was given, is best.
   * - `infeasible`: no popular lottery meets the conditions; see `conflict`.
   * - `limit`: time ran out. A lottery, if there is one, is popular and meets the conditions; see `bound`.
   */
  readonly status?: "popular" | "infeasible" | "limit";
  /** What the value measures. */
  readonly objective: Name;
  /** Whether no popular lottery that meets the conditions has a lower value. */
  readonly minimized: boolean;
  /** Chooses among the lotteries that are best by the first objective. */
  readonly second?: Aim;
  /** Rows and the cap on followers hold in expectation, and forced and forbidden delegations in every draw. */
  readonly conditions?: Conditions;
  /** Set where the marginals have the least sum of squares; with an objective, among the best. */
  readonly even?: true;
  /** From version 5 on: the nearest number to `exactValue`. */
  readonly value?: number | null;
  /** From version 5 on: the expected value, with its own sign. Null where there is no lottery; its lists are then empty. */
  readonly exactValue?: Fraction | null;
  /**
   * The same as `exactValue`.
   *
   * @deprecated Use `exactValue`, which `solve` and `approximate` have too.
   */
  readonly expectedValue: Fraction | null;
  /** With a `second` objective: its expected value. */
  readonly secondValue?: Fraction | null;
  /** With status `limit` and an objective: no popular lottery that meets the conditions has a better value. */
  readonly bound?: Fraction;
  /** Version 5, where time ran out on the second objective: none that is as good by the first is better than this. */
  readonly secondBound?: Fraction;
  /** With `subjectTo`: each row's expected value and slack, and with an objective its dual. */
  readonly rows?: readonly RowReport[];
  /** Conditions that no popular lottery meets together. None of them can be spared, unless time ran out. */
  readonly conflict?: Conditions;
  /** The delegations of positive probability. */
  readonly marginals: readonly Marginal[];
  /** The lottery itself. Draw one outcome from each part, independently, and together they make a branching. */
  readonly parts: readonly LotteryPart[];
  /** Each voter's chance of voting directly, and the votes that they can expect to cast. */
  readonly weights: readonly ExpectedWeight[];
  /** With `expand`: a short list of whole branchings with the same marginals. */
  readonly outcomes?: readonly {
    /** The chance of this branching. */
    readonly probability: Fraction;
    /** Every voter's choice. */
    readonly branching: readonly Delegation[];
  }[];
  /** With `draw`: the seed that was given. */
  readonly seed?: string;
  /** With `draw`: the branching that the seed picks from the parts. */
  readonly branching?: readonly Delegation[];
  /** Proves the lottery popular and, with an objective, best. */
  readonly certificate: LotteryCertificate;
  /** `games`, `cuts`, or `combinatorial` where a popular branching served; `lp` where the games became one LP, as under conditions. */
  readonly methods: readonly string[];
  /** The LP solvers that really ran. Small LPs need none. */
  readonly solvers: readonly string[];
}

/** A popular lottery. */
export interface LotteryResult<Name extends string = string> extends LotteryAnswer<Name> {
  readonly status?: "popular" | "limit";
  readonly expectedValue: Fraction;
}

/** No popular lottery meets the conditions, or none was found in time. */
export interface NoLotteryResult<Name extends string = string> extends LotteryAnswer<Name> {
  readonly status: "infeasible" | "limit";
  readonly expectedValue: null;
}

/** A popular lottery as `lottery` returns it. One that was saved by an earlier release may lack these fields. */
export interface PopularLottery<Name extends string = string> extends LotteryResult<Name> {
  readonly status: NonNullable<LotteryResult["status"]>;
  readonly value: number;
  readonly exactValue: Fraction;
}

/** The lack of a lottery, as `lottery` returns it. */
export interface MissingLottery<Name extends string = string> extends NoLotteryResult<Name> {
  readonly value: null;
  readonly exactValue: null;
}

/** What `lottery` returns under conditions. It narrows on `status` and on `value`. */
export type LotteryOutcome<Name extends string = string> = PopularLottery<Name> | MissingLottery<Name>;
