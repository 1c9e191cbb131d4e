import { sayOf } from "../../../election/data/election.js";
import { vote } from "../../../election/data/preferences.js";
import { roughly } from "../../../math/exact/notation.js";
import { subtract } from "../../../math/exact/rational.js";
import { setScales, type Player, type SetGame } from "../../formulations/set-game.js";

export interface FloatPlayer extends Pick<Player, "from" | "to" | "sets"> {
  readonly say: number;
  /** Row by row for each option: how each option compares with it. */
  readonly votes: readonly number[];
}

/** A game in floats. */
export interface FloatGame extends Pick<SetGame, "leaves" | "setCount"> {
  readonly players: readonly FloatPlayer[];
  readonly scales: readonly number[];
  /** For each option, in votes of its voter. */
  readonly perturbations: readonly number[];
}

export function inFloats(game: SetGame): FloatGame {
  const { election, options, leaves, setCount, perturbation } = game;
  const perturbations: number[] = [];
  const players = game.players.map(({ voter, from, to, sets }) => {
    const say = roughly(sayOf(election, voter));
    const votes: number[] = [];
    for (let at = from; at < to; at++) {
      perturbations.push(
        perturbation ? roughly(subtract(perturbation(options[at]), perturbation(options[from]))) / say : 0,
      );
      for (let other = from; other < to; other++) votes.push(vote(election, options[other], options[at]));
    }
    return { from, to, sets, say, votes };
  });
  return { players, leaves, setCount, scales: setScales(game), perturbations };
}
