import { optionGraph, optionsOf } from "../../election/data/election.js";
import { DROP, ROOT, selectArcs, type Digraph } from "../../math/graph/digraph.js";
import { usableArcs } from "../../math/graph/dominators.js";
import { contract, induce, membersOf } from "../../math/graph/partition.js";
import { UnionFind } from "../../math/graph/union-find.js";
import { graphOf, isExit, type SafeFace } from "./face.js";

/** Flags the options that some vertex of a non-empty face uses. */
export function possibleOptions(face: SafeFace): Uint8Array {
  const { election } = face;
  const options = graphOf(election, face.options);
  const between = contract(options, face.safeSets);
  const possible = new Uint8Array(face.options.length);
  usableArcs(between).forEach((usable, arc) => (possible[options.origin[between.origin[arc]]] = usable));

  // Inside a safe set only the way to one of its possible exits matters.
  const within = selectArcs(optionGraph(election), (option) => {
    if (!face.options[option]) return DROP;
    if (!isExit(face, option)) return election.delegate[option];
    return possible[option] ? ROOT : DROP;
  });
  usableArcs(within).forEach((usable, arc) => (possible[within.origin[arc]] = usable));
  return possible;
}

/**
 * The dimension of a non-empty face. Each voter outside the cores adds their possible options less one. A core
 * adds its exits less one, and the directions in which its inner choices can vary while the exit is held.
 */
export function faceDimension(face: SafeFace, possible: Uint8Array, spend: (work: number) => void): number {
  const { election, cores } = face;
  let dimension = 0;
  for (let voter = 0; voter < election.voterCount; voter++) {
    if (cores.groupOf[voter] < 0)
      dimension += optionsOf(election, voter).filter((option) => possible[option]).length - 1;
  }
  const graph = graphOf(election, possible);
  for (let core = 0; core < cores.count; core++) {
    const local = induce(graph, cores, core);
    const exits = local.head.filter((head) => head === ROOT).length;
    dimension += exits - 1 + innerDimension(local, membersOf(cores, core).length, spend);
  }
  return dimension;
}

/** Two options of a voter span a direction when both are usable while the same voter takes the exit. */
function innerDimension(core: Digraph, size: number, spend: (work: number) => void): number {
  const { first, head } = core;
  const innerCount = (node: number): number =>
    head.subarray(first[node], first[node + 1]).filter((to) => to !== ROOT).length;
  const nodes = Array.from({ length: size }, (_, node) => node);
  const most = nodes.reduce((total, node) => total + Math.max(0, innerCount(node) - 1), 0);
  const interchangeable = new UnionFind(head.length);
  let dimension = 0;
  for (const leaver of nodes) {
    if (dimension === most) break;
    if (innerCount(leaver) === first[leaver + 1] - first[leaver]) continue;
    spend(head.length);
    const held = selectArcs(core, (arc, node) =>
      (node === leaver) === (head[arc] === ROOT) ? head[arc] : DROP,
    );
    const usable = usableArcs(held);
    for (const node of nodes) {
      const arcs = held.origin
        .subarray(held.first[node], held.first[node + 1])
        .filter((_, at) => usable[held.first[node] + at]);
      for (const arc of arcs) if (node !== leaver && interchangeable.merge(arc, arcs[0])) dimension++;
    }
  }
  return dimension;
}
