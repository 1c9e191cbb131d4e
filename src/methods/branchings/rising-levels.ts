import { DIRECT, optionsOf, sayOf, type Election } from "../../election/data/election.js";
import { vote } from "../../election/data/preferences.js";
import { roughly } from "../../math/exact/notation.js";
import { multiply, type Rational } from "../../math/exact/rational.js";
import { minCostArborescence } from "../../math/graph/arborescence.js";
import { UnionFind } from "../../math/graph/union-find.js";
import { gather, indices } from "../../runtime/arrays.js";

/**
 * Whether a popular branching exists, by the method of Kavitha, Makino, Schlotter and Yokoi with integer stakes. It
 * shares nothing with the lottery or the integer program, and so checks them. Its rounds grow with the stakes; null
 * when it has spent `mostWork` steps.
 */
export function existsByRisingLevels(election: Election, mostWork: number): boolean | null {
  const { voterCount, first, voter, delegate } = election;
  const says = election.names.map((_, at) => roughly(sayOf(election, at)));
  const largestSay = says.reduce((most, say) => Math.max(most, say), 1);
  const workInRound = says.reduce((work, _, at) => work + (first[at + 1] - first[at]) ** 2 + 10, 0);
  const height = new Int32Array(voter.length);
  const nodeOf = (to: number): number => (to === DIRECT ? voterCount : to);

  for (let work = workInRound; work <= mostWork;) {
    const heights = [...new Set(height)].sort((a, b) => a - b);
    work += workInRound * (1 + (heights.length >> 1));
    if (heights[0] > 0) return false;
    const chosen = lowestBranching(election, heights, height, (option) => {
      for (let other = first[voter[option]]; other < first[voter[option] + 1]; other++)
        if (height[other] - height[option] > says[voter[option]] * vote(election, option, other))
          return false;
      return true;
    });

    const parts = new UnionFind(voterCount + 1);
    let joining: ArrayLike<number> & Iterable<number> = [];
    for (let at = 0; at < heights.length && joining.length === 0; at++) {
      if (heights[at] - (heights[at - 1] ?? 0) > largestSay) return false;
      for (const option of chosen)
        if (height[option] === heights[at]) parts.merge(voter[option], nodeOf(delegate[option]));
      joining = indices(voter.length).filter(
        (option) =>
          height[option] <= heights[at] && parts.find(voter[option]) !== parts.find(nodeOf(delegate[option])),
      );
    }
    if (joining.length === 0) return true;
    for (const option of joining) height[option]++;
  }
  return null;
}

/** Admissible options without a cycle, at most one a voter: as many of the lowest as can be, then of the next, and so on. */
function lowestBranching(
  election: Election,
  heights: readonly number[],
  height: Int32Array,
  isAdmissible: (option: number) => boolean,
): number[] {
  const worth = new Map<number, Rational>();
  let value: Rational = -1;
  for (let at = heights.length - 1; at >= 0; at--) {
    worth.set(heights[at], value);
    value = multiply(value, election.voterCount + 1);
  }
  const first = new Int32Array(election.voterCount + 1);
  // The option −1 leaves a voter without one.
  const options = election.names.flatMap((_, voter) => {
    const own = [-1, ...optionsOf(election, voter).filter(isAdmissible)];
    first[voter + 1] = first[voter] + own.length;
    return own;
  });
  const graph = {
    size: election.voterCount,
    first,
    head: gather(election.delegate, Int32Array.from(options)),
  };
  const found = minCostArborescence(
    graph,
    options.map((option) => worth.get(height[option]) ?? 0),
  );
  return Array.from(found?.arcOf ?? [], (arc) => options[arc]).filter((option) => option >= 0);
}
