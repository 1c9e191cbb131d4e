import { DIRECT } from "../../election/data/election.js";
import { restrictElection } from "../../election/data/restrict.js";
import { groupBy, membersOf } from "../../math/graph/partition.js";
import { solveByRowGeneration } from "../../math/lp/row-generation.js";
import { solverFor } from "../../math/lp/solver-choice.js";
import type { SafeFace } from "../branchings/face.js";
import { arborescenceModel } from "../formulations/arborescence.js";
import { separateRivals } from "../formulations/rivals.js";
import type { Settings } from "./settings.js";

/** The integer programs for the least margin are run on up to this many options. */
export const MOST_MARGIN_OPTIONS = 2_000;

/**
 * Gives a test of whether an obstruction surely costs a vote. Its region is the safe sets that it meets. A rival who
 * keeps the region's votes within it, or casts them directly, closes no cycle whatever happens elsewhere. So the
 * regions in which every choice loses to such a rival add up to a lower bound on the margin.
 */
export function regionTest(
  { election, safeSets }: SafeFace,
  obstructions: readonly Int32Array[],
  settings: Settings,
): (obstruction: number) => Promise<boolean> {
  const regionOfSet = new Int32Array(safeSets.count).fill(-1);
  obstructions.forEach((voters, region) =>
    voters.forEach((voter) => {
      regionOfSet[safeSets.groupOf[voter]] = region;
    }),
  );
  const regions = groupBy(
    safeSets.groupOf.map((set) => regionOfSet[set]),
    obstructions.length,
  );

  return async (obstruction) => {
    const { election: region } = restrictElection(election, membersOf(regions, obstruction));
    if (region.voter.length > MOST_MARGIN_OPTIONS) return false;
    const price = (option: number): number => region.level[option];
    const x = arborescenceModel(region, { integer: true, price }, false, "A bound on the margin");
    separateRivals(x, {
      groups: groupBy(new Int32Array(region.voterCount), 1),
      integralOnly: true,
      isBarred: (option) =>
        region.delegate[option] === DIRECT && option !== region.first[region.voter[option] + 1] - 1,
    });
    settings.methods.add("integer-program");
    const { status } = await solveByRowGeneration(x, {
      solver: solverFor("margin-program", settings.control),
      control: settings.control,
    });
    return status === "infeasible";
  };
}
