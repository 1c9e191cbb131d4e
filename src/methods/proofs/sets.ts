import { namesOf } from "../../election/data/delegations.js";
import type { Branching, Election } from "../../election/data/election.js";
import { stakeScale } from "../../election/data/objectives.js";
import type { AuditCertificate } from "../../election/results/audit.js";
import type { WeightedSet } from "../../election/results/common.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, type Rational } from "../../math/exact/rational.js";
import type { LaminarSets } from "../../math/graph/arborescence.js";
import { groupBy, groupsOf, membersOf } from "../../math/graph/partition.js";
import { marginOf, unitWeightFamily } from "../branchings/audit.js";
import { isExit, type Face, type SafeFace } from "../branchings/face.js";

export const namedGroups = (election: Election, groups: readonly ArrayLike<number>[]): string[][] =>
  groups.map((voters) => namesOf(election, voters));

export const coresOf = ({ election, cores }: SafeFace): string[][] => namedGroups(election, groupsOf(cores));

type MarginProof = Pick<AuditCertificate, "sets" | "weightedSets">;

export const marginProof = (election: Election, branching: Branching, dual: LaminarSets): MarginProof =>
  election.isGeneral
    ? { sets: [], weightedSets: weightedSets(election, dual, stakeScale(election)) }
    : { sets: namedGroups(election, unitWeightFamily(election, branching, dual)) };

/** The sets that prove a branching popular. On the face: the safe sets, and each voter who does not leave theirs. */
export function popularityProof(face: Face, branching: Branching): MarginProof {
  const { election } = face;
  if (face.lottery || !branching.every((option) => face.options[option]))
    return marginProof(election, branching, marginOf(election, branching).dual);
  const [{ names }, { safeSets }] = [election, face];
  const sets = new Array<string[]>(election.voterCount);
  branching.forEach((option, voter) => {
    const set = safeSets.groupOf[voter];
    const [from, to] = [safeSets.start[set], safeSets.start[set + 1]];
    sets[voter] =
      to - from > 1 && isExit(face, option)
        ? namesOf(election, safeSets.members.subarray(from, to))
        : [names[voter]];
  });
  return { sets };
}

/** A dual solution by name, with its weights divided by `scale`. */
export function weightedSets(
  election: Election,
  { home, parent, weight }: LaminarSets,
  scale: Rational = 1,
): WeightedSet[] {
  const own = groupBy(home, parent.length);
  return parent.map((above, set) => ({
    voters: namesOf(election, membersOf(own, set)),
    parent: above < 0 ? null : above,
    weight: formatFraction(divide(weight[set], scale)),
  }));
}
