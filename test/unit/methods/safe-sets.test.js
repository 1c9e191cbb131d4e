import { expect, test } from "vitest";
import { inspect } from "../../../src/index.ts";
import { elections, holds, KINDS } from "../../support/arbitraries.js";
import { BruteForce } from "../../support/brute-force.js";

/** Section 3 of the paper, step for step. */
function papersSafeSets({ voters, delegations, prefer }) {
  const beats = BruteForce.prototype.beats.bind({ prefer, beats: (a, b) => beats(a, b) });
  const safeOptions = (set) =>
    delegations.filter((option) => {
      const others = delegations.filter((other) => other.voter === option.voter);
      const isInside = ({ voter, delegate }) => set.includes(voter) && set.includes(delegate);
      return (
        isInside(option) &&
        others.every((other) => (isInside(other) ? !beats(other, option) : beats(option, other)))
      );
    });
  const fixedPoint = (start) => {
    for (let set = voters; ;) {
      const safe = safeOptions(set);
      const reached = new Set([start]);
      for (const voter of reached)
        for (const option of safe) if (option.delegate === voter) reached.add(option.voter);
      if (reached.size === set.length) return set;
      set = voters.filter((voter) => reached.has(voter));
    }
  };
  const sets = voters.map(fixedPoint);
  const isMaximal = (set) =>
    !sets.some((other) => other.length > set.length && set.every((voter) => other.includes(voter)));
  const maximal = [...new Set(sets.filter(isMaximal).map(String))];
  return maximal
    .map((set) => `${set} entered by ${voters.filter((_, at) => String(sets[at]) === set)}`)
    .sort();
}

test.each(KINDS)("the safe sets and entry voters are the paper's under %s preferences", (kind) =>
  holds(400, elections([kind], { most: 12 }), async (data) => {
    const { safeSets, entryVoters } = await inspect(data);
    expect(safeSets.map((set, at) => `${set} entered by ${entryVoters[at]}`).sort()).toEqual(
      papersSafeSets(data),
    );
  }),
);
