import type { Election } from "../election/data/election.js";
import { electorateOf } from "../election/data/electorate.js";
import type { CertifiedResult } from "../election/results/checks.js";
import { certifiedResultSchema } from "../election/results/schema.js";
import { upgraded } from "../election/results/upgrade.js";
import { checkResult } from "../verify/result.js";
import { differenceFrom } from "../verify/same-problem.js";
import type { Checker } from "../verify/saved.js";
import { drawSetting, termsOf, tieSeedSetting, type AgreedSeeds, type Draw } from "../verify/terms.js";
import { hasObjective, problemOf, type StatedProblem } from "./problem.js";

const RECORD = ["methods", "steps", "solver", "solvers", "notes", "equallyGood", "tieSeed"];

/** What was agreed beforehand, and how strictly to check. Given any part of a problem, a result of another is rejected. */
export interface CheckOptions extends AgreedSeeds, StatedProblem {
  /** For a draw: the result without a draw that was published before the seed was known. */
  readonly published?: unknown;
  /** A result with an unchecked claim is not valid. */
  readonly strict?: boolean;
}

const isStated = (options: StatedProblem): boolean =>
  hasObjective(options) ||
  (options.subjectTo ??
    options.force ??
    options.forbid ??
    options.maxFollowers ??
    options.maxWeight ??
    null) !== null;

export const drawsIn = (result: CertifiedResult): Draw[] => (result.kind === "lottery" ? [result] : []);

/** The checker of the toolkit's results. `published` are the lotteries of the result that the options name. */
export const toolkitChecker = (
  election: Election,
  options: CheckOptions,
  published?: readonly Draw[],
): Checker<CertifiedResult> => ({
  schema: certifiedResultSchema,
  upgraded,
  terms(result) {
    const draws = drawsIn(result);
    const tieSeed = "tieSeed" in result ? result.tieSeed : undefined;
    const difference =
      isStated(options) &&
      differenceFrom(
        electorateOf(election),
        problemOf(electorateOf(election), options),
        hasObjective(options),
        result,
      );
    if (difference) return { breach: `This is a result of another problem. ${difference}`, mends: [] };
    const terms = termsOf(
      [tieSeedSetting(tieSeed, options), drawSetting(draws[0]?.seed, options)],
      draws,
      published,
    );
    if (isStated(options) && "checked" in terms) terms.checked.push("it answers the problem that was given");
    return terms;
  },
  check: (result) => checkResult(electorateOf(election), result),
  records: (saved) => [
    ...Object.keys(saved).filter((field) => RECORD.includes(field)),
    ...(saved.kind === "audit" && saved.lp ? ["lp.solver", "lp.lp1Rows", "lp.lp2Columns"] : []),
  ],
});
