import type { Election } from "../election/data/election.js";
import { demand } from "./claims.js";
import { checkLocalObstructions } from "./local-obstructions.js";
import { checkUnitMargin, checkWeightedMargin } from "./margin.js";
import { checkPartialObstructions } from "./partial-orders.js";
import { checkRankedObstructions } from "./rankings.js";

/** What counts as proof in one kind of election. */
interface Standard {
  readonly checkMargin: typeof checkWeightedMargin;
  readonly checkObstructions: typeof checkRankedObstructions;
  /** Whether an obstruction can always be shown where no branching is popular. */
  readonly hasObstructions: boolean;
}

export function standardOf({ isGeneral, preferences }: Election): Standard {
  if (isGeneral)
    return {
      checkMargin: checkWeightedMargin,
      checkObstructions: checkLocalObstructions,
      hasObstructions: false,
    };
  const checkObstructions = preferences === "partial" ? checkPartialObstructions : checkRankedObstructions;
  return { checkMargin: checkUnitMargin, checkObstructions, hasObstructions: true };
}

/** Checks that no rival wins by more than so many stake units. */
export const checkMarginAtMost: Standard["checkMargin"] = (claims, ...proof) =>
  standardOf(claims.election).checkMargin(claims, ...proof);

export const checkNonePopular: Standard["checkObstructions"] = (claims, obstructions, certificate) => {
  demand(obstructions.length > 0, "The result says that no branching is popular, but names no obstruction.");
  standardOf(claims.election).checkObstructions(claims, obstructions, certificate);
  claims.checked.push("no branching is popular");
};
