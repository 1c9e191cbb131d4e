import { hasConditions } from "../election/data/conditions.js";
import { delegationOf } from "../election/data/delegations.js";
import type { Election } from "../election/data/election.js";
import { statesVersion5 } from "../election/data/expressions/version.js";
import { isLargest, needsVersion4, type Problem } from "../election/data/problem.js";
import {
  hasCaps,
  hasRows,
  pricesWithConstant,
  type Program,
  type SumGoal,
} from "../election/data/program.js";
import { about } from "../election/results/common.js";
import { MODEL_KINDS, type ModelKind, type ModelResult } from "../election/results/model.js";
import { INSPECTED_POLYTOPES } from "../election/results/polytope.js";
import { formatFraction, fromNumber, toNumber } from "../math/exact/notation.js";
import { equal, negate, type Rational } from "../math/exact/rational.js";
import { merged, type Model } from "../math/lp/model.js";
import type { GenerationOptions } from "../math/lp/row-generation.js";
import type { SolverName } from "../math/lp/solver.js";
import { solverFor } from "../math/lp/solver-choice.js";
import { integerModel, paperFaceOf, polytopeModel } from "../methods/formulations/catalogue.js";
import { compactLotteryModel, compactModelFits } from "../methods/formulations/compact-lottery.js";
import type { OptionModel } from "../methods/formulations/option-model.js";
import { optimumOf, withObjective } from "../methods/formulations/problem-model.js";
import { lp3FitsExplicitly } from "../methods/formulations/rivals.js";
import { enforceModelSize, EXPLICIT_UP_TO } from "../methods/formulations/size.js";
import {
  needsWholePoints,
  secondStageOf,
  stateProblem,
  type Statement,
} from "../methods/formulations/stated-problem.js";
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
import { programOf, type ProblemOptions } from "./problem.js";

