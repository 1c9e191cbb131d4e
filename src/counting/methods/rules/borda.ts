import { bordaPrices } from "../../../election/data/objectives.js";
import { cheapestBranching } from "../../../methods/branchings/audit.js";
import { alongChoices } from "./paths.js";
import type { Rule } from "./rule.js";

/** A branching with the least sum of stake times level. */
export const rule: Rule = (electorate) =>
  alongChoices(electorate, cheapestBranching(electorate, bordaPrices(electorate)).arcOf);
