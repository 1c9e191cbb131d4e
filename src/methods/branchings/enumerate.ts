import { isAcyclic } from "../../election/data/branching.js";
import type { Branching, Election } from "../../election/data/election.js";
import { anyOnFace, cheapestOnFace } from "./cheapest.js";
import type { Face } from "./face.js";

/**
 * The vertices of the face, one by one. Each step finds another vertex of a case, and splits the case by an option
 * on which the two differ; so a vertex costs two runs of Edmonds' algorithm.
 */
export function* faceVertices(face: Face, checkpoint: () => void = () => undefined): Generator<Branching> {
  const { first, voter: voterOf } = face.election;
  const start = anyOnFace(face, face.options).branching;
  if (!start) return;
  yield start;
  const open = [{ usable: face.options, known: start }];
  for (let branch = open.pop(); branch; branch = open.pop()) {
    checkpoint();
    const { usable, known } = branch;
    const other =
      cheapestOnFace(face, usable, (option) => Number(known[voterOf[option]] === option)).branching ?? known;
    const voter = known.findIndex((option, at) => option !== other[at]);
    if (voter < 0) continue;
    yield other;
    const forced = usable.slice().fill(0, first[voter], first[voter + 1]);
    open.push(
      { usable: usable.with(known[voter], 0), known: other },
      { usable: forced.with(known[voter], 1), known },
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
    if (++branching[voter] < first[voter + 1]) voter = 0;
    else branching[voter] = first[voter++];
  }
}
