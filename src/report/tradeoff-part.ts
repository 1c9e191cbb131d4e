import type { Election } from "../election/data/election.js";
import { asExpression } from "../election/data/expressions/prices.js";
import type { SolveResult } from "../election/results/solve.js";
import type { TradeoffResult } from "../election/results/tradeoff.js";
import { amended, InputError } from "../runtime/errors.js";
import { programOf, type ProblemOptions } from "../tasks/problem.js";
import { tradeoff, type TradeoffOptions } from "../tasks/tradeoff.js";

/** Sees, before any search starts, that the page's objective can be traded against this one. */
export function checkTradedObjective(election: Election, options: ProblemOptions, other: string): void {
  if (programOf(election, options, "all").goals[0].kind !== "sum")
    throw new InputError("A trade-off is between two sums, and the objective is none.", {
      code: "conflicting-options",
      mends: [{ option: "tradeoff", value: null }],
    });
  try {
    programOf(election, { minimize: other });
  } catch (error) {
    throw error instanceof InputError ? amended(error, { option: "tradeoff" }) : error;
  }
}

/** A trade-off minimises, so a maximised objective goes in with its signs changed. */
function toMinimize(election: Election, { objective, maximize }: SolveResult): string {
  if (!maximize) return objective;
  const text = asExpression(election, objective);
  return /^[\p{L}\p{N}_ ]+$/u.test(text) || text !== objective ? `- ${text}` : `- (${text})`;
}

/** The result's objective against another, under the same conditions. Where no branching is popular, over the lotteries. */
export function tradeoffBeside(
  election: Election,
  result: SolveResult,
  other: string,
  run: TradeoffOptions,
): Promise<TradeoffResult> {
  const { force, forbid, subjectTo, maxFollowers, maxWeight, exactMaxWeight } = result.conditions;
  const lottery = result.status === "none";
  const caps = !lottery && { maxFollowers, maxWeight: exactMaxWeight ?? maxWeight };
  return tradeoff(election, toMinimize(election, result), other, {
    ...run,
    force,
    forbid,
    subjectTo,
    ...caps,
    lottery,
  });
}
