import type { SetGame } from "../../../formulations/set-game.js";
import type { FloatGame } from "./float-game.js";
import type { PathSystem } from "./newton.js";
import type { VoterSet } from "../options-in-play.js";

/** A point near the central path: the masses and weights u, their slacks s, and the mean of their products. */
export interface Waypoint {
  readonly mu: number;
  readonly u: Float64Array;
  readonly s: Float64Array;
}

/** A waypoint is kept each time that μ has fallen by this factor. */
const SPACING = 5;
/** A new set or option may be violated at a waypoint by this multiple of √μ. */
const MOST_VIOLATION = 5;

/**
 * The path that a game's last solution took. New sets and options bend the path only from where they would be violated,
 * so the next solution sets out from the last waypoint before that.
 */
export class Trail {
  /** How many voters the game had when floats last stalled on it. */
  stalledAt = 0;
  private waypoints: Waypoint[] = [];
  private places = new Map<number | VoterSet, number>();
  /** For each option and set of the game in hand, its place in the waypoints, or −1. */
  private formerPlaces: number[] = [];

  /** Turns to the next version of the game. */
  turnTo({ options }: SetGame, sets: readonly VoterSet[]): void {
    const unknowns = [...options, ...sets];
    this.formerPlaces = unknowns.map((unknown) => this.places.get(unknown) ?? -1);
    this.places = new Map(unknowns.map((unknown, at) => [unknown, at]));
  }

  /** Keeps the waypoints that still fit the game, and gives the last. `lag` is each product's multiple of μ. */
  resume(game: FloatGame, system: PathSystem, lag: Float64Array): Waypoint | undefined {
    const former = this.waypoints;
    this.waypoints = [];
    for (const waypoint of former) {
      const fitted = this.fitted(waypoint, game, system, lag);
      if (!fitted) break;
      this.waypoints.push(fitted);
    }
    return this.waypoints.at(-1);
  }

  pass(mu: number, u: Float64Array, s: Float64Array): void {
    if (mu * SPACING < (this.waypoints.at(-1)?.mu ?? Infinity))
      this.waypoints.push({ mu, u: u.slice(), s: s.slice() });
  }

  restart(stalledAt: number): void {
    this.stalledAt = stalledAt;
    this.waypoints = [];
  }

  private fitted(former: Waypoint, game: FloatGame, system: PathSystem, lag: Float64Array): Waypoint | null {
    const { formerPlaces } = this;
    const [u, s, slack] = [0, 0, 0].map(() => new Float64Array(lag.length));
    formerPlaces.forEach((place, at) => {
      if (place < 0) return;
      u[at] = former.u[place];
      s[at] = former.s[place];
    });
    if (!makeMassesWhole(game, u)) return null;
    system.residuals(u, s, slack);
    for (let at = 0; at < lag.length; at++) {
      if (formerPlaces[at] >= 0) continue;
      const root = Math.sqrt(former.mu * lag[at]);
      if (slack[at] < -MOST_VIOLATION * root) return null;
      s[at] = Math.max(slack[at], root);
      u[at] = root ** 2 / s[at];
    }
    makeMassesWhole(game, u);
    return { mu: former.mu, u, s };
  }
}

/** Scales each voter's masses to a sum of 1. False if a voter is new, or has lost much of their mass. */
function makeMassesWhole({ players }: FloatGame, u: Float64Array): boolean {
  return players.every(({ from, to }) => {
    let total = 0;
    for (let at = from; at < to; at++) total += u[at];
    for (let at = from; at < to; at++) u[at] /= total;
    return total > 0.5;
  });
}