/** The problem that a model is to state, and its form. */
export interface ModelOptions extends ProblemOptions, RunOptions {
  /**
   * Makes the options' variables binary. `face` and `arborescence` are then complete, have size O(m), and are written
   * without solving. That is the default with rows, caps, a largest value or a second objective, which would make the
   * best point fractional; `lottery` stays an LP.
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
 * One of the paper's models, under a problem of one's own. An LP that is exponential and large holds only what
 * separation needed for its optimum, and is not `complete`.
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
  const program = programOf(election, options, "all");
  const { problem } = program;
  if (options.compact) demandCompactForm(kind, options);
  if (options.irredundant || options.vertices)
    return modelOfFacets(election, kind, program, options, control);
  if (kind === "lp1" || kind === "lp2") {
    if (versionFor(election, problem) || options.integer)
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
  const integer = isInteger(kind, program, options);
  const face = kind === "face" || kind === "extended" ? paperFaceOf(election) : null;
  let x: OptionModel;
  // Otherwise the integer program would have to be solved, to find the rows that it needs.
  const prefersCompact =
    kind === "lottery" && integer && !lp3FitsExplicitly(election) && compactModelFits(election);
  if (options.compact ?? prefersCompact) x = compactLotteryModel(election);
  else if (integer && (kind === "face" || kind === "arborescence")) x = integerModel(election, face);
  else x = polytopeModel(election, kind, "direct");
  return stated(x, kind, program, { integer, face }, { solver, control });
}

/** Whether the best point of a polytope of branchings may be fractional, or a weighted sum not be exact at it. */
const leavesVertices = (program: Program): boolean =>
  hasRows(program) || hasCaps(program) || program.goals.length > 1 || program.goals[0].kind !== "sum";

function isInteger(kind: ModelKind, program: Program, options: ModelOptions): boolean {
  const integer = options.integer ?? (kind !== "lottery" && !options.vertices && leavesVertices(program));
  if (integer || !needsWholePoints(program)) return integer;
  throw new InputError("Only a branching has a largest rank or weight, or a limit on weight.", {
    code: "unsupported-option",
    mends: [{ option: "integer", value: true }],
  });
}

/** Solves only where the file needs it: for the rows of an exponential family, or to hold a first objective in an LP. */
async function stated(
  x: OptionModel,
  kind: ModelKind,
  program: Program,
  statement: Statement,
  run: GenerationOptions,
): Promise<ModelResult> {
  const { election } = x;
  const isStaged = program.goals.length > 1 && !statement.integer;
  const model = isStaged ? await secondStageOf(x, program, run) : stateProblem(x, program, statement);
  let written: WrittenRows = isStaged ? "staged" : "all";
  if (x.separators.length > 0) {
    await optimumOf(x, model, run);
    written = "enough";
  }
  return describeModel(election, kind, model, written, x.graph.origin, program.problem);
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

function versionFor(election: Election, problem: Problem): 4 | 5 | undefined {
  const isNew = problem.second || problem.conditions.maxWeight !== undefined || isLargest(problem.objective);
  if (isNew || statesVersion5(election, { kind: "model", ...problem })) return 5;
  return isOwnProblem(problem) ? 4 : undefined;
}

async function modelOfFacets(
  election: Election,
  kind: ModelKind,
  program: Program,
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
  const [goal] = program.goals;
  const isPlain = !hasConditions(program.problem.conditions) && !leavesVertices(program);
  const vertices = options.vertices && isPlain ? allVertices(await subject.product()) : null;
  const x = await irredundantModel(subject, () => 0);
  const integer = isInteger(kind, program, options);
  if (isPlain && goal.kind === "sum") {
    // A column for the constant would be a coordinate too many.
    const priced = withObjective(
      x,
      { ...goal, ...pricesWithConstant(election, { ...goal, constant: signedConstant(goal) }) },
      integer,
    );
    return {
      ...describeModel(election, kind, priced, "all", x.graph.origin),
      version: versionFor(election, program.problem) ?? 4,
      irredundant: true,
      ...(vertices && { vertices: vertices.map((vertex) => vertex.map(formatFraction)) }),
    };
  }
  x.model.notes.push(
    "The problem's rows follow the polytope's facets, and may make some redundant. They can add fractional vertices, which only an .ext file lists.",
  );
  const run = { solver: solverFor("whole-model", control, election.voterCount), control };
  const result = await stated(x, kind, program, { integer }, run);
  return { ...result, version: 5, name: `${result.name}, cut by the conditions`, boundsImplied: true };
}

/** As it adds to the goal, which is negated where the objective is maximised. */
const signedConstant = ({ maximize, constant = 0 }: SumGoal): Rational =>
  maximize ? negate(constant) : constant;

/**
 * Which rows a model holds: all; all, and one that keeps the first objective's optimum; enough for its optimum; or
 * those that separation happens to have generated.
 */
export type WrittenRows = "all" | "staged" | "enough" | "some";

const COMPLETE_FORMS: Partial<Record<ModelKind, string>> = {
  face: "The model face with the option integer is complete, and so is the model extended.",
  arborescence: "The model arborescence with the option integer is complete.",
  lottery: "The model lottery with the option compact is complete.",
};

function notesOn(written: WrittenRows, kind: ModelKind): string[] {
  if (written === "all") return [];
  const warning = "This model is not complete, so nothing in it may be changed.";
  if (written === "staged")
    return [
      `${warning} One of its rows holds the first objective at an optimum that any change may move. With the option integer, or with one objective, it is complete.`,
    ];
  const lead = `${warning} It is too large to write whole, and holds only the ${kind === "lp2" ? "columns" : "rows"} that separation generated`;
  const reach =
    written === "enough"
      ? `${lead}, which give the whole model's optimum for this objective and these rows. After a change, a solver may find a point outside the polytope.`
      : `${lead} so far, and has not been solved as it stands. It is a relaxation: a solver may find a point outside the polytope.`;
  return [
    `${reach} ${COMPLETE_FORMS[kind] ?? "The command audit judges any branching, and needs no model."}`,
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
  const version = problem && versionFor(election, problem);
  const finite = (bound: number): number | null => (Number.isFinite(bound) ? bound : null);
  return {
    ...about(election, "model"),
    ...(version && { version }),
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
