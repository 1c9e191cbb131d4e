import type { Election } from "../../../election/data/election.js";
import { spreadOf } from "../../../election/data/objectives.js";
import { add, divide, equal, powerOfTwo, sign, zeros, type Rational } from "../../../math/exact/rational.js";
import { InternalError } from "../../../runtime/errors.js";
import { counted } from "../../../runtime/text.js";
import {
  demandWithinFloats,
  guessedPoint,
  provingRival,
  type PointRequest,
  type PopularPoint,
  type RivalProof,
} from "../point.js";
import type { Start } from "../start.js";
import { Ties } from "../ties.js";
import { marginOfGame } from "./best-response.js";
import { isInFlow } from "./cells.js";
import type { VoterSet } from "./family.js";
import { Games, overwrite, type ExactState, type Group } from "./games.js";
import { LARGE_GAME, LARGE_SET } from "./sizes.js";

/**
 * The set games. Sets of voters that x leaves less than once join a family; sets that share a voter form a game,
 * which is solved on its own; and this repeats until x violates no cut. Floats find most of the sets. Then the games
 * are made exact, and the exact x must violate no cut either; nor, for the cheapest point, the rival lottery z.
 */
export async function pointByGames(
  election: Election,
  start: Start,
  request: PointRequest,
): Promise<PopularPoint> {
  demandWithinFloats(request.units ?? []);
  const rounds = new Rounds(election, start, request);
  for (;;) {
    const guessed = await rounds.separateInFloats();
    if (guessed) return guessed;
    await rounds.makeExact();
    const blockOf = rounds.blocks();
    const rival = request.units && rounds.provingRival(request.units, blockOf);
    if (rounds.games.stale.size === 0)
      return {
        x: rounds.point(),
        blockOf,
        rival,
        seemsOnlyCheapest: rounds.seemsOnlyCheapest(),
        sets: [...rounds.games.groups.values()].flatMap(({ sets }) => sets),
        solvers: [...rounds.games.solver.lp.used],
      };
  }
}

class Rounds {
  readonly games: Games;
  private readonly ties: Ties;
  /** The exact point, and the rival lottery that proves it cheapest. A tie has all its mass on its first option. */
  private readonly x: Rational[];
  private readonly z: Rational[];
  /** The voters whose z has changed since its cuts were last tested. */
  private readonly shifted = new Set<number>();
  private multiplier: number;
  private round = 1;
  private readonly checkpoint = (): void => this.request.control.check();

  constructor(
    private readonly election: Election,
    private readonly start: Start,
    private readonly request: PointRequest,
  ) {
    const { units } = request;
    this.ties = new Ties(election, units, start.isSettled);
    this.games = new Games(election, start, this.ties, request);
    this.addSets([...start.sets, ...this.ties.violatedSets(this.games.x)]);
    this.x = zeros(election.voter.length);
    for (const option of start.choice) this.x[this.ties.leader(option)] = 1;
    this.z = units ? this.x.slice() : [];
    this.multiplier = units ? leastMultiplier(election, start, units) : 0;
  }

  /** Phase 1: solves the games in floats until their point violates no cut. Returns a point only if it guessed one. */
  async separateInFloats(): Promise<PopularPoint | null> {
    const { games, request } = this;
    for (let detail; games.stale.size > 0; this.round++) {
      this.checkpoint();
      const integral = this.round === ROUND_TO_GUESS && guessedPoint(this.election, request.units);
      if (integral) return integral;
      const changed = await games.play({ stage: "Set games, round", done: this.round, detail });
      const violated = this.ties.violatedSetsNear(games.x, changed, games.noise);
      this.addSets(violated);
      this.addSets(this.narrowSetsBeside(violated));
      games.passStops();
      detail = `${counted(violated.length, "cycle")} left${request.control.isWatched ? `, ${marginLeft(games)}` : ""}`;
    }
    return null;
  }

  /** Phase 2: writes each game's exact solution into x, and adds the cuts that x then violates. */
  async makeExact(): Promise<void> {
    const { units, control } = this.request;
    const fresh: number[] = [];
    for (const group of this.games.groups.values()) {
      if (group.state.kind === "written") continue;
      if (fresh.length % 64 === 0) await control.pause({ stage: "Exact solutions, round", done: this.round });
      const exact = await this.games.finish(group);
      if (!exact) continue;
      const { table, solution } = exact;
      overwrite(this.election, this.x, table.options, (at) => solution.x[at]);
      for (const voter of group.voters) fresh.push(voter);
      if (units) this.multiplier = Math.max(this.multiplier, multiplierFor(exact, units));
      const seemsOnlyCheapest = Boolean(table.perturbation && exact.solutions.strict?.seemsUnique);
      group.state = {
        kind: "written",
        options: table.options.slice(),
        rival: solution.rival,
        seemsOnlyCheapest,
      };
    }
    this.addSets(this.ties.exactlyViolatedSets(this.x, fresh), this.x);
  }

