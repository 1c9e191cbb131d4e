import type { Election } from "../election/election.js";
import { toNumber } from "../exact/notation.js";
import { divide, multiply, subtract, zeros, type Rational } from "../exact/rational.js";
import { firstTimeOnly } from "../formulations/option-model.js";
import { setGame, type SetGame } from "../formulations/set-game.js";
import { UnionFind } from "../graph/union-find.js";
import { InternalError } from "../runtime/errors.js";
import { GameSolver, type GameSolution } from "./game-solver.js";
import type { PointRequest, PopularPoint } from "./point.js";
import type { Start } from "./start.js";
import { Ties } from "./ties.js";

type VoterSet = readonly number[];

interface Played {
  readonly game: SetGame;
  readonly solution: GameSolution;
}

/**
 * The set games. Sets of voters that x leaves less than once join a family; sets that share a voter form a game,
 * which is solved on its own; and this repeats until x violates no cut. For the cheapest point the dual z, which
 * is a rival lottery, must violate none either.
 */
export async function pointByGames(
  election: Election,
  start: Start,
  request: PointRequest,
): Promise<PopularPoint> {
  const ties = new Ties(election, request.units, start.isSettled);
  const games = new Games(election, start, ties, request);
  const checkpoint = (): void => request.control.check();
  const isNew = firstTimeOnly();
  let sets = [...start.sets, ...ties.violatedSets(games.x)].filter(isNew);
  for (let round = 1; ; round++) {
    checkpoint();
    const changed = await games.add(sets, `Set games, round ${round}`);
    sets = ties.violatedSetsNear(games.x, changed).filter(isNew);
    if (sets.length === 0 && request.units) sets = ties.violatedSets(games.rival(), 1e-9).filter(isNew);
    if (sets.length > 0) continue;

    const { x, rival, ...rest } = games.exactly();
    const missed = (rival ? [x, rival.z] : [x]).flatMap((masses) => ties.exactlyViolatedSets(masses));
    if (missed.length === 0) {
      return {
        ...rest,
        x: ties.spread(x, checkpoint),
        rival: rival && { ...rival, z: ties.spread(rival.z, checkpoint) },
      };
    }
    sets = missed.filter(isNew);
    if (sets.length === 0) throw new InternalError("An exact solution violates a cut of its own game.");
  }
}

/** The games so far, and the point that their solutions make up. */
class Games {
  readonly x: Float64Array;
  private readonly price: (option: number) => number;
  private readonly solver: GameSolver;
  private readonly together: UnionFind;
  /** Both by the representative of a game's voters. */
  private readonly families = new Map<number, VoterSet[]>();
  private readonly played = new Map<number, Played>();

  constructor(
    private readonly election: Election,
    private readonly start: Start,
    private readonly ties: Ties,
    private readonly request: PointRequest,
  ) {
    const { units } = request;
    this.price = (option) => (units ? toNumber(units[option]) : 0);
    this.solver = new GameSolver(election, this.price, request);
    this.together = new UnionFind(election.voterCount);
    this.x = new Float64Array(election.voter.length);
    for (const option of start.choice) this.x[ties.leader(option)] = 1;
  }

  /** Adds sets and plays the games that they change. Returns the voters whose x moved. */
  async add(sets: readonly VoterSet[], stage: string): Promise<number[]> {
    const { election, together, families, x } = this;
    for (const set of sets) {
      const leader = together.find(set[0]);
      const family = families.get(leader) ?? [];
      for (const voter of set) {
        const other = together.find(voter);
        if (!together.merge(other, leader)) continue;
        for (const earlier of families.get(other) ?? []) family.push(earlier);
        families.delete(other);
        this.played.delete(other);
      }
      family.push(set);
      families.set(leader, family);
    }
    const leaders = [...new Set(sets.map((set) => together.find(set[0])))];
    const games = leaders.map((leader) =>
      setGame(election, families.get(leader) ?? [], this.ties.standsFor, this.start.isSettled),
    );
    const solutions = await this.solver.solve(games, stage);

    const changed: number[] = [];
    games.forEach((game, index) => {
      const solution = solutions[index];
      this.played.set(leaders[index], { game, solution });
      const moved = game.options.filter((option, at) => x[option] !== solution.values[at]);
      for (const option of moved) changed.push(election.voter[option]);
      this.overwrite(x, game, (at) => solution.values[at]);
    });
    return changed;
  }

  /** z = (w + (L − λ) x) / L, where −w are the duals of a game's option rows and λ that of its value row. */
  rival(): Float64Array {
    const multiplier = this.multiplier();
    const z = this.x.slice();
    for (const { game, solution } of this.played.values()) {
      const { values, duals } = solution;
      this.overwrite(
        z,
        game,
        (at) => (-duals[at] + (multiplier - duals[game.options.length]) * values[at]) / multiplier,
      );
    }
    return z;
  }

  exactly(): PopularPoint {
    const x = zeros(this.x.length);
    for (const option of this.start.choice) x[this.ties.leader(option)] = 1;
    const z = this.request.units && x.slice();
    const multiplier = z ? this.multiplier() : 0;
    const blockOf = this.start.blockOf.slice();
    for (const [leader, { game, solution }] of this.played) {
      const { values, duals } = this.solver.exactly(game, solution);
      for (const option of game.options) blockOf[this.election.voter[option]] = leader;
      this.overwrite(x, game, (at) => values[at]);
      if (!z) continue;
      const rest = subtract(multiplier, duals[game.options.length]);
      this.overwrite(z, game, (at) => divide(subtract(multiply(rest, values[at]), duals[at]), multiplier));
    }
    return { x, blockOf, rival: z && { z, multiplier }, solvers: [...this.solver.used] };
  }

  /** L: above every λ, and large enough that no voter outside the games gains by a worse but cheaper option. */
  private multiplier(): number {
    let least = 1;
    this.election.voter.forEach((voter, option) => {
      least = Math.max(least, this.price(this.start.choice[voter]) - this.price(option));
    });
    for (const { game, solution } of this.played.values())
      least = Math.max(least, solution.duals[game.options.length]);
    return 2 * Math.ceil(least);
  }

  /** Sets the masses of a game's voters; the options that it dropped get none. */
  private overwrite<Mass extends Rational>(
    masses: { [option: number]: Mass | 0 },
    game: SetGame,
    massAt: (at: number) => Mass,
  ): void {
    const { first, voter } = this.election;
    game.options.forEach((option, at) => {
      if (at === 0 || voter[game.options[at - 1]] !== voter[option]) {
        for (let other = first[voter[option]]; other < first[voter[option] + 1]; other++) masses[other] = 0;
      }
      masses[option] = massAt(at);
    });
  }
}
