import { float64s } from "../../../runtime/pool.js";
import type { Support } from "../../formulations/game-face.js";
import type { FloatGame } from "./float-game.js";
import { NewtonSystem } from "./newton.js";
import type { Trail } from "./trail.js";

/** A solution of a game in floats, from the middle of all its solutions. */
export interface Centre extends Support {
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** The least mass, weight or slack that is not 0, in votes of the voters concerned. */
  readonly smallest: number;
}

const MOST_STEPS = 200;
/** The mean product of a value and its slack at which to look whether each pair has made up its mind, and to stop. */
const [CLOSE, CLOSEST] = [1e-9, 1e-16];
/** Keeps the equations solvable where the solutions form a whole face. */
const DAMPING = 1e-10;
/** Loses fewer digits in the Schur complement, but is slow to find small masses. */
export const STRONG_DAMPING = 1e-6;

/**
 * Mehrotra's predictor and corrector on the game's complementarity problem, which is half the size of its LP. A
 * vertex would jump from one violated cut to the next; the centre violates only those that most solutions do.
 * Null if floats do not get there.
 */
export function centreOf(
  game: FloatGame,
  checkpoint: () => void,
  { damping = DAMPING, trail }: { damping?: number; trail?: Trail } = {},
): Centre | null {
  const optionCount = game.leaves.length;
  const count = optionCount + game.setCount;

  const system = new NewtonSystem(game);
  const [u, s, residuals, D, r, du, ds, target, lag] = new Array<number>(9).fill(count).map(float64s);
  u.fill(1);
  s.fill(1);
  for (const { from, to } of game.players) u.fill(1 / (to - from), from, to);
  let mostLag = setLags(game, lag);
  for (let at = 0; at < count; at++) (at < optionCount ? s : u)[at] *= lag[at];
  const waypoint = trail?.resume(game, system, lag);
  if (waypoint) {
    u.set(waypoint.u);
    s.set(waypoint.s);
  }
  const stays = new Array<number>(count).fill(0);

  /** Aims each product at its target. Returns the longest step that keeps all values and slacks positive. */
  const aim = (): number => {
    for (let at = 0; at < count; at++) r[at] = target[at] / u[at] - s[at] - residuals[at];
    system.solve(r, du);
    let steepest = 0;
    for (let at = 0; at < count; at++) {
      ds[at] = (target[at] - s[at] * du[at]) / u[at] - s[at];
      steepest = Math.max(steepest, -du[at] / u[at], -ds[at] / s[at]);
    }
    return 1 / steepest;
  };
  const meanProduct = (step: number): number => {
    let total = 0;
    for (let at = 0; at < count; at++) total += ((u[at] + step * du[at]) * (s[at] + step * ds[at])) / lag[at];
    return total / count;
  };

  for (let steps = 0; steps < MOST_STEPS; steps++) {
    checkpoint();
    const shrink = mostLag > 1 ? meanProduct(0) / CLOSE : 1;
    if (shrink < 1) {
      for (let at = 0; at < count; at++) lag[at] = Math.max(1, lag[at] * shrink);
      mostLag *= shrink;
    }
    const mu = meanProduct(0);
    if (mu > CLOSE) trail?.pass(mu, u, s);
    system.residuals(u, s, residuals);
    for (let at = 0; at < count; at++) D[at] = s[at] / u[at] + damping;
    system.factor(D);
    target.fill(0);
    const reach = Math.min(1, aim());
    if (!(reach > 0)) break;
    // Of each value and its slack, the one that a full step would keep is the one that stays positive.
    let isClear = true;
    for (let at = 0; at < count; at++) {
      const kept = 1 + du[at] / u[at];
      stays[at] = Number(kept > 0.5);
      isClear &&= Math.abs(kept - 0.5) > 0.4;
    }
    if (mostLag <= 1 && mu < (isClear ? CLOSE : CLOSEST)) {
      // That step leaves errors of the order of μ², which no cut is mistaken for.
      for (let at = 0; isClear && at < count; at++) u[at] = Math.max(0, u[at] + du[at]);
      break;
    }

    const centring = mu * Math.max((meanProduct(reach) / mu) ** 3, 1e-3);
    for (let at = 0; at < count; at++) target[at] = centring * lag[at] - reach * du[at] * ds[at];
    const step = Math.min(1, 0.99 * aim());
    if (!(step > 0)) break;

    for (let at = 0; at < count; at++) {
      u[at] += step * du[at];
      s[at] += step * ds[at];
    }
  }

  if (mostLag > 1 || !(u.reduce((total, value, at) => total + value * s[at], 0) / count < 1e-6)) return null;
  const isUsed = stays.slice(0, optionCount);
  const x = new Array<number>(optionCount).fill(0);
  for (const { from, to } of game.players) {
    let heaviest = from;
    for (let at = from; at < to; at++) if (u[at] > u[heaviest]) heaviest = at;
    isUsed[heaviest] = 1;
    for (let at = from; at < to; at++) x[isUsed[at] ? at : heaviest] += u[at];
  }
  return {
    isUsed,
    isWeighted: stays.slice(optionCount),
    x,
    y: game.scales.map((scale, set) => (stays[optionCount + set] ? scale * u[optionCount + set] : 0)),
    smallest: u.reduce((least, value, at) => Math.min(least, stays[at] ? value : s[at]), 1),
  };
}

/**
 * Voters of little say, and their sets, are tossed about while those of much say still move. So they lag behind, by
 * the square root of the ratio, and catch up at the end. Returns the largest lag.
 */
function setLags({ players, leaves, scales }: FloatGame, lag: Float64Array): number {
  for (const { say, from, to } of players) lag.fill(say, from, to);
  lag.set(scales, leaves.length);
  const largest = lag.reduce((most, say) => Math.max(most, say));
  lag.forEach((say, at) => (lag[at] = Math.sqrt(largest / say)));
  return lag.reduce((most, value) => Math.max(most, value));
}
