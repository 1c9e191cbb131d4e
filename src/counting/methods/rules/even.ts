import { circlesOf } from "../../../election/data/circles.js";
import { directOption, stakeOf, type Election } from "../../../election/data/election.js";
import { evenPrices } from "../../data/even-prices.js";
import { eliminate, substituteBack, type Equation } from "../../../math/exact/linear-system.js";
import { add, multiply, subtract, zeros, type Rational } from "../../../math/exact/rational.js";
import { ROOT } from "../../../math/graph/digraph.js";
import { mapped } from "../../../runtime/arrays.js";
import { LimitError } from "../../../runtime/errors.js";
import { grouped } from "../../../runtime/text.js";
import { evenPoint } from "../../../methods/lotteries/even.js";
import type { Rule } from "./rule.js";

/** A fraction of the count may have so many digits below the line. */
const MOST_DIGITS = 10_000;
const OTHER_RULES = [{ option: "rule", choices: ["popular", "mixed-borda"] }];
const LONGEST = 10n ** BigInt(MOST_DIGITS);

/** Steps of exact arithmetic for one circle. */
const MOST_WORK = 200_000_000;

/** The even count: the cheapest popular split with the least sum of squares. It depends on no seed. */
export const rule: Rule = async (electorate, { solver, control }) => {
  const point = await evenPoint(electorate, {
    units: evenPrices(electorate).units,
    solver,
    control,
    avoidsGlpk: true,
  });
  const { passing, circling } = passOn(electorate, point.x, () => control.check());
  const weights = passing.map((stake, voter) => (directOption(electorate, voter) < 0 ? 0 : stake));
  return { weights, even: { point, circling: circling.map((voter) => [voter, passing[voter]]) } };
};

function shortEnough(value: Rational): Rational {
  if (typeof value === "number" || value.den < LONGEST) return value;
  throw new LimitError(
    `The exact totals would be past the limit of ${grouped(MOST_DIGITS)} digits, since votes are split again and again.`,
    { code: "size-limit", mends: OTHER_RULES },
  );
}

/** The stake that passes each voter, when all split their own and what reaches them by x; and the voters on circles. */
function passOn(
  electorate: Election,
  x: readonly Rational[],
  checkpoint: () => void,
): { passing: Rational[]; circling: number[] } {
  const { support, circles } = circlesOf(electorate, x);
  const { first, head, origin } = support;
  const { count, groupOf, start, members, position } = circles;
  const passing = electorate.names.map((_, voter) => stakeOf(electorate, voter));
  const circling: number[] = [];
  for (let circle = count - 1; circle >= 0; circle--) {
    if (start[circle + 1] - start[circle] > 1) {
      const voters = members.subarray(start[circle], start[circle + 1]);
      const equations = mapped(voters, (voter, at): Equation => ({
        terms: new Map([[at, 1]]),
        value: passing[voter],
      }));
      voters.forEach((voter, at) => {
        for (let arc = first[voter]; arc < first[voter + 1]; arc++) {
          const terms = groupOf[head[arc]] === circle && equations[position[head[arc]]].terms;
          if (terms) terms.set(at, subtract(terms.get(at) ?? 0, x[origin[arc]]));
        }
      });
      const values = zeros(voters.length);
      let left = MOST_WORK;
      substituteBack(
        eliminate(equations, (work) => {
          checkpoint();
          left -= work;
          if (left < 0)
            throw new LimitError(
              `Votes go round a circle of ${grouped(voters.length)} voters, which is past the limit for exact totals.`,
              { code: "size-limit", mends: OTHER_RULES },
            );
        }),
        values,
      );
      voters.forEach((voter, at) => {
        passing[voter] = shortEnough(values[at]);
      });
      for (const voter of voters) circling.push(voter);
    }
    for (let at = start[circle]; at < start[circle + 1]; at++)
      for (let arc = first[members[at]]; arc < first[members[at] + 1]; arc++)
        if (head[arc] !== ROOT && groupOf[head[arc]] !== circle)
          passing[head[arc]] = shortEnough(
            add(passing[head[arc]], multiply(passing[members[at]], x[origin[arc]])),
          );
  }
  return { passing, circling };
}
