import type { Election } from "../../../election/data/election.js";
import { spreadOf } from "../../../election/data/objectives.js";
import { roughly } from "../../../math/exact/notation.js";
import { divide, powerOfTwo, type Rational } from "../../../math/exact/rational.js";
import { UnionFind } from "../../../math/graph/union-find.js";
import type { Progress } from "../../../runtime/control.js";
import type { SetGame } from "../../formulations/set-game.js";
import type { PointRequest } from "../point.js";
import type { Start } from "../start.js";
import { Ties } from "../ties.js";
import { isUnbeaten } from "./best-response.js";
import { untiltedPlay, type Play } from "./exact-solutions.js";
import { GameSolver, LARGE_GAME, type Solutions } from "./game-solver.js";
import { OptionsInPlay, type VoterSet } from "./options-in-play.js";

/** Sets that share voters, and how far their game has been solved. */
export interface Group {
  sets: VoterSet[];
  voters: number[];
  table?: SetGame;
  solutions?: Solutions;
  play?: Play;
  /** What is kept of the three above once the exact point has been written: the rival, and the multiplier that z has. */
  written?: { readonly options: readonly number[]; readonly rival: Play["rival"]; multiplier?: Rational };
  /** How often it was made exact, only for a cut to be violated. */
  attempts: number;
  /** How often the tilt by prices proved too steep. */
  flattened: number;
  /** Only an inner solution rules out the options that an exit beats. Against a vertex one of them may tie, and be cheaper. */
  needsAllOptions?: true;
}

/** Without prices, a game whose vertices keep violating cuts makes do with its inner solution. */
const MOST_VERTICES = 12;

/** A first tilt makes a voter's prices differ by at most this share of their vote; each next one is 16 times flatter. */
const FIRST_TILT = 2 ** -7;
const BATCH = 512;
const IDLE_ROUNDS = 4;
const MOST_TILTS = 4;

/** The games so far, and the point in floats that their solutions make up. */
export class Games {
  readonly x: Float64Array;
  readonly solver: GameSolver;
  /** By the representative of a game's voters. */
  readonly groups = new Map<number, Group>();
  /** The groups that have changed since they were last played. */
  readonly stale = new Set<Group>();
  private readonly together: UnionFind;
  private readonly family = new Set<string>();
  private readonly dropped = new Set<string>();
  private readonly lastWeighted = new Map<VoterSet, number>();
  private readonly inGame: Uint8Array;
  private readonly options: OptionsInPlay;

  constructor(
    private readonly election: Election,
    start: Start,
    ties: Ties,
    private readonly request: PointRequest,
  ) {
    this.solver = new GameSolver(election, request);
    this.options = new OptionsInPlay(election, ties);
    this.together = new UnionFind(election.voterCount);
    this.inGame = new Uint8Array(election.voterCount);
    this.x = new Float64Array(election.voter.length);
    for (const option of start.choice) this.x[ties.leader(option)] = 1;
  }

  groupOf(voter: number): Group | undefined {
    return this.groups.get(this.together.find(voter));
  }

  /** A set that is in the family already changes nothing. */
  add(set: VoterSet): void {
    const { together, groups, stale } = this;
    if (this.family.size === this.family.add(set.join()).size) return;
    const leader = together.find(set[0]);
    const group = groups.get(leader) ?? { sets: [], voters: [], attempts: 0, flattened: 0 };
    for (const voter of set) {
      if (!this.inGame[voter]) group.voters.push(voter);
      this.inGame[voter] = 1;
      const former = together.find(voter);
      const other = together.merge(former, leader) && groups.get(former);
      if (!other) continue;
      group.sets = group.sets.concat(other.sets);
      group.voters = group.voters.concat(other.voters);
      groups.delete(former);
      stale.delete(other);
    }
    group.sets.push(set);
    groups.set(leader, group);
    stale.add(group);
  }

  /** Solves the stale games in floats. Returns the voters whose x moved. */
  async play(progress: Progress): Promise<number[]> {
    const changed: number[] = [];
    const waiting = [...this.stale];
    this.stale.clear();
    for (const group of waiting) {
      if (group.voters.length > LARGE_GAME) this.dropIdleSets(group, progress.done);
      group.sets.sort((a, b) => a.length - b.length);
    }
    for (let next = 0; next < waiting.length;) {
      await this.request.control.pause(progress);
      const batch = waiting.slice(next, next + BATCH);
      next += batch.length;
      const tables = batch.map((group) =>
        this.options.tableFor(group.voters, group.sets, this.isWhole(group), this.tiltOf(group)?.tilt),
      );
      for (const [index, solutions] of (await this.solver.solutionsOf(tables)).entries()) {
        const [group, table] = [batch[index], tables[index]];
        Object.assign(group, { table, solutions, play: undefined, written: undefined });
        const { x, y } = solutions.centre ?? (group.play = await this.solver.vertexOf(table, solutions));
        const isLarge = group.voters.length > LARGE_GAME;
        if (isLarge)
          group.sets.forEach((set, at) => y[at] !== 0 && this.lastWeighted.set(set, progress.done));
        const isShort = this.options.admit(this.options.tempting(table, x, y));
        if (isShort && !isLarge) {
          waiting.push(group);
          continue;
        }
        // A large game waits for the next round's sets before it is solved again.
        if (isShort) this.stale.add(group);
        table.options.forEach(
          (option, at) => this.x[option] !== roughly(x[at]) && changed.push(this.election.voter[option]),
        );
        overwrite(this.election, this.x, table.options, (at) => roughly(x[at]));
      }
    }
    return changed;
  }

