import { optionGraph, sayOf } from "../../../election/data/election.js";
import { totalUnits } from "../../../election/data/objectives.js";
import { vote } from "../../../election/data/preferences.js";
import { roughly } from "../../../math/exact/notation.js";
import { add, multiply, negate, sign, zeros, type Rational } from "../../../math/exact/rational.js";
import { minCostArborescence } from "../../../math/graph/arborescence.js";
import { restrictTo, ROOT } from "../../../math/graph/digraph.js";
import type { SetGame } from "../../formulations/set-game.js";

/** By how much a game's x loses to its strongest rival, found by Edmonds' algorithm under c_x. */
function marginInGame({ election, players, options }: SetGame, x: ArrayLike<Rational>): Rational {
  const voters = players.map(({ voter }) => voter);
  const placeOf = new Map(voters.map((voter, at) => [voter, at]));
  const graph = restrictTo(
    optionGraph(election),
    voters,
    (option) => placeOf.get(election.delegate[option]) ?? ROOT,
  );
  const cost = zeros(graph.head.length);
  players.forEach(({ voter, from, to }, node) => {
    for (let at = from; at < to; at++) {
      const mass = multiply(sayOf(election, voter), x[at]);
      for (let arc = graph.first[node]; mass !== 0 && arc < graph.first[node + 1]; arc++)
        cost[arc] = add(cost[arc], multiply(mass, vote(election, options[at], graph.origin[arc])));
    }
  });
  return negate(totalUnits(cost, minCostArborescence(graph, cost)?.arcOf ?? new Int32Array()));
}

export const isUnbeaten = (game: SetGame, x: readonly Rational[]): boolean =>
  sign(marginInGame(game, x)) <= 0;

const GRID = 2 ** 30;

export const marginOfGame = (game: SetGame, x: readonly number[]): number =>
  Math.max(
    0,
    roughly(
      marginInGame(
        game,
        x.map((mass) => Math.round(mass * GRID)),
      ),
    ) / GRID,
  );
