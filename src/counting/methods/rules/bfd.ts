import { leastPaths } from "./least-paths.js";
import type { Rule } from "./rule.js";

/** Breadth first: the shortest way. */
export const rule: Rule = (electorate) =>
  leastPaths(electorate, { empty: 0, longer: (length) => length + 1, compare: (a, b) => a - b });
