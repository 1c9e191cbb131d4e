import { equal, less, sign } from "../../../math/exact/rational.js";
import { byTotal, isFixed, NO_STAKE, type Kind, type Range } from "./procedure.js";

/** One answer a voter, and the seats go to the largest totals. An abstention wins none, nor does an answer that has no stake. */
export const choice: Kind = {
  totals: (_, measure) => measure(([[answer]]) => answer),

  decide({ seats = 1, abstain = [] }, totals) {
    const ranked = byTotal(totals).filter(
      ([answer, { least }]) => !abstain.includes(answer) && sign(least) > 0,
    );
    const last = ranked[Math.min(seats, ranked.length) - 1]?.[1].least;
    const winners = ranked.filter(([, { least }]) => !less(least, last));
    const tied = winners.filter(([, { least }]) => equal(least, last)).map(([answer]) => answer);
    return { winners: winners.map(([answer]) => answer), ...(winners.length > seats && { tied }) };
  },

  isCertain({ seats = 1, abstain = [] }, { winners, tied = [] }, bounds) {
    const rangeOf = (answer: string): Range => bounds.get(answer) ?? NO_STAKE;
    const isAhead = (one: string, other: string): boolean => less(rangeOf(other).most, rangeOf(one).least);
    const staysOut = (answer: string): boolean =>
      winners.length < seats
        ? sign(rangeOf(answer).most) === 0
        : isAhead(winners[winners.length - 1], answer);
    // A tie only stays one if its totals are fixed.
    return (
      winners.every((answer) => sign(rangeOf(answer).least) > 0) &&
      tied.every((answer) => isFixed(rangeOf(answer))) &&
      winners
        .slice(1)
        .every(
          (next, at) =>
            isAhead(winners[at], next) || (isFixed(rangeOf(winners[at])) && isFixed(rangeOf(next))),
        ) &&
      [...bounds.keys()].every(
        (answer) => winners.includes(answer) || abstain.includes(answer) || staysOut(answer),
      )
    );
  },
};
