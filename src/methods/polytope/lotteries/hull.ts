// The affine hull of the popular lotteries, without a vertex. docs/background/lottery-polytope.md derives it.
import { optionsOf, type Election } from "../../../election/data/election.js";
import { expectedUnits } from "../../../election/data/parts.js";
import { comparisonCosts } from "../../../election/data/preferences.js";
import type { Directions } from "../../../math/exact/directions.js";
import { add, divide, equal, subtract, zeros, type Rational } from "../../../math/exact/rational.js";
import { pointByGames } from "../../lotteries/games/rounds.js";
import type { PopularPoint } from "../../lotteries/point.js";
import { topStart } from "../../lotteries/start.js";
import { Ties } from "../../lotteries/ties.js";
import type { Spend } from "../budget.js";
import { cheapestLottery, type Run } from "./cheapest.js";
import { cheapestFace, directionsOf, tightSetsOf, tyingWith, type FaceEquations } from "./faces.js";

export interface LotteryHull {
  /** A popular lottery. The hull is this point plus the directions. */
  readonly x: readonly Rational[];
  readonly directions: Directions;
  /** The best responses to x: the least face of the polytope of all branchings that holds every popular lottery. */
  readonly face: FaceEquations;
}

/** Rows that a lottery meets with equality, although some best response to it does not. */
interface Gaps {
  readonly unused: readonly number[];
  readonly sets: readonly (readonly number[])[];
}

export const midpoint = (x: readonly Rational[], z: readonly Rational[]): Rational[] =>
  x.map((mass, option) => (equal(mass, z[option]) ? mass : divide(add(mass, z[option]), 2)));

/**
 * The centre of the set games is strictly complementary but for cuts that no game knows, so those that are tight
 * at it join the games. Where the games give no centre, cheapest lotteries close the gaps. The last test is exact.
 */
export async function lotteryHull(election: Election, run: Run): Promise<LotteryHull> {
  const spend: Spend = () => run.control.check();
  const ties = new Ties(election, undefined);
  const centreWith = (sets: Gaps["sets"]): Promise<PopularPoint> => {
    const start = topStart(election, undefined, true);
    return pointByGames(election, { ...start, sets: [...start.sets, ...sets] }, { ...run, strict: true });
  };
  let { x, sets } = await centreWith([]);
  const tried = new Set<string>();
  for (let round = 1; ; round++) {
    await run.control.pause({ stage: "Hull of the lotteries, round", done: round });
    const face = cheapestFace(election, comparisonCosts(election, x), spend);
    const along = directionsOf(election, face, spend);
    const gaps = gapsOf(election, x, face, along, ties, spend);
    if (gaps.unused.length + gaps.sets.length === 0)
      return { x, face, directions: tyingWith(election, along, face, spend) };
    const fresh = gaps.sets.filter((set) => !tried.has(set.join()));
    for (const set of fresh) tried.add(set.join());
    if (sets && fresh.length > 0) ({ x, sets } = await centreWith([...sets, ...fresh]));
    else [x, sets] = [midpoint(x, await closing(election, x, gaps, ties, run)), undefined];
  }
}

/** No vote tells a voter's tied options apart, so they count as one. x may then split them in any way. */
function gapsOf(
  election: Election,
  x: readonly Rational[],
  { isUsed }: FaceEquations,
  along: Directions,
  ties: Ties,
  spend: Spend,
): Gaps {
  const unused = Array.from(x.keys()).filter((option) => {
    const tied = ties.standsFor(option);
    return tied.some((own) => isUsed[own]) && tied.every((own) => x[own] === 0);
  });
  const sets: number[][] = [];
  for (const chain of tightSetsOf(election, x, ties.standsFor, spend)) {
    const last = chain.findIndex(({ change }) => along.inCoordinates(change).size > 0);
    if (last >= 0)
      sets.push(
        chain
          .slice(0, last + 1)
          .flatMap(({ voters }) => voters)
          .sort((a, b) => a - b),
      );
  }
  return { unused, sets };
}

/**
 * A popular lottery that closes a gap. Either the one with the most slack in these rows has some, or the rival that proves
 * it best is popular itself, and beats every branching that has.
 */
async function closing(
  election: Election,
  x: readonly Rational[],
  { unused, sets }: Gaps,
  ties: Ties,
  run: Run,
): Promise<readonly Rational[]> {
  const { delegate } = election;
  const units = zeros(x.length);
  const reward = (tied: readonly number[]): void => {
    for (const option of tied) units[option] = subtract(units[option], 1);
  };
  unused.map(ties.standsFor).forEach(reward);
  for (const set of sets) {
    const inside = new Set(set);
    const ballots = set.flatMap((voter) => optionsOf(election, voter)).map(ties.standsFor);
    ballots.filter((tied) => tied.some((option) => !inside.has(delegate[option]))).forEach(reward);
  }
  const best = await cheapestLottery(election, units, run);
  return equal(expectedUnits(units, best.x), expectedUnits(units, x)) ? best.rival.z : best.x;
}
