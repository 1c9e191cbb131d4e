import { expect, test } from "vitest";
import { Laplacian } from "../../../src/math/graph/matrix-tree.ts";
import { ROOT } from "../../../src/math/graph/digraph.ts";

/** Each node has two far-flung neighbours and the root, so elimination fills the graph in. */
function expander(size) {
  const heads = Array.from({ length: size }, (_, node) => [
    (2 * node + 1) % size,
    (3 * node + 2) % size,
    ROOT,
  ]);
  const first = Int32Array.from({ length: size + 1 }, (_, node) => 3 * node);
  return { size, first, head: Int32Array.from(heads.flat()) };
}

test("an elimination with too many operations is stopped before any weight is read", () => {
  let left = 500_000;
  const spend = (work) => {
    left -= work;
    if (left < 0) throw new Error("past the limit");
  };
  const weight = () => expect.unreachable("arithmetic has begun");
  expect(() => new Laplacian(expander(10_007), weight, spend)).toThrow("past the limit");
});
