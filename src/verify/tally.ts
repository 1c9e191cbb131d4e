import { stakeOfAll, votingWeights } from "../election/data/branching.js";
import { drawBranching } from "../election/data/draw.js";
import { totalStake } from "../election/data/electorate.js";
import { pricesOf, stakeScale, valueOf } from "../election/data/objectives.js";
import { marginalsOf, massesOf } from "../election/data/parts.js";
import {
  boundsOf,
  isDecided,
  lostStake,
  totalsOf,
  winnersOf,
  type Bounds,
  type Poll,
} from "../election/data/poll.js";
import { comparisonCosts } from "../election/data/preferences.js";
import type { QuestionResult, RuleName } from "../election/results/count.js";
import { toNumber } from "../math/exact/notation.js";
import { divide, equal, less, subtract, sum, zeros, type Rational } from "../math/exact/rational.js";
import { quote } from "../runtime/text.js";
import { allowedBy, dualProves } from "./allowed.js";
import { Claims, demand, fractionOf, reject } from "./claims.js";
import { provesCost } from "./dual.js";
import { readLottery } from "./lottery.js";

/** Checks the count of one question, given its electorate. */
export function checkQuestion(claims: Claims, poll: Poll, rule: RuleName, result: QuestionResult): void {
  const { election } = claims;
  const { weights, bounds } =
    rule === "popular"
      ? checkPopular(claims, poll, result)
      : { weights: weightsByRule(claims, rule, result), bounds: null };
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
  demand(result.decided === (bounds && isDecided(bounds, winners)), "The bounds do not fit `decided`.");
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
  claims.checked.push("the totals, the winners and the turnout are right");
  if (bounds)
    claims.checked.push("no popular branching, and no outcome of a popular lottery, is outside the bounds");
}

function checkPopular(
  claims: Claims,
  poll: Poll,
  result: QuestionResult,
): { weights: readonly Rational[]; bounds: Bounds } {
  const { election } = claims;
  const { basis, certificate = {}, seed } = result;
  const branching = result.branching && claims.branching(result.branching);
  const lottery = result.parts && readLottery(claims, result.parts);
  const fits = {
    branching: branching && !lottery,
    lottery: lottery && !branching,
    draw: branching && lottery,
    paths: false,
  }[basis];
  demand(
    fits && (seed !== undefined) === (basis === "draw") && !result.casters && result.error === undefined,
    `The result does not hold just what the basis ${basis} needs.`,
  );
  const against = comparisonCosts(
    election,
    lottery ? marginalsOf(election, lottery.parts) : massesOf(election, branching ?? new Int32Array()),
  );
  const what = lottery ? "lottery" : "branching";
  demand(
    provesCost(claims, certificate.weightedSets ?? [], (option) => against[option], {
      least: 0,
      scale: stakeScale(election),
    }),
    `The certificate does not prove the ${what} popular.`,
  );
  claims.checked.push(`the ${what} is popular`);

  const allowed =
    allowedBy(claims, { lottery: certificate.lottery }, branching) ??
    reject("The certificate has no lottery for the bounds.");
  if (lottery && seed !== undefined) {
    demand(
      drawBranching(election, lottery.parts, seed).every((option, voter) => option === branching?.[voter]),
      "The seed draws another branching.",
    );
    claims.checked.push("the seed draws this branching");
  } else if (branching && certificate.dual) {
    const prices = { ...pricesOf(election, "rank"), value: valueOf(election, branching, "rank") };
    demand(
      dualProves(claims, certificate.dual, allowed, allowed.flags, prices),
      "The certificate does not prove the least sum of ranks.",
    );
    claims.checked.push("no popular branching has a lower sum of ranks");
  }
  if (!certificate.dual || lottery)
    claims.unchecked.push(
      lottery ? "no popular branching was to be found" : "no popular branching has a lower sum of ranks",
    );
  return {
    weights: branching ? votingWeights(election, branching) : (lottery?.weights ?? []),
    bounds: boundsOf(election, poll, allowed.flags),
  };
}

/** Other rules have no certificate. Their weights must follow from the delegations given, or else add up. */
function weightsByRule(
  claims: Claims,
  rule: RuleName,
  { branching, weights: given, error = 0 }: QuestionResult,
): Rational[] {
  const { election } = claims;
  claims.unchecked.push(`the rule ${rule} sends the votes this way`);
  if (branching && rule !== "top-choice") return votingWeights(election, claims.branching(branching));
  const weights = zeros(election.voterCount);
  for (const { voter, exactWeight = "" } of given)
    weights[claims.voter(voter)] = divide(fractionOf(exactWeight), election.stakeUnit);
  const lost = toNumber(claims.inStake(subtract(totalStake(election), sum(weights))));
  demand(
    lost >= -error && (rule === "top-choice" || lost <= error),
    "The weights do not add up to the represented stake.",
  );
  return weights;
}
