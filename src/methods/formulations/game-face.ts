import { sayOf } from "../../election/data/election.js";
import { vote } from "../../election/data/preferences.js";
import {
  add,
  divide,
  multiply,
  subtract,
  withoutNegativeZero,
  type Rational,
} from "../../math/exact/rational.js";
import type { ExactColumn, ExactProblem, ExactRow } from "../../math/lp/exact/problem.js";
import { sumOf } from "../../math/lp/model.js";
import { sift } from "../../runtime/arrays.js";
import { demandOf, enteredBy, setScales, type SetGame } from "./set-game.js";

/** The options that some solution of a game uses, and the sets that some solution weighs. */
export interface Support {
  readonly isUsed: readonly number[];
  readonly isWeighted: readonly number[];
}

/**
 * All solutions of a game, once its support is known. This LP needs no α and no row for the game's value, so each
 * row concerns one voter or one set, and stakes of any size scale away.
 */
export interface GameFace extends ExactProblem {
  /** For each option and each set, its column or −1. A voter's only used option has none, and the mass 1. */
  readonly optionColumn: readonly number[];
  readonly setColumn: readonly number[];
  /** The first rows each compare the slack of one option with that of a used one. */
  readonly compared: readonly (readonly [option: number, used: number])[];
}

export function gameFace(game: SetGame, { isUsed, isWeighted }: Support): GameFace {
  const { election, players, options, leaves } = game;
  const columns: ExactColumn[] = [];
  const addColumn = (scale: number): number => {
    columns.push({ lower: 0, upper: Infinity, cost: 0, scale });
    return columns.length - 1;
  };
  const setColumn = setScales(game).map((scale, set) => (isWeighted[set] ? addColumn(scale) : -1));
  const optionColumn = options.map(() => -1);
  const cuts = setColumn.map((_, set) => ({
    columns: [] as number[],
    coefficients: [] as Rational[],
    relation: isWeighted[set] ? ("=" as const) : (">=" as const),
    rhs: demandOf(game, set),
  }));
  const addToCut = (set: number, column: number, coefficient: number): void => {
    if (column < 0) {
      cuts[set].rhs -= coefficient;
      return;
    }
    cuts[set].columns.push(column);
    cuts[set].coefficients.push(coefficient);
  };
  const compared: [number, number][] = [];
  const slackRows: ExactRow[] = [];
  const choiceRows: ExactRow[] = [];

  for (const { voter, from, to } of players) {
    const used: number[] = [];
    for (let at = from; at < to; at++) if (isUsed[at]) used.push(at);
    if (used.length > 1) {
      for (const at of used) optionColumn[at] = addColumn(1);
      const own = used.map((at) => optionColumn[at]);
      choiceRows.push(sumOf(own, "=", 1));
    }
    for (const at of used) {
      for (const set of leaves[at]) addToCut(set, optionColumn[at], 1);
      if (enteredBy(game, at) >= 0) addToCut(enteredBy(game, at), optionColumn[at], -1);
    }
    // Neighbours on a ballot differ in few sets, which keeps the rows short.
    for (let at = from, near = used[0]; at < to; near = isUsed[at] ? at : near, at++) {
      if (at === near) continue;
      const row = {
        columns: [] as number[],
        coefficients: [] as Rational[],
        relation: isUsed[at] ? "=" : ">=",
        rhs: 0 as Rational,
      } satisfies ExactRow;
      const addTerm = (column: number, coefficient: Rational): void => {
        if (column < 0 || coefficient === 0) return;
        row.columns.push(column);
        row.coefficients.push(coefficient);
      };
      for (const held of used) {
        const votes =
          vote(election, options[held], options[at]) - vote(election, options[held], options[near]);
        if (used.length > 1) addTerm(optionColumn[held], multiply(sayOf(election, voter), votes));
        else row.rhs = multiply(sayOf(election, voter), withoutNegativeZero(-votes));
      }
      if (game.perturbation) {
        const { units, multiplier } = game.perturbation;
        row.rhs = add(row.rhs, divide(subtract(units[options[near]], units[options[at]]), multiplier));
      }
      for (const set of sift(leaves[at], leaves[near], false)) addTerm(setColumn[set], -1);
      for (const set of sift(leaves[near], leaves[at], false)) addTerm(setColumn[set], 1);
      const [entered, enteredNear] = [enteredBy(game, at), enteredBy(game, near)];
      if (entered !== enteredNear && entered >= 0) addTerm(setColumn[entered], 1);
      if (entered !== enteredNear && enteredNear >= 0) addTerm(setColumn[enteredNear], -1);
      slackRows.push(row);
      compared.push([at, near]);
    }
  }
  return { columns, rows: [...slackRows, ...cuts, ...choiceRows], optionColumn, setColumn, compared };
}
