import { compileAim } from "../election/data/compile.js";
import { joinConditions } from "../election/data/conditions.js";
import type { Election } from "../election/data/election.js";
import type { Aim } from "../election/data/problem.js";
import { goalValueOf, isLinear, keeping, type LinearGoal, type Program } from "../election/data/program.js";
import type { Fraction } from "../election/results/common.js";
import type { ModelResult } from "../election/results/model.js";
import { formatFraction, fractionValue, toNumber } from "../math/exact/notation.js";
import type { Model } from "../math/lp/model.js";
import { solverFor } from "../math/lp/solver-choice.js";
import { isPopular } from "../methods/branchings/audit.js";
import {
  demandPolytope,
  polytopeModel,
  POLYTOPES,
  type Polytope,
} from "../methods/formulations/catalogue.js";
import type { OptionModel } from "../methods/formulations/option-model.js";
import { optimumOf } from "../methods/formulations/problem-model.js";
import { stateProblem } from "../methods/formulations/stated-problem.js";
import { Control } from "../runtime/control.js";
import { InputError, InternalError, LimitError, oneOf, unlessLimit } from "../runtime/errors.js";
import { asBranching } from "./branching-input.js";
import { PolytopeSolver, type PolytopeOptimum } from "./formulation-result.js";
import { FormulationRows } from "./formulation-rows.js";
import { exactRhs, rowText, termsText, type Terms } from "./formulation-terms.js";
import type {
  FormulateOptions,
  Formulation,
  FormulationOutcome,
  FormulationSolution,
  FormulationSolveOptions,
} from "./formulation-types.js";
import { asElection, type ElectionInput } from "./input.js";
import { describeModel, type WrittenRows } from "./model.js";
import { guarded, guardedSync } from "./options/guard.js";
import { programOf } from "./problem.js";

/**
 * Hands out one of the paper's polytopes, to optimise over with rows of one's own.
 *
 * @example
 * const face = await formulate(await readElection("examples/committee.csv"), "face");
 * face.addRow("followers(Ivo) >= 2");
 * const { exactObjective, popular } = await face.solve({ integer: true });
 * console.log(exactObjective, popular); // 17 true
 */
export async function formulate(
  input: ElectionInput,
  polytope: Polytope = "face",
  options: FormulateOptions = {},
): Promise<Formulation> {
  const election = await asElection(input);
  demandPolytope(election, oneOf("The polytope", polytope, POLYTOPES));
  const draft = new Draft(election, polytope, programOf(election, options, "linear"));
  const aimOf = (terms: Terms, sense: string): Aim => {
    const maximize = oneOf("sense", sense, ["minimize", "maximize"]) === "maximize";
    return { objective: termsText(election, terms), ...(maximize && { maximize }) };
  };
  const handle: Formulation = {
    addRow(row) {
      if (typeof row === "string") draft.changeRows((rows) => rows.add(row));
      else draft.changeRows((rows) => rows.add(rowText(election, row), row.meaning));
      return handle;
    },
    setRhs(name, value) {
      draft.changeRows((rows) => rows.setRhs(String(name), exactRhs(value)));
      return handle;
    },
    removeRow(name) {
      draft.changeRows((rows) => rows.remove(String(name)));
      return handle;
    },
    setObjective(terms, sense = "minimize") {
      draft.setAim(aimOf(terms, sense));
      return handle;
    },
    setSecondObjective(terms, sense = "minimize") {
      draft.setSecondAim(terms === null ? undefined : aimOf(terms, sense));
      return handle;
    },
    solve: guarded("formulation.solve", (settings = {}) => draft.solve(settings), 0),
    model: guardedSync("formulation.model", (settings = {}) => draft.describe(settings.integer ?? false), 0),
    dispose: () => draft.dispose(),
  };
  return handle;
}

/** Up to so many options and rows the paper's own model is solved too, for up to so many seconds. */
const CROSS_CHECK = { lottery: 400, integer: 2_000, linear: 100_000, rows: 50, seconds: 10 };

