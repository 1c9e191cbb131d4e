import { hasConditions } from "../election/data/conditions.js";
import { delegationOf } from "../election/data/delegations.js";
import type { Election } from "../election/data/election.js";
import { needsVersion4, type Problem } from "../election/data/problem.js";
import { hasRows, type Program, type SumGoal } from "../election/data/program.js";
import { about } from "../election/results/common.js";
import { MODEL_KINDS, type ModelKind, type ModelResult } from "../election/results/model.js";
import { INSPECTED_POLYTOPES } from "../election/results/polytope.js";
import { formatFraction, fromNumber, toNumber } from "../math/exact/notation.js";
import { equal, type Rational } from "../math/exact/rational.js";
import { merged, type Model } from "../math/lp/model.js";
import type { SolverName } from "../math/lp/solver.js";
import { solverFor } from "../math/lp/solver-choice.js";
import { polytopeModel } from "../methods/formulations/catalogue.js";
import { compactLotteryModel } from "../methods/formulations/compact-lottery.js";
import { optimumOf, withObjective } from "../methods/formulations/problem-model.js";
import { addConditionRows } from "../methods/formulations/side-rows.js";
import { enforceModelSize, EXPLICIT_UP_TO } from "../methods/formulations/size.js";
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
import { programOf, type CapOptions, type ObjectiveOptions, type RowOptions } from "./problem.js";

/** The problem that a model is to state, and its form. */
export interface ModelOptions
  extends ObjectiveOptions, RowOptions, Pick<CapOptions, "maxFollowers">, RunOptions {
  /**
   * Makes the options' variables binary. That is the default where `subjectTo` or `maxFollowers` cut through a polytope
   * of branchings, whose vertices would otherwise be fractional; `lottery` stays an LP.
   */
  readonly integer?: boolean;
  /**
   * For `lottery`: a flow for every voter and its dual, in place of the rows for all sets and rivals. The model then
   * has size O(mn) and is always whole, so any solver finds a best popular lottery from it, under any objective.
   */
  readonly compact?: boolean;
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

/**
 * One of the paper's models. Where it is exponential and large, it holds what separation needed for its optimum.
 *
 * @example
 * const { columns, complete } = await model(await readElection("examples/three-friends.csv"), "face");
 * console.log(columns[0].symbol, complete); // x(Ada→Ben) true
 */
export async function model(
  input: ElectionInput,
  kind: ModelKind,
  options: ModelOptions = {},
): Promise<ModelResult> {
  const control = new Control(options);
  const election = await asElection(input);
  const solver = solverFor("whole-model", control, election.voterCount);
  oneOf("The model", kind, MODEL_KINDS);
  const program = programOf(election, options);
  const { problem } = program;
  if (options.compact) demandCompactForm(kind, options);
  if (options.irredundant || options.vertices)
    return modelOfFacets(election, kind, program, options, control);
  if (kind === "lp1" || kind === "lp2") {
    if (isOwnProblem(problem) || options.integer)
      throw new InputError(`The model ${kind} judges one branching, and takes no objective or condition.`, {
        code: "unsupported-option",
      });
    if (!options.branching)
      throw new InputError(`The model ${kind} judges a branching.`, {
        code: "missing-option",
        mends: [{ option: "branching" }],
      });
    enforceModelSize(election, "audit needs no such model.");
    const explicit = election.voterCount <= EXPLICIT_UP_TO;
    const request = {
      election,
      branching: asBranching(election, options.branching),
      explicit,
      solver,
      control,
    };
    const solved = await (kind === "lp1" ? solveLp1 : solveLp2)(request);
    const own = kind === "lp1" ? indices(election.voter.length) : [];
    const described = describeModel(election, kind, solved.model, explicit ? "all" : "enough", own);
    if (options.minimize === undefined) return described;
    return {
      ...described,
      notes: [...described.notes, `${kind} has its own objective, so minimize was not used.`],
    };
  }
  const x = options.compact ? compactLotteryModel(election) : polytopeModel(election, kind, "direct");
  addConditionRows(x, program);
  const isCut = hasRows(program) || program.maxFollowers !== undefined;
  const stated = withObjective(x, program.goals[0], options.integer ?? (isCut && kind !== "lottery"));
  const isExplicit = x.separators.length === 0;
  if (!isExplicit) await optimumOf(x, stated, { solver, control });
  return describeModel(election, kind, stated, isExplicit ? "all" : "enough", x.graph.origin, problem);
}

function demandCompactForm(kind: ModelKind, { irredundant, vertices }: ModelOptions): void {
  if (kind !== "lottery")
    throw new InputError(
      `Only the model lottery has a compact form, and not ${kind}. That of the face is the model extended.`,
      { code: "unsupported-option", mends: [{ option: "compact", value: null }] },
    );
  if (irredundant || vertices)
    throw new InputError("The compact model has variables for flows, and lists no facets or vertices.", {
      code: "unsupported-option",
      mends: [{ option: "compact", value: null }],
    });
}

const isOwnProblem = (problem: Problem): boolean =>
  needsVersion4(problem) || hasConditions(problem.conditions);

async function modelOfFacets(
  election: Election,
  kind: ModelKind,
  program: Program<SumGoal>,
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
  const settings = new Settings("auto", options.solver, control);
  const effort = wholeNumber("effort", options.effort ?? 1, 1);
  const subject = new Subject(name, await faceFor(election, settings), settings, effort);
  const isCut = hasConditions(program.problem.conditions);
  const vertices = options.vertices && !isCut ? allVertices(await subject.product()) : null;
  const x = await irredundantModel(subject, () => 0);
  addConditionRows(x, program);
  if (isCut)
    x.model.notes.push(
      "The conditions' rows follow the polytope's facets, and may make some redundant. They can add fractional vertices, which only an .ext file lists.",
    );
  const stated = withObjective(x, program.goals[0], options.integer ?? false);
  return {
    ...describeModel(election, kind, stated, "all", x.graph.origin),
    version: 4,
    ...(isCut ? { name: `${stated.name}, cut by the conditions` } : { irredundant: true }),
    ...(vertices && { vertices: vertices.map((vertex) => vertex.map(formatFraction)) }),
  };
}

/** Which rows a model holds: all, enough for its optimum, or those that separation happens to have generated. */
type WrittenRows = "all" | "enough" | "some";

function notesOn(written: WrittenRows, kind: ModelKind): string[] {
  if (written === "all") return [];
  const lead = `This model is too large to write whole. It holds only the ${kind === "lp2" ? "columns" : "rows"} that separation generated`;
  if (written === "enough")
    return [`${lead}, which give the whole model's optimum for this objective, but maybe not for another.`];
  return [
    `${lead} so far, and has not been solved as it stands. It is a relaxation: a solver may find a point outside the polytope.`,
  ];
}

/** `options` are those of the model's first columns. */
export function describeModel(
  election: Election,
  kind: ModelKind,
  { name, notes, sense, columns, rows }: Model,
  written: WrittenRows,
  options: ArrayLike<number>,
  problem?: Problem,
): ModelResult {
  const finite = (bound: number): number | null => (Number.isFinite(bound) ? bound : null);
  return {
    ...about(election, "model"),
    ...(problem && isOwnProblem(problem) && { version: 4 }),
    model: kind,
    name,
    complete: written === "all",
    notes: [...notes, ...notesOn(written, kind)],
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
