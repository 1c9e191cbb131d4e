import type { Election } from "../election.js";
import { isLargest, type Problem } from "../problem.js";
import { isMaxFollowers } from "./goals.js";
import { Names } from "./names.js";
import { Parser } from "./parser.js";
import type { Expression } from "./syntax.js";

const MOST_ROWS_OF_VERSION_4 = 50;

function hasConstant(expression: Expression): boolean {
  if (expression.kind === "terms") return expression.terms.some(([, term]) => hasConstant(term));
  if (expression.kind === "product") return expression.factors.every(({ value }) => hasConstant(value));
  return expression.kind === "number";
}

/** Whether objectives and rows, which are known to compile, need a result of version 5. Only the election can tell an attribute from a word of the grammar. */
export function needsVersion5(
  election: Election,
  objectives: readonly string[],
  rows: readonly string[] = [],
): boolean {
  const names = new Names(election);
  const isNewObjective = (text: string): boolean => {
    if (names.isQuantity(text) || isLargest(text)) return false;
    const parser = new Parser(text, names);
    return isMaxFollowers(names, text) || hasConstant(parser.objective()) || parser.isOfVersion5;
  };
  const isNewRow = (text: string): boolean => {
    const parser = new Parser(text, names);
    parser.row();
    return parser.isOfVersion5;
  };
  return rows.length > MOST_ROWS_OF_VERSION_4 || objectives.some(isNewObjective) || rows.some(isNewRow);
}

/** The same for a result that states its problem. */
export function statesVersion5(
  election: Election,
  {
    objective,
    second,
    objectives = [],
    conditions,
  }: Partial<Problem> & { readonly kind: string; readonly objectives?: readonly string[] },
): boolean {
  const texts = [objective, second?.objective, ...objectives].filter((text) => text !== undefined);
  return needsVersion5(election, texts, conditions?.subjectTo);
}
