import { DIRECT } from "../../election/data/election.js";
import { alongChoices } from "./paths.js";
import type { Rule } from "./rule.js";

/** First choices only, as on a platform with one delegate a voter. */
export const rule: Rule = (electorate) => {
  const { whole = electorate, first, names } = electorate;
  const isKept = (voter: number): boolean => {
    const delegate = whole.delegate[whole.first[whole.voterNamed(names[voter])]];
    return delegate === DIRECT || whole.names[delegate] === names[electorate.delegate[first[voter]]];
  };
  return alongChoices(
    electorate,
    first
      .slice(0, -1)
      .map((option, voter) => (whole.voterCount === names.length || isKept(voter) ? option : -1)),
  );
};
