import { uniformInt } from "pure-rand/distribution/uniformInt";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import type { Branching, Election } from "../../election/data/election.js";
import { add, divide, product, sign, zeros, type Rational } from "../../math/exact/rational.js";
import { lazily } from "../../runtime/arrays.js";
import type { GraphProduct } from "./from-graph/graph-product.js";
import type { Groups } from "./from-vertices/independent-groups.js";

/** What can be told of a set of branchings. A question that has no answer for its kind of election is left out. */
export interface Survey {
  readonly exists: boolean;
  readonly vertices: () => Iterable<Branching>;
  /** Flags the options that some of them use; null if there is none. */
  readonly possible?: () => Promise<Uint8Array | null>;
  readonly count?: () => Rational;
  /** One of them, each as likely as any other. Only asked for if there is one. */
  readonly draw?: (random: RandomGenerator) => Branching;
  /** The share of them that use each option. Only asked for if there is one. */
  readonly shares?: () => Rational[];
}

/** For the vertices of a face of the arborescence polytope, at any size. */
export function surveyOfProduct(graphs: GraphProduct, vertices: Survey["vertices"]): Survey {
  return {
    exists: true,
    vertices,
    possible: async () => graphs.possible,
    count: () => product(graphs.factors.map((factor) => factor.vertexCount())),
    draw: graphs.draw,
    shares: graphs.shares,
  };
}

/**
 * For branchings whose independent groups can each be listed. The lists are made when they are first needed, and are
 * null where there is no branching.
 */
export function surveyOfGroups(election: Election, exists: boolean, listed: () => Groups | null): Survey {
  /** For each group, the ways in which its voters can choose, as options of the whole election. */
  const choices = lazily((): Int32Array[][] => {
    const found = listed();
    if (!found) return [[]];
    const own = found.groups.map(({ options, vertices }) =>
      vertices.map((vertex) => options.filter((_, at) => vertex[at] !== 0)),
    );
    return [[found.fixed.filter((option) => option >= 0)], ...own];
  });
  const branchingOf = (places: readonly number[]): Branching => {
    const branching = new Int32Array(election.voterCount);
    choices().forEach((ways, group) => {
      for (const option of ways[places[group]]) branching[election.voter[option]] = option;
    });
    return branching;
  };
  const shares = (): Rational[] => {
    const total = zeros(election.voter.length);
    for (const ways of choices()) {
      const share = divide(1, ways.length);
      for (const way of ways) for (const option of way) total[option] = add(total[option], share);
    }
    return total;
  };
  return {
    exists,
    *vertices() {
      for (const places of everyCombination(choices().map((ways) => ways.length))) yield branchingOf(places);
    },
    possible: async () => (exists ? Uint8Array.from(shares(), sign) : null),
    count: () => product(choices().map((ways) => ways.length)),
    draw: (random) => branchingOf(choices().map((ways) => uniformInt(random, 0, ways.length - 1))),
    shares,
  };
}

/** Every list that has a number below each of `sizes`. */
function* everyCombination(sizes: readonly number[]): Generator<readonly number[]> {
  if (sizes.includes(0)) return;
  const places = sizes.map(() => 0);
  for (;;) {
    yield places;
    const turning = places.findIndex((place, at) => place + 1 < sizes[at]);
    if (turning < 0) return;
    places.fill(0, 0, turning);
    places[turning]++;
  }
}
