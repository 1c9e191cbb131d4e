import { expect, test } from "vitest";
import { CapSearch } from "../../../src/methods/branchings/power/cap-search.ts";
import { seededRandom } from "../../../src/election/build/families.ts";
import { holds, index } from "../../support/arbitraries.js";

/** The weight of the heaviest tree, or Infinity where there is a cycle. */
function heaviest(parents, votes) {
  const loads = parents.map(() => 0);
  for (const [node, own] of votes.entries()) {
    let top = node;
    for (let steps = 0; parents[top] >= 0; top = parents[top]) if (steps++ > parents.length) return Infinity;
    loads[top] += own;
  }
  return Math.max(...loads);
}

test("CapSearch meets the least cap that enumeration finds, and no lower one", () =>
  holds(150, index, async (seed) => {
    const random = seededRandom(seed);
    const below = (bound) => Math.floor(bound * random());
    const size = 4 + below(5);
    // Two nodes vote directly. Each other has an arc to an earlier one, and one to any.
    const heads = Array.from({ length: size }, (_, node) =>
      node < 2 ? [-1] : [below(node), (node + 1 + below(size - 1)) % size],
    );
    const votes = Float64Array.from(heads, () => 1 + below(9));
    const head = Int32Array.from(heads.flat());
    const first = Int32Array.from([0, ...heads.map((_, node) => heads.slice(0, node + 1).flat().length)]);
    const all = heads.reduce(
      (starts, own) => starts.flatMap((start) => own.map((to) => [...start, to])),
      [[]],
    );
    const least = Math.min(...all.map((parents) => heaviest(parents, votes)));
    const search = new CapSearch({ size, first, head }, votes);
    expect(
      heaviest(
        Array.from(
          search.decide(least, () => true),
          (arc) => head[arc],
        ),
        votes,
      ),
    ).toBe(least);
    expect(search.decide(least - 1, () => true)).toBe("impossible");
    expect(search.decide(least, () => false)).toBe("unknown");
  }));
