import { optionsOf } from "../../election/data/election.js";
import type { Rational } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { unlessLimit } from "../../runtime/errors.js";
import type { Neighbourhood } from "./neighbourhood.js";

/** For each option: the extra of the best answer that does the opposite, null if none does, undefined if time ran out first. */
export type Regrets = (Rational | null | undefined)[];

const VOTERS_BETWEEN_PAUSES = 64;

/** The options in use come first, since they say most if time runs out. One whose floor is null needs no search. */
export async function regretsIn(
  neighbourhood: Neighbourhood,
  control: Control,
  floors?: readonly (Rational | null)[],
): Promise<Regrets> {
  const { election, best, candidates, factors, bestUnder } = neighbourhood;
  const regrets: Regrets = new Array<null>(candidates.length).fill(null);
  const othersOf = (voter: number): number[] =>
    optionsOf(election, voter).filter(
      (option) => candidates[option] && option !== best[voter] && floors?.[option] !== null,
    );
  const free = factors.flatMap((voters) => Array.from(voters).filter((voter) => othersOf(voter).length > 0));
  for (const voter of free)
    for (const option of [best[voter], ...othersOf(voter)]) regrets[option] = undefined;

  const giveUpChoice = async (voter: number): Promise<void> => {
    const found = await bestUnder({ forced: [], forbidden: [best[voter]] });
    regrets[best[voter]] = found && found.extra;
    // That answer is also the best one with the option that the voter takes instead.
    for (const option of othersOf(voter)) {
      if (!found || found.changes.includes(option)) regrets[option] = regrets[best[voter]];
    }
  };
  const takeOthers = async (voter: number): Promise<void> => {
    for (const option of othersOf(voter)) {
      if (regrets[option] !== undefined) continue;
      const found = await bestUnder({ forced: [option], forbidden: [] });
      regrets[option] = found && found.extra;
    }
  };
  const findAll = async (): Promise<void> => {
    let done = 0;
    for (const step of [giveUpChoice, takeOthers]) {
      for (const voter of free) {
        const isTimeToPause = floors !== undefined || done % VOTERS_BETWEEN_PAUSES === 0;
        done++;
        if (isTimeToPause) await control.pause({ stage: "Regrets, step", done, total: 2 * free.length });
        await step(voter);
      }
    }
  };
  await findAll().catch(unlessLimit);
  return regrets;
}
