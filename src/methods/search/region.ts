import {
  isPlainRanking,
  optionsOf,
  splitOptions,
  type Branching,
  type Election,
} from "../../election/data/election.js";
import { rivalInequality, type Side } from "../../election/data/inequalities.js";
import { membersOfSets } from "../../math/graph/arborescence.js";
import { groupsOf } from "../../math/graph/partition.js";
import { lazily } from "../../runtime/arrays.js";
import type { Control } from "../../runtime/control.js";
import { isExit, type Face, type ResponseFace } from "../branchings/face.js";
import { localRivals } from "../branchings/local-rivals.js";
import { lotteryFace } from "../lotteries/find-point.js";

/** An inequality that every answer meets, with the reason that a certificate gives for it. */
export type Cut = Side &
  (
    | { readonly rival: Int32Array }
    | { readonly crowded: number }
    | { readonly overweight: number; readonly by: readonly number[] }
  );

/** The branchings among which a search chooses: those of `options` with the least primary cost, that no cut rules out. */
export interface Region extends Pick<Face, "election" | "options" | "primaryCost" | "leastPrimaryCost"> {
  /** The primary cost as rows: each of these branchings takes one option of each list. */
  readonly exits: () => readonly (readonly number[])[];
  /** Cuts that a branching breaks: at least one, unless it is in the region. */
  readonly cutsAgainst?: (branching: Branching) => Cut[];
  /** Set where the region is that of the popular branchings. */
  readonly face?: Face;
}

export const allBranchings = (election: Election): Region => ({
  election,
  options: new Uint8Array(election.voter.length).fill(1),
  primaryCost: () => 0,
  leastPrimaryCost: 0,
  exits: () => [],
});

/** The vertices of a face, popular or not. */
export function verticesOf(face: Face): Region {
  const { election, options, primaryCost, leastPrimaryCost } = face;
  const exits = lazily(() =>
    face.lottery
      ? membersOfSets(face.lottery.sets).map((voters) => splitOptions(election, voters).leaving)
      : groupsOf(face.cores).map((core) =>
          [...core].flatMap((voter) => optionsOf(election, voter)).filter((option) => isExit(face, option)),
        ),
  );
  return { election, options, primaryCost, leastPrimaryCost, exits };
}

/** Under weak rankings every vertex of the face is popular. Elsewhere rivals cut off those that are not. */
export function popularBranchings(face: Face): Region {
  const { election } = face;
  const cutsAgainst = (branching: Branching): Cut[] =>
    localRivals(election, branching).map((rival) => ({ ...rivalInequality(election, rival), rival }));
  return {
    ...verticesOf(face),
    options: face.candidates(),
    face,
    ...(!isPlainRanking(election) && { cutsAgainst }),
  };
}

const responseFaces = new WeakMap<Face, ResponseFace>();

/** The best responses to a popular lottery, which are found once for each face. */
export async function responseFaceOf(face: Face, control: Control): Promise<ResponseFace> {
  if (face.lottery) return face;
  const found = responseFaces.get(face) ?? (await lotteryFace(face.election, { control }));
  responseFaces.set(face, found);
  return found;
}

/** The same branchings, on a face that the checker can derive. */
export async function checkable(region: Region, control: Control): Promise<Region> {
  const { face } = region;
  return !face || face.isCheckable ? region : popularBranchings(await responseFaceOf(face, control));
}
