import { commonUnit, divide, multiply, sum, type Rational } from "../../math/exact/rational.js";
import { indices } from "../../runtime/arrays.js";
import { DIRECT, directOption, kindOfPreferences, stakeOf, type Election } from "./election.js";
import { Links } from "./links.js";
import { prefers } from "./preferences.js";
import { selectElection } from "./select.js";

const known = new WeakMap<Election, Election>();

/**
 * The election as the algorithms and the checkers see it: without the voters whose votes can reach nobody, and with
 * each voter's best remaining options at level 1. This is the one place that tells a plain election from a general one.
 */
export function electorateOf(election: Election): Election {
  if (election.version === 1 || election.whole) return election;
  const electorate = known.get(election) ?? represented(election);
  known.set(election, electorate);
  return electorate;
}

export function unrepresentedIn({ whole, voterCount, voterNamed }: Election): string[] {
  return whole && whole.voterCount > voterCount ? whole.names.filter((name) => voterNamed(name) < 0) : [];
}

/** Stakes as whole multiples of their largest common unit. */
export function inCommonUnit(
  amounts: ArrayLike<Rational>,
  unit: Rational = 1,
): Pick<Election, "stake" | "stakeUnit"> {
  const list = Array.from(amounts);
  const common = commonUnit(list) || 1;
  const stake = common === 1 ? list : list.map((amount) => divide(amount, common));
  const stakeUnit = multiply(common, unit);
  if (stake.every((units) => units === 1)) return { stake: undefined, stakeUnit };
  if (stake.every((units) => typeof units === "number"))
    return { stake: Float64Array.from(stake), stakeUnit };
  return { stake, stakeUnit };
}

export const totalStake = ({ stake, voterCount }: Election): Rational =>
  stake ? sum(Array.from(stake)) : voterCount;

function represented(whole: Election): Election {
  const isKept = reachesDirectVote(whole);
  const voters = indices(whole.voterCount).filter((voter) => isKept[voter]);
  const first = new Int32Array(voters.length + 1);
  const options = new Int32Array(whole.voter.length);
  const level = new Int32Array(whole.voter.length);
  let count = 0;
  voters.forEach((voter, place) => {
    const from = count;
    for (let option = whole.first[voter]; option < whole.first[voter + 1]; option++) {
      if (whole.delegate[option] !== DIRECT && !isKept[whole.delegate[option]]) continue;
      level[count] =
        count === from ? 1 : level[count - 1] + Number(whole.level[option] > whole.level[options[count - 1]]);
      options[count++] = option;
    }
    first[place + 1] = count;
    if (stakeOf(whole, voter) === 0) level.fill(1, from, count);
    else if (whole.partialOrders.has(voter))
      relevel(whole, options.subarray(from, count), level.subarray(from, count));
  });

  const selected = selectElection(whole, voters, first, options.subarray(0, count));
  const { stake, stakeUnit } = selected.stake ? inCommonUnit(selected.stake, whole.stakeUnit) : selected;
  const say = stake && Array.from(stake, (units) => units || 1);
  const partialOrders = new Map([...selected.partialOrders].filter(([voter]) => stake?.[voter] !== 0));
  const hasTies = voters.some((_, voter) => level[first[voter + 1] - 1] < first[voter + 1] - first[voter]);
  return {
    ...selected,
    whole,
    isGeneral: stake !== undefined || voters.some((_, voter) => directOption(selected, voter) < 0),
    preferences: kindOfPreferences(partialOrders.size > 0, hasTies),
    partialOrders,
    level: level.subarray(0, count),
    ballotLevel: selected.level,
    stake,
    stakeUnit,
    say: say?.some((units) => units !== 1) ? say : undefined,
  };
}

function reachesDirectVote(election: Election): Uint8Array {
  const links = new Links(election, () => true);
  const reaches = new Uint8Array(election.voterCount);
  const queue = new Int32Array(election.voterCount);
  let count = 0;
  const reach = (option: number): void => {
    const voter = election.voter[option];
    if (!reaches[voter]) queue[count++] = voter;
    reaches[voter] = 1;
  };
  election.delegate.forEach((delegate, option) => {
    if (delegate === DIRECT) reach(option);
  });
  for (let next = 0; next < count && count < queue.length; next++) links.eachOptionTo(queue[next], reach);
  return reaches;
}

/** Gives what is left of a partial order its levels, and sorts it by them. */
function relevel(election: Election, options: Int32Array, level: Int32Array): void {
  const ballot: { option: number; level: number }[] = [];
  for (const option of options)
    ballot.push({
      option,
      level: ballot.reduce(
        (most, other) => (prefers(election, other.option, option) ? Math.max(most, other.level + 1) : most),
        1,
      ),
    });
  ballot
    .sort((a, b) => a.level - b.level)
    .forEach((item, at) => {
      [options[at], level[at]] = [item.option, item.level];
    });
}
