import type { Rational } from "../../../../math/exact/rational.js";
import { float64s } from "../../../../runtime/pool.js";
import type { Support } from "../../../formulations/game-face.js";
import type { FloatGame } from "./float-game.js";
import type { PathSystem } from "./newton.js";
import type { WarmStart, Iterate } from "./warm-start.js";

export interface Strategy<Value> {
  readonly x: readonly Value[];
  readonly y: readonly Value[];
}

/** A solution of a game in floats, from the middle of all its solutions. */
export interface Centre extends Support, Strategy<number> {
  /** The least mass, weight or slack that is not 0, in votes of the voters concerned. */
  readonly smallest: number;
  /** Only of a rough centre, whose support says nothing yet: by how much its x may fall short of the game's cuts. */
  readonly noise?: number;
  /** x and y with more digits, where they are known. */
  readonly digits?: Strategy<Rational>;
}

/** How to follow the path, given the digits of the arithmetic. */
export interface PathSettings {
  /** Keeps the equations solvable where the solutions form a whole face. */
  readonly damping: number;
  /** The μ at which the digits run out. */
  readonly closest: number;
  /** The path has stalled when so many steps do not gain a digit. */
  readonly patience: number;
  /** Keeps all products equal in stake, which is the true central path. Floats have too few digits for its end. */
  readonly weighsSays: boolean;
}

/** The mean product of a value and its slack from which on to look whether each pair has made up its mind. */
export const CLOSE = 1e-9;

/** In a rough centre, in multiples of μ: a mass that counts as none, and the shortfall that dropping those may cause. */
const [ROUGH_MASS, ROUGH_NOISE] = [10, 100];
/** There a set counts as weighted unless its weight is below this share of its slack. */
const ROUGH_WEIGHT = 1e-2;

/** Mehrotra's predictor and corrector on the game's complementarity problem, which is half the size of its LP. */
export class CentralPath {
  mu = Infinity;
  readonly isResumed: boolean;
  private readonly u: Float64Array;
  private readonly s: Float64Array;
  private readonly du: Float64Array;
  private readonly ds: Float64Array;
  private readonly residuals: Float64Array;
  private readonly target: Float64Array;
  private readonly lag: Float64Array;
  private readonly work: Float64Array;
  /** Whether each value stays positive, and not its slack. */
  private readonly stays: number[];
  private mostLag: number;
  /** The last predictor step took each value or its slack nearly to 0, and kept the other. */
  private isClear = false;

  constructor(
    private readonly game: FloatGame,
    private readonly system: PathSystem,
    private readonly settings: PathSettings,
    private readonly checkpoint: () => void,
    private readonly warmStart?: WarmStart,
  ) {
    const optionCount = game.leaves.length;
    const count = optionCount + game.setCount;
    [this.u, this.s, this.du, this.ds, this.residuals, this.target, this.lag, this.work] = new Array<number>(
      8,
    )
      .fill(count)
      .map(float64s);
    this.stays = new Array<number>(count).fill(0);
    const { u, s, lag } = this;
    u.fill(1);
    s.fill(1);
    for (const { from, to } of game.players) u.fill(1 / (to - from), from, to);
    this.mostLag = setLags(game, lag, settings.weighsSays ? 1 : 1 / 2);
    for (let at = 0; at < count; at++) (at < optionCount ? s : u)[at] *= lag[at];
    if (settings.weighsSays) {
      // μ then speaks of the least say, and nobody has to catch up.
      for (let at = 0; at < count; at++) lag[at] /= this.mostLag;
      this.mostLag = 1;
    }
    const waypoint = warmStart?.resume(game, system, lag);
    this.isResumed = waypoint !== undefined;
    if (waypoint) this.startAt(waypoint);
  }

  startAt({ u, s }: Iterate): void {
    this.u.set(u);
    this.s.set(s);
  }

  waypoint(): Iterate {
    return { mu: this.mu, u: this.u.slice(), s: this.s.slice() };
  }

  /** Goes on until μ is below `goal`. Returns whether it got there. */
  approach(goal: number): boolean {
    return this.followTo(goal, false) === "clear";
  }

  /** Goes on until μ is below `goal` and the support is clear. */
  followTo(goal: number, needsSupport = true): "clear" | "out of digits" | "stalled" {
    const { u, s, du, ds, target, lag } = this;
    for (let steps = 0, gained = 0, record = Infinity; steps < gained + this.settings.patience; steps++) {
      this.checkpoint();
      this.catchUp();
      const mu = this.meanProduct(0);
      this.mu = mu;
      if (10 * mu * this.mostLag < record) [gained, record] = [steps, mu * this.mostLag];
      // The first steps only recover from the start.
      if (steps > 2 && mu > CLOSE) this.warmStart?.pass(mu, u, s);
      if (!needsSupport && steps > 2 && mu < goal) return "clear";
      const reach = this.predict();
      if (!(reach > 0)) break;
      if (this.mostLag <= 1 && mu < this.settings.closest) return "out of digits";
      if (this.mostLag <= 1 && mu < goal && this.isClear) return "clear";

      const centring = mu * Math.max((this.meanProduct(reach) / mu) ** 3, 1e-3);
      for (let at = 0; at < u.length; at++) target[at] = centring * lag[at] - reach * du[at] * ds[at];
      const step = Math.min(1, 0.99 * this.aim());
      if (!(step > 0)) break;
      this.system.advance(u, du, step);
      for (let at = 0; at < u.length; at++) s[at] += step * ds[at];
    }
    this.isClear = false;
    return "stalled";
  }

