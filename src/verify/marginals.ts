import { DIRECT, type Election } from "../election/data/election.js";
import { Links } from "../election/data/links.js";
import type { Marginal } from "../election/results/lottery.js";
import { add, min, sign, subtract, zeros, type Rational } from "../math/exact/rational.js";
import { quote } from "../runtime/text.js";
import { demand, fractionOf, reject, type Claims } from "./claims.js";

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
  const flow = new Map<number, Rational>();
  const isRooted = new Uint8Array(voterCount);
  const openOptions = new Int32Array(voterCount);
  const [sure, near]: number[][] = [[], []];
  x.forEach((mass, option) => mass !== 0 && openOptions[voter[option]]++);
  // Most voters need no flow: all their delegates are rooted.
  const arrive = (option: number): unknown =>
    (--openOptions[voter[option]] === 0 ? sure : near).push(voter[option]);
  delegate.forEach((to, option) => to === DIRECT && x[option] !== 0 && arrive(option));

  /** Sends up to `most` along one shortest path. A step against an option's direction is its complement. */
  const augment = (source: number, most: Rational): Rational => {
    const roomOf = (step: number): Rational =>
      step < 0 ? (flow.get(~step) ?? 0) : subtract(x[step], flow.get(step) ?? 0);
    const cameBy = new Map([[source, 0]]);
    for (const [from] of cameBy) {
      if (from === DIRECT || isRooted[from]) {
        const steps: number[] = [];
        for (let at = from; at !== source;) {
          const step = cameBy.get(at) ?? 0;
          steps.push(step);
          at = step < 0 ? delegate[~step] : voter[step];
        }
        const amount = steps.map(roomOf).reduce(min, most);
        for (const step of steps)
          flow.set(
            Math.max(step, ~step),
            (step < 0 ? subtract : add)(flow.get(Math.max(step, ~step)) ?? 0, amount),
          );
        return amount;
      }
      const reach = (to: number, step: number): unknown =>
        cameBy.has(to) || roomOf(step) === 0 || cameBy.set(to, step);
      for (let option = first[from]; option < first[from + 1]; option++) reach(delegate[option], option);
      links.eachOptionTo(from, (option) => reach(voter[option], ~option));
    }
    return 0;
  };

  for (let next = 0; sure.length > 0 || next < near.length;) {
    const own = sure.pop() ?? near[next++];
    if (isRooted[own]) continue;
    for (let left: Rational = openOptions[own] > 0 ? 1 : 0; left !== 0;) {
      const sent = augment(own, left);
      if (sent === 0) return false;
      left = subtract(left, sent);
    }
    isRooted[own] = 1;
    links.eachOptionTo(own, arrive);
  }
  return !isRooted.includes(0);
}
