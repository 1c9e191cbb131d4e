import type { Delegation } from "../../election/data/delegations.js";
import type { Procedure } from "../data/questions/procedure.js";
import type { UncountedVote } from "../data/uncounted.js";
import type { Fraction, Tagged, Weight } from "../../election/results/common.js";
import type { EvenCertificate, LotteryPart, Marginal } from "../../election/results/lottery.js";
import type { SolveCertificate } from "../../election/results/solve-certificate.js";

/** The names of the counting rules. */
export const RULES = [
  "popular",
  "bfd",
  "dfd",
  "minsum",
  "leximax",
  "diffusion",
  "borda",
  "mixed-borda",
  "top-choice",
  "even",
] as const;
/**
 * Where a rule sends an absent voter's vote.
 * - `even`: in shares, by the most even of the cheapest popular lotteries.
 * - `popular`: whole, along a popular branching with the least sum of ranks.
 * - `bfd`: by the shortest way to someone present.
 * - `dfd`: to the best delegate from whom it can still arrive.
 * - `minsum`: by the way with the least sum of levels.
 * - `leximax`: by the way whose worst level is best.
 * - `diffusion`: by settling voters outwards from those present, lowest level first.
 * - `borda`: along a branching with the least sum of stake times level.
 * - `mixed-borda`: in shares, by the average of all branchings with the least sum of levels.
 * - `top-choice`: by first choices only, and it may be lost.
 */
export type RuleName = (typeof RULES)[number];

/** The stake behind one answer. */
export interface Total {
  /** The answer. */
  readonly vote: string;
  /** The stake that was cast for it, delegated stake included. */
  readonly weight: Fraction;
  /**
   * Under the rule `popular`: a lower bound over every popular branching and every outcome of a popular
   * lottery. Otherwise null.
   */
  readonly least: Fraction | null;
  /** The upper bound that goes with `least`. */
  readonly most: Fraction | null;
}

/** The count of one question. */
export interface QuestionResult {
  /** Its name; null where the votes name no question. */
  readonly question: string | null;
  /** The topic whose delegations were used, or null. */
  readonly topic: string | null;
  /** Largest first. */
  readonly totals: readonly Total[];
  /** The largest total first. A tie for the last seat makes more than there are seats. None without a vote or a quorum. */
  readonly winners: readonly string[];
  /** Whether the bounds show that no other popular choice changes the winners. Null without bounds. */
  readonly decided: boolean | null;
  /** Version 3: how the question is decided, where that is more than by the most votes. */
  readonly procedure?: Procedure;
  /** With a procedure. True where it asks for no quorum. */
  readonly quorate?: boolean;
  /** For a motion. */
  readonly passed?: boolean;
  /** With a procedure: the winners who tie for the last seat. */
  readonly tied?: readonly string[];
  /** For a ranking: Schulze's method, with a defeat as strong as the stake on its winning side, and unranked answers tied last. */
  readonly method?: "schulze-winning-votes";
  /** For a ranking, in the order of its answers: the stake that prefers the row's to the column's. */
  readonly pairwise?: readonly (readonly Fraction[])[];
  /** The stake that reached nobody. */
  readonly unrepresented: Fraction;
  /** How many voted themselves, and their own stake. */
  readonly turnout: {
    /** How many voted themselves. */
    readonly voters: number;
    /** Their own stake, without what was delegated to them. */
    readonly stake: Fraction;
  };
  /** What those who voted cast. */
  readonly weights: readonly Weight[];
  /**
   * - `branching`: the votes follow `branching`.
   * - `lottery`: the weights are what the lottery `parts` can expect, or the average of `mixed-borda`.
   * - `draw`: the votes follow the `branching` that `seed` draws from `parts`.
   * - `split`: under `even` each voter splits all that they hold by the `marginals`.
   * - `paths`: under `dfd` each vote has its own way, to one of the `casters`.
   */
  readonly basis: "branching" | "lottery" | "draw" | "split" | "paths";
  /** With the basis `split`: the share that each voter passes on by each option. */
  readonly marginals?: readonly Marginal[];
  /** With the basis `branching` or `draw`: each represented voter's choice. */
  readonly branching?: readonly Delegation[];
  /** With the basis `lottery` or `draw`: the popular lottery. */
  readonly parts?: readonly LotteryPart[];
  /** With the basis `draw`: the seed of the draw. */
  readonly seed?: string;
  /** With the basis `paths`: where each vote ends. */
  readonly casters?: readonly {
    /** Whose vote it is. */
    readonly voter: string;
    /** Who casts it. */
    readonly caster: string;
  }[];
  /** Where `mixed-borda` used floats: how far the weights may be off in all. */
  readonly error?: number;
  /** Under the rule `popular`. `weightedSets` prove the branching or the lottery popular, `lottery` gives the bounds, and `dual` proves the least rank. */
  readonly certificate?: Pick<SolveCertificate, "weightedSets" | "lottery" | "dual" | "cases"> & {
    /** Under the rule `popular`, with a lottery: groups that rule out a popular branching. */
    readonly obstructions?: readonly (readonly string[])[];
    /** Under the rule `even`, with `weightedSets`. */
    readonly even?: EvenCertificate;
    /** There: all the stake that passes each voter on a circle. */
    readonly circling?: readonly {
      /** A voter on a circle. */
      readonly voter: string;
      /** All that passes them, counted each time that it does. */
      readonly stake: Fraction;
    }[];
  };
}

