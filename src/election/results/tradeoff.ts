import type { Conditions } from "../data/conditions.js";
import type { Delegation } from "../data/delegations.js";
import type { PopularityProof } from "./alternatives.js";
import type { About, Fraction, TieRecord } from "./common.js";
import type { CheapestProof, LotteryAnswer, LotteryPart, Marginal } from "./lottery.js";
import type { OptimalityCertificate } from "./solve-certificate.js";
import type { SolveResult } from "./solve.js";

/** A popular branching, or lottery, that is the best for some weighting of the two objectives. */
export interface Corner {
  /** The values of the two objectives; for a lottery, their expectations. */
  readonly values: readonly [Fraction, Fraction];
  /**
   * Every voter's choice. Only the first corner has it where the list would hold more than 200,000 delegations;
   * `withChanges` then leads from each corner to the next. Absent for lotteries.
   */
  readonly branching?: readonly Delegation[];
  /** The choices that differ from the corner before. Empty for the first, and absent for lotteries. */
  readonly changes?: readonly Delegation[];
  /** For a lottery: the delegations of positive probability. */
  readonly marginals?: readonly Marginal[];
  /** For a lottery: groups of voters whose choices are drawn together, as in a result of `lottery`. */
  readonly parts?: readonly LotteryPart[];
  /** Proves it popular. Left out where the result's `cores` describe all popular branchings. */
  readonly certificate?: PopularityProof;
}

/**
 * The sides of a hull are the line on which the first objective is least, each segment in turn, and the line on which
 * the second is least. So there is one more than there are corners.
 */
export interface TradeoffCertificate {
  /** Under rankings with equal stakes: the groups that describe all popular branchings, as in a result of `solve`. */
  readonly cores?: readonly (readonly string[])[];
  /** For each side, the proof that no popular branching lies beyond it. Absent if one has none, or they would be too long. */
  readonly sides?: readonly OptimalityCertificate[];
  /** The same for lotteries. */
  readonly lotterySides?: readonly CheapestProof[];
  /**
   * For each of `points` but the first: the proof that it is the least in the first objective among the popular branchings that
   * are lower in the second than the point before. Absent if one has none, or they would be too long.
   */
  readonly between?: readonly OptimalityCertificate[];
  /** With status `none` or `infeasible`: the result of `solve`, or of `lottery`, that says why. */
  readonly refutation?: SolveResult | LotteryAnswer;
}

/** How far two objectives can be lowered together among the popular branchings, or lotteries. */
export interface TradeoffResult extends About<"tradeoff">, Pick<TieRecord, "tieSeed"> {
  /**
   * - `complete`: these are all the corners, and with `all` all the points.
   * - `limit`: time ran out. The corners are popular and meet the conditions, but better ones may lie below the curve.
   * - `none`: the election has no popular branching.
   * - `infeasible`: it has, but none meets the conditions; or no popular lottery does.
   */
  readonly status: "complete" | "limit" | "none" | "infeasible";
  /** The two expressions, both minimised. */
  readonly objectives: readonly [string, string];
  /** Whether the corners are lotteries, and not branchings. */
  readonly lottery: boolean;
  /** What every corner meets. */
  readonly conditions: Conditions;
  /** The corners of the lower left convex hull, by rising first value and so by falling second value. */
  readonly corners: readonly Corner[];
  /** With `all`: every pair of values that no popular branching dominates, by rising first value. The corners are among them. */
  readonly points?: readonly Corner[];
  /** What `verify` checks the corners by. */
  readonly certificate: TradeoffCertificate;
  /** Those that ran, as in a result of `solve` or `lottery`. */
  readonly methods: readonly string[];
}
