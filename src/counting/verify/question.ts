import { measureByReach, measureByWeights, type Poll } from "../data/poll.js";
import type { Measure } from "../data/questions/procedure.js";
import type { QuestionResult, RuleName } from "../results/count.js";
import { decisionOf, type Decision } from "../results/decision.js";
import { equal } from "../../math/exact/rational.js";
import { listed, quote } from "../../runtime/text.js";
import { bothFigures, Claims, demand, fractionOf, reject } from "../../verify/claims.js";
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

const isSame = (given: string | null, right: string | null): boolean =>
  given === null || right === null ? given === right : equal(fractionOf(given), fractionOf(right));

function demandFigure(what: string, given: string | null, right: string | null): void {
  if (!isSame(given, right)) reject(`${what} is wrong: ${bothFigures(given ?? "none", right ?? "none")}.`);
}

function checkTotals(result: QuestionResult, decision: Decision): void {
  const totals = new Map(decision.totals.map((total) => [total.vote, total]));
  const answersIn = (own: Pick<Decision, "totals">): string =>
    listed(own.totals.map(({ vote }) => quote(vote))) || "none";
  const answers = new Set(result.totals.map(({ vote }) => vote));
  if (result.totals.length !== totals.size || [...totals.keys()].some((vote) => !answers.has(vote)))
    reject(
      `The totals are not those of the votes that were cast: ${bothFigures(answersIn(result), answersIn(decision))}.`,
    );
  for (const { vote, weight } of result.totals)
    demandFigure(`The total of ${quote(vote)}`, weight, totals.get(vote)?.weight ?? null);
  result.totals.forEach(({ vote, weight, least, most }, at) => {
    demand(isSame(weight, decision.totals[at].weight), "The totals are not in order.");
    demandFigure(`The lower bound of ${quote(vote)}`, least, totals.get(vote)?.least ?? null);
    demandFigure(`The upper bound of ${quote(vote)}`, most, totals.get(vote)?.most ?? null);
  });
}

function checkProcedure({ procedure: given }: QuestionResult, { procedure: agreed }: Decision): void {
  if (!agreed)
    return demand(!given, "The question was decided by a meeting's terms. Check it with that meeting file.");
  const [claimed, right] = [given, agreed].map((terms) => new Map(Object.entries(terms ?? {})));
  for (const key of new Set([...right.keys(), ...claimed.keys()]))
    demandValue(`The question was not decided by the agreed ${quote(key)}`, claimed.get(key), right.get(key));
}

function demandValue(problem: string, given: unknown, right: unknown): void {
  const [claimed, derived] = [given, right].map((value) => JSON.stringify(value) ?? "none");
  if (claimed !== derived) reject(`${problem}: ${bothFigures(claimed, derived)}.`);
}

function checkDecision(result: QuestionResult, decision: Decision): void {
  checkTotals(result, decision);
  checkProcedure(result, decision);
  const winners = decision.procedure ? result.winners : result.winners.toSorted();
  demandValue("The winners do not follow from the totals", winners, decision.winners);
  for (const field of ["quorate", "passed", "tied", "pairwise"] as const)
    demandValue(`\`${field}\` does not follow from the votes`, result[field], decision[field]);
  // Earlier releases did not name the method.
  demand(result.method === undefined || result.method === decision.method, "Only a ranking has a `method`.");
  demandValue("The bounds do not fit `decided`", result.decided, decision.decided);
  demandFigure("The unrepresented stake", result.unrepresented, decision.unrepresented);
  demandValue("The number of voters in the turnout is wrong", result.turnout.voters, decision.turnout.voters);
  demandFigure("The stake of the turnout", result.turnout.stake, decision.turnout.stake);
}
