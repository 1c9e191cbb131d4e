import { sayOf, type Election } from "../../election/data/election.js";
import { vote } from "../../election/data/preferences.js";
import { formatFraction, roughly } from "../../math/exact/notation.js";
import { multiply, subtract, type Rational } from "../../math/exact/rational.js";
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
  /** The number of rows: the sets of F, and then the cells of the flow. */
  readonly setCount: number;
  readonly flow?: Flow;
  readonly perturbation?: Perturbation;
}

/** Adds a small amount to each option's c_x: its price in `units`, divided by the `multiplier`. */
export interface Perturbation {
  readonly units: ArrayLike<Rational>;
  readonly multiplier: Rational;
}

/** By how much one option's perturbation exceeds another's, as a float. */
export function roughShift({ units, multiplier }: Perturbation, option: number, other: number): number {
  return roughly(subtract(units[option], units[other])) / roughly(multiplier);
}

/**
 * One unit of flow from a source cell to the direct votes, which stands for every union of cells that holds the source.
 * An option between two cells is listed twice: its plain mass, and the mass that carries flow. The latter leaves its
 * voter's cell, as it would leave a set, and enters another. A cell's weight is its potential π.
 */
interface Flow {
  /** The row of the first cell. The source has the last row. */
  readonly firstCell: number;
  /** The row of each voter's cell. The voters in none count as the root. */
  readonly cellOf: ReadonlyMap<number, number>;
  /** For each option in play, the row of the cell that it carries flow into, or −1. */
  readonly enters: readonly number[];
}

type Rows = Pick<SetGame, "flow" | "setCount">;

/** The row of the cell that an option in play carries flow into, or −1. */
export const enteredBy = ({ flow }: Rows, at: number): number => (flow ? flow.enters[at] : -1);

/** A set must be left once, and so must the source. Any other cell passes on what enters it. */
export function demandOf({ flow, setCount }: Rows, row: number): number {
  const passesOn = flow && row >= flow.firstCell && row < setCount - 1;
  return passesOn ? 0 : 1;
}

/** For each set, the least say of a voter who can leave it. Some solution weighs no set more than twice that. */
export function setScales(game: SetGame): number[] {
  const { election, players, leaves, setCount, flow } = game;
  const scales = new Array<number>(setCount).fill(election.say ? Infinity : 1);
  for (const { voter, from, to } of election.say ? players : []) {
    const say = roughly(sayOf(election, voter));
    for (let at = from; at < to; at++) for (const set of leaves[at]) scales[set] = Math.min(scales[set], say);
  }
  if (flow && election.say) scales.fill(distanceOfSource(game, flow), flow.firstCell);
  return scales;
}

/** No potential need exceed twice the least sum of says along a way from the source to the root. */
function distanceOfSource({ election, players, leaves, setCount }: SetGame, flow: Flow): number {
  const distance = new Float64Array(setCount).fill(Infinity);
  for (let isFalling = true; isFalling;) {
    isFalling = false;
    for (const { voter, from, to } of players) {
      const cell = flow.cellOf.get(voter);
      if (cell === undefined) continue;
      const say = roughly(sayOf(election, voter));
      for (let at = from; at < to; at++) {
        const rest = flow.enters[at] < 0 ? 0 : distance[flow.enters[at]];
        if (leaves[at].at(-1) !== cell || say + rest >= distance[cell]) continue;
        distance[cell] = say + rest;
        isFalling = true;
      }
    }
  }
  return distance[setCount - 1];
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
  const addColumn = (lower: number, scale: number): number => {
    columns.push({ lower, upper: Infinity, cost: 0, scale });
    return columns.length - 1;
  };
  const y = Array.from(setScales(game), (scale) => addColumn(0, scale));
  const cuts = y.map((): [number, number][] => []);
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
      const entered = enteredBy(game, at);
      const repaid = entered < 0 ? [] : [[y[entered], 1] as const];
      optionRows.push(exactRow([...comparison, ...paid, ...repaid], ">=", 0));
      for (const set of leaves[at]) cuts[set].push([at, 1]);
      if (entered >= 0) cuts[entered].push([at, -1]);
    }
    return sumOf(ballot, "=", 1);
  });
  return {
    columns,
    rows: [
      ...optionRows,
      sumOf([...y.filter((_, set) => demandOf(game, set) > 0), ...alphas], ">=", 0),
      ...choiceRows,
      ...cuts.map((terms, set) => exactRow(terms, ">=", demandOf(game, set))),
    ],
  };
}
