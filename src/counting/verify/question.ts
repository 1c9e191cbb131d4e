import { measureByReach, measureByWeights, type Poll } from "../data/poll.js";
import type { Measure } from "../data/questions/procedure.js";
import type { QuestionResult, RuleName } from "../results/count.js";
import { decisionOf, type Decision } from "../results/decision.js";
import { equal } from "../../math/exact/rational.js";
import { quote } from "../../runtime/text.js";
import { Claims, demand, fractionOf } from "../../verify/claims.js";
import { byBorda, byMixedBorda } from "./borda-rules.js";
import type { Derived, Recounts, SharedEvidence } from "./derived.js";
import { byEven, byPopular } from "./lottery-rules.js";
import { byPaths } from "./path-rules.js";

const EVIDENCE = ["branching", "parts", "seed", "marginals", "casters"] as const;
const EVIDENCE_OF = {
  branching: "branching",
  lottery: "parts",
  draw: "branching,parts,seed",
  split: "marginals",
  paths: "casters",
};

function derive(claims: Claims, rule: RuleName, result: QuestionResult, recounts: Recounts): Derived {
  const bases = {
    popular: ["branching", "lottery", "draw"],
    even: ["split"],
    dfd: ["paths"],
    "mixed-borda": ["lottery"],
  };
  const evidence = EVIDENCE.filter((field) => result[field] !== undefined).join();
  demand(
    (bases[rule as keyof typeof bases] ?? ["branching"]).includes(result.basis) &&
      evidence === (rule === "mixed-borda" ? "" : EVIDENCE_OF[result.basis]) &&
      (rule === "mixed-borda" || result.error === undefined),
    `The result does not hold just what the rule ${rule} and the basis ${result.basis} need.`,
  );
  if (rule === "popular") return byPopular(claims, result);
  if (rule === "even") return byEven(claims, result);
  if (rule === "borda") return byBorda(claims, result, recounts);
  if (rule === "mixed-borda") return byMixedBorda(claims, result, recounts);
  return byPaths(claims, rule, result);
}

/** Checks the count of one question, given its electorate. Says whether its totals are proved, and whether another tie seed could change its winners. */
export function checkQuestion(
  claims: Claims,
  poll: Poll,
  rule: RuleName,
  result: QuestionResult,
  recounts: Recounts,
  shared: SharedEvidence,
): { isProved: boolean; seedMatters: boolean } {
  const { election } = claims;
  shared.derived ??= derive(claims, rule, result, recounts);
  const { weights, open, error, isUnproved } = shared.derived;
  claims.weights(weights, result.weights);
  const isRough = Boolean(error);
  const bounds = open && measureByReach(election, poll, open);
  const decision = decisionOf(election, poll, weights, {
    isRough,
    bounds: rule === "popular" ? bounds : undefined,
  });
  checkDecision(result, decision);
  const isCertain = (within: Measure): boolean =>
    Boolean(decision.decided ?? decisionOf(election, poll, weights, { isRough, bounds: within }).decided);
  const isProved = !isUnproved && (!error || isCertain(measureByWeights(election, poll, weights, error)));
  claims.checked.push(
    isProved ? "the totals, the winners and the turnout are right" : "the turnout is right",
  );
  if (!isProved) claims.unchecked.push("the totals and the winners");
  if (rule === "popular")
    claims.checked.push("no popular branching, and no outcome of a popular lottery, is outside the bounds");
  return { isProved, seedMatters: bounds !== undefined && !isCertain(bounds) };
}

function checkDecision(result: QuestionResult, decision: Decision): void {
  const isSame = (given: string | null, right: string | null): boolean =>
    given === null || right === null ? given === right : equal(fractionOf(given), fractionOf(right));
  const totals = new Map(decision.totals.map((total) => [total.vote, total]));
  demand(
    result.totals.length === totals.size &&
      new Set(result.totals.map(({ vote }) => vote)).size === totals.size,
    "The totals are not those of the votes that were cast.",
  );
  result.totals.forEach(({ vote, weight, least, most }, at) => {
    const right = totals.get(vote);
    demand(right && isSame(weight, right.weight), `The total of ${quote(vote)} is wrong.`);
    demand(isSame(weight, decision.totals[at].weight), "The totals are not in order.");
    demand(
      isSame(least, right.least) && isSame(most, right.most),
      `The bounds of ${quote(vote)} are not those that the certificate proves.`,
    );
  });
  // Keys in a fixed order, as a file may have them in any.
  const textOf = (value: unknown): string | undefined =>
    JSON.stringify(value, Object.keys({ ...result.procedure, ...decision.procedure }));
  demand(
    textOf(result.procedure) === textOf(decision.procedure),
    decision.procedure
      ? "The question was not decided by the agreed kind, answers, majority, quorum and seats."
      : "The question was decided by a meeting's terms. Check it with that meeting file.",
  );
  demand(
    textOf(decision.procedure ? result.winners : result.winners.toSorted()) === textOf(decision.winners),
    "The winners do not follow from the totals.",
  );
  for (const field of ["quorate", "passed", "tied", "pairwise"] as const)
    demand(textOf(result[field]) === textOf(decision[field]), `\`${field}\` does not follow from the votes.`);
  // Earlier releases did not name the method.
  demand(result.method === undefined || result.method === decision.method, "Only a ranking has a `method`.");
  demand(result.decided === decision.decided, "The bounds do not fit `decided`.");
  demand(isSame(result.unrepresented, decision.unrepresented), "The unrepresented stake is wrong.");
  demand(
    result.turnout.voters === decision.turnout.voters && isSame(result.turnout.stake, decision.turnout.stake),
    "The turnout is wrong.",
  );
}
