import { toNumber } from "../../math/exact/notation.js";
import {
  add,
  denominator,
  divide,
  floor,
  less,
  max,
  min,
  multiply,
  negate,
  ratio,
  subtract,
  type Rational,
} from "../../math/exact/rational.js";
import { followerCounts, heaviest, largest } from "./branching.js";
import { ballotLevels, type Branching, type Election, type Prices } from "./election.js";
import { massesAt, sparseForm, totalAt, unitsAt, type Form, type Masses, type Terms } from "./forms.js";
import { mapOptions, totalUnits, valueOf } from "./objectives.js";
import type { Problem } from "./problem.js";

export type Relation = "<=" | ">=" | "=";

/** The form's value, with its scale divided out, stands in this `relation` to `rhs`. */
export interface Row extends Form {
  readonly relation: Relation;
  readonly rhs: Rational;
  /** As it was given. A row of a family has its own values filled in. */
  readonly text: string;
  /** Its place in `subjectTo`, or that of its family. */
  readonly source?: number;
  /** What stood before the colon; in a family, with the key: `budget[Sales]`. */
  readonly name?: string;
  /** For a row of a family: `budget`. */
  readonly family?: string;
  /** For a row of a family: `Sales`. */
  readonly key?: string;
  /** The attribute or built-in sum, if the row is on that alone. */
  readonly attribute?: string;
}

/** What an answer must meet. Rivals need not. */
export interface Constraints {
  /** Flags the options that no forced or forbidden delegation rules out. */
  readonly open: Uint8Array;
  readonly rows: readonly Row[];
  /** The most voters who may delegate straight to one voter. */
  readonly maxFollowers?: number;
  /** The most that one direct voter may cast, in whole stake units. */
  readonly maxWeight?: Rational;
}

/** How the value of a goal turns into that of the objective which the user stated: see `ownValue`. */
interface Stated {
  readonly maximize?: true;
  readonly constant?: Rational;
}

/** The sum of the prices of the options taken. */
export interface SumGoal extends Prices, Stated {
  readonly kind: "sum";
}

/** One of the forms of which the largest counts. Its `constant` is a whole number of units, too. */
export interface Piece extends Terms {
  readonly constant: Rational;
  /** The person, or the row of a table, that it is about. */
  readonly key: string;
}

/** The largest of one or more pieces, divided by `scale`. For a lottery, each piece is taken in expectation. */
export interface MaximumGoal extends Stated {
  readonly kind: "maximum";
  readonly pieces: readonly Piece[];
  readonly scale: Rational;
}

/** The largest level used, or the most that one voter casts. Neither is linear, and only a branching has them. */
export interface BottleneckGoal extends Stated {
  readonly kind: "max-rank" | "max-weight";
}

export type LinearGoal = SumGoal | MaximumGoal;

/** Something to minimise. An objective that is maximised has been negated. */
export type Goal = LinearGoal | BottleneckGoal;

/** A problem, compiled against an election. Every task, method, exporter and checker starts from this. */
export interface Program<Kind extends Goal = Goal> extends Constraints {
  /** As it was stated, and as results record it. */
  readonly problem: Problem;
  /** The second chooses among the answers that are best by the first. */
  readonly goals: readonly [first: Kind] | readonly [first: Kind, second: Kind];
}

export const isLinear = (goal: Goal): goal is LinearGoal => goal.kind === "sum" || goal.kind === "maximum";

/** What a goal's prices were multiplied by to be whole. A largest rank or weight has no prices. */
export const scaleOf = (goal: Goal): Rational => (isLinear(goal) ? goal.scale : 1);

export const hasRows = ({ rows }: Constraints): boolean => rows.length > 0;

export const hasCaps = ({ maxFollowers, maxWeight }: Constraints): boolean =>
  maxFollowers !== undefined || maxWeight !== undefined;

export const unconstrained = ({ voter }: Election): Constraints => ({
  open: new Uint8Array(voter.length).fill(1),
  rows: [],
});

