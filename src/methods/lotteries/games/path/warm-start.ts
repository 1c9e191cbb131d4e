import type { SetGame } from "../../../formulations/set-game.js";
import type { VoterSet } from "../family.js";
import type { FloatGame } from "./float-game.js";
import type { PathSystem } from "./newton.js";
import type { GameRows } from "../cells.js";

/** A point near the central path: the masses and weights u, their slacks s, and the mean of their products. */
export interface Iterate {
  readonly mu: number;
  readonly u: Float64Array;
  readonly s: Float64Array;
}

interface Span {
  readonly from: number;
  readonly to: number;
}

interface Places {
  readonly ofOption: Map<number, Span>;
  readonly ofSet: Map<VoterSet, number>;
  readonly ofCell: Map<number, number>;
}

const NO_PLACES: Places = { ofOption: new Map(), ofSet: new Map(), ofCell: new Map() };

/** A waypoint is kept each time that μ has fallen by this factor. */
const SPACING = 10;
/** A new set or option may be violated at a waypoint by this multiple of √μ. */
const MOST_VIOLATION = 5;

/**
 * The path that a game's last solution took. New sets and options bend the path only from where they would be violated,
 * so the next solution sets out from the last waypoint before that.
 */
export class WarmStart {
  /** How many voters the game had when floats last stalled on it. */
  stalledAt = 0;
  private waypoints: Iterate[] = [];
  /** Where the waypoints keep each option's masses, each set, and each voter's cell. */
  private places = NO_PLACES;
  /** For each unknown of the game in hand, its place in the waypoints, or −1. */
  private formerPlaces: number[] = [];
  /** The options whose mass is divided anew, since they now lead to other cells. */
  private divided: { readonly former: Span; readonly now: Span }[] = [];
  private readonly inFlow = new WeakSet<VoterSet>();
  /** For each set that has just joined the flow, the masses that leave it. */
  private newCuts: readonly (readonly number[])[] = [];

  /** Turns to the next version of the game, whose rows stand for this family. A cell starts at the potential of the one that it was part of. */
  turnTo(
    { options }: SetGame,
    { sets, cells }: GameRows,
    family: readonly VoterSet[],
    leaving: (set: VoterSet) => number[],
  ): void {
    const former = this.places;
    const places: Places = { ofOption: new Map(), ofSet: new Map(), ofCell: new Map() };
    options.forEach((option, at) => {
      places.ofOption.set(option, { from: places.ofOption.get(option)?.from ?? at, to: at + 1 });
    });
    this.formerPlaces = options.map(() => -1);
    this.divided = [];
    for (const [option, now] of places.ofOption) {
      const span = former.ofOption.get(option);
      if (!span) continue;
      const isSame = span.to - span.from === now.to - now.from;
      if (!isSame) this.divided.push({ former: span, now });
      for (let at = now.from; at < now.to; at++)
        this.formerPlaces[at] = span.from + (isSame ? at - now.from : 0);
    }
    for (const set of sets) places.ofSet.set(set, this.formerPlaces.push(former.ofSet.get(set) ?? -1) - 1);
    for (const cell of cells) {
      const place = this.formerPlaces.push(former.ofCell.get(cell[0]) ?? -1) - 1;
      for (const voter of cell) places.ofCell.set(voter, place);
    }
    // Potentials and the weights of the sets that they stand for do not carry over into each other.
    const hadFlow = former.ofCell.size > 0;
    if (hadFlow !== cells.length > 0) this.waypoints = [];
    this.places = places;
    const joined = family.filter((set) => !places.ofSet.has(set) && !this.inFlow.has(set));
    for (const set of joined) this.inFlow.add(set);
    this.newCuts = this.waypoints.length > 0 ? joined.map(leaving) : [];
  }

  /** Keeps the waypoints that still fit the game, and gives the last. `lag` is each product's multiple of μ. */
  resume(game: FloatGame, system: PathSystem, lag: Float64Array): Iterate | undefined {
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

  private fitted(former: Iterate, game: FloatGame, system: PathSystem, lag: Float64Array): Iterate | null {
    const { formerPlaces } = this;
    const [u, s, slack] = [0, 0, 0].map(() => new Float64Array(lag.length));
    formerPlaces.forEach((place, at) => {
      if (place < 0) return;
      u[at] = former.u[place];
      s[at] = former.s[place];
    });
    for (const { former: span, now } of this.divided) {
      const mass = former.u.subarray(span.from, span.to).reduce((total, part) => total + part);
      const share = mass / (now.to - now.from);
      u.fill(share, now.from, now.to);
      s.fill((former.mu * lag[now.from]) / share, now.from, now.to);
    }
    if (!normaliseMasses(game, u)) return null;
    for (const leaving of this.newCuts) {
      const slack = leaving.reduce((total, at) => total + u[at], -1);
      if (slack < -MOST_VIOLATION * Math.sqrt(former.mu)) return null;
    }
    system.residuals(u, s, slack);
    for (let at = 0; at < lag.length; at++) {
      if (formerPlaces[at] >= 0) continue;
      const root = Math.sqrt(former.mu * lag[at]);
      if (slack[at] < -MOST_VIOLATION * root) return null;
      s[at] = Math.max(slack[at], root);
      u[at] = root ** 2 / s[at];
    }
    normaliseMasses(game, u);
    return { mu: former.mu, u, s };
  }
}

/** Scales each voter's masses to a sum of 1. False if a voter is new, or has lost much of their mass. */
function normaliseMasses({ players }: FloatGame, u: Float64Array): boolean {
  return players.every(({ from, to }) => {
    let total = 0;
    for (let at = from; at < to; at++) total += u[at];
    for (let at = from; at < to; at++) u[at] /= total;
    return total > 0.5;
  });
}