/** The answer of `tally`: the count of each question, and the settings that it was made with. */
export interface TallyResult extends Tagged<"tally"> {
  /** The rule that carried the votes. */
  readonly rule: RuleName;
  /** The text that chose among equally good answers. It is empty by default. */
  readonly tieSeed: string;
  /** For a meeting: its title. */
  readonly title?: string;
  /** For a meeting: whether a delegate could pass votes on. */
  readonly chains?: boolean;
  /** Set where only a voter's last vote on a question counted. */
  readonly keepLast?: boolean;
  /** Set where answers that differ only in letter case were kept apart. */
  readonly caseSensitive?: boolean;
  /** For a meeting of version 4: the rows of votes that were not counted, in their order. */
  readonly uncounted?: readonly UncountedVote[];
  /** A count for each question. */
  readonly questions: readonly QuestionResult[];
  readonly notes: readonly string[];
}

export type TallyHead = Omit<TallyResult, "questions">;

/** Where one rule sends the votes. */
export interface RuleResult {
  /** The rule's name. */
  readonly rule: RuleName;
  /** Those who vote themselves, each with the stake that they cast. */
  readonly weights: readonly Weight[];
  /** The voters whose vote this rule loses. */
  readonly unrepresented: readonly string[];
  /** Where `mixed-borda` used floats: how far the weights may be off in all. */
  readonly error?: number;
}

/** Means are over the represented voters who delegate. A measure that has no meaning for the rule is null. */
export interface ComparedRule extends RuleResult {
  /** The worst level that any voter uses. */
  readonly maxRank: number | null;
  /** The mean level that the voters use. */
  readonly meanRank: number | null;
  /** The most steps that a vote takes to whoever casts it. */
  readonly maxLength: number | null;
  /** The mean number of those steps. */
  readonly meanLength: number | null;
  /** The largest sum of levels along a vote's way. */
  readonly maxSum: number | null;
  /** The most stake that one voter casts. */
  readonly maxWeight: number;
  /** The most stake by which a rival wins. */
  readonly margin: number | null;
  /** `margin` as a fraction. */
  readonly exactMargin: Fraction | null;
  /** With votes: the stake behind each answer. */
  readonly totals?: readonly Total[];
  /** With votes: the answers that win under this rule. */
  readonly winners?: readonly string[];
}

/** The answer of `compare`: several rules on one election. */
export interface CompareResult extends Tagged<"compare"> {
  /** The text that chose among equally good answers. It is empty by default. */
  readonly tieSeed: string;
  /** With votes: the question that was counted. */
  readonly question?: string | null;
  /** The outcome and the measures of each rule. */
  readonly rules: readonly ComparedRule[];
  readonly notes: readonly string[];
}
