import { zeros, type Rational } from "../../math/exact/rational.js";
import { tailsOf } from "../../math/graph/digraph.js";
import { gather, indices } from "../../runtime/arrays.js";
import { namesOf } from "./delegations.js";
import { DIRECT, directOption, type Election } from "./election.js";
import { prefers } from "./preferences.js";

/**
 * The election of some of the voters, in that order, with some of their options. Voter i gets `options[first[i]]` up
 * to `options[first[i + 1] − 1]`, which must be sorted by level and name only voters who are kept. The
 * option −1 is a new direct vote that is a voter's only one.
 */
export function selectElection(
  whole: Election,
  voters: Int32Array,
  first: Int32Array,
  options: Int32Array,
): Election {
  const placeOf = new Int32Array(whole.voterCount).fill(-1);
  voters.forEach((voter, place) => {
    placeOf[voter] = place;
  });
  const partialOrders = new Map<number, Uint8Array>();
  for (const voter of whole.partialOrders.keys()) {
    const place = placeOf[voter];
    if (place >= 0 && first[place + 1] - first[place] > 1)
      partialOrders.set(place, orderAmong(whole, options.subarray(first[place], first[place + 1])));
  }
  const ids = new Map<number, string>();
  if (whole.ids.size > 0)
    options.forEach((option, at) => {
      if (whole.ids.has(option)) ids.set(at, whole.ids.get(option) ?? "");
    });
  const delegate = gather(placeOf, gather(whole.delegate, options));
  const { voterNamed } = whole;
  return {
    ...whole,
    voterCount: voters.length,
    delegationCount: delegate.reduce((count, to) => count + Number(to !== DIRECT), 0),
    names: namesOf(whole, voters),
    first,
    voter: tailsOf({ size: voters.length, first, head: delegate }),
    delegate,
    level: gather(whole.level, options).map(Math.abs),
    stake: whole.stake && gatherNumbers(whole.stake, voters),
    cost: gatherNumbers(whole.cost, options),
    attributes: gatherAttributes(whole, options),
    preferences: whole.preferences === "partial" && partialOrders.size === 0 ? "weak" : whole.preferences,
    ids,
    partialOrders,
    voterNamed: (name) => placeOf[voterNamed(name)] ?? -1,
  };
}

export function gatherNumbers(values: ArrayLike<Rational>, places: Int32Array): ArrayLike<Rational> {
  const gathered = values instanceof Float64Array ? new Float64Array(places.length) : zeros(places.length);
  for (let at = 0; at < places.length; at++) gathered[at] = values[places[at]] ?? 0;
  return gathered;
}

/** The attributes of these options, in that order. One that the election does not have gets 0. */
export function gatherAttributes({ attributes }: Election, options: Int32Array): Election["attributes"] {
  if (attributes.size === 0) return attributes;
  return new Map(
    Array.from(attributes, ([name, { units, scale }]) => [
      name,
      { units: gatherNumbers(units, options), scale },
    ]),
  );
}

function orderAmong(election: Election, ballot: Int32Array): Uint8Array {
  const beats = new Uint8Array((ballot.length ** 2 + 7) >>> 3);
  ballot.forEach((better, row) =>
    ballot.forEach((worse, column) => {
      const bit = row * ballot.length + column;
      if (prefers(election, better, worse)) beats[bit >>> 3] |= 1 << (bit & 7);
    }),
  );
  return beats;
}

/** The same voters, of whom those flagged vote directly and do nothing else, and the others cannot. Without `chains`, only delegations to the flagged count. */
export function withPresence(election: Election, isPresent: Uint8Array, chains = true): Election {
  const first = new Int32Array(election.voterCount + 1);
  const options = new Int32Array(election.voter.length + election.voterCount);
  let count = 0;
  for (let voter = 0; voter < election.voterCount; voter++) {
    if (isPresent[voter]) options[count++] = directOption(election, voter);
    else
      for (let option = election.first[voter]; option < election.first[voter + 1]; option++)
        if (election.delegate[option] !== DIRECT && (chains || isPresent[election.delegate[option]]))
          options[count++] = option;
    first[voter + 1] = count;
  }
  const selected = selectElection(election, indices(election.voterCount), first, options.subarray(0, count));
  isPresent.forEach((flag, voter) => {
    if (flag) selected.level[first[voter]] = 1;
  });
  return { ...selected, version: 2, fallback: "abstain", ...(!chains && { withChains: election }) };
}
