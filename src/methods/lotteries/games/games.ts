import { sayOf, type Election } from "../../../election/data/election.js";
import { spreadOf } from "../../../election/data/objectives.js";
import { roughly } from "../../../math/exact/notation.js";
import { add, less, max, min, multiply, powerOfTwo, type Rational } from "../../../math/exact/rational.js";
import { UnionFind } from "../../../math/graph/union-find.js";
import type { Progress } from "../../../runtime/control.js";
import type { Perturbation, SetGame } from "../../formulations/set-game.js";
import type { PointRequest } from "../point.js";
import type { Start } from "../start.js";
import { Ties } from "../ties.js";
import { isUnbeaten } from "./best-response.js";
import { rowsFor } from "./cells.js";
import { unperturbedSolution, type GameSolution } from "./exact-solutions.js";
import { Family, type VoterSet } from "./family.js";
import { GameSolver, type Solutions } from "./game-solver.js";
import { OptionsInPlay } from "./options-in-play.js";
import { WarmStart } from "./path/warm-start.js";
import { LARGE_GAME, LARGE_SET } from "./sizes.js";

/** A game's LP or complementarity problem, and what is known of its solutions. */
interface Solved {
  readonly table: SetGame;
  readonly solutions: Solutions;
}

/** How far a game has come. Each state follows the one before, and solving it again starts at `centred` or `exact`. */
type GameState =
  | { readonly kind: "new" }
  | ({ readonly kind: "centred" } & Solved)
  | ({ readonly kind: "exact"; readonly solution: GameSolution } & Solved)
  /** Its masses are in the exact point, and only the rival is kept, with the multiplier that z was last written for. */
  | {
      readonly kind: "written";
      readonly options: readonly number[];
      readonly rival: GameSolution["rival"];
      /** Its perturbed game seems to have no other solution. */
      readonly seemsOnlyCheapest: boolean;
      multiplier?: Rational;
    };

export type ExactState = Extract<GameState, { kind: "exact" }>;

/** Sets that share voters, and their game. */
export interface Group {
  /** In the order of their arrival. */
  sets: VoterSet[];
  voters: number[];
  state: GameState;
  /** Only a large game has one. */
  warmStart?: WarmStart;
  /** The cells of its flow when it was last played, with the source last. */
  cells?: readonly VoterSet[];
  /** What earlier tries say of the route to take; docs/background/large-games.md has the table. */
  readonly route: {
    /** How many stops on its path it has passed. */
    stops: number;
    /** How often a vertex was found. */
    vertices: number;
    /** How often the cost perturbation proved too large. */
    reductions: number;
    /** Pricing skips options that a way out of all sets beats, which is safe only if their reduced cost is positive. Without a strictly complementary solution it may be 0. */
    needsAllOptions: boolean;
  };
}

/** Without prices, a game whose vertices keep violating cuts makes do with its strictly complementary solution. */
const MOST_VERTICES = 12;

/** A first perturbation makes a voter's prices differ by at most this share of their vote; each next one is 16 times smaller. */
const FIRST_PERTURBATION = 2 ** -7;
/** A game of large sets has masses of larger denominators, and a failed try costs it more. */
const FIRST_PERTURBATION_OF_LARGE_SETS = 2 ** -11;
const GAMES_BETWEEN_PAUSES = 256;
const MOST_PERTURBATIONS = 4;

/** The games so far, and the point in floats that their solutions make up. */
export class Games {
  readonly x: Float64Array;
  /** By how much the last round's x may fall short of a cut that its games respect. */
  noise = 0;
  readonly solver: GameSolver;
  /** By the representative of a game's voters. */
  readonly groups = new Map<number, Group>();
  /** The groups that have changed since they were last played. */
  readonly stale = new Set<Group>();
  private readonly together: UnionFind;
  private readonly family = new Family();
  /** The groups that the last round left at a stop on their path. */
  private stopped: Group[] = [];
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

