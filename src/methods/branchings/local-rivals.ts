import { DIRECT, type Branching, type Election } from "../../election/data/election.js";
import { prefers } from "../../election/data/preferences.js";
import { groupByLabel, groupsOf } from "../../math/graph/partition.js";
import { cheapestBranching, Moves, rivalCosts, VOTE_COSTS } from "./audit.js";

/**
 * Small rivals that each beat a branching: the options of one winning group of the strongest rival's changes, and of
 * the voters whom those votes then pass. Such a rival can be had whatever the other voters choose.
 */
export function localRivals(election: Election, branching: Branching): Int32Array[] {
  const strongest = cheapestBranching(election, rivalCosts(election, branching, VOTE_COSTS)).arcOf;
  const moves = new Moves(election, branching, strongest);
  const supporters = moves.groupOf.map((group, voter) =>
    moves.wins(group) && prefers(election, strongest[voter], branching[voter]) ? group : -1,
  );
  return groupsOf(groupByLabel(supporters, election.voterCount)).map((voters) => {
    const choiceOf = (voter: number): number =>
      (moves.groupOf[voter] === moves.groupOf[voters[0]] ? strongest : branching)[voter];
    const passed = new Set(voters);
    for (const voter of passed)
      if (election.delegate[choiceOf(voter)] !== DIRECT) passed.add(election.delegate[choiceOf(voter)]);
    return Int32Array.from(passed, choiceOf);
  });
}
