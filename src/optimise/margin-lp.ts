import type { Branching, Election } from "../election/election.js";
import { lp1Model, Lp2Model, violatedMarginCuts } from "../formulations/margin.js";
import { firstTimeOnly } from "../formulations/option-model.js";
import { BlockSolver } from "../lp/block-solver.js";
import type { Model } from "../lp/model.js";
import { requireOptimum } from "../lp/optimum.js";
import { solveByRowGeneration } from "../lp/row-generation.js";
import type { SolverName } from "../lp/solver.js";
import { MARGIN_COSTS, rivalCosts } from "../popular/audit.js";
import type { Control } from "../runtime/control.js";

export interface Solved {
  readonly model: Model;
  readonly optimum: number;
}

interface Request {
  readonly election: Election;
  readonly branching: Branching;
  readonly whole: boolean;
  readonly solver: SolverName;
  readonly control: Control;
}

export async function solveLp1({
  election,
  branching,
  whole,
  solver,
  control,
}: Request): Promise<Solved & { sets: (readonly number[])[] }> {
  const { x, sets } = lp1Model(election, branching, whole);
  const { objective } = requireOptimum(await solveByRowGeneration(x, { solver, control }), control);
  return { model: x.model, optimum: objective, sets };
}

/** By column generation: LP2's duals are a point of LP1, and the cuts that it violates are the columns to add. */
export async function solveLp2(request: Request): Promise<Solved> {
  const { election, branching, whole, solver, control } = request;
  const lp2 = new Lp2Model(election, branching, whole);
  // The js solver gives no duals, so it starts with the sets that it needed for LP1.
  if (solver === "js" && !whole)
    for (const voters of (await solveLp1(request)).sets.slice(election.voterCount)) lp2.addSet(voters);
  const blocks = new BlockSolver(solver, control);
  const cost = rivalCosts(election, branching, MARGIN_COSTS);
  const isNew = firstTimeOnly();
  for (let round = 1; ; round++) {
    await control.pause({ stage: "LP2, round", done: round });
    const { objective, duals } = requireOptimum(await blocks.solve(lp2.model, false), control);
    const sets = duals && !whole ? violatedMarginCuts(election, cost, duals).filter(isNew) : [];
    if (sets.length === 0) return { model: lp2.model, optimum: objective };
    for (const voters of sets) lp2.addSet(voters);
  }
}
