import { sayOf } from "../../../../election/data/election.js";
import { vote } from "../../../../election/data/preferences.js";
import { roughly } from "../../../../math/exact/notation.js";
import { roughShift, setScales, type Player, type SetGame } from "../../../formulations/set-game.js";

interface FloatPlayer extends Pick<Player, "from" | "to" | "sets"> {
  readonly say: number;
  /** Row by row for each option: how each option compares with it. */
  readonly votes: readonly number[];
}

const SAY_OVER_PULL = 4;

/** A game in floats. */
export interface FloatGame extends Pick<SetGame, "leaves" | "setCount" | "flow"> {
  readonly players: readonly FloatPlayer[];
  readonly scales: readonly number[];
  /** For each option, in the unit of the weights. */
  readonly perturbations: readonly number[];
}

/**
 * A voter whose say is far above all that their sets can weigh keeps to their best tier, however large it is. Floats get
 * no more than that say, since they would otherwise lose the small weights that choose within the tier.
 */
function cappedSay(
  { election, leaves }: SetGame,
  { voter, from, to }: Player,
  scales: readonly number[],
  shifts: readonly number[],
): number {
  const say = roughly(sayOf(election, voter));
  if (!election.say || election.partialOrders.has(voter)) return say;
  let pull = 0;
  for (let at = from; at < to; at++)
    pull = Math.max(
      pull,
      leaves[at].reduce((total, set) => total + 2 * scales[set], Math.abs(shifts[at - from])),
    );
  return Math.min(say, Math.max(1, SAY_OVER_PULL * pull));
}

export function inFloats(game: SetGame): FloatGame {
  const { election, options, leaves, setCount, flow, perturbation } = game;
  const perturbations: number[] = [];
  const scales = setScales(game);
  const players = game.players.map((player) => {
    const { from, to, sets } = player;
    const shifts = options
      .slice(from, to)
      .map((option) => (perturbation ? roughShift(perturbation, option, options[from]) : 0));
    const say = cappedSay(game, player, scales, shifts);
    const votes: number[] = [];
    for (let at = from; at < to; at++) {
      perturbations.push(shifts[at - from]);
      for (let other = from; other < to; other++) votes.push(vote(election, options[other], options[at]));
    }
    return { from, to, sets, say, votes };
  });
  return { players, leaves, setCount, flow, scales, perturbations };
}
