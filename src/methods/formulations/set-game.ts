import { sayOf, type Election } from "../../election/data/election.js";
import { vote } from "../../election/data/preferences.js";
import { formatFraction, roughly } from "../../math/exact/notation.js";
import { multiply, type Rational } from "../../math/exact/rational.js";
import { exactRow, type ExactColumn, type ExactProblem, type ExactRow } from "../../math/lp/exact/problem.js";
import { sumOf } from "../../math/lp/model.js";

/** A voter of a game, who has the game's options `from` … `to` − 1. */
export interface Player {
  readonly voter: number;
  readonly from: number;
  readonly to: number;
  /** The sets of F that hold the voter, ascending. */
  readonly sets: readonly number[];
  /** The voter's first option in play that leaves them all, or −1. */
  readonly exit: number;
}

/**
 * The symmetric game in which a fractional choice x need only respect the cuts of a family F of voter sets. It is
 * solved by x, α and y ≥ 0 such that each option's slack c_x(e) − α_v − Σ y_X, over the sets that e leaves, is at
 * least 0; x uses only options without slack; and y weighs only sets that x leaves exactly once.
 */
export interface SetGame {
  readonly election: Election;
  readonly players: readonly Player[];
  /** The options in play, voter by voter. */
  readonly options: readonly number[];
  /** For each of them, the sets of F that it leaves. */
  readonly leaves: readonly (readonly number[])[];
  readonly setCount: number;
  /** A small amount that is added to each option's c_x. */
  readonly perturbation?: (option: number) => Rational;
}

/** For each set, the least say of a voter who can leave it. Some solution weighs no set more than twice that. */
export function setScales({ election, players, leaves, setCount }: SetGame): number[] {
  const scales = new Array<number>(setCount).fill(election.say ? Infinity : 1);
  for (const { voter, from, to } of election.say ? players : []) {
    const say = roughly(sayOf(election, voter));
    for (let at = from; at < to; at++) for (const set of leaves[at]) scales[set] = Math.min(scales[set], say);
  }
  return scales;
}

/** Games with the same signature have the same solutions. */
export function signatureOf({ election, players, options, leaves }: SetGame): string {
  const { level, say } = election;
  const parts: (number | string)[] = [];
  for (const { voter, from, to } of players) {
    parts.push("|");
    if (election.partialOrders.has(voter)) parts.push(`(${options.slice(from, to).join()})`);
    if (say) parts.push(formatFraction(say[voter]));
    for (let at = from; at < to; at++) {
      parts.push(at > from && level[options[at - 1]] === level[options[at]] ? "=" : ">");
      for (const set of leaves[at]) parts.push(set);
    }
  }
  return parts.join();
}

/**
 * The whole game as one LP. Option k has column k and row k, which says that its slack is at least 0. Then come the
 * row Σ α + Σ y ≥ 0, and those that make x a point of the relaxation. The sets' weights are the next columns.
 */
export function gameProblem(game: SetGame, price: (option: number) => Rational): ExactProblem {
  const { election, players, options, leaves } = game;
  const columns: ExactColumn[] = options.map((option) => ({
    lower: 0,
    upper: Infinity,
    cost: price(option),
  }));
  const addColumn = (lower: number, scale: number): number =>
    columns.push({ lower, upper: Infinity, cost: 0, scale }) - 1;
  const y = Array.from(setScales(game), (scale) => addColumn(0, scale));
  const cuts = y.map((): number[] => []);
  const alphas: number[] = [];
  const optionRows: ExactRow[] = [];
  const choiceRows = players.map(({ voter, from, to }) => {
    const say = sayOf(election, voter);
    const ballot = Array.from({ length: to - from }, (_, place) => from + place);
    const alpha = addColumn(-Infinity, roughly(say));
    alphas.push(alpha);
    for (const at of ballot) {
      const comparison = ballot.map(
        (other) => [other, multiply(say, vote(election, options[other], options[at]))] as const,
      );
      const paid = [alpha, ...leaves[at].map((set) => y[set])].map((column) => [column, -1] as const);
      optionRows.push(exactRow([...comparison, ...paid], ">=", 0));
      for (const set of leaves[at]) cuts[set].push(at);
    }
    return sumOf(ballot, "=", 1);
  });
  return {
    columns,
    rows: [
      ...optionRows,
      sumOf([...y, ...alphas], ">=", 0),
      ...choiceRows,
      ...cuts.map((leaving) => sumOf(leaving, ">=", 1)),
    ],
  };
}
