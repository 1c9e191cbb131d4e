import type { Conditions } from "../data/conditions.js";
import type { Delegation } from "../data/delegations.js";
import type { Aim } from "../data/problem.js";
import type { About, Fraction, TieRecord, WeightedSet } from "./common.js";
import type { RowReport } from "./side-rows.js";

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

/** A bound on all popular lotteries that meet the conditions: none of them loses to the lottery `rival`. */
export interface CheapestProof {
  readonly multiplier: Fraction;
  readonly rival: readonly LotteryPart[];
  /** Version 4, where the parts would be long: the rival's marginals, and `rival` is empty. */
  readonly marginals?: readonly Marginal[];
  readonly sets: readonly WeightedSet[];
  /** Under side rows: at least 0 for each inequality in turn. Those that are missing are 0. */
  readonly rowMultipliers?: readonly Fraction[];
  /** Set where the objective is left out, and the bound shows that no popular lottery meets the conditions. */
  readonly impossible?: true;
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

export interface LotteryCertificate {
  /** With `even`, in place of `cheapest`. */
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
   * From version 4 on, wherever there are conditions or two objectives.
   * - `popular`: the lottery is popular, meets the conditions and, if an objective was given, is best.
   * - `infeasible`: no popular lottery meets the conditions; see `conflict`.
   * - `limit`: time ran out. A lottery, if there is one, is popular and meets the conditions; see `bound`.
   */
  readonly status?: "popular" | "infeasible" | "limit";
  /** What `expectedValue` measures. */
  readonly objective: Name;
  /** Whether no popular lottery that meets the conditions has a lower `expectedValue`. */
  readonly minimized: boolean;
  /** Chooses among the lotteries that are best by the first objective. */
  readonly second?: Aim;
  /** Rows hold in expectation, and forced and forbidden delegations in every draw. */
  readonly conditions?: Conditions;
  /** Set where the marginals have the least sum of squares; with an objective, among the best. */
  readonly even?: true;
  /** With its own sign. Null where there is no lottery; its lists are then empty. */
  readonly expectedValue: Fraction | null;
  /** With a `second` objective: its expected value. */
  readonly secondValue?: Fraction | null;
  /** With status `limit` and an objective: no popular lottery that meets the conditions has a better value. */
  readonly bound?: Fraction;
  /** With `subjectTo`: each row's expected value and slack, and with an objective its dual. */
  readonly rows?: readonly RowReport[];
  /** Conditions that no popular lottery meets together. None of them can be spared, unless time ran out. */
  readonly conflict?: Conditions;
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
  /** `games`, `cuts`, or `combinatorial` where a popular branching served; under conditions also `dantzig-wolfe`. */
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

/** What `lottery` returns under conditions. It narrows on `status` and on `expectedValue`. */
export type LotteryOutcome<Name extends string = string> = LotteryResult<Name> | NoLotteryResult<Name>;
