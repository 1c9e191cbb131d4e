import { seededRandom } from "../../src/election/build/families.ts";
import { Cone } from "../../src/math/exact/double-description.ts";
import { lottery } from "../../src/index.ts";
import { fraction, total } from "./fractions.js";
import { massOf, pointOf } from "./polytopes.js";

/** The vertices of LP3, with a row for every set and every branching that an oracle lists. It knows nothing of hulls or groups. */
export function verticesOfLp3({ ballots, voters, branchings, sides, units }) {
  const options = ballots.flat();
  const row = (coefficient, rhs) => [...options.map((option) => BigInt(coefficient(option))), BigInt(-rhs)];
  const cone = new Cone(options.length + 1, () => {});
  for (const voter of voters) cone.addEquation(row((option) => option.voter === voter, 1));
  for (const own of options) cone.addInequality(row((option) => option === own, 0));
  for (const rival of branchings)
    cone.addInequality(
      row((option) => {
        const at = voters.indexOf(option.voter);
        return BigInt(sides.get(option).get(rival[at])) * (units?.[at] ?? 1n);
      }, 0),
    );
  for (let set = 1; set < 2 ** voters.length; set++) {
    const holds = (voter) => voter !== null && (set >> voters.indexOf(voter)) & 1;
    cone.addInequality(row(({ voter, delegate }) => Boolean(holds(voter) && !holds(delegate)), 1));
  }
  return cone.rays.map((ray) =>
    pointOf(
      options.flatMap((option, at) =>
        ray[at] === 0n ? [] : { ...option, probability: `${ray[at]}/${ray.at(-1)}` },
      ),
    ),
  );
}

const termOf = ({ voter, delegate }) =>
  delegate === null ? `x(${voter} direct)` : `x(${voter}->${delegate})`;

/**
 * Affinely independent points that span the popular lotteries, or those that are best by `first`. It optimises both
 * ways in a random direction that is level on all the points so far. If that gives no new point, there is almost surely none.
 */
export async function spanByOptimising(data, first) {
  const represented = new Set((await lottery(data)).marginals.map(({ voter }) => voter));
  const listed = data.delegations.filter(({ delegate }) => represented.has(delegate));
  const uniform = seededRandom(1);
  const random = () => Math.floor(1001 * uniform());
  const optimum = async (weights) => {
    const terms = listed.map(
      (option, at) => `${weights[at].s < 0 ? "-" : "+"} ${weights[at].abs().toFraction()} ${termOf(option)}`,
    );
    const objective = `0 direct ${terms.join(" ")}`;
    const aims = first ? { minimize: first, thenMinimize: objective } : { minimize: objective };
    return pointOf((await lottery(data, aims)).marginals);
  };
  const vectorOf = (point) => listed.map((option) => massOf(point, option));
  const product = (u, v) => total(u.map((entry, at) => entry.mul(v[at])));
  const points = [await optimum(listed.map(() => fraction(random())))];
  /** The differences to the first point, in reduced row echelon form. */
  const basis = [];
  for (;;) {
    const weights = listed.map((_, at) =>
      fraction(basis.some(({ pivot }) => pivot === at) ? 0 : random() - 500),
    );
    const fixes = basis.map(({ entries }) => product(entries, weights).neg());
    basis.forEach(({ pivot }, at) => (weights[pivot] = fixes[at]));
    const level = product(weights, vectorOf(points[0]));
    let found = await optimum(weights);
    if (product(weights, vectorOf(found)).equals(level))
      found = await optimum(weights.map((weight) => weight.neg()));
    if (product(weights, vectorOf(found)).equals(level)) return points;
    points.push(found);
    const less = (row, { pivot, entries }) => row.map((entry, at) => entry.sub(row[pivot].mul(entries[at])));
    const row = basis.reduce(
      less,
      vectorOf(found).map((mass, at) => mass.sub(massOf(points[0], listed[at]))),
    );
    const pivot = row.findIndex((entry) => !entry.equals(0));
    const added = { pivot, entries: row.map((entry) => entry.div(row[pivot])) };
    for (const other of basis) other.entries = less(other.entries, added);
    basis.push(added);
  }
}
