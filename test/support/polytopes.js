import fc from "fast-check";
import { expect } from "vitest";
import { index } from "./arbitraries.js";
import { fraction, total } from "./fractions.js";

const keyOf = ({ voter, delegate, id }) => `${voter}>${delegate}#${id}`;

/** A branching, or a list of coordinates, as a map from options to fractions. */
export const pointOf = (coordinates) =>
  new Map(coordinates.map((entry) => [keyOf(entry), fraction(entry.probability ?? 1)]));

export const textOf = (point) =>
  [...point]
    .map(([key, mass]) => `${key}=${mass.toFraction()}`)
    .sort()
    .join();

export const massOf = (point, option) => point.get(keyOf(option)) ?? fraction(0);

export function slackOf({ terms, relation, rhs }, point) {
  const excess = total(terms.map((term) => massOf(point, term).mul(fraction(term.coefficient)))).sub(
    fraction(rhs),
  );
  return relation === "<=" ? excess.neg() : excess;
}

/** The rank of vectors given as maps, by Gaussian elimination in mathjs's fractions. */
export function rankOf(vectors) {
  const keys = [...new Set(vectors.flatMap((vector) => [...vector.keys()]))];
  const basis = [];
  for (const vector of vectors) {
    let row = keys.map((key) => vector.get(key) ?? fraction(0));
    for (const { pivot, entries } of basis) {
      const factor = row[pivot].div(entries[pivot]);
      if (!factor.equals(0)) row = row.map((entry, at) => entry.sub(factor.mul(entries[at])));
    }
    const pivot = row.findIndex((entry) => !entry.equals(0));
    if (pivot >= 0) basis.push({ pivot, entries: row });
  }
  return basis.length;
}

export const dimensionOf = (points) =>
  rankOf(points.map((point) => new Map([...point, ["one", fraction(1)]]))) - 1;

/** Every vertex of a polytope that lists its factors' vertices. */
export function verticesOf({ fixed, factors, vertexCount }) {
  const combined = factors.reduce(
    (partial, { vertices }) => partial.flatMap((start) => vertices.map((vertex) => [...start, ...vertex])),
    vertexCount === "0" ? [] : [fixed],
  );
  return combined.map(pointOf);
}

/** Holds that the equations are a basis of those that the points meet, and that the facets are distinct facets. */
export function expectIrredundant({ polytope, dimension }, points) {
  expect([dimension, polytope.vertexCount]).toEqual([dimensionOf(points), String(points.length)]);
  const equations = polytope.factors.flatMap((factor) => factor.equations);
  const used = new Set(points.flatMap((point) => [...point.keys()]));
  const normals = equations.map(({ terms }) =>
    pointOf(terms.map((term) => ({ ...term, probability: term.coefficient }))),
  );
  expect(equations.filter((row) => points.some((point) => !slackOf(row, point).equals(0)))).toEqual([]);
  expect(rankOf(normals)).toBe(equations.length);
  expect(equations.length).toBe(used.size - polytope.fixed.length - Math.max(dimension, 0));
  const faces = polytope.factors
    .flatMap((factor) => factor.facets)
    .map((row) => {
      const slacks = points.map((point) => slackOf(row, point).compare(0));
      expect(slacks).not.toContain(-1);
      expect(dimensionOf(points.filter((_, at) => slacks[at] === 0))).toBe(dimension - 1);
      return slacks.join();
    });
  expect(new Set(faces).size).toBe(polytope.facetCount);
}

/** Ties among first choices and mutual friends make the large cores that random rankings seldom have. */
export const closeKnit = (size) =>
  fc.array(index, { minLength: size * size, maxLength: size * size }).map((lots) => {
    const voters = Array.from({ length: size }, (_, at) => `v${at}`);
    const delegations = voters.flatMap((voter, from) => {
      const listed = voters.flatMap((delegate, to) => {
        const lot = lots[from * size + to];
        const isFriend = lots[Math.min(from, to) * size + Math.max(from, to)] % 3 === 0;
        const isListed = from !== to && (isFriend || lot % 7 === 0);
        return isListed
          ? [{ voter, delegate, cost: (lot >> 4) % 3, rank: (lot >> 8) % 4 === 0 ? 2 : 1 }]
          : [];
      });
      return [...listed, { voter, delegate: null, cost: lots[from * size + from] % 3 }];
    });
    return { version: 1, voters, delegations };
  });
