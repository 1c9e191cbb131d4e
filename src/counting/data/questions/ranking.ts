import { less, max, min, sign } from "../../../math/exact/rational.js";
import { firstTierTotals } from "./approval.js";
import {
  byTotal,
  isFixed,
  NO_STAKE,
  type Ballot,
  type Kind,
  type Measure,
  type Procedure,
  type Range,
} from "./procedure.js";

/** For each two answers, the stake that prefers the first. Answers that a ballot leaves out tie last. */
function pairwiseTotals({ answers = [] }: Procedure, measure: Measure): Range[][] {
  const contests = answers.map(() => answers.map(() => NO_STAKE));
  const placeOf = (ballot: Ballot, answer: string): number =>
    ballot.findIndex((tier) => tier.includes(answer)) >>> 0;
  answers.forEach((one, row) =>
    answers.slice(0, row).forEach((other, column) => {
      const sides = measure((ballot) => String(Math.sign(placeOf(ballot, other) - placeOf(ballot, one))));
      contests[row][column] = sides.get("1") ?? NO_STAKE;
      contests[column][row] = sides.get("-1") ?? NO_STAKE;
    }),
  );
  return contests;
}

/** Schulze's method by winning votes. The totals are those of first places. */
export const ranking: Kind = {
  totals: firstTierTotals,

  decide(procedure, totals, measure) {
    const { answers = [] } = procedure;
    const pairwise = pairwiseTotals(procedure, measure).map((row) => row.map(({ least }) => least));
    // The strongest path between each two answers, by Floyd and Warshall.
    const paths = pairwise.map((row, one) =>
      row.map((votes, other) => (less(pairwise[other][one], votes) ? votes : 0)),
    );
    for (const via of answers.keys())
      for (const row of paths)
        for (const to of answers.keys()) row[to] = max(row[to], min(row[via], paths[via][to]));
    const isRanked = answers.some((answer) => sign(totals.get(answer)?.least ?? 0) > 0);
    const unbeaten = answers.filter(
      (_, one) => isRanked && paths[one].every((strength, other) => !less(strength, paths[other][one])),
    );
    const winners = byTotal(new Map(unbeaten.map((answer) => [answer, totals.get(answer) ?? NO_STAKE]))).map(
      ([answer]) => answer,
    );
    return { winners, pairwise, ...(winners.length > 1 && { tied: winners }) };
  },

  isCertain(procedure, { winners }, bounds, measure) {
    const contests = pairwiseTotals(procedure, measure);
    const one = procedure.answers?.indexOf(winners[0]) ?? -1;
    const beatsAll =
      winners.length === 1 &&
      contests[one].every(({ least }, other) => other === one || less(contests[other][one].most, least));
    return beatsAll || [...contests.flat(), ...bounds.values()].every(isFixed);
  },
};
