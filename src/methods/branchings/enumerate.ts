import { isAcyclic } from "../../election/data/branching.js";
import { optionGraph, type Branching, type Election } from "../../election/data/election.js";
import { tailsOf, type Digraph } from "../../math/graph/digraph.js";
import { cheapestOnFace } from "./cheapest.js";
import type { Face } from "./face.js";

/** The vertices of the face, one by one. */
export function faceVertices(face: Face, checkpoint: () => void = () => undefined): Generator<Branching> {
  return verticesOf(optionGraph(face.election), face.options, (usable, price) => {
    checkpoint();
    return cheapestOnFace(face, usable, price).branching;
  });
}

/**
 * All the arborescences that `cheapest` chooses among. Each step finds another one in a subproblem, and splits that by
 * an arc on which the two differ; so each costs two runs of Edmonds' algorithm.
 */
export function* verticesOf(
  graph: Digraph,
  arcs: Uint8Array,
  cheapest: (usable: Uint8Array, price: (arc: number) => number) => Int32Array | null,
): Generator<Int32Array> {
  const { first } = graph;
  const tail = tailsOf(graph);
  const start = cheapest(arcs, () => 0);
  if (!start) return;
  yield start;
  const open = [{ usable: arcs, known: start }];
  for (let branch = open.pop(); branch; branch = open.pop()) {
    const { usable, known } = branch;
    const other = cheapest(usable, (arc) => Number(known[tail[arc]] === arc)) ?? known;
    const node = known.findIndex((arc, at) => arc !== other[at]);
    if (node < 0) continue;
    yield other;
    const forced = usable.slice().fill(0, first[node], first[node + 1]);
    open.push(
      { usable: usable.with(known[node], 0), known: other },
      { usable: forced.with(known[node], 1), known },
    );
  }
}

/** How many ways there are to give each voter an option, cycles and all. */
export function assignmentCount({ first, voterCount }: Election): number {
  return first.subarray(0, voterCount).reduce((count, from, voter) => count * (first[voter + 1] - from), 1);
}

/** Every branching of a small election. */
export function* allBranchings(election: Election): Generator<Branching> {
  const { first, voterCount } = election;
  const branching = first.slice(0, voterCount);
  for (let voter = 0; voter < voterCount;) {
    if (voter === 0 && isAcyclic(election, branching)) yield branching.slice();
    // As on an odometer, a voter whose options have run out starts again and carries to the next.
    branching[voter]++;
    if (branching[voter] < first[voter + 1]) voter = 0;
    else {
      branching[voter] = first[voter];
      voter++;
    }
  }
}
