import { divide, subtract, type Rational } from "../../math/exact/rational.js";
import type { Election, Prices } from "./election.js";
import { keeping, type Constraints } from "./program.js";

/** The constraints, and that a branching's total of these prices is less than `value`, which is one that a branching can have. */
export const keepingBelow = (
  election: Election,
  constraints: Constraints,
  prices: Prices,
  value: Rational,
): Constraints =>
  keeping(election, constraints, { kind: "sum", ...prices }, subtract(value, divide(1, prices.scale)));