  /** Phase 3: raises the multiplier until z proves x cheapest. Gives nothing if a game has to be solved again first. */
  provingRival(units: ArrayLike<Rational>, blockOf: Int32Array): RivalProof | undefined {
    const { election, games, ties, x, z, shifted } = this;
    for (let tries = 0; tries <= MOST_MULTIPLIERS; tries++, this.multiplier *= 2 ** 16) {
      this.checkpoint();
      const multiplier = powerOfTwo(Math.ceil(Math.log2(this.multiplier)));
      for (const { state, voters } of games.groups.values()) {
        if (state.kind !== "written" || equal(state.multiplier ?? 0, multiplier)) continue;
        const { base = [], direction = [] } = state.rival ?? {};
        overwrite(election, z, state.options, (at) => add(base[at], divide(direction[at], multiplier)));
        state.multiplier = multiplier;
        for (const voter of voters) shifted.add(voter);
      }
      if (z.some((mass) => sign(mass) < 0)) continue;
      this.addSets(ties.exactlyViolatedSets(z, [...shifted]), z);
      shifted.clear();
      if (games.stale.size > 0) return undefined;
      const rival = provingRival(
        election,
        x,
        { z: ties.spread(z, x, this.checkpoint), multiplier },
        units,
        blockOf,
      );
      if (rival) return rival;
    }
    throw new InternalError("No rival lottery proves the cheapest one.");
  }

  seemsOnlyCheapest(): boolean {
    let voterCount = 0;
    for (const { state, voters } of this.games.groups.values())
      if (state.kind === "written" && state.seemsOnlyCheapest) voterCount += voters.length;
    return voterCount > NEARLY_ALL * this.election.voterCount;
  }

  blocks(): Int32Array {
    const blockOf = this.start.blockOf.slice();
    for (const [leader, { voters }] of this.games.groups) for (const voter of voters) blockOf[voter] = leader;
    return blockOf;
  }

  point(): readonly Rational[] {
    return this.ties.spread(this.x, this.x, this.checkpoint);
  }

  /** A round violates hardly more than one large set a game. The next rounds would violate those that are nearly as narrow. */
  private narrowSetsBeside(violated: readonly VoterSet[]): VoterSet[] {
    const { games, ties } = this;
    const smallestOf = new Map<Group, VoterSet>();
    for (const set of violated) {
      const group = set.length > LARGE_SET && games.groupOf(set[0]);
      if (group && set.length < (smallestOf.get(group)?.length ?? Infinity)) smallestOf.set(group, set);
    }
    return [...smallestOf].flatMap(([group, set]) => {
      const source = new Set(group.cells?.at(-1) ?? set);
      const core = set.filter((voter) => source.has(voter));
      return core.length > 0
        ? ties.narrowSetsAround(games.x, core, (voter) => games.groupOf(voter) === group)
        : [];
    });
  }

  /**
   * Each comes with those who only follow it, who would otherwise join it a few at a time, round after round. But a
   * follower may then leave in its place, so the set comes alone too.
   */
  private addSets(sets: readonly VoterSet[], masses: ArrayLike<Rational> = this.games.x): void {
    const { games, ties } = this;
    for (const set of sets) {
      if (games.has(set)) continue;
      const [isLarge, own] = [set.length > LARGE_GAME, games.groupOf(set[0])];
      const mayJoin = (voter: number): boolean => isLarge || games.groupOf(voter) === own;
      const most = Math.max(MOST_FOLLOWERS, isLarge ? FOLLOWERS_PER_VOTER * set.length : 0);
      const grown = isLarge || own ? ties.withFollowers(masses, set, mayJoin, most) : set;
      // Floats can seem to violate a cut that their game respects.
      if (masses === games.x && isInFlow(own?.cells ?? [], grown)) continue;
      games.add(grown);
      if (set.length >= LEAST_ALONE && set.length <= MOST_ALONE) games.add(set);
    }
  }
}

/** By how many votes the large games still lose to a rival. */
function marginLeft({ groups }: Games): string {
  let margin = 0;
  for (const { state, voters } of groups.values())
    if (state.kind === "centred" && voters.length > LARGE_GAME)
      margin += marginOfGame(state.table, state.solutions.centre?.x ?? []);
  return `margin ${Number(margin.toFixed(3))}`;
}

const NEARLY_ALL = 0.9;
/** Long chains of nested sets grow by one a round, and often have a popular branching that is easy to guess. */
const ROUND_TO_GUESS = 24;
/** So many are looked at for a small set. In a large game nearly everyone leads to it, and hardly anyone only to it. */
const MOST_FOLLOWERS = 300;
/** For a large set, so many for each of its voters. */
const FOLLOWERS_PER_VOTER = 20;
/** A smaller set has few ways to grow, and a larger one would cross many others. */
const [LEAST_ALONE, MOST_ALONE] = [11, LARGE_SET];

/** The estimates below are generous; each further try is 65,536 times larger. */
const MOST_MULTIPLIERS = 40;

/** Large enough that no voter outside the games gains by a worse but cheaper option. */
const leastMultiplier = (election: Election, { choice }: Start, units: ArrayLike<Rational>): number =>
  2 * choice.reduce((most, _, voter) => Math.max(most, spreadOf(election, voter, units)), 1);

/** Large enough that prices, and the rival's shift, stay below every mass and slack of the game's strictly complementary solution. */
function multiplierFor({ table, solution, solutions }: ExactState, units: ArrayLike<Rational>): number {
  const least = solution.rival?.least ?? 0;
  if (!solutions.centre || !solutions.strict || table.perturbation) return 2 * least;
  const spread = table.players.reduce(
    (most, { voter }) => Math.max(most, spreadOf(table.election, voter, units)),
    0,
  );
  return (2 * (least + spread)) / solutions.centre.smallest;
}