/** A solver's memory is not collected, so it is freed when its formulation is. */
const forgotten = new FinalizationRegistry<PolytopeSolver>((solver) => solver.dispose());

/** The paper's model of a problem. */
interface Written {
  readonly x: OptionModel;
  readonly model: Model;
}

/** A problem as it stands, and what its last solve has left. */
class Draft {
  private readonly rows: FormulationRows;
  private readonly solver: PolytopeSolver;
  /** Its rows are out of date after a change, until `program` is read. */
  private stated: Program<LinearGoal>;
  private hasNewRows = false;
  /** With `written`, the rows that separation generated there are enough for this problem. */
  private solved:
    | {
        readonly program: Program;
        readonly integer: boolean;
        readonly value: Fraction | null;
        written?: Written;
      }
    | undefined;
  /** Solves take turns, since they share one warm model. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly election: Election,
    private readonly polytope: Polytope,
    program: Program<LinearGoal>,
  ) {
    this.stated = program;
    this.rows = new FormulationRows(election, program.problem.conditions.subjectTo ?? [], program.rows);
    this.solver = new PolytopeSolver(election, polytope);
    forgotten.register(this, this.solver);
  }

  changeRows(change: (rows: FormulationRows) => void): void {
    change(this.rows);
    this.hasNewRows = true;
  }

  setAim(aim: Aim): void {
    const { problem, goals } = this.stated;
    const { second, conditions } = problem;
    this.stated = {
      ...this.stated,
      problem: { ...aim, ...(second && { second }), conditions },
      goals: goals[1] ? [this.goalOf(aim), goals[1]] : [this.goalOf(aim)],
    };
  }

  setSecondAim(second: Aim | undefined): void {
    const { problem, goals } = this.stated;
    const { objective, maximize, conditions } = problem;
    this.stated = {
      ...this.stated,
      problem: { objective, ...(maximize && { maximize }), ...(second && { second }), conditions },
      goals: second ? [goals[0], this.goalOf(second)] : [goals[0]],
    };
  }

  describe(integer: boolean): ModelResult {
    const { election, polytope, program } = this;
    demandPointsFit(program, integer);
    const solved =
      this.solved?.program === program && this.solved.integer === integer ? this.solved : undefined;
    const isStaged = program.goals.length > 1 && !integer;
    const { x, model } =
      solved?.written ?? this.write(isStaged ? this.secondStage(solved?.value) : program, integer);
    let rows: WrittenRows = solved?.written ? "enough" : "some";
    if (x.separators.length === 0) rows = isStaged ? "staged" : "all";
    return describeModel(election, polytope, model, rows, x.graph.origin, program.problem);
  }

  solve(options: FormulationSolveOptions): Promise<FormulationOutcome> {
    const { program } = this;
    const control = new Control(options);
    const outcome = this.turn.then(() => this.solveNow(program, options, control));
    this.turn = outcome.catch(() => undefined);
    return outcome;
  }

  dispose(): void {
    this.turn = this.turn.then(() => this.solver.dispose());
  }

  private get program(): Program<LinearGoal> {
    if (this.hasNewRows) {
      const { problem } = this.stated;
      const conditions = joinConditions([{ ...problem.conditions, subjectTo: this.rows.texts }]);
      this.stated = { ...this.stated, problem: { ...problem, conditions }, rows: this.rows.rows };
      this.hasNewRows = false;
    }
    return this.stated;
  }

  private goalOf(aim: Aim): LinearGoal {
    const goal = compileAim(this.election, aim);
    if (isLinear(goal)) return goal;
    throw new InputError(
      `A formulation's objective is a sum or a maximum of sums, and ${aim.objective} is neither.`,
      {
        code: "bad-expression",
      },
    );
  }

  private async solveNow(
    program: Program<LinearGoal>,
    options: FormulationSolveOptions,
    control: Control,
  ): Promise<FormulationOutcome> {
    const { integer = false, gap } = options;
    demandPointsFit(program, integer);
    if (gap !== undefined && !integer)
      throw new InputError("An LP is solved to its optimum, so only an integer search has a gap.", {
        code: "conflicting-options",
        mends: [{ option: "gap", value: null }],
      });
    let optimum: PolytopeOptimum = { status: "limit", value: null, marginals: [], rows: [], result: null };
    try {
      control.check();
      optimum = await this.solver.solve(program, { integer, gap }, control);
    } catch (error) {
      if (!(error instanceof LimitError) || control.secondsLeft > 0) throw error;
    }
    if (optimum.status !== "limit") {
      const written = await this.crossCheck(program, optimum.value, options, control).catch(unlessLimit);
      this.solved = { program, integer, value: optimum.value, ...(written && { written }) };
    }
    return outcomeOf(this.election, optimum, integer, control);
  }

  /** No weight puts one objective before another at fractional points, so a row holds the first at its `optimum`. */
  private secondStage(optimum: Fraction | null | undefined): Program {
    const { program } = this;
    const [first, second = first] = program.goals;
    if (optimum === undefined)
      throw new InputError(
        "The LP for a second objective holds the first at its optimum, so solve it first.",
        {
          code: "missing-option",
          mends: [{ option: "integer", value: true }],
        },
      );
    const kept =
      optimum !== null && keeping(this.election, program, first, goalValueOf(first, fractionValue(optimum)));
    return { ...program, ...kept, goals: [second] };
  }

