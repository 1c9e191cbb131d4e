import { levelsWithoutStake } from "../../election/data/objectives.js";
import { expectedWeights, massesOf } from "../../election/data/parts.js";
import { comparisonCosts } from "../../election/data/preferences.js";
import { InternalError, unlessLimit } from "../../runtime/errors.js";
import { responseFace } from "../branchings/response-face.js";
import { decompose } from "../lotteries/decompose.js";
import { findPoint } from "../lotteries/find-point.js";
import { pointByGames } from "../lotteries/games/rounds.js";
import { topStart } from "../lotteries/start.js";
import { Optimiser } from "../search/optimiser.js";
import { Settings } from "../search/settings.js";
import { alongChoices } from "./paths.js";
import type { Rule } from "./rule.js";

/** Without a time limit, the search for a branching ends after so many rounds of its integer program. */
const MOST_ROUNDS = 40;

/** A popular branching of least rank. Where there is none, or the search for one ends, a popular lottery. */
export const rule: Rule = async (electorate, { solver, control }) => {
  const point = await pointByGames(electorate, topStart(electorate), { solver, control, strict: true });
  const face = responseFace(electorate, point.x, point.blockOf);
  const settings = new Settings("auto", solver, control.share(1 / 2));
  settings.crossCheckWork = Infinity;
  if (control.secondsLeft === Infinity) settings.roundsLeft = MOST_ROUNDS;
  const found = await new Optimiser(face, settings).best("rank", {}).catch(unlessLimit);
  if (found?.branching)
    return {
      ...alongChoices(electorate, found.branching),
      popular: { face, found, x: massesOf(electorate, found.branching) },
    };

  const { x } = levelsWithoutStake(electorate)
    ? await findPoint(electorate, "games", { solver, control })
    : point;
  const parts = decompose(electorate, x, comparisonCosts(electorate, x), () => control.check());
  const weights = expectedWeights(electorate, parts);
  if (!weights) throw new InternalError("The parts of a lottery can form a cycle.");
  return { weights, popular: { face, x, parts } };
};
