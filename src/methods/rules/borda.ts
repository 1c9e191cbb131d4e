import { levelsWithoutStake, pricesOf, thenBy } from "../../election/data/objectives.js";
import { cheapestBranching } from "../branchings/audit.js";
import { alongChoices } from "./paths.js";
import type { Rule } from "./rule.js";

/** A branching with the least sum of stake times level. */
export const rule: Rule = (electorate) => {
  const { units } = pricesOf(electorate, "rank");
  const levels = levelsWithoutStake(electorate);
  return alongChoices(
    electorate,
    cheapestBranching(electorate, levels ? thenBy(electorate, units, levels) : units).arcOf,
  );
};
