import type { Branching, Election } from "../../election/data/election.js";
import { bigM, pricesOf, totalUnits } from "../../election/data/objectives.js";
import { expectedUnits, massesOf } from "../../election/data/parts.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { powerOfTen } from "../../math/exact/notation.js";
import { add, less, multiply, type Rational } from "../../math/exact/rational.js";
import type { LaminarSets } from "../../math/graph/arborescence.js";
import { largestOf } from "../../math/lp/precision.js";
import type { SolverName } from "../../math/lp/solver.js";
import { Control } from "../../runtime/control.js";
import { InputError } from "../../runtime/errors.js";
import { cheapestBranching, isPopular } from "../branchings/audit.js";

/** A popular fractional arborescence, exactly. */
export interface PopularPoint {
  readonly x: readonly Rational[];
  /** Groups of voters within which the certificates can be found, each on its own. */
  readonly blockOf: Int32Array;
  /** When x is cheapest. */
  readonly rival?: RivalProof;
  /** A guess that no other point is as cheap. It is made only where large games hold nearly all voters. */
  readonly seemsOnlyCheapest?: boolean;
  /** The sets of the games that found it, from which a like problem can start. */
  readonly sets?: readonly (readonly number[])[];
  readonly solvers: readonly SolverName[];
}

/** A fractional arborescence z, and a dual by which no branching costs less than x under prices + multiplier · c_z. */
export interface RivalProof {
  readonly z: readonly Rational[];
  readonly multiplier: Rational;
  readonly dual: LaminarSets;
}

export interface PointRequest {
  /** Whole numbers to minimise; without them any popular point will do. */
  readonly units?: ArrayLike<Rational>;
  /** Asks for a strictly complementary point, which uses as many options as it can, rather than a vertex. */
  readonly strict?: boolean;
  readonly solver?: SolverName;
  /** Keeps to HiGHS and exact pivots, so that a build without GLPK finds the very same point and proof. */
  readonly avoidsGlpk?: boolean;
  readonly control: Control;
}

/** Floats end at 309 digits, and the multipliers of a proof need room above the prices. */
const MOST_DIGITS = 240;
const LARGEST = powerOfTen(MOST_DIGITS);

/** Floats lead the way to every lottery, so they must hold its prices. */
export function demandWithinFloats(units: ArrayLike<Rational>): void {
  if (less(largestOf(units), LARGEST)) return;
  throw new InputError(
    `For a lottery, the numbers of an objective or a row may span up to ${MOST_DIGITS} digits, from the largest to the last decimal place. Divide it by a power of ten, or leave out its smallest terms.`,
    { code: "bad-number" },
  );
}

/** The rival with its dual, if it does prove x cheapest. */
export function provingRival(
  election: Election,
  x: readonly Rational[],
  { z, multiplier }: Omit<RivalProof, "dual">,
  units: ArrayLike<Rational>,
  blockOf?: Int32Array,
): RivalProof | undefined {
  const cost = comparisonCosts(election, z);
  cost.forEach((against, option) => {
    cost[option] = add(units[option], multiply(multiplier, against));
  });
  const { arcOf, dual } = cheapestBranching(election, cost, blockOf);
  return less(totalUnits(cost, arcOf), expectedUnits(units, x)) ? undefined : { z, multiplier, dual };
}

/** A popular branching as a point. With `units`, only where it is its own proof that no lottery is cheaper. */
export function integralPoint(
  election: Election,
  branching: Branching | null,
  units?: ArrayLike<Rational>,
): PopularPoint | null {
  if (!branching) return null;
  const x = massesOf(election, branching);
  const rival = units && provingRival(election, x, { z: x, multiplier: bigM(election, units) }, units);
  return units && !rival ? null : { x, rival, blockOf: new Int32Array(election.voterCount), solvers: [] };
}

/** The branching of least rank, if it happens to be popular. */
export function guessedPoint(election: Election, units?: ArrayLike<Rational>): PopularPoint | null {
  const guess = cheapestBranching(election, pricesOf(election, "rank").units).arcOf;
  return integralPoint(election, isPopular(election, guess) ? guess : null, units);
}
