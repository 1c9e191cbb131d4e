import TinyQueue from "tinyqueue";
import { ballotLevels, DIRECT, type Election } from "../../../election/data/election.js";
import { Links } from "../../../election/data/links.js";
import { alongChoices } from "./paths.js";
import type { Allocation } from "./rule.js";

const MOST_KNOWN = 10_000_000;

/** How a rule measures a way to a direct voter. A step always makes it larger. */
interface Measure<Size> {
  readonly empty: Size;
  readonly longer: (size: Size, level: number) => Size;
  readonly compare: (a: Size, b: Size) => number;
}

/** Gives each voter the way of least size, and among those the one whose levels come first in the dictionary. Dijkstra's algorithm. */
export function leastPaths<Size>(election: Election, { empty, longer, compare }: Measure<Size>): Allocation {
  const { voter: voterOf, delegate, voterCount } = election;
  const levels = ballotLevels(election);
  const links = new Links(election, () => true);
  const choices = new Int32Array(voterCount).fill(-1);
  const sizes = new Array<Size>(voterCount).fill(empty);
  const isSettled = new Uint8Array(voterCount);
  const queue = new TinyQueue<{ voter: number; size: Size }>([], (a, b) => compare(a.size, b.size));

  // Two ways are followed side by side. What was found for a pair of voters is kept, or a ladder would take quadratic time.
  const known = new Map<number, number>();
  const compareWays = (a: number, b: number): number => {
    const pairs: number[] = [];
    let order: number | undefined;
    for (; order === undefined; a = delegate[choices[a]], b = delegate[choices[b]]) {
      if (a === b || delegate[choices[a]] === DIRECT) order = 0;
      else order = levels[choices[a]] - levels[choices[b]] || known.get(a * voterCount + b);
      if (order === undefined) pairs.push(a * voterCount + b);
    }
    if (pairs.length > 1 && known.size < MOST_KNOWN) for (const pair of pairs) known.set(pair, order);
    return order;
  };

  const offer = (option: number): void => {
    const voter = voterOf[option];
    if (isSettled[voter]) return;
    const [size, held] = [longer(sizes[delegate[option]], levels[option]), choices[voter]];
    const bySize = held < 0 ? -1 : compare(size, sizes[voter]);
    if (
      (bySize ||
        levels[option] - levels[held] ||
        compareWays(delegate[option], delegate[held]) ||
        option - held) > 0
    )
      return;
    choices[voter] = option;
    sizes[voter] = size;
    if (bySize < 0) queue.push({ voter, size });
  };
  delegate.forEach((to, option) => {
    if (to !== DIRECT) return;
    choices[voterOf[option]] = option;
    isSettled[voterOf[option]] = 1;
  });
  delegate.forEach((to, option) => {
    if (to === DIRECT) links.eachOptionTo(voterOf[option], offer);
  });
  for (let next = queue.pop(); next; next = queue.pop()) {
    if (isSettled[next.voter]) continue;
    isSettled[next.voter] = 1;
    links.eachOptionTo(next.voter, offer);
  }
  return alongChoices(election, choices);
}
