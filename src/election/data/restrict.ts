import { restrictTo, tailsOf } from "../../math/graph/digraph.js";
import { gather, mapped } from "../../runtime/arrays.js";
import { namesOf } from "./delegations.js";
import { DIRECT, optionGraph, type Election } from "./election.js";
import { gatherAttributes, gatherNumbers } from "./select.js";

/** The election of some voters, in which a delegation to anyone else counts as a direct vote of that rank. */
export interface Restricted {
  readonly election: Election;
  /** Each option's index in the whole election. */
  readonly origin: Int32Array;
  /** By a voter's index in the whole election. */
  readonly placeOf: ReadonlyMap<number, number>;
}

export function restrictElection(whole: Election, voters: Int32Array): Restricted {
  const placeOf = new Map(mapped(voters, (voter, place) => [voter, place] as const));
  const { first, head, origin } = restrictTo(
    optionGraph(whole),
    voters,
    (option) => placeOf.get(whole.delegate[option]) ?? DIRECT,
  );
  const partialOrders = new Map<number, Uint8Array>();
  voters.forEach((voter, index) => {
    const order = whole.partialOrders.get(voter);
    if (order) partialOrders.set(index, order);
  });
  const election: Election = {
    ...whole,
    voterCount: voters.length,
    delegationCount: origin.length - voters.length,
    names: namesOf(whole, voters),
    first,
    voter: tailsOf({ size: voters.length, first, head }),
    delegate: head,
    level: gather(whole.level, origin),
    ballotLevel: whole.ballotLevel && gather(whole.ballotLevel, origin),
    cost: gatherNumbers(whole.cost, origin),
    attributes: gatherAttributes(whole, origin),
    stake: whole.stake && gatherNumbers(whole.stake, voters),
    say: whole.say && gatherNumbers(whole.say, voters),
    ids: new Map(),
    partialOrders,
    voterNamed: (name) => placeOf.get(whole.voterNamed(name)) ?? -1,
  };
  return { election, origin, placeOf };
}
