import { DIRECT, stakeOf, type Branching, type Election } from "../../election/data/election.js";
import { notAllOf } from "../../election/data/inequalities.js";
import { add, less, type Rational } from "../../math/exact/rational.js";
import { groupBy, membersOf } from "../../math/graph/partition.js";
import { gather, indices, mapped } from "../../runtime/arrays.js";
import type { Cut } from "./region.js";

/** For each voter at whom a branching first gathers more than `most` stake units: few delegations that bring so much. */
export function overweightCuts(election: Election, branching: Branching, most: Rational): Cut[] {
  const delegateOf = gather(election.delegate, branching);
  const followers = groupBy(delegateOf, election.voterCount);
  const delegatesFirst = [...indices(election.voterCount).filter((voter) => delegateOf[voter] === DIRECT)];
  for (const voter of delegatesFirst)
    for (const follower of membersOf(followers, voter)) delegatesFirst.push(follower);
  const gathered = mapped(branching, (_, voter) => stakeOf(election, voter));
  for (const voter of delegatesFirst.toReversed())
    if (delegateOf[voter] !== DIRECT)
      gathered[delegateOf[voter]] = add(gathered[delegateOf[voter]], gathered[voter]);

  const isHeavy = (voter: number): boolean => less(most, gathered[voter]);
  return delegatesFirst
    .filter((voter) => isHeavy(voter) && !membersOf(followers, voter).some(isHeavy))
    .map((overweight) => {
      const nearest = [overweight];
      let [count, stake]: [number, Rational] = [0, 0];
      for (; !less(most, stake); count++) {
        stake = add(stake, stakeOf(election, nearest[count]));
        for (const follower of membersOf(followers, nearest[count])) nearest.push(follower);
      }
      const by = nearest.slice(1, count).map((voter) => branching[voter]);
      return { ...notAllOf(by), overweight, by };
    });
}
