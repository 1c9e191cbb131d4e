import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../../src/election/build/families.ts";
import { nestedCuts } from "../../../src/math/graph/nested-cuts.ts";
import { isInFlow, rowsFor } from "../../../src/methods/lotteries/games/cells.ts";
import { holds, index } from "../../support/arbitraries.js";

const range = (length) => Array.from({ length }, (_, at) => at);

test("each set of a family has a row, or is a union of cells that holds the source", () =>
  holds(40, index, fc.integer({ min: 1, max: 30 }), async (seed, count) => {
    const random = seededRandom(seed);
    const family = range(count).map(() => {
      const share = random();
      return range(300).filter(() => random() < share);
    });
    const { sets, cells } = rowsFor(family);
    expect(new Set(cells.flat()).size).toBe(cells.flat().length);
    for (const set of family.filter((own) => !sets.includes(own))) {
      const met = cells.filter((cell) => cell.some((voter) => set.includes(voter)));
      expect(met.flat().sort((a, b) => a - b)).toEqual(set);
      expect(met).toContain(cells.at(-1));
      expect(isInFlow(cells, set)).toBe(true);
      expect(
        isInFlow(
          cells,
          set.filter((voter) => voter !== cells.at(-1)[0]),
        ),
      ).toBe(false);
    }
  }));

test("a large set keeps its row if it misses the source, or has few like it", () => {
  const [left, right, both] = [range(150), range(150).map((voter) => voter + 150), range(300)];
  expect(rowsFor([both, left, right])).toEqual({ sets: [left, right, both], cells: [] });
  expect(rowsFor([left, right, ...Array(8).fill(both)])).toEqual({ sets: [right], cells: [right, left] });
});

test("the narrow cuts along a path come from the narrowest on", () => {
  const path = { size: 4, first: Int32Array.of(0, 1, 2, 3, 4), head: Int32Array.of(1, 2, 3, -1) };
  const capacities = [0.9, 2, 0.5, 0.8];
  const search = { sources: [0], isInside: () => true, widening: 1, enough: 1, most: 8 };
  const cuts = (changes) => nestedCuts(path, (arc) => capacities[arc], { ...search, ...changes });
  expect(cuts({})).toEqual([[0, 1, 2], [0, 1, 2, 3], [0]]);
  expect(cuts({ most: 1 })).toEqual([[0, 1, 2]]);
  expect(cuts({ isInside: (node) => node < 2 })).toEqual([[0]]);
});