/** The stated objective's value, where the goal has this one. */
export const ownValue = ({ maximize, constant = 0 }: Goal, value: Rational): Rational =>
  add(maximize ? negate(value) : value, constant);

/** Prices that include the constant of a sum that is minimised. The first voter carries it, whichever option they take. */
export function pricesWithConstant(election: Election, { units, scale, constant = 0 }: SumGoal): Prices {
  if (constant === 0) return { units, scale };
  const refinement = ratio(denominator(multiply(constant, scale)));
  const carried = multiply(multiply(constant, scale), refinement);
  return {
    units: mapOptions(election, (option) =>
      add(multiply(units[option], refinement), election.voter[option] === 0 ? carried : 0),
    ),
    scale: multiply(scale, refinement),
  };
}

/** The inverse of `ownValue`. */
export function goalValueOf({ maximize, constant = 0 }: Goal, own: Rational): Rational {
  return maximize ? subtract(constant, own) : subtract(own, constant);
}

/** A goal's value at a lottery's marginals, or any other masses. */
export function goalValueAt(goal: LinearGoal, x: Masses): Rational {
  if (goal.kind === "sum") return divide(totalAt(goal.units, x), goal.scale);
  const values = goal.pieces.map((piece) => add(unitsAt(piece, x), piece.constant));
  return divide(values.reduce(max), goal.scale);
}

export function goalValue(election: Election, branching: Branching, goal: Goal): Rational {
  if (goal.kind === "sum") return divide(totalUnits(goal.units, branching), goal.scale);
  if (goal.kind === "maximum") return goalValueAt(goal, massesAt(election, branching));
  return valueOf(election, branching, goal.kind);
}

/** The stated objective's value at a branching. */
export const objectiveValue = (election: Election, branching: Branching, goal: Goal): Rational =>
  ownValue(goal, goalValue(election, branching, goal));

/** The left-hand side. */
export const rowValueAt = (row: Row, x: Masses): Rational => divide(unitsAt(row, x), row.scale);

export function rowHoldsAt(row: Row, x: Masses): boolean {
  const { relation, rhs } = row;
  const value = rowValueAt(row, x);
  return (relation === ">=" || !less(rhs, value)) && (relation === "<=" || !less(value, rhs));
}

export function meetsConstraints(
  election: Election,
  branching: Branching,
  { open, rows, maxFollowers, maxWeight }: Constraints,
): boolean {
  const x = rows.length > 0 ? massesAt(election, branching) : [];
  return (
    branching.every((option) => open[option]) &&
    rows.every((row) => rowHoldsAt(row, x)) &&
    (maxFollowers === undefined || largest(followerCounts(election, branching)) <= maxFollowers) &&
    (maxWeight === undefined || !less(maxWeight, heaviest(election, branching)))
  );
}

/** The rows that hold a goal to at most `value`: one for a sum, and one for each piece of a maximum. */
export function rowsKeeping(goal: LinearGoal, value: Rational): Row[] {
  const { scale } = goal;
  const kept = { relation: "<=", text: "the objective keeps its value" } as const;
  if (goal.kind === "sum") return [{ ...sparseForm(goal), ...kept, rhs: value }];
  return goal.pieces.map(({ options, units, constant, key }) => {
    return { options, units, scale, ...kept, rhs: subtract(value, divide(constant, scale)), key };
  });
}

/** The constraints, and that a goal is at most `value`. New rows follow those that were there. */
export function keeping(
  election: Election,
  constraints: Constraints,
  goal: Goal,
  value: Rational,
): Constraints {
  const { open, rows, maxFollowers, maxWeight } = constraints;
  const kept = { open, rows, maxFollowers, maxWeight };
  if (isLinear(goal)) return { ...kept, rows: [...rows, ...rowsKeeping(goal, value)] };
  if (goal.kind === "max-rank") {
    const [levels, most] = [ballotLevels(election), toNumber(value)];
    return { ...kept, open: open.map((flag, option) => (levels[option] <= most ? flag : 0)) };
  }
  const limit = floor(divide(value, election.stakeUnit));
  return { ...kept, maxWeight: min(limit, maxWeight ?? limit) };
}
