import { InputError } from "../../runtime/errors.js";
import { openOptions, splitConditions, weightLimit, type Conditions } from "./conditions.js";
import type { Election } from "./election.js";
import { linearGoalOf } from "./expressions/goals.js";
import { Names } from "./expressions/names.js";
import { rowsOf } from "./expressions/rows.js";
import { isLargest, type Aim, type Problem } from "./problem.js";
import type { Constraints, Goal, Program, Row } from "./program.js";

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

export function compileAim(election: Election, { objective, maximize }: Aim): Goal {
  return isLargest(objective) ? { kind: objective } : linearGoalOf(new Names(election), objective, maximize);
}

/** Rows that are added one at a time share their indices, which take a pass over all options to build. */
const keptNames = new WeakMap<Election, Names>();

/** The rows that these texts stand for. `earlier` are the rows that the problem has already. */
export function compileRows(
  election: Election,
  texts: readonly string[],
  earlier: readonly Row[] = [],
): Row[] {
  if (earlier.length === 0) return rowsOf(new Names(election), texts, earlier);
  const names = keptNames.get(election) ?? new Names(election);
  keptNames.set(election, names);
  return rowsOf(names, texts, earlier);
}

/** A row that is no family. */
export function compileRow(election: Election, text: string): Row {
  const rows = compileRows(election, [text]);
  if (rows.length === 1) return rows[0];
  throw new InputError("One row is wanted here, and this is a family of several.", {
    code: "bad-expression",
  });
}

export const compileConditions = (election: Election, conditions: Conditions): Constraints =>
  constraintsOf(election, conditions, compileRows(election, conditions.subjectTo ?? []));

const constraintsOf = (election: Election, conditions: Conditions, rows: readonly Row[]): Constraints => ({
  open: openOptions(election, conditions),
  rows,
  maxFollowers: conditions.maxFollowers,
  maxWeight: weightLimit(election, conditions),
});

/** Each of a program's conditions on its own, and so each row of a family. A conflict is made of these. */
export const singleConditions = ({ problem, rows }: Program): Conditions[] =>
  splitConditions({ ...problem.conditions, subjectTo: rows.map(({ text }) => text) });

/** The constraints of some of those. */
export function constraintsAmong(election: Election, { rows }: Program, some: Conditions): Constraints {
  const byText = new Map(rows.map((row) => [row.text, row]));
  const chosen = (some.subjectTo ?? []).flatMap((text) => byText.get(text) ?? []);
  return constraintsOf(election, some, chosen);
}
