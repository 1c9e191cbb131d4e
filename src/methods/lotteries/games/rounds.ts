import type { Election } from "../../../election/data/election.js";
import { spreadOf } from "../../../election/data/objectives.js";
import { add, divide, equal, powerOfTwo, sign, zeros, type Rational } from "../../../math/exact/rational.js";
import { InternalError } from "../../../runtime/errors.js";
import { counted } from "../../../runtime/text.js";
import { guessedPoint, provingRival, type PointRequest, type PopularPoint } from "../point.js";
import type { Start } from "../start.js";
import { Ties } from "../ties.js";
import { marginOfGame } from "./best-response.js";
import { LARGE_GAME } from "./game-solver.js";
import { Games, overwrite, type Group } from "./games.js";
import type { VoterSet } from "./options-in-play.js";
import { uncrossed } from "./uncross.js";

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
  const { control, units } = request;
  const checkpoint = (): void => control.check();
  const ties = new Ties(election, units, start.isSettled);
  const games = new Games(election, start, ties, request);
  // Those who only follow a set would otherwise join it a few at a time, round after round.
  const addNew = (sets: readonly VoterSet[], masses: ArrayLike<Rational> = games.x): void => {
    for (const set of sets) {
      const isLarge = set.length > LARGE_GAME;
      const own = games.groupOf(set[0]);
      games.add(
        isLarge || own
          ? ties.withFollowers(masses, set, (voter) => isLarge || games.groupOf(voter) === own)
          : set,
      );
    }
  };
  addNew([...start.sets, ...ties.violatedSets(games.x)]);

  const x = zeros(election.voter.length);
  for (const option of start.choice) x[ties.leader(option)] = 1;
  const z = units && x.slice();
  // Only the games that have changed are written into z again, and only the cuts near them are tested.
  const shifted = new Set<number>();
  let multiplier = z ? leastMultiplier(election, start, units) : 0;
  for (let round = 1; ;) {
    for (let detail; games.stale.size > 0; round++) {
      checkpoint();
      const whole = round === ROUND_TO_GUESS && guessedPoint(election, units);
      if (whole) return whole;
      const played = [...games.stale];
      const changed = await games.play({ stage: "Set games, round", done: round, detail });
      const chains =
        round % UNCROSS_EVERY > 0
          ? []
          : played.flatMap(({ sets, solutions }) =>
              uncrossed(sets, solutions?.centre?.y ?? [], 3 * LARGE_GAME),
            );
      const violated = ties.violatedSetsNear(games.x, changed);
      addNew(violated);
      if (games.stale.size > 0) for (const set of chains) games.add(set);
      detail = `${counted(violated.length, "cycle")} left${control.isWatched ? `, ${marginLeft(games)}` : ""}`;
    }

    const fresh: number[] = [];
    for (const group of games.groups.values()) {
      if (group.written) continue;
      if (fresh.length % 64 === 0) await control.pause({ stage: "Exact solutions, round", done: round });
      await games.finish(group);
      const { table, play, voters } = group;
      if (!table || !play) continue;
      overwrite(election, x, table.options, (at) => play.x[at]);
      for (const voter of voters) fresh.push(voter);
      if (units) multiplier = Math.max(multiplier, multiplierFor(group, units));
      group.written = { options: table.options.slice(), rival: play.rival };
      group.table = group.solutions = group.play = undefined;
    }
    addNew(ties.exactlyViolatedSets(x, fresh), x);
    const blockOf = start.blockOf.slice();
    for (const [leader, { voters }] of games.groups) for (const voter of voters) blockOf[voter] = leader;

    let rival: PopularPoint["rival"];
    for (let tries = 0; z && !rival; tries++, multiplier *= 2 ** 16) {
      checkpoint();
      const exact = powerOfTwo(Math.ceil(Math.log2(multiplier)));
      for (const { written, voters } of games.groups.values()) {
        if (!written || equal(written.multiplier ?? 0, exact)) continue;
        const { base = [], direction = [] } = written.rival ?? {};
        overwrite(election, z, written.options, (at) => add(base[at], divide(direction[at], exact)));
        written.multiplier = exact;
        for (const voter of voters) shifted.add(voter);
      }
      if (tries > MOST_MULTIPLIERS) throw new InternalError("No rival lottery proves the cheapest one.");
      if (z.some((mass) => sign(mass) < 0)) continue;
      addNew(ties.exactlyViolatedSets(z, [...shifted]), z);
      shifted.clear();
      if (games.stale.size > 0) break;
      rival = provingRival(
        election,
        x,
        { z: ties.spread(z, x, checkpoint), multiplier: exact },
        units,
        blockOf,
      );
    }
    if (games.stale.size === 0)
      return { x: ties.spread(x, x, checkpoint), blockOf, rival, solvers: [...games.solver.lp.used] };
  }
}

/** By how many votes the large games still lose to a rival. */
function marginLeft({ groups }: Games): string {
  let margin = 0;
  for (const { table, solutions, voters } of groups.values())
    if (table && solutions?.centre && voters.length > LARGE_GAME)
      margin += marginOfGame(table, solutions.centre.x);
  return `margin ${Number(margin.toFixed(3))}`;
}

/** Long chains of nested sets grow by one a round, and often have a popular branching that is easy to guess. */
const ROUND_TO_GUESS = 24;
const UNCROSS_EVERY = 5;

/** The estimates below are generous; each further try is 65,536 times larger. */
const MOST_MULTIPLIERS = 40;

/** Large enough that no voter outside the games gains by a worse but cheaper option. */
const leastMultiplier = (election: Election, { choice }: Start, units: ArrayLike<Rational>): number =>
  2 * choice.reduce((most, _, voter) => Math.max(most, spreadOf(election, voter, units)), 1);

/** Large enough that prices, and the rival's shift, stay below every mass and slack of the game's inner solution. */
function multiplierFor({ table, play, solutions, voters }: Group, units: ArrayLike<Rational>): number {
  const least = play?.rival?.least ?? 0;
  if (!table || !solutions?.centre || !solutions.inner || table.tilt) return 2 * least;
  const spread = voters.reduce((most, voter) => Math.max(most, spreadOf(table.election, voter, units)), 0);
  return (2 * (least + spread)) / solutions.centre.smallest;
}
