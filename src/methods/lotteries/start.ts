import { optionsOf, type Branching, type Election } from "../../election/data/election.js";
import { prefers } from "../../election/data/preferences.js";
import { less, type Rational } from "../../math/exact/rational.js";
import { indices } from "../../runtime/arrays.js";
import type { SafeFace } from "../branchings/face.js";
import { settle } from "../branchings/min-margin.js";

/** What voters do while they are in no game. */
export interface Start {
  readonly choice: Branching;
  /** Voters whose choices are certified together share a block, named after one of them. */
  readonly blockOf: Int32Array;
  /** Sets that need a game from the outset. */
  readonly sets: readonly (readonly number[])[];
  /** Whether a voter, or the direct vote, leads into no cycle whatever the games do. Absent when costs decide. */
  readonly isSettled?: (voter: number) => boolean;
}

/** Only the voters who are not settled, and who start from a top option, can end up in games. */
export function settledStart(face: SafeFace, obstructions: readonly Int32Array[]): Start {
  const { election, safeSets } = face;
  const { branching, isSettled } = settle(face, obstructions);
  const choice = branching.map((option, voter) =>
    isSettled(voter) || election.level[option] === 1 ? option : election.first[voter],
  );
  const blockOf = safeSets.groupOf.map((set, voter) =>
    isSettled(voter) ? safeSets.members[safeSets.start[set]] : voter,
  );
  return { choice, blockOf, sets: [], isSettled };
}

/** Each voter's cheapest top option. A voter to whom a cheaper option is merely incomparable needs a game. */
export function topStart(election: Election, units?: ArrayLike<Rational>, strict = false): Start {
  const choice = election.first.slice(0, election.voterCount);
  // A strictly complementary point mixes all the options of a partial order that it can.
  if (!units)
    return {
      choice,
      blockOf: indices(choice.length),
      sets: strict ? Array.from(election.partialOrders.keys(), (voter) => [voter]) : [],
    };
  election.voter.forEach((voter, option) => {
    if (election.level[option] === 1 && less(units[option], units[choice[voter]])) choice[voter] = option;
  });
  const hasIncomparableBargain = (voter: number): boolean =>
    optionsOf(election, voter).some(
      (option) => less(units[option], units[choice[voter]]) && !prefers(election, choice[voter], option),
    );
  const sets = [...election.partialOrders.keys()].filter(hasIncomparableBargain).map((voter) => [voter]);
  return { choice, blockOf: indices(choice.length), sets };
}
