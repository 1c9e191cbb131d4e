import { leastPaths } from "./least-paths.js";
import type { Rule } from "./rule.js";

/** The levels of a way, from the worst down: each level, and then how often it occurs. */
type Levels = readonly number[];

function longer(levels: Levels, level: number): Levels {
  let at = 0;
  while (at < levels.length && levels[at] > level) at += 2;
  return levels[at] === level ? levels.with(at + 1, levels[at + 1] + 1) : levels.toSpliced(at, 0, level, 1);
}

function compare(a: Levels, b: Levels): number {
  for (let at = 0; at < a.length && at < b.length; at++) if (a[at] !== b[at]) return a[at] - b[at];
  return a.length - b.length;
}

/** The way whose worst level is best, then whose second worst is, and so on. */
export const rule: Rule = (electorate) => leastPaths<Levels>(electorate, { empty: [], longer, compare });