  has(set: VoterSet): boolean {
    return this.family.has(set);
  }

  /** A set that is in the family already changes nothing. */
  add(set: VoterSet): void {
    const { together, groups, stale } = this;
    if (!this.family.add(set)) return;
    const leader = together.find(set[0]);
    const group: Group = groups.get(leader) ?? {
      sets: [],
      voters: [],
      state: { kind: "new" },
      route: { stops: 0, vertices: 0, reductions: 0, needsAllOptions: false },
    };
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
    this.stopped = [];
    this.noise = 0;
    for (const [next, group] of waiting.entries()) {
      const isLarge = group.voters.length > LARGE_GAME;
      if (next % GAMES_BETWEEN_PAUSES === 0 || isLarge) await this.request.control.pause(progress);
      const { table, solutions } = this.centre(group);
      if (!solutions.centre && table.perturbation) {
        // Without the prices the path has far fewer scales to tell apart.
        reducePerturbation(group, MOST_PERTURBATIONS);
        waiting.push(group);
        continue;
      }
      const solution = solutions.centre ?? (await this.solver.vertexOf(table, solutions));
      group.state = solutions.centre
        ? { kind: "centred", table, solutions }
        : { kind: "exact", table, solutions, solution };
      const { x, y } = solution;
      const isShort = this.options.admit(this.options.priceOut(table, x, y));

      if (isShort && !isLarge) {
        waiting.push(group);
        continue;
      }
      // A large game waits for the next round's sets before it is solved again.
      if (isShort) this.stale.add(group);
      const former = table.options.map((option) => this.x[option]);
      overwrite(this.election, this.x, table.options, (at) => x[at]);
      table.options.forEach((option, at) => {
        if (this.x[option] !== former[at]) changed.push(this.election.voter[option]);
      });
    }
    return changed;
  }

  /** The games that stopped short of their centre, and have got no new set or option there, go on. */
  passStops(): void {
    for (const group of this.stopped) {
      if (this.stale.has(group) || this.groupOf(group.voters[0]) !== group) continue;
      group.route.stops++;
      this.stale.add(group);
    }
  }

  /** Builds a group's game, and follows its central path. */
  private centre(group: Group): Solved {
    const { voters, route } = group;
    const rows = rowsFor(group.sets);
    const table = this.options.tableFor(
      voters,
      rows,
      this.takesAllOptions(group),
      this.perturbationOf(group),
    );
    if (voters.length <= LARGE_GAME) return { table, solutions: this.solver.solutionsOf(table) };

    group.cells = rows.cells;
    group.warmStart ??= new WarmStart();
    group.warmStart.turnTo(table, rows, group.sets, (set) => this.options.leaving(table, set));
    const stopAt = stopsOf(table).at(route.stops);
    const solutions = this.solver.solutionsOf(table, group.warmStart, stopAt);
    const { centre } = solutions;
    if (!centre) return { table, solutions };
    if (centre.noise !== undefined) {
      this.stopped.push(group);
      this.noise = Math.max(this.noise, centre.noise);
    }
    const idle = this.family.dropIdle(rows.sets, centre.isWeighted);
    group.sets = group.sets.filter((set) => !idle.has(set));
    return { table, solutions };
  }

  private takesAllOptions({ route, voters }: Group): boolean {
    return route.needsAllOptions || this.solver.goesByLp(voters.length);
  }

