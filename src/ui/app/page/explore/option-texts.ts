// What the page says of one option.
import { priceText } from "../../../../election/build/data.js";
import { DIRECT, type Election } from "../../../../election/data/election.js";
import { pricesOf } from "../../../../election/data/objectives.js";
import { brief } from "../../explore/brief-number.js";
import type { Chances, Findings } from "../../explore/findings.js";

export const delegateText = ({ delegate, names, ids }: Election, option: number): string => {
  const name = delegate[option] === DIRECT ? "votes directly" : names[delegate[option]];
  return ids.has(option) ? `${name} (${ids.get(option)})` : name;
};

/** A column of numbers on the options. */
interface Measure {
  readonly name: string;
  readonly textOf: (option: number) => string;
}

function regretText(regret: string | null | undefined, isUsed: boolean): string {
  if (regret === undefined) return "";
  if (regret !== null) return `+${regret}`;
  return isUsed ? "always" : "never";
}

/** The measures that this election and answer have, the most telling first. */
export function measuresOf(
  election: Election,
  chances: Chances,
  regrets: Findings["regrets"],
  odds: Chances | undefined,
): Measure[] {
  const prices = [
    ...(election.hasCosts ? [["cost", pricesOf(election, "cost")] as const] : []),
    ...election.attributes,
  ];
  const rankOf = (option: number): string =>
    election.delegate[option] === DIRECT ? "" : `#${election.level[option]}`;
  const measures: Measure[] = prices.map(([name, own]) => ({
    name,
    textOf: (option) => brief(priceText(own, option)),
  }));
  measures.push({ name: "rank", textOf: rankOf });
  if (regrets)
    measures.unshift({
      name: "regret",
      textOf: (option) => regretText(regrets.get(option), chances.has(option)),
    });
  if (odds) measures.unshift({ name: "chance", textOf: (option) => brief(odds.get(option) ?? "") });
  return measures;
}
