import { eliminate, substituteBack, type Equation } from "../../../math/exact/linear-system.js";
import { fromNumber, roughly } from "../../../math/exact/notation.js";
import {
  add,
  denominator,
  divide,
  floor,
  multiply,
  numerator,
  powerOfTwo,
  subtract,
  zeros,
  type Rational,
} from "../../../math/exact/rational.js";

/** A step of a random walk, taken in proportion to its rate. `to` is −1 where the walk ends. */
export interface Step {
  readonly from: number;
  readonly to: number;
  readonly rate: Rational;
}

const MOST_EXACT_STATES = 40;
const LONGEST = 2n ** 512n;
/** A state is eliminated where that adds no more steps than this. */
const MOST_FILL = 64;
/** The share of the mass that may still be under way at the end. */
const LEFT_OVER = 1e-14;

/** Solves walks: exactly while they are small and their fractions short, and otherwise in floats. */
export class Walks {
  isExact = true;

  constructor(private readonly checkpoint: () => void) {}

  /** For each state: the mass that passes it when `supply` is put in, over its total rate. Every walk must end. */
  presence(steps: readonly Step[], supply: readonly Rational[]): Rational[] {
    const totals = zeros(supply.length);
    for (const { from, rate } of steps) totals[from] = add(totals[from], rate);
    if (supply.length === 1) return [this.kept(divide(supply[0], totals[0]))];
    if (supply.length > MOST_EXACT_STATES) {
      this.isExact = false;
      const passing = this.inFloats(
        steps.map((step) => ({ ...step, rate: roughly(divide(step.rate, totals[step.from])) })),
        supply.map(roughly),
      );
      return passing.map((mass, state) => divide(fromNumber(mass), totals[state]));
    }
    const equations = supply.map((value, state): Equation => ({
      terms: new Map([[state, totals[state]]]),
      value,
    }));
    for (const { from, to, rate } of steps)
      equations[to]?.terms.set(from, subtract(equations[to].terms.get(from) ?? 0, rate));
    const values = zeros(supply.length);
    substituteBack(eliminate(equations, this.checkpoint), values);
    return values.map((value) => this.kept(value));
  }

  /** A fraction that has grown long keeps its first 64 bits. */
  kept(value: Rational): Rational {
    if (typeof value === "number" || value.den < LONGEST) return value;
    const [num, den] = [numerator(value), denominator(value)];
    const shift = 64 + 4 * (den.toString(16).length - num.toString(16).length);
    this.isExact = false;
    return multiply(floor(multiply(value, powerOfTwo(shift))), powerOfTwo(-shift));
  }

  /** States with few neighbours are eliminated, which settles long thin graphs. In what is left, mass spreads and ends quickly. */
  private inFloats(steps: readonly (Step & { rate: number })[], supply: number[]): number[] {
    const onward = supply.map(() => new Map<number, number>());
    const back = supply.map(() => new Set<number>());
    const link = (from: number, to: number, chance: number): void => {
      if (from === to) return;
      onward[from].set(to, (onward[from].get(to) ?? 0) + chance);
      back[to]?.add(from);
    };
    for (const { from, to, rate } of steps) link(from, to, rate);
    const totalOf = (state: number): number =>
      [...onward[state].values()].reduce((total, chance) => total + chance, 0);
    const gone: { state: number; total: number; feeders: [number, number][] }[] = [];
    const left = new Set(supply.keys());
    const candidates = new Set(left);
    for (const state of candidates) {
      candidates.delete(state);
      if (!left.has(state) || (back[state].size * onward[state].size > MOST_FILL && left.size > 200))
        continue;
      const total = totalOf(state);
      const feeders = Array.from(back[state], (from): [number, number] => [
        from,
        onward[from].get(state) ?? 0,
      ]);
      for (const [to, chance] of onward[state]) {
        for (const [from, feed] of feeders) link(from, to, (feed * chance) / total);
        if (to < 0) continue;
        supply[to] += (supply[state] * chance) / total;
        back[to].delete(state);
        candidates.add(to);
      }
      for (const [from] of feeders) onward[from].delete(state);
      left.delete(state);
      gone.push({ state, total, feeders });
    }

    const passing = supply.map(() => 0);
    const rest = Array.from(left, (state) => ({
      state,
      total: totalOf(state),
      to: [...onward[state].keys()],
      chances: [...onward[state].values()],
    }));
    const underWay = (): number => rest.reduce((mass, { state }) => mass + supply[state], 0);
    for (const least = LEFT_OVER * underWay(); underWay() > least; this.checkpoint()) {
      for (const { state, total, to, chances } of rest) {
        const mass = supply[state] / total;
        passing[state] += mass;
        supply[state] = 0;
        for (let at = 0; at < to.length; at++) if (to[at] >= 0) supply[to[at]] += mass * chances[at];
      }
    }
    for (const { state, total, feeders } of gone.reverse())
      passing[state] =
        feeders.reduce((mass, [from, feed]) => mass + passing[from] * feed, supply[state]) / total;
    return passing;
  }
}
