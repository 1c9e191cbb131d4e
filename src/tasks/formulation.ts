import { isAcyclic } from "../election/data/branching.js";
import { delegationOf, delegationsOf, type Delegation } from "../election/data/delegations.js";
import { defaultObjective, SUM_OBJECTIVES, type SumObjective } from "../election/data/objectives.js";
import type { Fraction } from "../election/results/common.js";
import type { ModelResult } from "../election/results/model.js";
import { formatFraction, fromNumber, toNumber } from "../math/exact/notation.js";
import { add, isInteger, zeros, type Rational } from "../math/exact/rational.js";
import { constraintOf, costOf, exactProblemOf, exactRow, valueAt } from "../math/lp/exact/problem.js";
import {
  solveExactlyByRowGeneration,
  solveIntegersByRowGeneration,
} from "../math/lp/exact/row-generation.js";
import type { Model, Relation } from "../math/lp/model.js";
import { solverFor } from "../math/lp/solver-choice.js";
import type { SolverName } from "../math/lp/solver.js";
import { isPopular } from "../methods/branchings/audit.js";
import { polytopeModel, POLYTOPES, type Polytope } from "../methods/formulations/catalogue.js";
import type { OptionModel } from "../methods/formulations/option-model.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InputError, LimitError, oneOf } from "../runtime/errors.js";
import { asElection, DelegationFinder, type ElectionInput } from "./input.js";
import { describeModel } from "./model.js";
import { guarded } from "./options/guard.js";

/**
 * A number counts as the decimal that it prints as, so 0.1 is 1/10.
 * A linear expression in the options' variables: delegations with coefficients, or a function that gives each its own. */
export type Terms =
  readonly (Delegation & { readonly coefficient?: number })[] | ((delegation: Delegation) => number);

export interface ExtraRow {
  readonly terms: Terms;
  readonly relation: Relation;
  readonly rhs: number;
  /** In words, for the exported model. */
  readonly meaning?: string;
}

export interface FormulationSolveOptions extends RunOptions {
  /** Makes the options' variables whole, so that the answer is a branching. */
  readonly integer?: boolean;
  readonly solver?: SolverName;
}

/** The point is exact, and each number is the float nearest to the exact value beside it. */
export interface FormulationSolution {
  /** `limit`: time ran out, and the other fields hold the best point found, if any. */
  readonly status: "optimal" | "infeasible" | "unbounded" | "limit";
  readonly objective: number | null;
  readonly exactObjective: Fraction | null;
  /** The options of positive value. */
  readonly point: readonly (Delegation & { readonly value: number; readonly exactValue: Fraction })[];
  /** Both null unless the point is a branching. */
  readonly branching: readonly Delegation[] | null;
  readonly popular: boolean | null;
}

/** A `FormulationSolution` that narrows on `status`: an optimum has its objective. */
export type FormulationOutcome =
  | (FormulationSolution & {
      readonly status: "optimal";
      readonly objective: number;
      readonly exactObjective: Fraction;
    })
  | (FormulationSolution & { readonly status: "infeasible" | "unbounded" | "limit" });

/** A model to extend and to solve again. The rows that it does not hold yet stay in force through separation. */
export interface Formulation {
  addRow(row: ExtraRow): Formulation;
  setObjective(terms: Terms, sense?: "minimize" | "maximize"): Formulation;
  solve(options?: FormulationSolveOptions): Promise<FormulationOutcome>;
  /** The rows so far, for `formatModel`. */
  model(): ModelResult;
}

export async function formulate(
  input: ElectionInput,
  polytope: Polytope = "face",
  options: { readonly minimize?: SumObjective } = {},
): Promise<Formulation> {
  const election = await asElection(input);
  const objective = oneOf("minimize", options.minimize ?? defaultObjective(election), SUM_OBJECTIVES);
  const x = polytopeModel(election, oneOf("The polytope", polytope, POLYTOPES), objective);
  let sense = x.model.sense;
  const handle: Formulation = {
    addRow({ terms, relation, rhs, meaning = "a row of the user's own" }) {
      const row = constraintOf(
        exactRow(linear(x, terms), oneOf("relation", relation, ["<=", ">=", "="]), finite(rhs)),
      );
      x.addRow("user", x.labels.next("user"), meaning, row);
      return handle;
    },
    setObjective(terms, direction = "minimize") {
      const cost = zeros(x.model.columns.length);
      for (const [column, coefficient] of linear(x, terms)) cost[column] = add(cost[column], coefficient);
      sense = oneOf("sense", direction, ["minimize", "maximize"]);
      x.model.columns.forEach((column, at) => (x.model.columns[at] = { ...column, ...costOf(cost[at]) }));
      return handle;
    },
    solve: guarded("formulation.solve", (settings = {}) => solveModel(x, { ...x.model, sense }, settings), 0),
    model: () =>
      describeModel(
        election,
        polytope,
        { ...x.model, sense },
        x.separators.length === 0 ? "all" : "enough",
        x.graph.origin,
      ),
  };
  return handle;
}

function finite(value: number): Rational {
  if (Number.isFinite(value)) return fromNumber(value);
  throw new InputError(`Coefficients and right-hand sides must be finite numbers, not ${value}.`, {
    code: "bad-number",
  });
}

/** An option with no variable is 0 everywhere on the polytope, and drops out. */
function linear(x: OptionModel, terms: Terms): (readonly [number, Rational])[] {
  const finder = new DelegationFinder(x.election);
  return typeof terms === "function"
    ? Array.from(x.graph.origin, (option, column) => [
        column,
        finite(terms(delegationOf(x.election, option))),
      ])
    : terms.flatMap((term) =>
        x
          .columns(finder.find(term).options)
          .map((column) => [column, finite(term.coefficient ?? 1)] as const),
      );
}

async function solveModel(
  x: OptionModel,
  model: Model,
  options: FormulationSolveOptions,
): Promise<FormulationOutcome> {
  const { election, graph } = x;
  const { integer = false } = options;
  const control = new Control(options);
  const solver = solverFor(integer ? "integer-program" : "lp", control);
  const columns = model.columns.map((column, at) =>
    integer && at < graph.origin.length ? { ...column, integer, upper: 1 } : column,
  );
  const lazy = { model: { ...model, columns }, separate: x.separate, separateExactly: x.separateExactly };
  const solution = await (integer ? solveIntegersByRowGeneration : solveExactlyByRowGeneration)(lazy, {
    solver,
    control,
  }).catch((error: unknown) => {
    if (error instanceof LimitError && control.secondsLeft === 0) return { status: "limit" } as const;
    throw error;
  });
  const values = "values" in solution ? solution.values : null;
  if (!values)
    return {
      status: solution.status as Exclude<typeof solution.status, "optimal">,
      objective: null,
      exactObjective: null,
      point: [],
      branching: null,
      popular: null,
    };

  const isWhole = graph.origin.every((_, column) => isInteger(values[column]));
  const choices = isWhole ? x.choices(Float64Array.from(values, toNumber)) : null;
  const branching = choices && isAcyclic(election, choices) ? choices : null;
  const objective = valueAt(exactProblemOf({ sense: "minimize", columns, rows: [] }), values);
  return {
    status: solution.status,
    objective: toNumber(objective),
    exactObjective: formatFraction(objective),
    point: Array.from(graph.origin).flatMap((option, column) =>
      values[column] === 0
        ? []
        : [
            {
              ...delegationOf(election, option),
              value: toNumber(values[column]),
              exactValue: formatFraction(values[column]),
            },
          ],
    ),
    branching: branching && delegationsOf(election, branching),
    popular: branching && isPopular(election, branching),
  };
}
