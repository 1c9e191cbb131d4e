import { inTieOrder } from "../../../election/build/tie-order.js";
import { delegationOf, Lookup } from "../../../election/data/delegations.js";
import { optionsOf, type Branching, type Election } from "../../../election/data/election.js";
import { electorateOf } from "../../../election/data/electorate.js";
import { distancesToPresent } from "../../data/even-prices.js";
import {
  bordaPrices,
  levelsWithoutStake,
  mapOptions,
  bigM,
  totalUnits,
} from "../../../election/data/objectives.js";
import { expectedWeights, massesOf } from "../../../election/data/parts.js";
import { comparisonCosts, vote } from "../../../election/data/preferences.js";
import { add, equal, multiply } from "../../../math/exact/rational.js";
import { gather } from "../../../runtime/arrays.js";
import { InternalError, unlessLimit } from "../../../runtime/errors.js";
import { isOnlyChoice } from "../../../methods/branchings/alternatives.js";
import { isPopular } from "../../../methods/branchings/audit.js";
import { cheapestOnFace } from "../../../methods/branchings/cheapest.js";
import type { ResponseFace } from "../../../methods/branchings/face.js";
import { responseFace } from "../../../methods/branchings/response-face.js";
import { decompose } from "../../../methods/lotteries/decompose.js";
import { findPoint, lotteryFace } from "../../../methods/lotteries/find-point.js";
import type { PointRequest } from "../../../methods/lotteries/point.js";
import { Optimiser } from "../../../methods/search/optimiser.js";
import { Settings } from "../../../methods/search/settings.js";
import { alongChoices } from "./paths.js";
import type { Rule } from "./rule.js";

/** A popular branching of least rank. Where there is none, or the search for one ends, a popular lottery. */
export const rule: Rule = async (electorate, { solver, control, tieSeed }) => {
  const face = await seedlessFace(electorate, { solver, control }, tieSeed);
  const settings = new Settings("auto", solver, control.share(1 / 2));
  settings.crossCheckWork = Infinity;
  settings.fallsBack = false;
  const found = await new Optimiser(face, settings).best("rank").catch(unlessLimit);
  if (found?.branching) {
    const branching = nearest(face, found.branching);
    return {
      ...alongChoices(electorate, branching),
      popular: { face, found, x: massesOf(electorate, branching) },
    };
  }
  const { x } =
    levelsWithoutStake(electorate) || tieSeed !== ""
      ? await findPoint(electorate, "games", { solver, control })
      : face.lottery;
  const parts = decompose(electorate, x, comparisonCosts(electorate, x), () => control.check());
  const weights = expectedWeights(electorate, parts);
  if (!weights) throw new InternalError("The parts of a lottery can form a cycle.");
  return { weights, popular: { face, found: found ?? undefined, x, parts } };
};

/** The face gives the bounds, and so `decided`. It is found in the order of the empty seed, whatever the seed is. */
async function seedlessFace(
  electorate: Election,
  request: PointRequest,
  tieSeed: string,
): Promise<ResponseFace> {
  const fixed = tieSeed === "" ? electorate : electorateOf(inTieOrder(electorate.whole ?? electorate, ""));
  const face = await lotteryFace(fixed, request);
  if (fixed === electorate) return face;
  const { x, blockOf, sets } = face.lottery;
  const lookup = new Lookup(fixed);
  const voters = Int32Array.from(electorate.names, fixed.voterNamed);
  const places = Int32Array.from(fixed.names, electorate.voterNamed);
  const masses = mapOptions(electorate, (option) => x[lookup.options(delegationOf(electorate, option))[0]]);

  return responseFace(electorate, masses, gather(places, gather(blockOf, voters)), {
    ...sets,
    home: gather(sets.home, voters),
  });
}

/** A popular branching of the same ranks whose delegates are nearer to someone present. */
function nearest(face: ResponseFace, branching: Branching): Branching {
  const { election } = face;
  if (isOnlyChoice(election, branching)) return branching;
  const { voter, delegate } = election;
  const [ranks, way] = [bordaPrices(election), distancesToPresent(election)];
  const distance = (option: number): number => way[delegate[option]] ?? 0;
  const step = bigM(election, mapOptions(election, distance));
  const best = cheapestOnFace(face, face.options, (option) =>
    add(multiply(ranks[option], step), distance(option)),
  ).branching;
  if (best && equal(totalUnits(ranks, best), totalUnits(ranks, branching)) && isPopular(election, best))
    return best;
  // Changing to an option that no vote tells from one's own keeps any branching popular.
  const alike = face.options.map((_, option) => {
    const held = branching[voter[option]];
    const others = election.partialOrders.has(voter[option]) ? optionsOf(election, voter[option]) : [held];
    return Number(
      equal(ranks[option], ranks[held]) &&
        others.every((other) => vote(election, option, other) === vote(election, held, other)),
    );
  });
  return cheapestOnFace(face, alike, distance).branching ?? branching;
}