  private isWhole({ needsAllOptions, voters }: Group): boolean {
    return needsAllOptions ?? this.solver.goesByLp(voters.length);
  }

  /** Large sets that cross make every step slow, and most never get a weight again. None is dropped twice. */
  private dropIdleSets(group: Group, round: number): void {
    const idle = new Set(
      group.sets.filter((set) => {
        if (!this.lastWeighted.has(set)) this.lastWeighted.set(set, round);
        return (
          set.length > LARGE_GAME &&
          round - (this.lastWeighted.get(set) ?? round) > IDLE_ROUNDS &&
          !this.dropped.has(set.join())
        );
      }),
    );
    for (const set of idle) {
      this.dropped.add(set.join());
      this.family.delete(set.join());
    }
    group.sets = group.sets.filter((set) => !idle.has(set));
  }

  /** Makes a game's solution exact. Where that shows options to be missing, the game is stale again. */
  async finish(group: Group): Promise<void> {
    const { table, solutions } = group;
    const { units, inner: wantsInner } = this.request;
    if (!table || !solutions) return;
    const takesInner = wantsInner || (!units && !group.play && group.attempts++ >= MOST_VERTICES);
    const inner = takesInner || this.solver.needsInner(table) ? this.solver.innerOf(table, solutions) : null;
    const tilted = this.tiltOf(group);
    if (units && !inner && !tilted && !this.isWhole(group)) {
      Object.assign(group, { needsAllOptions: true, play: undefined });
      this.stale.add(group);
      return;
    }
    if (group.play) return;
    const play = tilted
      ? inner &&
        solutions.centre &&
        (await untiltedPlay(table, solutions.centre, inner, tilted.multiplier, this.solver.lp))
      : takesInner && inner
        ? inner
        : await this.solver.vertexOf(table, solutions);
    if (!play) {
      group.flattened = inner ? group.flattened + 1 : MOST_TILTS;
      this.stale.add(group);
      return;
    }
    group.play = play;
    if (this.options.admit(this.missingOptions(table, play, inner))) this.stale.add(group);
  }

  /** A vertex's own weights often tempt options that other weights for the same x would not. */
  private missingOptions(table: SetGame, play: Play, inner: Play | null): number[] {
    if (play !== inner) {
      const tempting = this.options.tempting({ ...table, tilt: undefined }, play.x, play.y);
      // Without an inner solution, the proof of a cheapest vertex rests on its own weights.
      const needsOwnWeights = !inner && this.request.units;
      if (tempting.length > 0 && (needsOwnWeights || !isUnbeaten(table, play.x))) return tempting;
    }
    return inner ? this.options.tempting(table, inner.x, inner.y) : [];
  }

  /**
   * A vertex of the cheapest game's dual would jump from one violated cut to the next, as one of x does. So in a
   * large game the rival lottery is found as a centre too, for as long as floats can tell the prices apart.
   */
  private tiltOf({ voters, flattened }: Group): { multiplier: Rational; tilt: SetGame["tilt"] } | undefined {
    const { units } = this.request;
    if (!units || voters.length <= LARGE_GAME || flattened >= MOST_TILTS) return undefined;
    const spread =
      voters.reduce((most, voter) => Math.max(most, spreadOf(this.election, voter, units)), 0) || 1;
    const multiplier = powerOfTwo(Math.ceil(Math.log2(spread / FIRST_TILT)) + 4 * flattened);
    return { multiplier, tilt: (option) => divide(units[option], multiplier) };
  }
}

/** Sets the masses of a game's voters; the options that are not in play get none. */
export function overwrite<Mass extends Rational>(
  { first, voter }: Election,
  masses: { [option: number]: Mass | 0 },
  options: readonly number[],
  massAt: (at: number) => Mass,
): void {
  options.forEach((option, at) => {
    const own = voter[option];
    if (at === 0 || own !== voter[options[at - 1]])
      for (let other = first[own]; other < first[own + 1]; other++) masses[other] = 0;
    masses[option] = massAt(at);
  });
}
