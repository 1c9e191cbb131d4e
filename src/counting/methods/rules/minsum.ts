import { leastPaths } from "./least-paths.js";
import type { Rule } from "./rule.js";

/** The way with the least sum of levels. */
export const rule: Rule = (electorate) =>
  leastPaths(electorate, { empty: 0, longer: (sum, level) => sum + level, compare: (a, b) => a - b });
