import { uniformInt } from "pure-rand/distribution/uniformInt";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import type { Branching, Election } from "../../election/data/election.js";
import { divide, product, type Rational } from "../../math/exact/rational.js";
import type { GraphProduct } from "./from-graph/graph-product.js";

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

/** For branchings that are few enough to be listed. The list is made when it is first needed. */
export function surveyOfList(election: Election, exists: boolean, list: () => readonly Branching[]): Survey {
  const timesUsed = (): number[] => {
    const times = Array.from(election.voter, () => 0);
    for (const branching of list()) for (const option of branching) times[option]++;
    return times;
  };
  return {
    exists,
    vertices: list,
    possible: async () => (exists ? Uint8Array.from(timesUsed(), Math.sign) : null),
    count: () => list().length,
    draw: (random) => list()[uniformInt(random, 0, list().length - 1)],
    shares: () => timesUsed().map((times) => divide(times, list().length)),
  };
}