  /** The point in hand, which is good enough to look for violated cuts and missing options. */
  roughCentre(): Centre {
    const { u, s, mu, game } = this;
    const optionCount = game.leaves.length;
    const x = new Array<number>(optionCount).fill(0);
    for (const { from, to } of game.players) {
      let heaviest = from;
      for (let at = from; at < to; at++) if (u[at] > u[heaviest]) heaviest = at;
      for (let at = from; at < to; at++) x[u[at] > ROUGH_MASS * mu ? at : heaviest] += u[at];
    }
    const y = game.scales.map((scale, set) => scale * u[optionCount + set]);
    return {
      isUsed: x.map(Math.sign),
      isWeighted: y.map((_, set) => Number(u[optionCount + set] > ROUGH_WEIGHT * s[optionCount + set])),
      x,
      y,
      smallest: mu,
      noise: ROUGH_NOISE * mu,
    };
  }

  centre(): Centre | null {
    const { u, s, du, stays, game } = this;
    if (this.mostLag > 1 || !(this.mu < 1e-6)) return null;
    const optionCount = game.leaves.length;
    // The predictor step leaves errors of the order of μ², which no cut is mistaken for.
    const valueAt = (at: number): number => (this.isClear ? Math.max(0, u[at] + du[at]) : u[at]);
    const isUsed = stays.slice(0, optionCount);
    const x = new Array<number>(optionCount).fill(0);
    for (const { from, to } of game.players) {
      let heaviest = from;
      for (let at = from; at < to; at++) if (u[at] > u[heaviest]) heaviest = at;
      isUsed[heaviest] = 1;
      for (let at = from; at < to; at++) x[isUsed[at] ? at : heaviest] += valueAt(at);
    }
    return {
      isUsed,
      isWeighted: stays.slice(optionCount),
      x,
      y: game.scales.map((scale, set) => (stays[optionCount + set] ? scale * valueAt(optionCount + set) : 0)),
      smallest: u.reduce((least, value, at) => Math.min(least, stays[at] ? value : s[at]), 1),
    };
  }

  private catchUp(): void {
    const { lag } = this;
    const shrink = this.mostLag > 1 ? this.meanProduct(0) / CLOSE : 1;
    if (!(shrink < 1)) return;
    for (let at = 0; at < lag.length; at++) lag[at] = Math.max(1, lag[at] * shrink);
    this.mostLag *= shrink;
  }

  /** Aims all products at 0. Of each value and its slack, the one that a full step would keep is the one that stays positive. */
  private predict(): number {
    const { u, s, du, stays, system, work: D } = this;
    const { damping } = this.settings;
    system.residuals(u, s, this.residuals);
    for (let at = 0; at < u.length; at++) D[at] = s[at] / u[at] + damping;
    system.factor(D);
    this.target.fill(0);
    const reach = Math.min(1, this.aim());
    if (!(reach > 0)) return reach;
    let isClear = true;
    for (let at = 0; at < u.length; at++) {
      const kept = 1 + du[at] / u[at];
      stays[at] = Number(kept > 0.5);
      isClear &&= Math.abs(kept - 0.5) > 0.4;
    }
    this.isClear = isClear;
    return reach;
  }

  /** Aims each product at its target. Returns the longest step that keeps all values and slacks positive. */
  private aim(): number {
    const { u, s, du, ds, target, residuals, work: r } = this;
    for (let at = 0; at < u.length; at++) r[at] = target[at] / u[at] - s[at] - residuals[at];
    this.system.solve(r, du);
    let steepest = 0;
    for (let at = 0; at < u.length; at++) {
      ds[at] = (target[at] - s[at] * du[at]) / u[at] - s[at];
      steepest = Math.max(steepest, -du[at] / u[at], -ds[at] / s[at]);
    }
    return 1 / steepest;
  }

  private meanProduct(step: number): number {
    const { u, s, du, ds, lag } = this;
    let total = 0;
    for (let at = 0; at < u.length; at++)
      total += ((u[at] + step * du[at]) * (s[at] + step * ds[at])) / lag[at];
    return total / u.length;
  }
}

/**
 * Voters of little say, and their sets, are tossed about while those of much say still move. So they lag behind, by
 * a power of the ratio; in floats they catch up at the end. Returns the largest lag.
 */
function setLags({ players, leaves, scales }: FloatGame, lag: Float64Array, power: number): number {
  for (const { say, from, to } of players) lag.fill(say, from, to);
  lag.set(scales, leaves.length);
  const largest = lag.reduce((most, say) => Math.max(most, say));
  for (let at = 0; at < lag.length; at++) lag[at] = (largest / lag[at]) ** power;
  return lag.reduce((most, value) => Math.max(most, value));
}
