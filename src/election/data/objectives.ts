import { roughly } from "../../math/exact/notation.js";
import {
  add,
  divide,
  less,
  max,
  min,
  multiply,
  subtract,
  zeros,
  type Rational,
} from "../../math/exact/rational.js";
import { heaviest, largest } from "./branching.js";
import { ballotLevels, DIRECT, sayOf, type Branching, type Election, type Prices } from "./election.js";

/** The names of those that are a sum over the options, and so are linear. */
export const SUM_OBJECTIVES = ["cost", "rank", "direct"] as const;
/** The names of the built-in objectives. */
export const OBJECTIVES = [...SUM_OBJECTIVES, "max-rank", "max-weight"] as const;

/** `cost`: the sum of costs. `rank`: the sum of stake times level. `direct`: the number of direct voters. */
export type SumObjective = (typeof SUM_OBJECTIVES)[number];
/** A sum, or `max-rank`: the largest level used, or `max-weight`: the most votes that one voter casts. */
export type Objective = (typeof OBJECTIVES)[number];

/** Never extended: a result with any other objective needs version 4. */
export const isVersion1Objective = (objective: unknown): boolean =>
  ["cost", "rank", "direct", "max-rank", "max-weight"].some((name) => name === objective);

export const defaultObjective = (election: Election): SumObjective => (election.hasCosts ? "cost" : "rank");

/** The stake units in a stake of 1. */
export const stakeScale = ({ stakeUnit }: Election): Rational => divide(1, stakeUnit);

export function mapOptions({ voter }: Election, valueOf: (option: number) => Rational): Rational[] {
  const values = zeros(voter.length);
  for (let option = 0; option < values.length; option++) values[option] = valueOf(option);
  return values;
}

/** The levels of the voters of stake 0, which decide among answers of equal value. Null where they have nothing to decide. */
export function levelsWithoutStake(election: Election): Int32Array | null {
  const { stake, voter, first } = election;
  const levels = ballotLevels(election);
  const matters = (level: number, option: number): boolean =>
    stake?.[voter[option]] === 0 && level > levels[first[voter[option]]];
  return stake && levels.some(matters)
    ? levels.map((level, option) => (stake[voter[option]] === 0 ? level : 0))
    : null;
}

/** Prices that go by `units` first, and only then by `levels`. `room` allows for fractions of a unit. */
export function thenBy(
  election: Election,
  units: ArrayLike<Rational>,
  levels: ArrayLike<Rational>,
  room: Rational = 1,
): Rational[] {
  const weight = multiply(bigM(election, levels), room);
  return mapOptions(election, (option) => add(multiply(units[option], weight), levels[option]));
}

export function pricesOf(election: Election, objective: SumObjective): Prices {
  if (objective === "cost") return { units: election.cost, scale: election.costScale };
  if (objective === "rank") {
    const { stake, voter } = election;
    const levels = ballotLevels(election);
    return {
      units: stake
        ? mapOptions(election, (option) => multiply(stake[voter[option]], levels[option]))
        : levels,
      scale: stakeScale(election),
    };
  }
  return { units: election.delegate.map((delegate) => Number(delegate === DIRECT)), scale: 1 };
}

export function totalUnits(units: ArrayLike<Rational>, branching: Branching): Rational {
  let total: Rational = 0;
  for (const option of branching) total = add(total, units[option]);
  return total;
}

export function valueOf(election: Election, branching: Branching, objective: Objective): Rational {
  if (objective === "max-rank") return largest(branching.map((option) => ballotLevels(election)[option]));
  if (objective === "max-weight") return multiply(heaviest(election, branching), election.stakeUnit);
  const { units, scale } = pricesOf(election, objective);
  return divide(totalUnits(units, branching), scale);
}

/** More than the prices of any two branchings differ by. */
export function bigM({ first, voterCount }: Election, units: ArrayLike<Rational>): Rational {
  let total: Rational = 1;
  for (let voter = 0; voter < voterCount; voter++) {
    let [least, most] = [units[first[voter]], units[first[voter]]];
    for (let option = first[voter] + 1; option < first[voter + 1]; option++) {
      least = min(least, units[option]);
      most = max(most, units[option]);
    }
    total = add(total, subtract(most, least));
  }
  return total;
}

/** Roughly how far a voter's prices lie apart, in units of their say. */
export function spreadOf(election: Election, voter: number, units: ArrayLike<Rational>): number {
  let [least, most] = [Infinity, -Infinity];
  for (let option = election.first[voter]; option < election.first[voter + 1]; option++) {
    least = Math.min(least, roughly(units[option]));
    most = Math.max(most, roughly(units[option]));
  }
  return (most - least) / roughly(sayOf(election, voter));
}

/** Flags each voter's options of the least reduced cost, and adds those up. */
export function leastReducedCosts(
  { first, voterCount }: Election,
  reducedCostOf: (option: number) => Rational,
): { flags: Uint8Array; total: Rational } {
  const flags = new Uint8Array(first[voterCount]);
  let total: Rational = 0;
  for (let voter = 0; voter < voterCount; voter++) {
    let smallest = reducedCostOf(first[voter]);
    flags[first[voter]] = 1;
    for (let option = first[voter] + 1; option < first[voter + 1]; option++) {
      const reduced = reducedCostOf(option);
      if (less(smallest, reduced)) continue;
      if (less(reduced, smallest)) flags.fill(0, first[voter], option);
      [flags[option], smallest] = [1, reduced];
    }
    total = add(total, smallest);
  }
  return { flags, total };
}

/** The sum of stake times level, and then the levels of the voters of stake 0. */
export function bordaPrices(election: Election): ArrayLike<Rational> {
  const [{ units }, levels] = [pricesOf(election, "rank"), levelsWithoutStake(election)];
  return levels ? thenBy(election, units, levels) : units;
}
