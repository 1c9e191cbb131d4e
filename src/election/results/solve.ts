import type { Conditions } from "../data/conditions.js";
import type { Delegation } from "../data/delegations.js";
import type { Problem } from "../data/problem.js";
import type { Alternatives } from "./alternatives.js";
import type { About, Fraction, Proof, TieRecord, Weight } from "./common.js";
import type { RowReport } from "./side-rows.js";
import type { SolveCertificate } from "./solve-certificate.js";

/** One method's turn in a search. */
export interface SearchStep {
  /**
   * - `combinatorial`: Edmonds' algorithm on the face, with the LP that confirms it.
   * - `obstructions`, `cases`, `gates`: the special methods for stakes and partial orders, and for limits on power.
   * - `repair`: a local search for a first answer under dense rows.
   * - `relaxation`: the LP under all constraints, and a dive for an answer.
   * - `tree`: the exact branch and bound.
   * - `integer-program`: a solver's own branch and bound.
   */
  readonly method:
    | "combinatorial"
    | "obstructions"
    | "cases"
    | "gates"
    | "repair"
    | "relaxation"
    | "tree"
    | "integer-program";
  /** The solvers that it really called. */
  readonly solvers: readonly string[];
  /** `progress` is a better answer or bound. `solved` left nothing better to find. `proved` gave the certificate afterwards. */
  readonly effect: "none" | "progress" | "solved" | "proved";
}

/** The answer of `solve`, with the problem that it answers. */
export interface SolveResult<Name extends string = string>
  extends About<"solve">, Problem<Name>, TieRecord, Alternatives {
  /**
   * - `popular`: the branching is popular, and the best of those that meet the conditions, or within `gap` of that.
   * - `none`: the election has no popular branching; see `obstructions`.
   * - `infeasible`: it has, but none meets the conditions; see `conflict`.
   * - `limit`: the search stopped early. A branching, if there is one, is popular and meets the conditions.
   */
  readonly status: "popular" | "none" | "infeasible" | "limit";
  /** The nearest number to `exactValue`. */
  readonly value: number | null;
  /** The branching's value by the objective, with its own sign. Null where there is no branching. */
  readonly exactValue: Fraction | null;
  /** With a `second` objective: the branching's value by that. */
  readonly secondValue?: Fraction | null;
  /** No popular branching that meets the conditions has a better value. */
  readonly bound: number | null;
  /** From version 2 on: `bound` as a fraction. */
  readonly exactBound?: Fraction;
  /** Version 5, where the search for the second objective stopped early: none that is as good by the first is better than this. */
  readonly secondBound?: Fraction;
  /** Version 5: set where the search stopped because `bound` is within this share of the value. No optimum is claimed. */
  readonly gap?: Fraction;
  /** Where the certificate falls short of the optimum: the bound that it does prove. `bound` may be a solver's word. */
  readonly provedBound?: Fraction;
  /** With `subjectTo`: each row's value and slack. */
  readonly rows?: readonly RowReport[];
  /** Null with status `limit`, and with a `gap`. */
  readonly proof: Proof | null;
  /** Each represented voter's choice. Null where no branching was found. */
  readonly branching: readonly Delegation[] | null;
  /** The direct voters, most votes first. */
  readonly weights: readonly Weight[] | null;
  /** Groups of voters, each of which rules out a popular branching. Empty where only a search did. */
  readonly obstructions?: readonly (readonly string[])[];
  /** Conditions that no popular branching meets together. None of them can be spared, unless time ran out. */
  readonly conflict?: Conditions;
  /** What `verify` checks the answer by. */
  readonly certificate: SolveCertificate;
  /** Those that ran, of `face`, `extended`, `combinatorial`, `integer-program`, `branch-and-bound`, `branch-and-cut`, `branch-and-price`, `cases`, `games` and `rising-levels`. */
  readonly methods: readonly string[];
  /** What each method did in the search for the answer, in turn. Results that an earlier release saved lack it. */
  readonly steps?: readonly SearchStep[];
  /** The solvers that really ran, in the order of their first calls. Results that an earlier release saved lack it. */
  readonly solvers?: readonly string[];
  /**
   * The solver that really ran the integer program, or else the LPs. Null where none was called.
   *
   * @deprecated Use `solvers`.
   */
  readonly solver: string | null;
  /** What else happened: a solver that failed, a method that was left out, an option that was ignored. */
  readonly notes: readonly string[];
}

/** A result as this release makes it. */
interface Fresh<Name extends string> extends SolveResult<Name> {
  readonly solvers: readonly string[];
}

/** The best popular branching that meets the conditions. */
export interface PopularResult<Name extends string = string> extends Fresh<Name> {
  readonly status: "popular";
  readonly value: number;
  readonly exactValue: Fraction;
  readonly bound: number;
  /** Each represented voter's choice. */
  readonly branching: readonly Delegation[];
  readonly weights: readonly Weight[];
}

/** The election has no popular branching. */
export interface NonePopularResult<Name extends string = string> extends Fresh<Name> {
  readonly status: "none";
  readonly obstructions: readonly (readonly string[])[];
}

/** Some branchings are popular, but none of them meets the conditions. */
export interface InfeasibleResult<Name extends string = string> extends Fresh<Name> {
  readonly status: "infeasible";
  readonly conflict: Conditions;
}

/** The search stopped early, with or without a branching. */
export interface UnfinishedResult<Name extends string = string> extends Fresh<Name> {
  readonly status: "limit";
}

// `SolveResult` stays an interface, which programs may extend. No case narrows a field to null alone: that would make
// the field a discriminant too, and code that still checks `branching` after `status` would meet the type `never`.
/** What `solve` returns: a `SolveResult` that narrows on `status`, so that a popular result has its `branching`. */
export type SolveOutcome<Name extends string = string> =
  PopularResult<Name> | NonePopularResult<Name> | InfeasibleResult<Name> | UnfinishedResult<Name>;
