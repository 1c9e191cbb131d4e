import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { groupBy } from "../../math/graph/partition.js";
import { indices } from "../../runtime/arrays.js";
import { InputError } from "../../runtime/errors.js";

/**
 * - `uniform`: each voter ranks others at random.
 * - `spatial`: voters are points of a square and rank their nearest neighbours.
 * - `attachment`: delegates are picked in proportion to the followers that they have, plus one.
 * - `friends`: each voter befriends others at random, and both rank a friendship by its one strength.
 * - `club`: everyone ranks some of the others at random, or all of them.
 * - `hypercube`: the paper's G_k, in which every branching has a factor of at least k.
 * - `complete`: everyone lists everyone, all tied.
 */
export type Family = "uniform" | "spatial" | "attachment" | "friends" | "club" | "hypercube" | "complete";

/** A number from 0 up to but not including 1. */
export type Random = () => number;

export function seededRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  // Close seeds start in close states; a jump takes them apart.
  generator.jump();
  return () => uniformFloat64(generator);
}

const MOST_FRIENDS_RANKED = 10;

/** Gives each voter's delegates, best first. Voters must be asked in order. */
type Ballots = (voter: number) => number[];

/** A ballot has `degree` delegates; in a club, from `least` to that many. */
export function ballotsOf(
  family: Family,
  voters: number,
  degree: number,
  random: Random,
  least = degree,
): Ballots {
  const below = (bound: number): number => Math.floor(random() * bound);
  const distinct = (voter: number, pick: () => number, count = degree): number[] => {
    const picked = new Set([voter]);
    while (picked.size <= count) picked.add(pick());
    return [...picked].slice(1);
  };
  switch (family) {
    case "uniform":
      return (voter) => distinct(voter, () => below(voters));
    case "spatial":
      return nearestNeighbours(voters, degree, random);
    case "attachment": {
      const tickets = indices(voters * (degree + 1));
      let issued = voters;
      return (voter) => {
        const delegates = distinct(voter, () => tickets[below(issued)]);
        for (const delegate of delegates) tickets[issued++] = delegate;
        return delegates;
      };
    }
    case "friends": {
      const strengths = Array.from({ length: voters }, () => new Map<number, number>());
      strengths.forEach((own, voter) => {
        for (const friend of distinct(voter, () => below(voters))) {
          const strength = own.get(friend) ?? random();
          own.set(friend, strength);
          strengths[friend].set(voter, strength);
        }
      });
      return (voter) =>
        [...strengths[voter]]
          .sort(([, a], [, b]) => b - a)
          .slice(0, Math.max(MOST_FRIENDS_RANKED, degree))
          .map(([friend]) => friend);
    }
    case "club":
      return (voter) => distinct(voter, () => below(voters), least + below(degree - least + 1));
    case "hypercube":
      if (voters & (voters - 1))
        throw new InputError(
          `A hypercube has a power of two as its number of voters, such as 8 or 256, not ${voters}.`,
          { code: "bad-option", option: "voters" },
        );
      return (voter) => Array.from({ length: Math.log2(voters) }, (_, bit) => voter ^ (1 << bit));
    case "complete":
      return (voter) => Array.from({ length: voters - 1 }, (_, other) => (other < voter ? other : other + 1));
  }
}

/** Looks through a growing square of grid cells until it is sure to hold the nearest points. */
function nearestNeighbours(voters: number, degree: number, random: Random): Ballots {
  const x = new Float64Array(voters).map(random);
  const y = new Float64Array(voters).map(random);
  const side = Math.ceil(Math.sqrt(voters / (degree + 1)));
  const cellAt = (coordinate: number): number => Math.floor(coordinate * side);
  const { start, members } = groupBy(
    new Int32Array(voters).map((_, voter) => cellAt(y[voter]) * side + cellAt(x[voter])),
    side * side,
  );

  return (voter) => {
    const distance = (other: number): number => (x[other] - x[voter]) ** 2 + (y[other] - y[voter]) ** 2;
    const [column, row] = [cellAt(x[voter]), cellAt(y[voter])];
    for (let reach = 1; ; reach++) {
      const near: number[] = [];
      const [left, right] = [Math.max(0, column - reach), Math.min(side - 1, column + reach)];
      for (let line = Math.max(0, row - reach); line <= Math.min(side - 1, row + reach); line++) {
        for (let at = start[line * side + left]; at < start[line * side + right + 1]; at++) {
          if (members[at] !== voter && distance(members[at]) <= (reach / side) ** 2) near.push(members[at]);
        }
      }
      if (near.length >= degree) return near.sort((a, b) => distance(a) - distance(b)).slice(0, degree);
    }
  };
}
