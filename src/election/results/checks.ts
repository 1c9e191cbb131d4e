import type { Mend } from "../../runtime/mends.js";
import type { Aim } from "../data/problem.js";
import type { ApproximateOutcome, AuditResult } from "./audit.js";
import type { Tagged } from "./common.js";
import type { FormulationResult } from "./formulation.js";
import type { LotteryAnswer } from "./lottery.js";
import type { SolveResult } from "./solve.js";
import type { TradeoffResult } from "./tradeoff.js";

/** The results that carry a certificate. */
export type CertifiedResult =
  SolveResult | LotteryAnswer | FormulationResult | AuditResult | ApproximateOutcome | TradeoffResult;

/** What a check of a result did and did not prove. */
export interface Verdict extends Tagged<"verify"> {
  /** Whether no claim is false and, under `strict`, none is left unchecked. */
  readonly valid: boolean;
  /** The first claim that is false; null when the result is valid. */
  readonly reason: string | null;
  /** Whether the main claim is proved, such as the optimum, or that there is no answer. A valid result may lack this. */
  readonly answerProved?: boolean;
  /** Options that would let more be proved, or might change the verdict. */
  readonly mends?: readonly Mend[];
  /** For a result that optimises: the objectives and conditions that it names, in words. The claims are about these. */
  readonly problem?: string;
  /** The claims that were proved. */
  readonly checked: readonly string[];
  /** The claims that rest on a search, which no certificate covers. */
  readonly unchecked: readonly string[];
  /** The settings that the result names and nobody confirmed. It is right only if they are the agreed ones. */
  readonly assumed?: readonly string[];
  /** The fields that are only a record of how the result was found, or are unknown, and that nothing checks. */
  readonly uncheckedFields?: readonly string[];
}

/** One method's answer to one question. */
export interface CrosscheckRun {
  /** The question that was asked. `inspect` is about the polytope of popular branchings, and `hull` about that of the lotteries. */
  readonly task: "solve" | "lottery" | "audit" | "inspect" | "hull";
  /** The method that answered it. */
  readonly method: string;
  /** The solver of that method; null if it uses none. */
  readonly solver: string | null;
  /** `skipped`: past a limit of size or time. `fault`: it failed its own exact check. */
  readonly status: "answered" | "skipped" | "fault";
  /** The answer, or why there is none. */
  readonly answer: string;
  /** How long the run took. */
  readonly seconds: number;
}

/** The answer of `crosscheck`: the same questions, answered by several methods and solvers. */
export interface CrosscheckResult extends Tagged<"crosscheck"> {
  /** No run has a fault, and those of one task have one answer. */
  readonly agree: boolean;
  /** What the runs optimised. */
  readonly objective: string;
  /** Set where more of it is better. */
  readonly maximize?: true;
  /** What they optimised among the best answers. */
  readonly second?: Aim;
  /** Every run, including those that were skipped. */
  readonly runs: readonly CrosscheckRun[];
}
