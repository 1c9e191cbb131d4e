import { leastPaths } from "./least-paths.js";
import type { Rule } from "./rule.js";

/** The levels of a way, from the worst down: each level, and then how often it occurs. */
type Levels = readonly number[];

const MOST_SHARED = 20_000;

function longer(levels: Levels, level: number): Levels {
  let at = 0;
  while (at < levels.length && levels[at] > level) at += 2;
  return levels[at] === level ? levels.with(at + 1, levels[at + 1] + 1) : levels.toSpliced(at, 0, level, 1);
}

/** A million ways have only some hundreds of sizes, which stay in the processor's cache if they are shared. */
function sharingLonger(): typeof longer {
  const shared = new Map<string, Levels>();
  const steps = new Map<Levels, Levels[]>();
  return (levels, level) => {
    const known = steps.get(levels)?.[level];
    if (known) return known;
    const made = longer(levels, level);
    if (shared.size >= MOST_SHARED) return made;
    const result = shared.get(made.join()) ?? made;
    shared.set(result.join(), result);
    const own = steps.get(levels) ?? [];
    steps.set(levels, own);
    own[level] = result;
    return own[level];
  };
}

function compare(a: Levels, b: Levels): number {
  for (let at = 0; at < a.length && at < b.length; at++) if (a[at] !== b[at]) return a[at] - b[at];
  return a.length - b.length;
}

/** The way whose worst level is best, then whose second worst is, and so on. */
export const rule: Rule = (electorate) =>
  leastPaths<Levels>(electorate, { empty: [], longer: sharingLonger(), compare });
