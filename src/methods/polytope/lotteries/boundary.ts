import {
  optionGraph,
  optionsOf,
  sayOf,
  splitOptions,
  type Branching,
  type Election,
} from "../../../election/data/election.js";
import { totalUnits } from "../../../election/data/objectives.js";
import { comparisonCosts, vote } from "../../../election/data/preferences.js";
import { sparseDot, type SparseVector } from "../../../math/exact/linear-system.js";
import {
  add,
  divide,
  less,
  min,
  multiply,
  negate,
  sign,
  subtract,
  type Rational,
} from "../../../math/exact/rational.js";
import { smallCuts } from "../../../math/graph/min-cut.js";
import { cheapestBranching } from "../../branchings/audit.js";
import type { Spend } from "../budget.js";
import { STEPS_TO_SEPARATE } from "../from-vertices/limits.js";
import type { Flat } from "./optimal-face.js";

/** Popular lotteries that need nobody else: an election, one of them, and the directions of their hull. */
export interface Hull extends Flat {
  readonly election: Election;
}

type Reason =
  | { readonly family: "non-negative"; readonly option: number }
  | { readonly family: "subset"; readonly voters: readonly number[] }
  | { readonly family: "rival"; readonly rival: Branching };

/** A row of LP3 on the hull: terms · x ≥ rhs, or slack + normal · d ≥ 0 for a step d from the hull's point. */
export interface HullRow {
  readonly reason: Reason;
  /** On the options that vary. */
  readonly terms: SparseVector;
  readonly rhs: Rational;
  /** On the hull's coordinates. */
  readonly normal: SparseVector;
  readonly slack: Rational;
}

type Term = readonly [option: number, coefficient: Rational];

function rowOf({ x, directions }: Hull, reason: Reason, all: readonly Term[], rhs: Rational): HullRow {
  const terms = new Map(all.filter(([option, term]) => term !== 0 && directions.variables.has(option)));
  const valueOf = (some: Iterable<Term>): Rational => sparseDot(some, (option) => x[option]);
  const slack = subtract(valueOf(all), rhs);
  return {
    reason,
    terms,
    rhs: subtract(valueOf(terms), slack),
    normal: directions.inCoordinates(terms),
    slack,
  };
}

export const signRowOf = (hull: Hull, option: number): HullRow =>
  rowOf(hull, { family: "non-negative", option }, [[option, 1]], 0);

function cutRowOf(hull: Hull, voters: readonly number[]): HullRow {
  const leaving = splitOptions(hull.election, voters).leaving.map((option): Term => [option, 1]);
  return rowOf(hull, { family: "subset", voters }, leaving, 1);
}

function rivalRowOf(hull: Hull, rival: Branching): HullRow {
  const { election } = hull;
  const votes = Array.from(rival).flatMap((choice, voter) =>
    optionsOf(election, voter).map((option): Term => [
      option,
      multiply(sayOf(election, voter), vote(election, option, choice)),
    ]),
  );
  return rowOf(hull, { family: "rival", rival }, votes, 0);
}

const productOf = (terms: ReadonlyMap<number, Rational>, step: ReadonlyMap<number, Rational>): Rational =>
  sparseDot(terms, (coordinate) => step.get(coordinate) ?? 0);

/** An option's share after a step, which is given in the hull's coordinates. */
export function shareAfter({ x, directions }: Hull, step: SparseVector, option: number): Rational {
  const terms = directions.variables.get(option);
  return terms ? add(x[option], productOf(terms, step)) : x[option];
}

/**
 * Walks from the hull's point in a direction other than 0, at most `reach` times as far, and gives the row that it meets
 * first. That is nearly always a facet, while the row that the far end violates most seldom is. Newton's method finds it:
 * go back to where a violated row is tight, until there is none. Null if the far end is a popular lottery.
 */
export function firstRowMet(
  hull: Hull,
  direction: SparseVector,
  reach: Rational | null,
  spend: Spend,
): { row: HullRow; x: Rational[] } | null {
  const { election, x, directions } = hull;
  const changes = Array.from(directions.variables, ([option, terms]): Term => [
    option,
    productOf(terms, direction),
  ]);
  let row: HullRow | null = null;
  let length = reach;
  for (const [option, change] of changes) {
    const own = sign(change) < 0 && divide(x[option], negate(change));
    if (own !== false && (length === null || less(own, length)))
      [row, length] = [signRowOf(hull, option), own];
  }
  const lengthAt = ({ slack, normal }: HullRow): Rational =>
    divide(slack, negate(productOf(normal, direction)));
  for (let meetsCuts = false; ;) {
    spend(STEPS_TO_SEPARATE * x.length);
    const point = x.slice();
    for (const [option, change] of changes) point[option] = add(x[option], multiply(length ?? 0, change));
    // Cuts go first, so that a facet which is a cut has that name. Nearer points violate none either.
    const cuts: HullRow[] = meetsCuts
      ? []
      : smallCuts(optionGraph(election), point, 1).map(({ nodes }) => cutRowOf(hull, nodes));
    meetsCuts = cuts.length === 0;
    const violated = meetsCuts ? winningRivals(hull, point) : cuts;
    if (violated.length === 0) return row && { row, x: point };
    const lengths = violated.map(lengthAt);
    length = lengths.reduce(min);
    row = violated[lengths.indexOf(length)];
  }
}

function winningRivals(hull: Hull, point: readonly Rational[]): HullRow[] {
  const cost = comparisonCosts(hull.election, point);
  const strongest = cheapestBranching(hull.election, cost).arcOf;
  return sign(totalUnits(cost, strongest)) < 0 ? [rivalRowOf(hull, strongest)] : [];
}
