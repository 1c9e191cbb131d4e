import { compileAim, compileRows } from "../election/data/compile.js";
import type { Election } from "../election/data/election.js";
import type { Aim } from "../election/data/problem.js";
import type { Program, SumGoal } from "../election/data/program.js";
import type { Fraction } from "../election/results/common.js";
import type { ModelResult } from "../election/results/model.js";
import { formatFraction, fractionValue, toNumber } from "../math/exact/notation.js";
import { solverFor } from "../math/lp/solver-choice.js";
import { isPopular } from "../methods/branchings/audit.js";
import {
  demandPolytope,
  polytopeModel,
  POLYTOPES,
  type Polytope,
} from "../methods/formulations/catalogue.js";
import type { OptionModel } from "../methods/formulations/option-model.js";
import { optimumOf, withObjective } from "../methods/formulations/problem-model.js";
import { addConditionRows, addUserRows } from "../methods/formulations/side-rows.js";
import { Control } from "../runtime/control.js";
import { InputError, InternalError, LimitError, oneOf, unlessLimit } from "../runtime/errors.js";
import { asBranching } from "./branching-input.js";
import { optimiseOver, type PolytopeOptimum } from "./formulation-result.js";
import { rowText, termsText } from "./formulation-terms.js";
import type {
  FormulateOptions,
  Formulation,
  FormulationOutcome,
  FormulationSolution,
  FormulationSolveOptions,
} from "./formulation-types.js";
import { asElection, type ElectionInput } from "./input.js";
import { describeModel } from "./model.js";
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
  const draft = new Draft(election, polytope, programOf(election, options));
  const handle: Formulation = {
    addRow(row) {
      if (typeof row === "string") draft.addRow(row);
      else draft.addRow(rowText(election, row), row.meaning);
      return handle;
    },
    setObjective(terms, sense = "minimize") {
      const maximize = oneOf("sense", sense, ["minimize", "maximize"]) === "maximize";
      draft.setAim({ objective: termsText(election, terms), ...(maximize && { maximize }) });
      return handle;
    },
    solve: guarded("formulation.solve", (settings = {}) => draft.solve(settings), 0),
    model: guardedSync("formulation.model", (settings = {}) => draft.describe(settings.integer ?? false), 0),
  };
  return handle;
}

/** Up to so many options the explicit model is solved too, for up to so many seconds. */
const CROSS_CHECK = { lottery: 400, integer: 2_000, linear: 100_000, seconds: 10 };

/** A problem as it stands, and its explicit model once that is asked for. */
class Draft {
  private explicit: OptionModel | undefined;
  /** For each of the problem's rows. The explicit model has the first `writtenRows` of them. */
  private readonly meanings: (string | undefined)[];
  private writtenRows = 0;
  /** What the rows that separation generated are known to be enough for. */
  private solved: { readonly program: Program<SumGoal>; readonly integer: boolean } | undefined;

  constructor(
    private readonly election: Election,
    private readonly polytope: Polytope,
    private program: Program<SumGoal>,
  ) {
    this.meanings = program.rows.map(() => undefined);
  }

  addRow(row: string, meaning?: string): void {
    const { problem, rows } = this.program;
    const added = compileRows(this.election, [row], rows);
    const conditions = { ...problem.conditions, subjectTo: [...(problem.conditions.subjectTo ?? []), row] };
    this.program = { ...this.program, problem: { ...problem, conditions }, rows: [...rows, ...added] };
    for (let count = 0; count < added.length; count++) this.meanings.push(meaning);
  }

  setAim(aim: Aim): void {
    const goal = compileAim(this.election, aim);
    if (goal.kind !== "sum")
      throw new InputError("A formulation's objective is a sum.", { code: "bad-expression" });
    const problem = { ...aim, conditions: this.program.problem.conditions };
    this.program = { ...this.program, problem, goals: [goal] };
  }

  describe(integer: boolean): ModelResult {
    const { election, polytope, program, solved } = this;
    const x = this.model();
    let rows: "all" | "enough" | "some" = "some";
    if (x.separators.length === 0) rows = "all";
    else if (solved?.program === program && solved.integer === integer) rows = "enough";
    return describeModel(
      election,
      polytope,
      withObjective(x, program.goals[0], integer),
      rows,
      x.graph.origin,
      program.problem,
    );
  }

  async solve(options: FormulationSolveOptions): Promise<FormulationOutcome> {
    const { election, polytope, program } = this;
    const { integer = false } = options;
    const control = new Control(options);
    let optimum: PolytopeOptimum = { status: "limit", value: null, marginals: [], rows: [], result: null };
    try {
      control.check();
      optimum = await optimiseOver(election, polytope, integer, program, control);
    } catch (error) {
      if (!(error instanceof LimitError) || control.secondsLeft > 0) throw error;
    }
    if (optimum.status !== "limit")
      await this.crossCheck(program, optimum.value, options, control).catch(unlessLimit);
    return outcomeOf(election, optimum, integer, control);
  }

  private model(): OptionModel {
    const { rows } = this.program;
    if (!this.explicit) {
      this.explicit = polytopeModel(this.election, this.polytope, "direct");
      addConditionRows(this.explicit, { ...this.program, rows: [] });
    }
    const from = this.writtenRows;
    addUserRows(this.explicit, rows.slice(from), this.meanings.slice(from));
    this.writtenRows = rows.length;
    return this.explicit;
  }

  /** Solving the explicit model also generates the rows that an exported one needs. */
  private async crossCheck(
    program: Program<SumGoal>,
    value: Fraction | null,
    { integer = false, solver }: FormulationSolveOptions,
    whole: Control,
  ): Promise<void> {
    const kind = integer ? "integer" : "linear";
    const most = this.polytope === "lottery" ? CROSS_CHECK.lottery : CROSS_CHECK[kind];
    if (program !== this.program || (!solver && this.election.voter.length > most)) return;
    const control = solver ? whole : whole.within(CROSS_CHECK.seconds);
    const x = this.model();
    const explicit = await optimumOf(x, withObjective(x, program.goals[0], integer), {
      solver: solverFor(integer ? "integer-program" : "lp", control),
      control,
    });
    if (program !== this.program) return;
    if ((explicit === null ? null : formatFraction(explicit)) !== value)
      throw new InternalError("The explicit model and the exact search disagree.");
    this.solved = { program, integer };
  }
}

function outcomeOf(
  election: Election,
  { status, value, marginals, rows, result }: PolytopeOptimum,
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
