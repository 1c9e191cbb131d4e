import type { WeightedSet } from "../../../../election/results/common.js";
import type { Nest, NestedSets } from "../../explore/findings.js";

/** Of sets that are nested or apart. It takes quadratic time, and is for small elections. */
function nested(sets: readonly (readonly string[])[]): Nest[] {
  let outer: (Nest & { all: readonly string[] })[] = [];
  for (const all of sets.toSorted((a, b) => a.length - b.length)) {
    const inner = outer.filter((nest) => nest.all.every((voter) => all.includes(voter)));
    const voters = all.filter((voter) => !inner.some((nest) => nest.all.includes(voter)));
    outer = [...outer.filter((nest) => !inner.includes(nest)), { all, voters, inner }];
  }
  return outer;
}

function nestedWithin(sets: readonly WeightedSet[], parent: number | null = null): Nest[] {
  return sets.flatMap((set, at) =>
    set.parent === parent
      ? [{ voters: set.voters, inner: nestedWithin(sets, at), note: `weight ${set.weight}` }]
      : [],
  );
}

/** The sets that prove a branching or a lottery popular. */
export function certificateSets(
  kind: string,
  weighted?: readonly WeightedSet[],
  plain: readonly (readonly string[])[] = [],
): NestedSets {
  return {
    title: "The certificate",
    meaning: `These nested sets prove that no rival beats the ${kind}.`,
    nests: weighted ? nestedWithin(weighted) : nested(plain),
  };
}

export const groups = (sets: readonly (readonly string[])[], notes: readonly string[] = []): Nest[] =>
  sets.map((voters, at) => ({ voters, inner: [], note: notes[at] }));
