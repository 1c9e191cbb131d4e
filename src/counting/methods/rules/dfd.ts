import { ballotLevels, optionGraph } from "../../../election/data/election.js";
import { DROP, selectArcs } from "../../../math/graph/digraph.js";
import { usableArcs } from "../../../math/graph/dominators.js";
import { strongComponents } from "../../../math/graph/strong-components.js";
import { gather } from "../../../runtime/arrays.js";
import { alongChoices, alongPaths, noPaths, setPath } from "./paths.js";
import type { Rule } from "./rule.js";

/**
 * Depth first: each vote takes the best option from which it can still reach a direct voter without passing anyone
 * twice. A search from each voter finds that way, and stops where the rest of it is known not to come back.
 */
export const rule: Rule = (electorate, { control }) => {
  const { voterCount, delegate } = electorate;
  const levels = ballotLevels(electorate);
  const all = optionGraph(electorate);
  const usable = usableArcs(all);
  const graph = selectArcs(all, (option) => (usable[option] ? delegate[option] : DROP));
  const { first, origin } = graph;
  const { groupOf, members } = strongComponents(graph);
  for (let voter = 0; electorate.whole?.preferences === "partial" && voter < voterCount; voter++)
    origin.subarray(first[voter], first[voter + 1]).sort((a, b) => levels[a] - levels[b] || a - b);

  // A way of best options alone passes only voters who have such a way too.
  const { paths = noPaths(electorate) } = alongChoices(
    electorate,
    gather(origin, first.subarray(0, voterCount)),
  );
  const isDirectWay = Uint8Array.from(paths.caster, (caster) => Number(caster >= 0));
  const seenFrom = new Int32Array(voterCount).fill(-1);
  const [arcs, options] = [new Int32Array(voterCount), new Int32Array(voterCount)];
  for (const start of members) {
    if (isDirectWay[start]) continue;
    control.check();
    seenFrom[start] = start;
    arcs[0] = first[start];
    for (let depth = 0; ;) {
      const voter = depth === 0 ? start : delegate[options[depth - 1]];
      if (arcs[depth] === first[voter + 1]) {
        depth--;
        continue;
      }
      options[depth] = origin[arcs[depth]++];
      const next = delegate[options[depth]];
      if (isDirectWay[next] || groupOf[next] !== groupOf[start]) {
        setPath(electorate, paths, start, options, depth + 1);
        break;
      }
      if (seenFrom[next] !== start) arcs[++depth] = first[next];
      seenFrom[next] = start;
    }
  }
  return alongPaths(electorate, paths);
};
