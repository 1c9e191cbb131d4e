import { InputError } from "../../../runtime/errors.js";
import { quote } from "../../../runtime/text.js";
import type { Election, Prices } from "../election.js";
import { pricesWithConstant } from "../program.js";
import { linearGoalOf } from "./goals.js";
import { Names } from "./names.js";
import { spelledName } from "./syntax.js";

/** What each option adds to `cost`, `rank`, `direct`, an attribute or an expression that is a sum. */
export function expressionPrices(election: Election, text: string): Prices {
  const goal = linearGoalOf(new Names(election), text);
  if (goal.kind === "sum") return pricesWithConstant(election, goal);
  throw new InputError(`${quote(text)} is no sum, and only a sum can stand here.`, {
    code: "bad-expression",
  });
}

/** An objective as it may stand within a longer expression. Alone, an attribute's name needs no quotes. */
export const asExpression = (election: Election, text: string): string =>
  new Names(election).isQuantity(text) ? spelledName(text) : text;
