import TinyQueue from "tinyqueue";
import { ballotLevels, DIRECT } from "../../../election/data/election.js";
import { Links } from "../../../election/data/links.js";
import { appendTo } from "../../../runtime/arrays.js";
import { alongChoices } from "./paths.js";
import type { Rule } from "./rule.js";

/** From the direct voters outwards: takes at once all delegations of the lowest level that lead to a settled voter. */
export const rule: Rule = (electorate) => {
  const { voter, delegate } = electorate;
  const levels = ballotLevels(electorate);
  const links = new Links(electorate, () => true);
  const choices = new Int32Array(electorate.voterCount).fill(-1);
  const waiting = new Map<number, number[]>();
  const lowest = new TinyQueue<number>();
  const offer = (option: number): void => {
    if (choices[voter[option]] >= 0) return;
    if (!waiting.has(levels[option])) lowest.push(levels[option]);
    appendTo(waiting, levels[option], option);
  };
  delegate.forEach((to, option) => {
    if (to === DIRECT) offer(option);
  });
  for (let level = lowest.pop(); level !== undefined; level = lowest.pop()) {
    const options = waiting.get(level)?.filter((option) => choices[voter[option]] < 0) ?? [];
    waiting.delete(level);
    for (const option of options)
      if (choices[voter[option]] < 0 || option < choices[voter[option]]) choices[voter[option]] = option;
    for (const option of options)
      if (choices[voter[option]] === option) links.eachOptionTo(voter[option], offer);
  }
  return alongChoices(electorate, choices);
};
