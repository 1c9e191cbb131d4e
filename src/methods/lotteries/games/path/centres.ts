import { DoubleDoubles } from "../../../../math/linear/double-doubles.js";
import { FixedPoints } from "../../../../math/linear/fixed-points.js";
import { LARGE_SET } from "../sizes.js";
import { CentralPath, CLOSE, type Centre, type PathSettings } from "./central-path.js";
import type { FloatGame } from "./float-game.js";
import { NewtonSystem } from "./newton.js";
import { PreciseNewtonSystem } from "./precise-newton.js";
import type { WarmStart, Iterate } from "./warm-start.js";

const IN_FLOATS: PathSettings = { damping: 1e-10, closest: 1e-16, patience: 25, weighsSays: false };
const PRECISELY: PathSettings = { damping: 1e-24, closest: 1e-54, patience: 40, weighsSays: true };
/** Stakes that differ by a billionth make masses and slacks of its square, its cube and so on. */
const VERY_PRECISELY: PathSettings = { damping: 1e-80, closest: 1e-120, patience: 40, weighsSays: true };
const MOST_IN_FIXED_POINTS = 1000;
/** Fixed points take over from the last look above this μ, where double-doubles have lost nothing yet. */
const LAST_HANDOVER = 1e-26;
/** Each precise centre lies so much further along the path than the last. */
const NEXT_LOOK = 1e-5;

/**
 * A vertex would jump from one violated cut to the next; the centre violates only those that most solutions do. Null
 * if the path does not get there. With `stopAt`, the path ends at that μ, in a rough centre. A game with a warm start turns
 * to twice the digits once floats stall, until it grows.
 */
export function centreOf(
  game: FloatGame,
  checkpoint: () => void,
  warmStart?: WarmStart,
  stopAt?: number,
): Centre | null {
  const { length } = game.players;
  if (warmStart?.stalledAt !== length) {
    // A resumed path ends further from the centre, which costs rounds. In floats that pays only in a game of large sets.
    const own = length > LARGE_SET ? warmStart : undefined;
    const path = new CentralPath(game, new NewtonSystem(game), IN_FLOATS, checkpoint, own);
    if (stopAt && path.approach(stopAt)) return path.roughCentre();
    if (path.followTo(CLOSE) !== "stalled" || !warmStart) return path.centre();
    // Where all have the same say, it is more often the start that was bad than the digits.
    const triesAfresh = path.isResumed && game.players.every(({ say }) => say === 1);
    warmStart.restart(triesAfresh ? 0 : length);
    return centreOf(game, checkpoint, warmStart, stopAt);
  }
  const [centre = null] = preciseCentresOf(game, checkpoint, warmStart);
  return centre;
}

/** Centres that show ever smaller masses and slacks. A pair seems to have made up its mind while one of them is far below √μ, so only an exact check tells when to stop. */
export function* preciseCentresOf(
  game: FloatGame,
  checkpoint: () => void,
  warmStart?: WarmStart,
): Generator<Centre> {
  const system = new PreciseNewtonSystem(game, DoubleDoubles);
  const path = new CentralPath(game, system, PRECISELY, checkpoint, warmStart);
  let handover: Iterate | undefined;
  for (const centre of centresAlong(path, system)) {
    if (path.mu > LAST_HANDOVER) handover = path.waypoint();
    yield centre;
  }
  // Where even these digits lose the path, fixed points would have to follow all of it, round after round.
  if (!handover || game.players.length > MOST_IN_FIXED_POINTS) return;
  const wider = new PreciseNewtonSystem(game, FixedPoints);
  const rest = new CentralPath(game, wider, VERY_PRECISELY, checkpoint);
  rest.startAt(handover);
  yield* centresAlong(rest, wider);
}

function* centresAlong(path: CentralPath, system: PreciseNewtonSystem): Generator<Centre> {
  for (let goal = CLOSE, goesOn = true; goesOn; goal = path.mu * NEXT_LOOK) {
    goesOn = path.followTo(goal) === "clear";
    const centre = path.centre();
    if (centre) yield { ...centre, digits: system.digits() };
  }
}