  private write(program: Program, integer: boolean): Written {
    const x = polytopeModel(this.election, this.polytope, "direct");
    const model = stateProblem(x, program, { integer });
    const { meanings } = this.rows;
    let place = 0;
    model.rows.forEach((row, at) => {
      const meaning = row.family === "user" && meanings[place++];
      if (meaning) model.rows[at] = { ...row, meaning };
    });
    return { x, model };
  }

  /** Holds the value against that of the paper's model, which also generates the rows that an exported one needs. */
  private async crossCheck(
    program: Program,
    value: Fraction | null,
    { integer = false, solver }: FormulationSolveOptions,
    whole: Control,
  ): Promise<Written | null> {
    const most =
      this.polytope === "lottery" ? CROSS_CHECK.lottery : CROSS_CHECK[integer ? "integer" : "linear"];
    const isQuick = program.rows.length <= CROSS_CHECK.rows && (solver || this.election.voter.length <= most);
    if (program !== this.program || program.goals.length > 1 || !isQuick) return null;
    const control = solver ? whole : whole.within(CROSS_CHECK.seconds);
    const written = this.write(program, integer);
    const run = { solver: solverFor(integer ? "integer-program" : "lp", control), control };
    const explicit = await optimumOf(written.x, written.model, run);
    if ((explicit === null ? null : formatFraction(explicit)) !== value)
      throw new InternalError("The explicit model and the exact search disagree.");
    return written;
  }
}

function demandPointsFit({ maxWeight }: Program, integer: boolean): void {
  if (maxWeight !== undefined && !integer)
    throw new InputError("Only a branching has a limit on weight.", {
      code: "conflicting-options",
      mends: [{ option: "integer", value: true }],
    });
}

function outcomeOf(
  election: Election,
  { status, value, secondValue = null, marginals, rows, result }: PolytopeOptimum,
  integer: boolean,
  control: Control,
): FormulationOutcome {
  const numberOf = (fraction: Fraction): number => toNumber(fractionValue(fraction));
  const isBranching = value !== null && marginals.length === election.voterCount;
  const branching = isBranching
    ? marginals.map(({ voter, delegate, id }) => ({ voter, delegate, ...(id !== undefined && { id }) }))
    : null;
  const solution: Required<FormulationSolution> = {
    status,
    objective: value === null ? null : numberOf(value),
    exactObjective: value,
    secondValue,
    point: marginals.map((marginal) => ({
      ...marginal,
      value: numberOf(marginal.probability),
      exactValue: marginal.probability,
    })),
    branching,
    popular: branching && isPopular(election, asBranching(election, branching)),
    rows,
    duals: status === "optimal" && !integer ? rows.map(({ dual = "0" }) => dual) : null,
    certificate: result,
    solvers: control.solvers.ran,
  };
  // An optimum always has its value.
  return solution as FormulationOutcome;
}
