import { circlesDelegatesFirst } from "../election/data/circles.js";
import { DIRECT, optionsOf, type Election } from "../election/data/election.js";
import { Links } from "../election/data/links.js";
import type { Marginal } from "../election/results/lottery.js";
import {
  add,
  commonUnit,
  divide,
  min,
  negate,
  sign,
  subtract,
  zeros,
  type Rational,
} from "../math/exact/rational.js";
import { quote } from "../runtime/text.js";
import { demand, fractionOf, reject, type Claims } from "./claims.js";

/** Many unrelated denominators are better left apart. */
const LONGEST_DENOMINATOR = 1n << 2048n;

/** A point of the arborescence polytope: the marginals of some lottery. Voters who are left out keep their masses of `base`. */
export function readMarginals(
  claims: Claims,
  marginals: readonly Marginal[],
  base?: readonly Rational[],
): readonly Rational[] {
  const { election } = claims;
  if (base && marginals.length === 0) return base;
  const x = base?.slice() ?? zeros(election.voter.length);
  const totals = zeros(election.voterCount);
  for (const marginal of marginals) {
    const [option, mass] = [claims.option(marginal), probabilityOf(marginal.probability)];
    const voter = election.voter[option];
    if (base && totals[voter] === 0) x.fill(0, election.first[voter], election.first[voter + 1]);
    demand(x[option] === 0, "A marginal is listed twice.");
    x[option] = mass;
    totals[voter] = add(totals[voter], mass);
  }
  const short = totals.findIndex((total) => total !== 1 && !(base && total === 0));
  if (short >= 0) reject(`The marginals of ${quote(election.names[short])} do not add up to 1.`);
  demand(
    leavesEverySet(election, x),
    "No lottery has these marginals: some group of voters is left less than once.",
  );
  return x;
}

export function probabilityOf(text: string): Rational {
  const probability = fractionOf(text);
  return sign(probability) > 0 ? probability : reject(`The probability ${text} is not positive.`);
}

/**
 * Whether each voter can send a whole vote to the direct votes, with x as the capacities. A voter who can then counts
 * as a direct vote; their flow becomes a circulation, which changes no cut, and so it stays.
 */
function leavesEverySet(election: Election, x: readonly Rational[]): boolean {
  const { first, voter, delegate, voterCount } = election;
  const links = new Links(election, (option) => x[option] !== 0);
  const [room, sent] = [zeros(x.length), zeros(x.length)];
  const isRooted = new Uint8Array(voterCount);
  const [seenIn, cameBy] = [new Int32Array(voterCount), new Int32Array(voterCount)];
  let searches = 0;
  const arrives = (option: number): boolean =>
    delegate[option] === DIRECT || isRooted[delegate[option]] === 1;
  /** A step against an option's direction is its complement. */
  const roomOf = (step: number): Rational => (step < 0 ? sent[~step] : room[step]);

  const tailOf = (step: number): number => (step < 0 ? delegate[~step] : voter[step]);

  /** The last step of a shortest path with room. */
  const search = (source: number): number | undefined => {
    searches++;
    seenIn[source] = searches;
    const reached = [source];
    let last: number | undefined;
    const reach = (to: number, step: number): void => {
      if (seenIn[to] === searches || roomOf(step) === 0) return;
      if (to === DIRECT || isRooted[to]) {
        last = step;
        return;
      }
      seenIn[to] = searches;
      cameBy[to] = step;
      reached.push(to);
    };
    const back = (option: number): void => reach(voter[option], ~option);
    for (let next = 0; next < reached.length && last === undefined; next++) {
      const from = reached[next];
      for (let option = first[from]; option < first[from + 1]; option++)
        if (x[option] !== 0) reach(delegate[option], option);
      if (last === undefined) links.eachOptionTo(from, back);
    }
    return last;
  };

  const sendsAll = (source: number, vote: Rational): boolean => {
    // Most voters need no flow: all their delegates are rooted.
    let left: Rational = 0;
    for (let option = first[source]; option < first[source + 1]; option++)
      if (x[option] !== 0 && !arrives(option)) left = vote;
    while (left !== 0) {
      const last = search(source);
      if (last === undefined) return false;
      const steps = [last];
      for (let at = tailOf(last); at !== source; at = tailOf(cameBy[at])) steps.push(cameBy[at]);
      const amount: Rational = steps.map(roomOf).reduce(min, left);
      for (const step of steps) {
        const [option, change] = step < 0 ? [~step, negate(amount)] : [step, amount];
        room[option] = subtract(room[option], change);
        sent[option] = add(sent[option], change);
      }
      left = subtract(left, amount);
    }
    return true;
  };

  // Any order would do. With delegates first, the paths are short and stay within one circle.
  for (const voters of circlesDelegatesFirst(election, x)) {
    // Only now do these options get their room, in whole numbers, which add far faster than fractions.
    const options = voters.length > 1 ? voters.flatMap((own) => optionsOf(election, own)) : [];
    const unit = commonUnit([1, ...options.map((option) => x[option])], LONGEST_DENOMINATOR);
    for (const option of options) room[option] = divide(x[option], unit);
    const vote = divide(1, unit);
    for (const own of voters) {
      if (!sendsAll(own, vote)) return false;
      isRooted[own] = 1;
    }
  }
  return !isRooted.includes(0);
}
