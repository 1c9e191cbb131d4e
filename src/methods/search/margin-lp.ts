import type { Branching, Election } from "../../election/data/election.js";
import { nearbyFraction } from "../../math/exact/notation.js";
import { abs, type Rational } from "../../math/exact/rational.js";
import { BlockSolver } from "../../math/lp/block-solver.js";
import { exactProblemOf, valueAt } from "../../math/lp/exact/problem.js";
import { solveExactlyByRowGeneration, type ExactlyLazyModel } from "../../math/lp/exact/row-generation.js";
import type { Model, Optimum, Solution } from "../../math/lp/model.js";
import { solveByRowGeneration } from "../../math/lp/row-generation.js";
import type { SolverName } from "../../math/lp/solver.js";
import type { Control } from "../../runtime/control.js";
import { InternalError } from "../../runtime/errors.js";
import { lp1Model, Lp2Model, marginCosts, violatedMarginCuts } from "../formulations/margin.js";
import { firstTimeOnly } from "../formulations/option-model.js";

interface Solved {
  readonly model: Model;
  readonly optimum: Rational;
}

interface Request {
  readonly election: Election;
  readonly branching: Branching;
  readonly explicit: boolean;
  readonly solver: SolverName;
  readonly control: Control;
}

export async function solveLp1({
  election,
  branching,
  explicit,
  solver,
  control,
}: Request): Promise<Solved & { sets: (readonly number[])[] }> {
  const { x, sets } = lp1Model(election, branching, explicit);
  if (election.hasStakes) return { model: x.model, optimum: await exactOptimum(x, solver, control), sets };
  const { objective } = requireOptimum(await solveByRowGeneration(x, { solver, control }), control);
  return { model: x.model, optimum: nearbyFraction(objective, 1e-4), sets };
}

/** Without stakes the costs are 0, 1 and 2, and floats will do. */
async function exactOptimum(lazy: ExactlyLazyModel, solver: SolverName, control: Control): Promise<Rational> {
  const solution = await solveExactlyByRowGeneration(lazy, { solver, control });
  if (solution.status !== "optimal") throw new InternalError(`${lazy.model.name} is ${solution.status}.`);
  return abs(valueAt(exactProblemOf(lazy.model), solution.values));
}

/** By column generation: LP2's duals are a point of LP1, and the cuts that it violates are the columns to add. */
export async function solveLp2(request: Request): Promise<Solved> {
  const { election, branching, explicit, solver, control } = request;
  const lp2 = new Lp2Model(election, branching, explicit);
  // The js solver gives no duals, and with stakes they are too rough; so these start with the sets that LP1 needed.
  if ((solver === "js" || election.hasStakes) && !explicit)
    for (const voters of (await solveLp1(request)).sets.slice(election.voterCount)) lp2.addSet(voters);
  if (election.hasStakes)
    return {
      model: lp2.model,
      optimum: await exactOptimum(
        { model: lp2.model, separate: () => [], separateExactly: () => [] },
        solver,
        control,
      ),
    };
  const blocks = new BlockSolver(solver, control);
  const cost = marginCosts(election, branching);
  const isNew = firstTimeOnly();
  for (let round = 1; ; round++) {
    await control.pause({ stage: "LP2, round", done: round });
    const { objective, duals } = requireOptimum(await blocks.solve(lp2.model, false), control);
    const sets = duals && !explicit ? violatedMarginCuts(election, cost, duals).filter(isNew) : [];
    if (sets.length === 0) return { model: lp2.model, optimum: nearbyFraction(objective, 1e-4) };
    for (const voters of sets) lp2.addSet(voters);
  }
}

/** For a model that is known to have an optimum, anything else is a limit or a fault. */
function requireOptimum(solution: Solution, control: Control): Optimum {
  if (solution.status === "optimal") return solution;
  if (solution.status === "limit") throw control.limitError();
  throw new InternalError(`The solver called a model ${solution.status} that has an optimum.`);
}
