import type { Delegation } from "../data/delegations.js";
import type { Procedure } from "../data/questions/procedure.js";
import type { UncountedVote } from "../data/uncounted.js";
import type { Fraction, Tagged, Weight } from "./common.js";
import type { EvenCertificate, LotteryPart, Marginal } from "./lottery.js";
import type { SolveCertificate } from "./solve.js";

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
/** docs/counting.md says what each rule chooses. */
export type RuleName = (typeof RULES)[number];

export interface Total {
  readonly vote: string;
  readonly weight: Fraction;
  /** Under the rule `popular`: bounds over every popular branching and every outcome of a popular lottery. Otherwise null. */
  readonly least: Fraction | null;
  readonly most: Fraction | null;
}

export interface QuestionResult {
  readonly question: string | null;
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
  readonly turnout: { readonly voters: number; readonly stake: Fraction };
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
  readonly marginals?: readonly Marginal[];
  readonly branching?: readonly Delegation[];
  readonly parts?: readonly LotteryPart[];
  readonly seed?: string;
  readonly casters?: readonly { readonly voter: string; readonly caster: string }[];
  /** Where `mixed-borda` used floats: how far the weights may be off in all. */
  readonly error?: number;
  /** Under the rule `popular`. `weightedSets` prove the branching or the lottery popular, `lottery` gives the bounds, and `dual` proves the least rank. */
  readonly certificate?: Pick<SolveCertificate, "weightedSets" | "lottery" | "dual" | "cases"> & {
    /** Under the rule `popular`, with a lottery: groups that rule out a popular branching. */
    readonly obstructions?: readonly (readonly string[])[];
    /** Under the rule `even`, with `weightedSets`. */
    readonly even?: EvenCertificate;
    /** There: all the stake that passes each voter on a circle. */
    readonly circling?: readonly { readonly voter: string; readonly stake: Fraction }[];
  };
}

export { UNCOUNTED_REASONS, type UncountedVote } from "../data/uncounted.js";

export interface TallyResult extends Tagged<"tally"> {
  readonly rule: RuleName;
  readonly tieSeed: string;
  /** For a meeting: its title, and whether a delegate could pass votes on. */
  readonly title?: string;
  readonly chains?: boolean;
  /** How the votes were read, where that was asked for. */
  readonly keepLast?: boolean;
  readonly caseSensitive?: boolean;
  /** For a meeting of version 4: the rows of votes that were not counted, in their order. */
  readonly uncounted?: readonly UncountedVote[];
  readonly questions: readonly QuestionResult[];
  readonly notes: readonly string[];
}

export type TallyHead = Omit<TallyResult, "questions">;

/** Where one rule sends the votes. */
export interface RuleResult {
  readonly rule: RuleName;
  readonly weights: readonly Weight[];
  /** The voters whose vote this rule loses. */
  readonly unrepresented: readonly string[];
  /** Where `mixed-borda` used floats: how far the weights may be off in all. */
  readonly error?: number;
}

/** Means are over the represented voters who delegate. A measure that has no meaning for the rule is null. */
export interface ComparedRule extends RuleResult {
  readonly maxRank: number | null;
  readonly meanRank: number | null;
  /** Of a vote's way to whoever casts it: its steps, and the sum of their levels. */
  readonly maxLength: number | null;
  readonly meanLength: number | null;
  readonly maxSum: number | null;
  readonly maxWeight: number;
  /** The most stake by which a rival wins. */
  readonly margin: number | null;
  readonly exactMargin: Fraction | null;
  /** With votes. */
  readonly totals?: readonly Total[];
  readonly winners?: readonly string[];
}

export interface CompareResult extends Tagged<"compare"> {
  readonly tieSeed: string;
  /** With votes: the question that was counted. */
  readonly question?: string | null;
  readonly rules: readonly ComparedRule[];
  readonly notes: readonly string[];
}
