import type { Election } from "../../../election/data/election.js";
import { formatFraction } from "../../../math/exact/notation.js";
import type { Rational } from "../../../math/exact/rational.js";
import { ExactSolver } from "../../../math/lp/exact/exact-solver.js";
import { LimitError } from "../../../runtime/errors.js";
import { counted, grouped } from "../../../runtime/text.js";
import { gameFace, type GameFace } from "../../formulations/game-face.js";
import { signatureOf, type SetGame } from "../../formulations/set-game.js";
import type { PointRequest } from "../point.js";
import {
  cheapestVertex,
  solutionByLp,
  strictSolution,
  vertexOnFace,
  type GameSolution,
  type StrictSolution,
} from "./exact-solutions.js";
import { inFloats } from "./path/float-game.js";
import type { Centre } from "./path/central-path.js";
import { centreOf, preciseCentresOf } from "./path/centres.js";
import type { WarmStart } from "./path/warm-start.js";
import { LARGE_GAME } from "./sizes.js";

/** In an election of up to so many voters, a game of more than three is one LP for GLPK. */
const SMALL_ELECTION = 50;
const TINY_GAME = 3;
/** Up to so many voters, that LP is quick even where its solver needs exact pivots. */
const QUICK_LP = 8;
/** Games of more voters seldom come twice, and a million voters have no room to remember them. */
const MOST_RECURRING = 5;
const MOST_SETS = 100_000;

/** What is known of all games with one signature. */
export interface Solutions {
  /** Null for a game that is solved as one LP. */
  centre: Centre | null;
  strict?: StrictSolution | null;
  /** By the options' prices. */
  vertices?: Map<string, GameSolution>;
}

/** Solves set games. Most recur, two voters with the same choices above all, so solutions are remembered. */
export class GameSolver {
  readonly lp: ExactSolver;
  private readonly remembered = new Map<string, Solutions>();
  private latest: { centre: Centre; face: GameFace } | undefined;

  constructor(
    private readonly election: Election,
    private readonly request: PointRequest,
  ) {
    this.lp = new ExactSolver(request.control, request.solver, request.avoidsGlpk);
  }

  goesByLp(voterCount: number): boolean {
    const { solver, strict, avoidsGlpk } = this.request;
    if (strict || voterCount > LARGE_GAME) return false;
    return (
      solver !== undefined ||
      (!avoidsGlpk && voterCount > TINY_GAME && this.election.voterCount <= SMALL_ELECTION)
    );
  }

  /** The game's centre, or what is remembered of a game like it. */
  solutionsOf(game: SetGame, warmStart?: WarmStart, stopAt?: number): Solutions {
    const { players, setCount } = game;
    if (setCount > MOST_SETS)
      throw new LimitError(
        `One game of this lottery has ${counted(players.length, "voter")} and more than the limit of ${grouped(MOST_SETS)} sets. Use approximate.`,
        { code: "size-limit" },
      );
    const signature = players.length > MOST_RECURRING ? null : signatureOf(game);
    const solutions = (signature && this.remembered.get(signature)) || {
      centre: this.goesByLp(players.length)
        ? null
        : centreOf(inFloats(game), this.lp.checkpoint, warmStart, stopAt),
    };
    if (signature) this.remembered.set(signature, solutions);
    return solutions;
  }

  /** The strictly complementary solution proves a vertex cheapest, and in a large game it often spares the LP. */
  needsStrict({ players }: SetGame): boolean {
    return Boolean(this.request.units ?? this.request.strict) || players.length > LARGE_GAME;
  }

  /** Null where floats could not tell the support. */
  strictOf(game: SetGame, solutions: Solutions): StrictSolution | null {
    if (solutions.strict !== undefined) return solutions.strict;
    const from = (centre: Centre | null): StrictSolution | null =>
      centre && strictSolution(game, this.faceOf(game, centre), centre, this.lp.checkpoint);
    solutions.strict = from(solutions.centre);
    if (solutions.strict || !solutions.centre || game.players.length <= QUICK_LP) return solutions.strict;
    // A second path costs far less than the exact LP of the whole game.
    for (const centre of preciseCentresOf(inFloats(game), this.lp.checkpoint)) {
      solutions.strict = from(centre);
      if (!solutions.strict) continue;
      solutions.centre = centre;
      break;
    }
    return solutions.strict;
  }

  /** A vertex: the cheapest, or without prices one of good ranks. */
  async vertexOf(game: SetGame, solutions: Solutions): Promise<GameSolution> {
    const { units } = this.request;
    const needsStrict = this.needsStrict(game);
    const strict = needsStrict ? this.strictOf(game, solutions) : null;
    const { centre } = solutions;
    if (strict?.seemsUnique && !units) return strict;
    const price = (option: number): Rational => (units ?? this.election.level)[option];
    const key = game.options.map((option) => formatFraction(price(option))).join();
    const known = solutions.vertices?.get(key);
    if (known) return known;
    let solution: GameSolution | null = null;
    if (centre && strict)
      solution = await cheapestVertex(game, this.faceOf(game, centre), centre, strict, price, this.lp);
    else if (centre && !units && !this.request.strict)
      solution = await vertexOnFace(game, centre, price, this.lp);
    solution ??= await solutionByLp(game, units ? price : () => 0, this.lp);
    solutions.vertices ??= new Map();
    solutions.vertices.set(key, solution);
    return solution;
  }

  /** A face takes far more room than the solutions on it, so only the latest is kept. */
  private faceOf(game: SetGame, centre: Centre): GameFace {
    if (this.latest?.centre !== centre) this.latest = { centre, face: gameFace(game, centre) };
    return this.latest.face;
  }
}
