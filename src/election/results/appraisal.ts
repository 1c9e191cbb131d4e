import { formatFraction, toNumber } from "../../math/exact/notation.js";
import { constraintsAmong } from "../data/compile.js";
import { hasConditions, joinConditions } from "../data/conditions.js";
import { Lookup, type Delegation } from "../data/delegations.js";
import type { Branching, Election } from "../data/election.js";
import { massesAt } from "../data/forms.js";
import { meetsConstraints, objectiveValue, rowHoldsAt, type Program } from "../data/program.js";
import type { Appraisal } from "./audit.js";
import { rowReports } from "./row-reports.js";

/** What a branching is worth in a problem, and which of its conditions it breaks. */
export function appraise(election: Election, branching: Branching, program: Program): Appraisal {
  const { problem, goals, rows } = program;
  const { force = [], forbid = [], maxFollowers, maxWeight, exactMaxWeight } = problem.conditions;
  const [value, secondValue] = goals.map((goal) => objectiveValue(election, branching, goal));
  const x = massesAt(election, branching);
  const lookup = new Lookup(election);
  const isUsed = (delegation: Delegation): boolean =>
    lookup.options(delegation).some((option) => x[option] === 1);
  const unmet = joinConditions([
    { subjectTo: rows.filter((row) => !rowHoldsAt(row, x)).map(({ text }) => text) },
    { force: force.filter((delegation) => !isUsed(delegation)), forbid: forbid.filter(isUsed) },
    ...[{ maxFollowers }, { maxWeight, exactMaxWeight }].filter(
      (cap) => !meetsConstraints(election, branching, constraintsAmong(election, program, cap)),
    ),
  ]);
  return {
    ...problem,
    value: toNumber(value),
    exactValue: formatFraction(value),
    ...(secondValue !== undefined && { secondValue: formatFraction(secondValue) }),
    rows: rowReports(rows, x),
    meetsConditions: !hasConditions(unmet),
    unmet,
  };
}
