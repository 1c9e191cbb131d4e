import { DIRECT } from "../../../election/data/election.js";
import { alongChoices } from "./paths.js";
import type { Rule } from "./rule.js";

/** First choices only, as on a platform with one delegate a voter. */
export const rule: Rule = (electorate) => {
  const { first, names } = electorate;
  const whole = electorate.whole?.withChains ?? electorate.whole ?? electorate;
  const isKept = (voter: number): boolean => {
    const delegate = whole.delegate[whole.first[whole.voterNamed(names[voter])]];
    return (
      electorate.delegate[first[voter]] === DIRECT ||
      whole.names[delegate] === names[electorate.delegate[first[voter]]]
    );
  };
  return alongChoices(
    electorate,
    first
      .slice(0, -1)
      .map((option, voter) =>
        (!electorate.withChains && whole.voterCount === names.length) || isKept(voter) ? option : -1,
      ),
  );
};
