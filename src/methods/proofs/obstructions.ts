import type { ObstructionCertificate } from "../../election/results/common.js";
import type { Face, SafeFace } from "../branchings/face.js";
import { coresOf, namedGroups } from "./sets.js";

export function obstructionCertificate(
  face: Face,
  obstructions: readonly Int32Array[],
): ObstructionCertificate {
  const { election } = face;
  if (face.lottery) return {};
  return election.preferences === "partial"
    ? {
        entries: namedGroups(
          election,
          obstructions.map((voters) => entriesOf(face, voters)),
        ),
      }
    : {
        cores: coresOf(face),
        dependants: namedGroups(
          election,
          obstructions.map((voters) => dependantsOf(face, voters)),
        ),
      };
}

function entriesOf({ safeSets }: SafeFace, voters: Int32Array): number[] {
  const entryOf = new Map<number, number>();
  for (const voter of voters) if (safeSets.isEntry[voter]) entryOf.set(safeSets.groupOf[voter], voter);
  return [...entryOf.values()];
}

function dependantsOf({ election: { first, level, delegate } }: SafeFace, voters: Int32Array): number[] {
  const reached = new Set(voters);
  for (const voter of reached) {
    for (let option = first[voter]; option < first[voter + 1] && level[option] === 1; option++)
      reached.add(delegate[option]);
  }
  return [...reached].slice(voters.length);
}
