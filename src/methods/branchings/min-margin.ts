import { DIRECT, directOption, type Branching } from "../../election/data/election.js";
import type { Rational } from "../../math/exact/rational.js";
import { reachRoot } from "../../math/graph/reach.js";
import { InternalError } from "../../runtime/errors.js";
import { cheapestOnFace } from "./cheapest.js";
import { graphOf, type SafeFace } from "./face.js";

/**
 * The paper's MinMargin: one entry voter of each obstruction votes directly, and the rest stay on the face,
 * at the least sum of `units`. The margin is at most the number of obstructions, and under weak rankings no
 * branching does better.
 */
export function minMarginBranching(
  face: SafeFace,
  obstructions: readonly Int32Array[],
  units: ArrayLike<Rational> = face.election.level,
): Branching {
  const { election, safeSets } = face;
  const usable = face.options.slice();
  for (const voters of obstructions) {
    const volunteer = voters.find((voter) => safeSets.isEntry[voter] === 1) ?? voters[0];
    usable[directOption(election, volunteer)] = 1;
  }
  const { branching } = cheapestOnFace(face, usable, (option) => units[option]);
  if (!branching) throw new InternalError("An obstruction was missed.");
  return branching;
}

/**
 * Voters who reach the root in D* are settled: they can keep a popular branching of their own, whatever the others
 * do. Returns a MinMargin branching in which they do, and so never delegate to the others.
 */
export function settle(
  face: SafeFace,
  obstructions: readonly Int32Array[],
): { branching: Branching; isSettled: (voter: number) => boolean } {
  const { election } = face;
  const reached = reachRoot(graphOf(election, face.options)).arcOf;
  const isSettled = (voter: number): boolean => voter === DIRECT || reached[voter] >= 0;
  const options = face.options.map((flag, option) =>
    isSettled(election.voter[option]) && !isSettled(election.delegate[option]) ? 0 : flag,
  );
  return { branching: minMarginBranching({ ...face, options }, obstructions), isSettled };
}
