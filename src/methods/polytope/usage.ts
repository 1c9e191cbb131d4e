import { delegationOf, type Delegation } from "../../election/data/delegations.js";
import type { Election } from "../../election/data/election.js";
import type { Exclusion, InspectResult } from "../../election/results/inspect.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import { isExit, type Face } from "../branchings/face.js";

const MOST_OPTIONS = 2_000_000;

export function demandListableOptions({ voter }: Election): void {
  if (voter.length > MOST_OPTIONS)
    throw new LimitError(`The lists would be past the limit of ${grouped(MOST_OPTIONS)} options.`, {
      code: "size-limit",
    });
}

/** Why no vertex of a non-empty face uses an option. */
function exclusionOf(face: Face, option: number): Exclusion {
  if (face.lottery || face.election.preferences === "partial") return "outvoted";
  const { election, safeSets } = face;
  if (face.options[option] || election.level[option] === 1) return "cycle";
  return isExit(face, option) && !safeSets.isEntry[election.voter[option]] ? "not-an-entry" : "outranked";
}

/** Sorts the options by whether some, all or no vertices of the face use them. `flags` is null for the empty face. */
export function usageOf(
  face: Face,
  flags: Uint8Array | null,
  reasonFor = (option: number): Exclusion => exclusionOf(face, option),
): Pick<InspectResult, "possible" | "necessary" | "impossible"> {
  const { election } = face;
  demandListableOptions(election);
  const choices = new Int32Array(election.voterCount);
  flags?.forEach((flag, option) => {
    choices[election.voter[option]] += flag;
  });
  const possible: Delegation[] = [];
  const necessary: Delegation[] = [];
  const impossible: (Delegation & { reason: Exclusion })[] = [];
  election.voter.forEach((voter, option) => {
    const delegation = delegationOf(election, option);
    if (!flags?.[option]) {
      impossible.push({ ...delegation, reason: flags ? reasonFor(option) : "none-popular" });
    } else {
      possible.push(delegation);
      if (choices[voter] === 1) necessary.push(delegation);
    }
  });
  return { possible, necessary, impossible };
}
