import { Lookup, type Delegation } from "./delegations.js";
import type { Election } from "./election.js";

/** The options that are forbidden for want of a cost, but for those that presence or a lost vote has since removed. */
export function forbiddenIn(election: Election): Delegation[] {
  if (!election.forbidden?.length) return [];
  const lookup = new Lookup(election);
  return election.forbidden.filter((delegation) => lookup.options(delegation).length > 0);
}

export function forbiddenOptions(election: Election): Set<number> {
  const lookup = new Lookup(election);
  return new Set(election.forbidden?.flatMap((delegation) => lookup.options(delegation)));
}