  /** Makes a game's solution exact. Where that fails, or shows options to be missing, the game is stale again. */
  async finish(group: Group): Promise<ExactState | null> {
    const { state, route } = group;
    if (state.kind === "new" || state.kind === "written") return null;
    const { table, solutions } = state;
    const { units, strict: wantsStrict } = this.request;
    const takesStrict =
      wantsStrict || (!units && state.kind === "centred" && route.vertices++ >= MOST_VERTICES);
    const strict =
      takesStrict || this.solver.needsStrict(table) ? this.solver.strictOf(table, solutions) : null;
    const perturbed = this.perturbationOf(group);
    if (units && !strict && !perturbed && !this.takesAllOptions(group)) {
      route.needsAllOptions = true;
      this.stale.add(group);
      return null;
    }
    if (state.kind === "exact") return state;
    let solution: GameSolution | null = null;
    if (!perturbed) solution = takesStrict && strict ? strict : await this.solver.vertexOf(table, solutions);
    else if (strict && solutions.centre) {
      const { multiplier } = perturbed;
      solution = await unperturbedSolution(table, solutions.centre, strict, multiplier, this.solver.lp);
    }
    // Where floats were too coarse already, a smaller perturbation is only harder to see.
    const mayReduce = strict && !solutions.centre?.digits;
    if (!solution) reducePerturbation(group, mayReduce ? route.reductions + 1 : MOST_PERTURBATIONS);
    if (!solution || this.options.admit(this.missingOptions(table, solution, strict))) this.stale.add(group);
    if (!solution) return null;
    group.state = { kind: "exact", table, solutions, solution };
    return group.state;
  }

  /** Pricing by a vertex's own weights y often finds options that other weights for the same x would not. */
  private missingOptions(table: SetGame, solution: GameSolution, strict: GameSolution | null): number[] {
    if (solution !== strict) {
      const entering = this.options.priceOut({ ...table, perturbation: undefined }, solution.x, solution.y);
      // Without a strictly complementary solution, the proof of a cheapest vertex rests on its own weights.
      const needsOwnWeights = !strict && this.request.units;
      if (entering.length > 0 && (needsOwnWeights || !isUnbeaten(table, solution.x))) return entering;
    }
    return strict ? this.options.priceOut(table, strict.x, strict.y) : [];
  }

  /**
   * A vertex of the cheapest game's dual would jump from one violated cut to the next, as one of x does. So in a
   * large game the rival lottery is found as a centre too, for as long as floats can tell the prices apart.
   */
  private perturbationOf({ voters, route: { reductions } }: Group): Perturbation | undefined {
    const { units } = this.request;
    if (!units || voters.length <= LARGE_GAME || reductions >= MOST_PERTURBATIONS) return undefined;
    const spread =
      voters.reduce((most, voter) => Math.max(most, spreadOf(this.election, voter, units)), 0) || 1;
    const share = voters.length > LARGE_SET ? FIRST_PERTURBATION_OF_LARGE_SETS : FIRST_PERTURBATION;
    return { units, multiplier: powerOfTwo(Math.ceil(Math.log2(spread / share)) + 4 * reductions) };
  }
}

/**
 * The μ that a game goes past only when it violates no cut there. Without prices there are too few rounds for that to
 * pay, and where says differ much, a rough centre knows nothing yet of the small ones.
 */
function stopsOf({ election, players, flow, perturbation }: SetGame): number[] {
  if (players.length <= LARGE_SET || !perturbation) return [];
  const says = players.map(({ voter }) => sayOf(election, voter));
  if (less(multiply(2, says.reduce(min)), says.reduce(max))) return [];
  // The cuts that a flow leaves open show late.
  return flow ? [1e-6, 1e-9] : [1e-6];
}

/** Another perturbation has another path. */
function reducePerturbation(group: Group, reductions: number): void {
  group.route.reductions = reductions;
  group.warmStart = undefined;
}

/** Sets the masses of a game's voters. An option's are added up, and those that are not in play get none. */
export function overwrite(
  { first, voter }: Election,
  masses: Rational[] | Float64Array,
  options: readonly number[],
  massAt: (at: number) => Rational,
): void {
  options.forEach((option, at) => {
    const own = voter[option];
    if (at === 0 || own !== voter[options[at - 1]])
      for (let other = first[own]; other < first[own + 1]; other++) masses[other] = 0;
    if (masses instanceof Float64Array) masses[option] += roughly(massAt(at));
    else masses[option] = add(masses[option], massAt(at));
  });
}
