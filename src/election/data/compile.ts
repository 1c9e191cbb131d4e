import { openOptions, sideRowsOf, weightLimit, type Conditions } from "./conditions.js";
import type { Election } from "./election.js";
import { sparseForm } from "./forms.js";
import { goalOf, type Aim, type Problem } from "./problem.js";
import type { Constraints, Goal, Program } from "./program.js";

/** Reads a problem's expressions against an election and its tables. Throws an `InputError` where they do not fit. */
export function compile(election: Election, problem: Problem): Program {
  const { second, conditions } = problem;
  const first = compileAim(election, problem);
  return {
    problem,
    goals: second ? [first, compileAim(election, second)] : [first],
    ...compileConditions(election, conditions),
  };
}

export function compileAim(election: Election, aim: Aim): Goal {
  return { ...goalOf(election, aim), ...(aim.maximize && { maximize: true }) };
}

export function compileConditions(election: Election, conditions: Conditions): Constraints {
  return {
    open: openOptions(election, conditions),
    rows: sideRowsOf(election, conditions).map(({ prices, relation, rhs, text, name }) => {
      return { ...sparseForm(prices), relation, rhs, text, name };
    }),
    maxFollowers: conditions.maxFollowers,
    maxWeight: weightLimit(election, conditions),
  };
}
