import { induce, membersOf, type Partition } from "../../math/graph/partition.js";
import { namesOf } from "./delegations.js";
import { optionGraph, type Election } from "./election.js";

/**
 * The election of one group of voters, in which a delegation to anyone else counts as a direct vote of that rank.
 * `origin` gives each option's index in the whole election.
 */
export function restrictElection(
  whole: Election,
  groups: Partition,
  group: number,
): { election: Election; origin: Int32Array } {
  const voters = membersOf(groups, group);
  const { first, head, origin } = induce(optionGraph(whole), groups, group);
  const names = namesOf(whole, voters);
  const partialOrders = new Map<number, Uint8Array>();
  voters.forEach((voter, index) => {
    const order = whole.partialOrders.get(voter);
    if (order) partialOrders.set(index, order);
  });
  const election: Election = {
    ...whole,
    voterCount: voters.length,
    delegationCount: origin.length - voters.length,
    names,
    first,
    voter: origin.map((option) => groups.position[whole.voter[option]]),
    delegate: head,
    level: origin.map((option) => whole.level[option]),
    cost: Array.from(origin, (option) => whole.cost[option]),
    ids: new Map(),
    partialOrders,
    voterNamed: (name) => names.indexOf(name),
  };
  return { election, origin };
}
