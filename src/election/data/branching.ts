import { add, max, sum, zeros, type Rational } from "../../math/exact/rational.js";
import { gather } from "../../runtime/arrays.js";
import { DIRECT, stakeOf, type Branching, type Election } from "./election.js";

/** The voter who casts each voter's vote, or else a cycle of delegations. */
export function traceVotes(
  election: Election,
  branching: Branching,
): { caster: Int32Array } | { cycle: number[] } {
  const [UNSEEN, ON_PATH] = [-1, -2];
  const caster = new Int32Array(election.voterCount).fill(UNSEEN);
  const path = new Int32Array(election.voterCount);
  const delegateOf = gather(election.delegate, branching);
  for (let start = 0; start < caster.length; start++) {
    let length = 0;
    let voter = start;
    while (voter !== DIRECT && caster[voter] === UNSEEN) {
      caster[voter] = ON_PATH;
      path[length++] = voter;
      voter = delegateOf[voter];
    }
    if (voter !== DIRECT && caster[voter] === ON_PATH) {
      return { cycle: Array.from(path.subarray(path.indexOf(voter), length)) };
    }
    const end = voter === DIRECT ? path[length - 1] : caster[voter];
    while (length > 0) caster[path[--length]] = end;
  }
  return { caster };
}

export const isAcyclic = (election: Election, branching: Branching): boolean =>
  "caster" in traceVotes(election, branching);

/** The stake that each voter casts, their own included, in stake units: 0 for those who delegate. */
export function votingWeights(election: Election, branching: Branching): Rational[] {
  const traced = traceVotes(election, branching);
  if ("cycle" in traced) throw new RangeError("The delegations form a cycle");
  const weights = zeros(election.voterCount);
  traced.caster.forEach((caster, voter) => {
    weights[caster] = add(weights[caster], stakeOf(election, voter));
  });
  return weights;
}

export const heaviest = (election: Election, branching: Branching): Rational =>
  votingWeights(election, branching).reduce(max, 0);

export const stakeOfAll = (election: Election, voters: Iterable<number>): Rational =>
  sum(Array.from(voters, (voter) => stakeOf(election, voter)));

/** How many delegate straight to each voter. */
export function followerCounts(election: Election, branching: Branching): Int32Array {
  const followers = new Int32Array(election.voterCount);
  for (const option of branching)
    if (election.delegate[option] !== DIRECT) followers[election.delegate[option]]++;
  return followers;
}

export const largest = (values: Int32Array): number => values.reduce((a, b) => Math.max(a, b), 0);
