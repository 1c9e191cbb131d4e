import type { Delegation } from "../election/data/delegations.js";
import type { Fraction } from "../election/results/common.js";
import type { FormulationResult } from "../election/results/formulation.js";
import type { LotteryAnswer, Marginal } from "../election/results/lottery.js";
import type { ModelResult } from "../election/results/model.js";
import type { RowReport } from "../election/results/side-rows.js";
import type { SolveResult } from "../election/results/solve.js";
import type { SolverName } from "../math/lp/solver.js";
import type { RunOptions } from "../runtime/control.js";
import type { Coefficient, ExtraRow, Terms } from "./formulation-terms.js";
import type { CapOptions, ObjectiveOptions, RowOptions, SecondObjectiveOptions } from "./problem.js";

/** The problem that a formulation starts with. The objective is `cost` if there are costs, and otherwise `rank`. */
export interface FormulateOptions extends ObjectiveOptions, SecondObjectiveOptions, RowOptions, CapOptions {}

/** How to solve a formulation. */
export interface FormulationSolveOptions extends RunOptions {
  /** Makes the options' variables binary, so that the answer is a branching. */
  readonly integer?: boolean;
  /** With `integer`: stop once the bound is within this share of the value, such as `"0.1%"`. The status is then `limit`. */
  readonly gap?: number | string;
  /** For the LP, and for the paper's own model, against which an answer under up to 50 rows is held. Without it, that is done where it is quick. */
  readonly solver?: SolverName;
}

/** The point is exact, and each number is the float nearest to the exact value beside it. */
export interface FormulationSolution {
  /**
   * - `optimal`: no point of the polytope that meets the rows is better.
   * - `infeasible`: none meets them.
   * - `limit`: time ran out or the gap was reached, and the other fields hold the best point found, if any.
   * - `unbounded` never comes, since every polytope here is bounded.
   */
  readonly status: "optimal" | "infeasible" | "unbounded" | "limit";
  /** The objective at the point. Null where there is no point. */
  readonly objective: number | null;
  /** The same as a fraction. */
  readonly exactObjective: Fraction | null;
  /** The second objective at the point. Null without either. */
  readonly secondValue?: Fraction | null;
  /** The options of positive value, which is also their `probability`. `inspect` takes this as its `point`. */
  readonly point: readonly (Marginal & {
    /** The nearest number to `exactValue`. */
    readonly value: number;
    /** The value of the option's variable. */
    readonly exactValue: Fraction;
  })[];
  /** Null unless the point is a branching. */
  readonly branching: readonly Delegation[] | null;
  /** Whether that branching is popular. Null without one. */
  readonly popular: boolean | null;
  /** The user's rows in their order, each with its value and slack. */
  readonly rows?: readonly RowReport[];
  /** For each row, the rate at which the optimum changes with its right-hand side. Null unless an LP was optimal. */
  readonly duals?: readonly Fraction[] | null;
  /**
   * A result that states the problem and its answer, for `verify`. Null for the face under partial orders, which
   * the checker cannot derive, and where time ran out with nothing to check.
   */
  readonly certificate?: SolveResult | LotteryAnswer | FormulationResult | null;
  /** The solvers that really ran. */
  readonly solvers?: readonly string[];
}

/** A `FormulationSolution` that narrows on `status`: an optimum has its objective. */
export type FormulationOutcome = Required<FormulationSolution> &
  (
    | {
        /** As in `FormulationSolution`. Only `optimal` promises an objective. */
        readonly status: "optimal";
        /** The nearest number to `exactObjective`. */
        readonly objective: number;
        /** The optimum. */
        readonly exactObjective: Fraction;
      }
    | {
        /** As in `FormulationSolution`. Only `optimal` promises an objective. */
        readonly status: "infeasible" | "unbounded" | "limit";
      }
  );

/** A polytope with an objective and rows of the user's own, to change and to solve again. */
export interface Formulation {
  /** Adds a row, given by its parts or as text such as `"budget: travel <= 40"`. Text may be a family of rows. */
  addRow(row: ExtraRow | string): Formulation;
  /** Changes the right-hand side of the row with this name, such as `"budget[Sales]"`. A row without a name goes by its text. */
  setRhs(name: string, value: Coefficient): Formulation;
  /** Removes the row with this name, or a whole family, such as `"budget"`. */
  removeRow(name: string): Formulation;
  /** Replaces the objective. It is minimised by default. */
  setObjective(terms: Terms, sense?: "minimize" | "maximize"): Formulation;
  /** Sets the objective that chooses among the points that are best by the first. Null removes it. */
  setSecondObjective(terms: Terms | null, sense?: "minimize" | "maximize"): Formulation;
  /**
   * The exact optimum over the whole polytope, including the rows that are too many to write down. An LP starts from the
   * last one's basis, and an integer search from the last branching.
   */
  solve(options?: FormulationSolveOptions): Promise<FormulationOutcome>;
  /** The rows so far, for `formatModel`. With `integer`, the options' variables are binary. */
  model(options?: {
    /** Whether the options' variables are binary. */
    readonly integer?: boolean;
  }): ModelResult;
  /** Frees the solver's memory now, and not when the formulation is collected. It can still be solved, from a cold start. */
  dispose(): void;
}
