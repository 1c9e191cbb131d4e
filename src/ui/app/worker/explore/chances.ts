// From the names in a result to the indices that the page works with.
import { Lookup, type Delegation } from "../../../../election/data/delegations.js";
import { optionsOf, type Election } from "../../../../election/data/election.js";
import type { SolveResult } from "../../../../election/results/solve.js";
import type { Chances, Findings } from "../../explore/findings.js";

type Share = Delegation & { readonly probability?: string };

/** A branching's choices are certain. */
export function chancesOf(election: Election, shares: readonly Share[] | null | undefined): Chances {
  const lookup = new Lookup(election);
  return new Map(shares?.map((share) => [lookup.options(share)[0], share.probability ?? "1"]));
}

/** What turns one branching or lottery into another. */
export function changesBetween(before: Chances, after: Chances): Chances {
  const changes = new Map<number, string>();
  for (const option of before.keys()) if (!after.has(option)) changes.set(option, "0");
  for (const [option, chance] of after) if (before.get(option) !== chance) changes.set(option, chance);
  return changes;
}

/** The same for a branching of which only the changed choices are given. */
export function changesFrom(election: Election, before: Chances, choices: readonly Delegation[]): Chances {
  const taken = chancesOf(election, choices);
  const changes = new Map<number, string>();
  for (const choice of taken.keys())
    for (const option of optionsOf(election, election.voter[choice]))
      if (before.has(option) !== taken.has(option)) changes.set(option, taken.has(option) ? "1" : "0");
  return changes;
}

export const weightsOf = (weights: SolveResult["weights"]): Findings["weights"] =>
  weights
    ? new Map(weights.map(({ voter, weight, exactWeight }) => [voter, exactWeight ?? String(weight)]))
    : undefined;
