import { delegationOf } from "../election/data/delegations.js";
import type { Election } from "../election/data/election.js";
import { defaultObjective, SUM_OBJECTIVES, type SumObjective } from "../election/data/objectives.js";
import { about } from "../election/results/common.js";
import { MODEL_KINDS, type ModelKind, type ModelResult } from "../election/results/model.js";
import { formatFraction, fromNumber, toNumber } from "../math/exact/notation.js";
import { equal, type Rational } from "../math/exact/rational.js";
import { solveExactlyByRowGeneration } from "../math/lp/exact/row-generation.js";
import { merged, type Model } from "../math/lp/model.js";
import { solverFor } from "../math/lp/solver-choice.js";
import type { SolverName } from "../math/lp/solver.js";
import { polytopeModel } from "../methods/formulations/catalogue.js";
import { enforceModelSize, WHOLE_UP_TO } from "../methods/formulations/size.js";
import { solveLp1, solveLp2 } from "../methods/search/margin-lp.js";
import { indices } from "../runtime/arrays.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InputError, oneOf } from "../runtime/errors.js";
import { asBranching, type BranchingInput } from "./branching-input.js";
import { asElection, type ElectionInput } from "./input.js";

export interface ModelOptions extends RunOptions {
  readonly minimize?: SumObjective;
  /** The branching that `lp1` and `lp2` judge. */
  readonly branching?: BranchingInput;
  /** Generates the rows of a model that is too large to write whole. */
  readonly solver?: SolverName;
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
