import type { Election } from "../election/election.js";
import type { Rational } from "../exact/rational.js";
import { gameProblem, signatureOf, type SetGame } from "../formulations/set-game.js";
import { solveEach } from "../lp/batch.js";
import { exactDuals, exactPoint } from "../lp/exact-point.js";
import type { Problem } from "../lp/model.js";
import { dualsOf, requireOptimum } from "../lp/optimum.js";
import type { SolverName } from "../lp/solver.js";
import { LimitError } from "../runtime/errors.js";
import { counted, grouped } from "../runtime/text.js";
import type { PointRequest } from "./point.js";

/** The values and the duals of a game's LP. Duals are empty when costs play no part. */
export interface GameSolution {
  readonly values: Float64Array;
  readonly duals: Float64Array;
  exact?: { readonly values: readonly Rational[]; readonly duals: readonly Rational[] };
}

/** HiGHS is slower on tiny games and faster from about here. */
const LARGE_GAME_OPTIONS = 300;
const MOST_OPTIONS = 50_000;
/** Options times sets. The last game of G_9 has 4 million and takes half a minute; G_10's would take many times that. */
const MOST_CELLS = 15_000_000;

/** Games are built and solved this many at a time, so that their LPs die young and are cheap to collect. */
const GAMES_AT_ONCE = 40;

/** Solves set games. Most recur, two voters with the same choices above all, so solutions are remembered. */
export class GameSolver {
  readonly used = new Set<SolverName>();
  private readonly remembered = new Map<string, GameSolution>();

  constructor(
    private readonly election: Election,
    private readonly price: (option: number) => number,
    private readonly request: PointRequest,
  ) {}

  async solve(games: readonly SetGame[], stage: string): Promise<GameSolution[]> {
    const solutions: GameSolution[] = [];
    while (solutions.length < games.length) {
      await this.request.control.pause({ stage, done: solutions.length, total: games.length });
      solutions.push(
        ...(await this.solveSome(games.slice(solutions.length, solutions.length + GAMES_AT_ONCE))),
      );
    }
    return solutions;
  }

  /** Only final games are made exact, and their LPs are built again rather than kept. */
  exactly(game: SetGame, solution: GameSolution): NonNullable<GameSolution["exact"]> {
    if (solution.exact) return solution.exact;
    const problem = this.problemOf(game);
    const checkpoint = (): void => this.request.control.check();
    return (solution.exact = {
      values: exactPoint(problem, solution.values, checkpoint),
      duals: this.request.units ? exactDuals(problem, solution.duals, checkpoint) : [],
    });
  }

  private async solveSome(games: readonly SetGame[]): Promise<GameSolution[]> {
    const { units, control } = this.request;
    const keys = games.map((game) => signatureOf(this.election, game, this.price));
    const unknown = new Map<string, SetGame>();
    keys.forEach((key, at) => this.remembered.has(key) || unknown.set(key, games[at]));
    for (const solver of new Set([...unknown.values()].map((game) => this.solverFor(game)))) {
      this.used.add(solver);
      const own = [...unknown].filter(([, game]) => this.solverFor(game) === solver);
      const problems = own.map(([, game]) => this.problemOf(game));
      for (const [at, found] of (await solveEach(problems, solver, control)).entries()) {
        const optimum = requireOptimum(found, control);
        const duals = units ? await dualsOf(problems[at], optimum, control) : NO_DUALS;
        this.remembered.set(own[at][0], { values: optimum.values, duals });
      }
    }
    return keys.flatMap((key) => this.remembered.get(key) ?? []);
  }

  private solverFor({ options }: SetGame): SolverName {
    return this.request.solver ?? (options.length < LARGE_GAME_OPTIONS ? "glpk" : "highs");
  }

  private problemOf(game: SetGame): Problem {
    const { options, setCount } = game;
    if (options.length > MOST_OPTIONS || options.length * setCount > MOST_CELLS) {
      throw new LimitError(
        `One game of this lottery has ${grouped(options.length)} options and ${counted(setCount, "set")}, past the limit of ` +
          `${grouped(MOST_OPTIONS)} options, or ${grouped(MOST_CELLS)} options times sets. ` +
          (this.request.units ? "Leave out --minimize, or use solve." : "Use approximate."),
      );
    }
    return gameProblem(this.election, game, this.price);
  }
}

const NO_DUALS = new Float64Array(0);
