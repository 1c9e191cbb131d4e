import { levelsWithoutStake } from "../election/objectives.js";
import { comparisonCosts } from "../election/preferences.js";
import { decompose } from "../lottery/decompose.js";
import { findPoint } from "../lottery/find-point.js";
import { pointByGames } from "../lottery/games/rounds.js";
import { topStart } from "../lottery/start.js";
import { Optimiser } from "../optimise/optimiser.js";
import { Settings } from "../optimise/settings.js";
import { expectedWeights, massesOf } from "../outcomes/parts.js";
import { responseFace } from "../popular/response-face.js";
import { InternalError, unlessLimit } from "../runtime/errors.js";
import { alongChoices } from "./paths.js";
import type { Rule } from "./rule.js";

/** Without a time limit, the search for a branching ends after so many rounds of its integer program. */
const MOST_ROUNDS = 40;

/** A popular branching of least rank. Where there is none, or the search for one ends, a popular lottery. */
export const rule: Rule = async (electorate, { solver, control }) => {
  const point = await pointByGames(electorate, topStart(electorate), { solver, control, inner: true });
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
