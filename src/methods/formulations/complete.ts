import type { Election } from "../../election/data/election.js";
import { DROP, ROOT, selectArcs, type Digraph } from "../../math/graph/digraph.js";
import type { SafeFace } from "../branchings/face.js";
import { addChoiceRows, subsetRow } from "./arborescence.js";
import { exitFlowRows } from "./exit-flow.js";
import { addExitRows, addUnsafeRows } from "./face.js";
import { firstTimeOnly, OptionModel } from "./option-model.js";

/**
 * The branchings of a face, or all branchings, as the whole points of a model of size O(m). It needs no separation, so
 * it stays right under any objective and any further rows.
 */
export function completeIntegerModel(election: Election, face: SafeFace | null): OptionModel {
  const name = `${face ? "The popular branchings" : "All branchings"}, as an integer program`;
  const x = new OptionModel(name, election, { integer: true });
  const usable = selectArcs(x.graph, (option) =>
    !face || face.options[option] ? x.graph.head[option] : DROP,
  );
  addChoiceRows(x);
  if (face) {
    addExitRows(x, face);
    addUnsafeRows(x, face);
  }
  for (const voters of shortCycles(usable)) x.model.rows.push(subsetRow(x, voters));
  for (const row of exitFlowRows(x, usable)) x.model.rows.push(row);
  return x;
}

const LONGEST_CYCLE = 4;
/** For each option: how many steps the search for cycles may take, and how many options their rows may look at. */
const BUDGET = 20;

/**
 * The voters of short cycles, the shortest first. The flow rules them out anyway, but says little of fractional points,
 * and with their subset rows a solver's first bound is close to the optimum.
 */
function shortCycles({ size, first, head }: Digraph): number[][] {
  const cycles: number[][] = [];
  const isNew = firstTimeOnly();
  let budget = BUDGET * head.length;
  // Each cycle is found from its lowest voter.
  const extend = (path: readonly number[], length: number): void => {
    const [start, last] = [path[0], path[path.length - 1]];
    for (let arc = first[last]; arc < first[last + 1] && budget-- > 0; arc++) {
      const next = head[arc];
      if (path.length < length) {
        if (next !== ROOT && next > start && !path.includes(next)) extend([...path, next], length);
        continue;
      }
      const voters = next === start && path.toSorted((a, b) => a - b);
      if (!voters || !isNew(voters)) continue;
      cycles.push(voters);
      for (const voter of voters) budget -= first[voter + 1] - first[voter];
    }
  };
  for (let length = 2; length <= LONGEST_CYCLE; length++)
    for (let voter = 0; voter < size && budget > 0; voter++) extend([voter], length);
  return cycles;
}
