import { delegationOf } from "../election/data/delegations.js";
import type { Election } from "../election/data/election.js";
import {
  defaultObjective,
  pricesOf,
  SUM_OBJECTIVES,
  type SumObjective,
} from "../election/data/objectives.js";
import { about } from "../election/results/common.js";
import { MODEL_KINDS, type ModelKind, type ModelResult } from "../election/results/model.js";
import { INSPECTED_POLYTOPES } from "../election/results/polytope.js";
import { formatFraction, fromNumber, toNumber } from "../math/exact/notation.js";
import { divide, equal, type Rational } from "../math/exact/rational.js";
import { solveExactlyByRowGeneration } from "../math/lp/exact/row-generation.js";
import { merged, type Model } from "../math/lp/model.js";
import { solverFor } from "../math/lp/solver-choice.js";
import type { SolverName } from "../math/lp/solver.js";
import { polytopeModel } from "../methods/formulations/catalogue.js";
import { enforceModelSize, WHOLE_UP_TO } from "../methods/formulations/size.js";
import { faceFor } from "../methods/lotteries/find-point.js";
import { allVertices, irredundantModel } from "../methods/polytope/irredundant-model.js";
import { Subject } from "../methods/polytope/subject.js";
import { solveLp1, solveLp2 } from "../methods/search/margin-lp.js";
import { Settings } from "../methods/search/settings.js";
import { indices } from "../runtime/arrays.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InputError, oneOf, wholeNumber } from "../runtime/errors.js";
import { listed } from "../runtime/text.js";
import { asBranching, type BranchingInput } from "./branching-input.js";
import { asElection, type ElectionInput } from "./input.js";

export interface ModelOptions extends RunOptions {
  readonly minimize?: SumObjective;
  /** The branching that `lp1` and `lp2` judge. */
  readonly branching?: BranchingInput;
  /** Generates the rows of a model that is too large to write whole. */
  readonly solver?: SolverName;
  /**
   * For `face`, `lottery` and `arborescence`: the polytope's independent equations and its facets, as `inspect` finds
   * them, in place of the paper's rows. `face` is then the hull of all popular branchings, in any kind of election.
   */
  readonly irredundant?: boolean;
  /** The same, and all its vertices too. */
  readonly vertices?: boolean;
  /** Multiplies the budget for the facets of large factors; 1 by default. */
  readonly effort?: number;
}

/** One of the paper's models. Where it is exponential and large, it holds what separation needed for its optimum. */
export async function model(
  input: ElectionInput,
  kind: ModelKind,
  options: ModelOptions = {},
): Promise<ModelResult> {
  const control = new Control(options);
  const election = await asElection(input);
  const solver = solverFor("whole-model", control, election.voterCount);
  oneOf("The model", kind, MODEL_KINDS);
  if (options.irredundant || options.vertices) return modelOfFacets(election, kind, options, control);
  if (kind === "lp1" || kind === "lp2") {
    if (!options.branching)
      throw new InputError(`The model ${kind} judges a branching.`, {
        code: "missing-option",
        mends: [{ option: "branching" }],
      });
    enforceModelSize(election, "audit needs no such model.");
    const whole = election.voterCount <= WHOLE_UP_TO;
    const request = { election, branching: asBranching(election, options.branching), whole, solver, control };
    const solved = await (kind === "lp1" ? solveLp1 : solveLp2)(request);
    return describeModel(
      election,
      kind,
      solved.model,
      whole,
      kind === "lp1" ? indices(election.voter.length) : [],
    );
  }
  const x = polytopeModel(
    election,
    kind,
    oneOf("minimize", options.minimize ?? defaultObjective(election), SUM_OBJECTIVES),
  );
  const complete = x.separators.length === 0;
  if (!complete) await solveExactlyByRowGeneration(x, { solver, control });
  return describeModel(election, kind, x.model, complete, x.graph.origin);
}

async function modelOfFacets(
  election: Election,
  kind: ModelKind,
  options: ModelOptions,
  control: Control,
): Promise<ModelResult> {
  const name = INSPECTED_POLYTOPES.find((polytope) => polytope === kind);
  if (!name)
    throw new InputError(
      `Facets and vertices are found for ${listed(INSPECTED_POLYTOPES)}, and not for ${kind}.`,
      {
        code: "not-applicable",
      },
    );
  enforceModelSize(election, "inspect lists the facets without it.");
  const objective = oneOf("minimize", options.minimize ?? defaultObjective(election), SUM_OBJECTIVES);
  const { units, scale } = pricesOf(election, objective);
  const settings = new Settings("auto", options.solver, control);
  const subject = new Subject(name, await faceFor(election, settings), settings);
  const vertices = options.vertices ? allVertices(await subject.product()) : null;
  const effort = wholeNumber("effort", options.effort ?? 1, 1);
  const x = await irredundantModel(subject, (option) => divide(units[option], scale), effort);
  return {
    ...describeModel(election, kind, x.model, true, x.graph.origin),
    version: 4,
    irredundant: true,
    ...(vertices && { vertices: vertices.map((vertex) => vertex.map(formatFraction)) }),
  };
}

/** `options` are those of the model's first columns. */
export function describeModel(
  election: Election,
  kind: ModelKind,
  { name, notes, sense, columns, rows }: Model,
  complete: boolean,
  options: ArrayLike<number>,
): ModelResult {
  const generated =
    `This model is too large to write whole. It holds only the ${kind === "lp2" ? "columns" : "rows"} that separation generated, ` +
    "which give the whole model's optimum for this objective, but maybe not for another.";
  const finite = (bound: number): number | null => (Number.isFinite(bound) ? bound : null);
  return {
    ...about(election, "model"),
    model: kind,
    name,
    complete,
    notes: complete ? [...notes] : [...notes, generated],
    sense,
    columns: columns.map(
      ({ name, symbol, family, meaning, cost, exactCost, lower, upper, integer = false }, at) => ({
        name,
        symbol,
        family,
        meaning,
        ...(at < options.length && { delegation: delegationOf(election, options[at]) }),
        cost,
        ...(exactCost && !isPrinted(exactCost) && { exactCost: formatFraction(exactCost) }),
        lower: finite(lower),
        upper: finite(upper),
        integer,
      }),
    ),
    rows: rows.map(merged).map(({ exact, ...row }) =>
      !exact || [...exact.coefficients, exact.rhs].every(isPrinted)
        ? row
        : {
            ...row,
            exactCoefficients: exact.coefficients.map(formatFraction),
            exactRhs: formatFraction(exact.rhs),
          },
    ),
  };
}

/** Whether the nearest float prints as this very number. */
const isPrinted = (value: Rational): boolean => equal(value, fromNumber(toNumber(value)));
