import { hasConditions } from "../election/data/conditions.js";
import { totalStake } from "../election/data/electorate.js";
import { appraise } from "../election/results/appraisal.js";
import type { AuditResult } from "../election/results/audit.js";
import { about } from "../election/results/common.js";
import { parseRational, toNumber } from "../math/exact/notation.js";
import { equal, multiply, subtract } from "../math/exact/rational.js";
import { solverFor } from "../math/lp/solver-choice.js";
import type { SolverName } from "../math/lp/solver.js";
import { enforceModelSize, EXPLICIT_UP_TO } from "../methods/formulations/size.js";
import { checked } from "../methods/proofs/checked.js";
import { judge } from "../methods/proofs/judgement.js";
import { solveLp1, solveLp2 } from "../methods/search/margin-lp.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InternalError, oneOf } from "../runtime/errors.js";
import { asBranching, type BranchingInput } from "./branching-input.js";
import { AUDIT_METHODS } from "./choices.js";
import { asElection, type ElectionInput } from "./input.js";
import { hasObjective, programOf, type ProblemOptions } from "./problem.js";
import { solverNotes } from "./solver-notes.js";

/** How to audit, and the problem, if any, whose objectives and conditions are to be evaluated at the branching. */
export interface AuditOptions extends ProblemOptions, RunOptions {
  /** `lp` also solves the paper's LP1 and LP2, which must meet the combinatorial value. */
  readonly method?: (typeof AUDIT_METHODS)[number];
  /** The solver of the method `lp`. */
  readonly solver?: SolverName;
}

/**
 * The exact margin and factor of any branching, its strongest rival, and a certificate. With a problem, also its value
 * and the conditions that it breaks.
 *
 * @example
 * const election = await readElection("examples/three-friends.csv");
 * const nobodyDelegates = election.names.map((voter) => ({ voter, delegate: null }));
 * const { popular, margin, factor } = await audit(election, nobodyDelegates);
 * console.log(popular, margin, factor); // false 2 infinity
 */
export async function audit(
  input: ElectionInput,
  given: BranchingInput,
  options: AuditOptions = {},
): Promise<AuditResult> {
  const control = new Control(options);
  const election = await asElection(input);
  const method = oneOf("method", options.method ?? "combinatorial", AUDIT_METHODS);
  const solver = solverFor("lp", control);
  if (method === "lp") enforceModelSize(election, "The method combinatorial needs no model.");
  const branching = asBranching(election, given);
  const judgement = judge(election, branching, () => control.check());
  const program = programOf(election, options, "all");
  const isAppraised = hasObjective(options) || hasConditions(program.problem.conditions) || "writer" in given;
  const appraisal = isAppraised && appraise(election, branching, program);
  const result = {
    ...about(election, "audit"),
    ...appraisal,
    ...judgement,
    methods: ["combinatorial"],
  } as const;
  if (method === "combinatorial") return checked(election, { ...result, ...solverNotes(control) });

  const request = { election, branching, explicit: election.voterCount <= EXPLICIT_UP_TO, solver, control };
  const [primal, dual] = [await solveLp1(request), await solveLp2(request)];
  const optimum = subtract(
    multiply(totalStake(election), election.stakeUnit),
    parseRational(judgement.exactMargin ?? String(judgement.margin)) ?? 0,
  );
  if ([primal, dual].some((solved) => !equal(solved.optimum, optimum))) {
    throw new InternalError(
      `LP1 and LP2 on ${solver} give ${toNumber(primal.optimum)} and ${toNumber(dual.optimum)}, but the combinatorial algorithm gives ${toNumber(optimum)}.`,
    );
  }
  const lp = {
    solver: control.solvers.last ?? "none",
    lp1: toNumber(primal.optimum),
    lp2: toNumber(dual.optimum),
    lp1Rows: primal.model.rows.length,
    lp2Columns: dual.model.columns.length,
  };
  return checked(election, { ...result, methods: ["combinatorial", "lp"], lp, ...solverNotes(control) });
}
