import TinyQueue from "tinyqueue";
import { appendTo } from "../../runtime/arrays.js";
import { ballotLevels, DIRECT, type Election, type Prices } from "../../election/data/election.js";
import { Links } from "../../election/data/links.js";

const [LENGTH_OF_A_LEVEL, PRICE_OF_A_LEVEL] = [1000, 1_000_000];

/** The least length of each voter's chain to someone present, by Dijkstra's algorithm. docs/counting/checking.md fixes the lengths. */
export function distancesToPresent(electorate: Election): Float64Array {
  const { voter, delegate } = electorate;
  const levels = ballotLevels(electorate);
  const links = new Links(electorate, () => true);
  const way = new Float64Array(electorate.voterCount).fill(Infinity);
  // Few lengths occur, so the queue holds lengths and not voters.
  const waiting = new Map<number, number[]>();
  const lengths = new TinyQueue<number>();
  const reach = (option: number): void => {
    const length =
      delegate[option] === DIRECT ? 0 : way[delegate[option]] + 1 + LENGTH_OF_A_LEVEL * (levels[option] - 1);
    if (length >= way[voter[option]]) return;
    way[voter[option]] = length;
    if (!waiting.has(length)) lengths.push(length);
    appendTo(waiting, length, voter[option]);
  };
  delegate.forEach((to, option) => {
    if (to === DIRECT) reach(option);
  });
  for (let length = lengths.pop(); length !== undefined; length = lengths.pop()) {
    for (const reached of waiting.get(length) ?? [])
      if (way[reached] === length) links.eachOptionTo(reached, reach);
    waiting.delete(length);
  }
  return way;
}

/** Better ranks first, and then delegates nearer to someone present. These prices must never change. */
export function evenPrices(electorate: Election): Prices {
  const { delegate } = electorate;
  const [levels, way] = [ballotLevels(electorate), distancesToPresent(electorate)];
  const units = new Float64Array(delegate.length);
  for (let option = 0; option < units.length; option++)
    if (delegate[option] !== DIRECT)
      units[option] = PRICE_OF_A_LEVEL * levels[option] + way[delegate[option]];
  return { units, scale: 1 };
}
