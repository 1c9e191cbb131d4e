import type { Delegation } from "../election/data/delegations.js";
import type { Fraction } from "../election/results/common.js";
import type { LotteryPart, LotteryResult } from "../election/results/lottery.js";
import { numberOf, shown } from "./sentences.js";

/** A part with a row for each voter whose choice is not certain, and a column for each outcome. */
interface PartTable {
  readonly probabilities: readonly Fraction[];
  readonly rows: readonly { readonly voter: string; readonly choices: readonly string[] }[];
}

/** No table shows more outcomes. */
export const MOST_COLUMNS = 12;

export const choiceText = ({ delegate, id }: Delegation, withId = false): string =>
  `${delegate === null ? "votes directly" : `→ ${shown(delegate)}`}${withId && id !== undefined ? ` #${shown(id)}` : ""}`;

const LONGEST_FRACTION = 16;

/** A probability as its fraction, or rounded where that is too long to read. */
export const chanceText = (probability: Fraction): string =>
  probability.length > LONGEST_FRACTION ? `≈${Number(numberOf(probability).toPrecision(7))}` : probability;

export const uncertainParts = ({ parts }: LotteryResult): LotteryPart[] =>
  parts.filter(({ outcomes }) => outcomes.length > 1);

/** Outcomes list their voters in the same order. */
export function tableOf({ outcomes }: LotteryPart): PartTable {
  const rows = outcomes[0].delegations.flatMap(({ voter }, at) => {
    const chosen = outcomes.map(({ delegations }) => delegations[at]);
    const isParallel = (one: Delegation): boolean =>
      chosen.some((other) => other.delegate === one.delegate && other.id !== one.id);
    const varies = chosen.some(({ delegate, id }) => delegate !== chosen[0].delegate || id !== chosen[0].id);
    return varies
      ? [
          {
            voter: shown(voter),
            choices: chosen.slice(0, MOST_COLUMNS).map((one) => choiceText(one, isParallel(one))),
          },
        ]
      : [];
  });
  return { probabilities: outcomes.map(({ probability }) => probability), rows };
}
