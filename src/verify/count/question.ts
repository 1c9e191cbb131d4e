import { stakeOfAll } from "../../election/data/branching.js";
import type { Election } from "../../election/data/election.js";
import { totalStake } from "../../election/data/electorate.js";
import { boundsOf, isDecided, lostStake, totalsOf, winnersOf, type Poll } from "../../election/data/poll.js";
import type { QuestionResult, RuleName } from "../../election/results/count.js";
import { add, equal, less, subtract, type Rational } from "../../math/exact/rational.js";
import type { LaminarSets } from "../../math/graph/arborescence.js";
import { quote } from "../../runtime/text.js";
import { Claims, demand, fractionOf } from "../claims.js";
import { byBorda, byMixedBorda } from "./borda-rules.js";
import { byEven, byPopular } from "./lottery-rules.js";
import { byPaths } from "./path-rules.js";

/** What the checker of a rule has derived. */
export interface Derived {
  /** In stake units. */
  readonly weights: readonly Rational[];
  /** Flags every option that the rule could have taken, where it leaves a choice to the tie seed. */
  readonly open?: Uint8Array;
  /** How far the weights may be off in all. */
  readonly error?: Rational;
  /** Set where the weights are only the result's own. */
  readonly isUnproved?: boolean;
}

/** What older results do not carry, worked out afresh. The checker trusts a dual no more than a result's own. */
export interface Recounts {
  readonly dual: (election: Election, costs: ArrayLike<Rational>) => LaminarSets;
  readonly mixedBorda: (election: Election) => {
    readonly weights: readonly Rational[];
    readonly error?: number;
  };
}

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

/** Checks the count of one question, given its electorate. Returns whether its totals are proved. */
export function checkQuestion(
  claims: Claims,
  poll: Poll,
  rule: RuleName,
  result: QuestionResult,
  recounts: Recounts,
): boolean {
  const { election } = claims;
  const { weights, open, error, isUnproved } = derive(claims, rule, result, recounts);
  const possible = open && boundsOf(election, poll, open);
  const bounds = rule === "popular" ? possible : undefined;
  claims.weights(weights, result.weights);
  const isStake = (units: Rational | undefined, text: string | null): boolean =>
    units === undefined ? text === null : text !== null && equal(claims.inStake(units), fractionOf(text));

  const totals = totalsOf(election, poll, weights);
  demand(
    result.totals.length === totals.size &&
      new Set(result.totals.map(({ vote }) => vote)).size === totals.size,
    "The totals are not those of the votes that were cast.",
  );
  result.totals.forEach(({ vote, weight, least, most }, at) => {
    demand(isStake(totals.get(vote), weight), `The total of ${quote(vote)} is wrong.`);
    demand(
      at === 0 || !less(fractionOf(result.totals[at - 1].weight), fractionOf(weight)),
      "The totals are not in order.",
    );
    demand(
      isStake(bounds?.get(vote)?.least, least) && isStake(bounds?.get(vote)?.most, most),
      `The bounds of ${quote(vote)} are not those that the certificate proves.`,
    );
  });
  const winners = winnersOf(totals);
  demand(
    JSON.stringify(result.winners.toSorted()) === JSON.stringify(winners),
    "The winners are not the votes with the largest total.",
  );
  demand(result.decided === (bounds ? isDecided(bounds, winners) : null), "The bounds do not fit `decided`.");
  demand(
    equal(
      fractionOf(result.unrepresented),
      lostStake(election, result.error === undefined ? weights : [totalStake(election)]),
    ),
    "The unrepresented stake is wrong.",
  );
  const own = stakeOfAll(election, claims.voters([...poll.votes.keys()]));
  demand(
    result.turnout.voters === poll.votes.size && isStake(own, result.turnout.stake),
    "The turnout is wrong.",
  );
  const rough =
    error &&
    new Map(
      Array.from(totals, ([vote, total]) => [
        vote,
        { least: subtract(total, error), most: add(total, error) },
      ]),
    );
  const isProved = !isUnproved && (!rough || isDecided(rough, winners));
  claims.checked.push(
    isProved ? "the totals, the winners and the turnout are right" : "the turnout is right",
  );
  if (!isProved) claims.unchecked.push("the totals and the winners");
  if (bounds)
    claims.checked.push("no popular branching, and no outcome of a popular lottery, is outside the bounds");
  if (possible && !isDecided(possible, winners))
    claims.unchecked.push(
      "the tie seed, and not the counter, chose among equally good delegations, which may change the winners",
    );
  return isProved;
}
